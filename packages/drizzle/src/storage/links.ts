// Old links, a page at a time.
import type { Row, Task } from '@drizzle-friendly/core'
import type { SQL } from 'drizzle-orm'
import type { Text } from '../table/column-text'
import type { Db } from '../table/drizzle'
import type { WithHistory } from '../table/with-history'

export interface LinkQuery {
  /** A slug's column, or a sequence. */
  field: WithHistory
  scope: Text[] | undefined
  /** The caller's condition on the row. */
  where: SQL | undefined
  /** The keys of the row's columns to select. */
  keys: string[]
}

export interface StoredLink {
  value: string
  scope: Row
  /** When it was retired, as stored. See `retirement`. */
  time: number | null
  row: Row
  /** Where the next page starts, if this is the last of one. */
  cursor: Text[]
}

export interface LinkStorage {
  /** By scope, and then by value. It leaves out the links of deleted rows, and a slug that is some row's current one. */
  page(db: Db, query: LinkQuery, after: Text[] | undefined, size: number): Task<StoredLink[]>
  /** Removes one entry that has been retired. False where there is none. */
  forget(db: Db, field: WithHistory, scope: Text[], value: string): Task<boolean>
}
