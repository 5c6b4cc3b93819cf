// A write as data: the rows, and what their fields want for them. It is all that a storage is told.

import type { FriendlyError } from '@drizzle-friendly/core'
import type { Db } from '../table/drizzle'
import type { Unique } from '../table/field-columns'
import type { RowWrite } from '../table/row-write'
import type { Table } from '../table/table'
import type { Clauses } from './clauses'

/** What one field wants the database to settle. Each kind adds its own members, and has its own kind of decision. */
export interface Allocation<Decision = unknown> {
  readonly kind: 'slug' | 'number' | 'label' | 'code' | 'tree'
  readonly unique: Unique
  /** One for each row of the write, and undefined for a row that the allocation leaves alone. */
  readonly decisions: (Decision | undefined)[]
  /** The columns whose values it goes by. */
  readonly reads: string[]
  /** The columns that it fills. */
  readonly fills: string[]
  /** Set where a value that is taken and not written would be a gap. */
  readonly gapless?: boolean
  /** Set where every value is the caller's own, so that a collision is an error and no reason to try again. */
  readonly isChosen: boolean
  /** The error for a row whose own value another row has. */
  taken?(decision: Decision, cause: unknown): FriendlyError
  /** The error for a row whose values do not go together. */
  invalid?(decision: Decision): FriendlyError
}

export interface Write {
  db: Db
  table: Table
  /** An upsert can have both stored and new rows, and the stored ones then come first. */
  rows: RowWrite[]
  /** In the order in which they take their locks. */
  allocations: Allocation[]
  clauses?: Clauses | undefined
  /** Set where the rows must be locked before they are updated, as only then does `xmax` tell them from new ones. */
  isUpsert?: boolean
  /** Set where a stored row comes to point at a new one, which a foreign key must then find. */
  insertsFirst?: boolean
  /** Set where a trigger may not cancel the update of one row whose allocated values change. */
  mustWrite?: boolean
  /** Set where the caller can split the rows, if they are too many for one statement. */
  canSplit?: boolean | undefined
  /** Where a storage keeps what it has learned, from one attempt at a call to the next. */
  memory?: Memory | undefined
}

export interface Memory {
  /** Set once the storage has tried a value with no look. It is 'refused' where it must look from now on. */
  guess?: 'made' | 'refused'
}

export const hasStoredRows = ({ rows }: Pick<Write, 'rows'>): boolean => rows[0]?.isNew === false

export const hasNewRows = ({ rows }: Pick<Write, 'rows'>): boolean => rows.at(-1)?.isNew === true
