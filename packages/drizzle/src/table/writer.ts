// A kind's part in a write. The engine goes: plan, read, decide, write. See docs/architecture.md.
import type { FriendlyError, Row } from '@drizzle-friendly/core'
import type { SQL } from 'drizzle-orm'
import type { Db } from '../db/adapter'
import type { Failure } from '../db/failure'
import type { Text } from '../db/fragments'
import type { Allocation } from './allocation'
import type { Unique } from './field'
import type { RowWrite } from './row-write'

/** Work that a field helper asks of one field, or that backfill asks of all. */
export interface Request {
  field?: string
  action: 'fill' | 'refresh' | 'regenerate' | 'assign' | 'set'
  text?: string
}

export interface FieldWriter {
  /** Fields decide and lock in the order of these strings. A field can be made from those before it. */
  readonly order: string
  /** The columns that the field depends on. An update works out their `sql` values as it reads the row. */
  readonly reads?: string[]
  /** Those of them whose values `decide` needs. A create works out their `sql` values together. */
  readonly sources?: string[]
  /** Set where a function of the config may read any other column. */
  readonly callsBack?: boolean
  /** Whether an update with these values must read the stored row. */
  needsRead?(values: Row): boolean
  /** Read: what the field must know of a stored row, by name. It comes back as JSON, from `row.factsOf`. */
  facts?(read: Read): Record<string, SQL | undefined>
  /**
   * Decide: sets the values that it can settle here, and gives an allocation for those that the database must.
   * It runs again after reading a value that is not known yet, so it reads all before it sets any.
   */
  decide?(rows: RowWrite[], call: Call): Allocation[] | Promise<Allocation[]>
  /** Those of each new row's values that the field would store differently, for an upsert to find their conflicts. */
  asStored?(given: Row[]): Row[] | Promise<Row[]>
  /** What to do about a function of the config that reads a column which only the insert fills. */
  remedyForLate?(key: string): string
  /** Our own error for a failure that no retry can mend. `unique` is the field's index that failed, if one did. */
  explain?(failure: Failure, unique: Unique | undefined, collisions: number): FriendlyError | undefined
}

/** The statement that reads stored rows. Its text may depend on these members, and on no value. */
export interface Read {
  /** Whether a field helper or backfill asked for the update. */
  readonly isRequested: boolean
  /** Whether the update sets the column. */
  sets(key: string): boolean
  stored(key: string): SQL
  /** The column's value once the update is done. */
  column(key: string): SQL
}

/** One attempt at one call, as one field sees it. */
export interface Call {
  readonly db: Db
  readonly locale: string | undefined
  readonly request: Request | undefined
  /** Set where the values may be a whole row passed back, so that one which equals the stored value asks for nothing. */
  readonly sendsWholeRows: boolean
  /** The database's error for each time that the call has collided on this index so far. */
  collisions(unique: Unique): unknown[]
  /** The allocation's `details` for each row, were it written now. */
  peek(allocation: Allocation): Promise<Text[][]>
  /** Takes the allocation's locks ahead of the write, if this attempt is one that locks first. */
  lock(allocation: Allocation): Promise<void>
  /** Starts the call again as one that locks first, if it is not and the driver has transactions. */
  lockFirst(): void
}
