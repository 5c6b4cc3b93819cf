// A kind's part in a write, which goes: plan, read, decide, write. See docs/how-it-works.md.
import type { FriendlyError, Row, TakenDetails, Task } from '@drizzle-friendly/core'
import type { Dialect } from '../storage/dialect'
import type { Failure } from '../storage/failure'
import type { Setback } from '../storage/setback'
import type { Storage } from '../storage/storage'
import type { Allocation, Write } from '../storage/write'
import type { Db } from '../table/drizzle'
import type { Unique } from '../table/field-columns'
import type { Planned, RowWrite } from '../table/row-write'
import type { Request } from './request'

export interface FieldWriter {
  /** Fields decide and lock in the order of these strings. A field can be made from those before it. */
  readonly order: string
  /** The columns whose values `decide` needs. A create works out their `sql` values together. */
  readonly sources?: string[]
  /** Whether an update with these values must read the stored row. */
  needsRead?(values: Row): boolean
  /**
   * Sets the values that it can settle here, and gives an allocation for those that the database must.
   * It runs again after reading a value that is not known yet, so it reads all before it sets any.
   */
  decide?(rows: RowWrite[], call: Call): Task<Allocation[] | Setback> | Allocation[]
  /** Those of each new row's values that the field would store differently, for an upsert to find their conflicts. */
  asStored?(planned: Planned[], db: Db, storage: Storage): Task<Row[]>
  /** Looks up who has the value that a write was refused. `place` and `unique` are set where the storage has told them. */
  whoHas?(write: Write, place: number | undefined, unique: Unique | undefined): Task<Holder | undefined>
  /** Set where a row's value depends on other rows of the call, which must then be one write. */
  readonly spansRows?: boolean
  /** What to do about a function of the config that reads a column which only the insert fills. */
  remedyForLate?(key: string): string
  /** Our own error for a failure that no retry can mend. `unique` is the field's index that failed, if one did. */
  explain?(failure: Failure, unique: Unique | undefined, collisions: number): FriendlyError | undefined
}

export interface Holder {
  /** The refused row's place in the write. */
  place: number
  details: TakenDetails
}

/** One attempt at one call, as one field sees it. */
export interface Call {
  readonly db: Db
  readonly dialect: Dialect
  readonly storage: Storage
  /** The write so far, with the allocations of the fields before this one. */
  readonly write: Write
  readonly locale: string | undefined
  readonly request: Request | undefined
  /** Set where the values may be a whole row passed back, so that one which equals the stored value asks for nothing. */
  readonly sendsWholeRows: boolean
  /** Whether this attempt locks before it reads. */
  readonly locks: boolean
  /** Whether it is the first attempt, of a call that does more than look. */
  readonly isFirstWrite: boolean
  /** Whether the call could start again as one that locks before it reads. */
  readonly canLockFirst: boolean
  /** The database's error for each time that the call has collided on this index so far. */
  collisions(unique: Unique): unknown[]
  /** What the allocation would come to for each row, were it written now. */
  peek<Peeked>(allocation: Allocation): Task<Peeked[] | Setback>
  /** The same call for some of its rows and none of the other fields' allocations, to look at those alone. */
  withOnly(rows: RowWrite[]): Call
  /** Takes the locks of the write so far and of these allocations, if this attempt is one that locks first. */
  lock(...allocations: Allocation[]): Task<Setback | undefined>
}
