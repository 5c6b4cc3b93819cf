// The one interface behind which each kind of field lives.
import type { FriendlyError, HistoryTable, Kind, Row } from '@drizzle-friendly/core'
import type { SQL } from 'drizzle-orm'
import type { Db } from './db/adapter'
import type { Failure } from './db/failure'
import type { Text } from './db/fragments'
import type { Scope } from './scope'
import type { Table } from './table'

/** One row on its way into the table. */
export interface Change {
  /** The stored row, locked, and its primary key. Absent on insert. */
  before?: Row
  key?: Text[]
  /** What the caller passed. */
  given: Row
  /** What will be written. */
  set: Row
  /** The row as it will be, as far as that is known. */
  row: Row
  locale?: string | undefined
  /** Work asked for by a field helper, or for every field by backfill. */
  request?: { field?: string; action: 'fill' | 'refresh' | 'regenerate' | 'assign' | 'set'; text?: string }
}

export function put(change: Change, key: string, value: unknown): void {
  change.set[key] = value
  change.row[key] = value
}

export function requestFor(change: Change, field: Field): Change['request'] {
  return (change.request?.field ?? field.key) === field.key ? change.request : undefined
}

/** One way in which a parameter can name a row. */
export interface Probe {
  via: 'current' | 'history' | 'id'
  /** The columns that must equal `values`. With `history`, the one value is looked up there instead. */
  keys: string[]
  values: string[]
  history?: HistoryTable
  ignoreCase?: boolean
}

export interface Lookup {
  locale?: string | undefined
  /** Whether the caller named the field with `by`. */
  named?: boolean
}

/** A unique index that the field keeps. `keys` follow the field's scope in it. */
export interface Unique {
  name: string
  keys: string[]
  ignoreCase?: boolean | undefined
  /** Other constraints that fail for the same reason, such as the history table's. */
  aliases?: string[]
}

export interface DraftContext {
  /** The bare SQL name of a column. */
  name(key: string): SQL
  /** True once the locks of earlier fields are held. A field's own lock must depend on it, to keep their order. */
  gate: SQL
  /** A name for the field's CTEs. */
  cte(label: string): SQL
  /** A placeholder for one of the draft's `values`. */
  slot(place: number): SQL
}

/** A field's part in the one statement of `create`. */
export interface DraftSql {
  before?: SQL[]
  gate?: SQL
  /** CTEs of one row, which `columns` and `guard` read. */
  from?: SQL
  columns?: Record<string, SQL>
  /** False where the claim is sure to fail. Asked only in the caller's transaction, where failing costs more. */
  guard?: SQL | undefined
  /** An insert that reads the new row from "_row". */
  claim?: SQL | undefined
  /** The text that `giveBack` needs. */
  receipt?: SQL
}

export interface Draft {
  /** A field's drafts of one shape have the same SQL, and as many values. */
  shape: string
  values: unknown[]
  /** The index on which this draft can collide. */
  unique?: Unique | undefined
  /** Set where it can collide on a further index. */
  alsoUnique?: boolean
  /** Set where a skipped insert would leave a gap. */
  gapless?: boolean
  /** Set where `giveBack` could not undo the draft. */
  needsSavepoint?: boolean
  sql?(context: DraftContext): DraftSql
  /** Undoes the counter's step after a skipped insert, while the transaction still holds its lock. */
  giveBack?(tx: Db, receipt: string): Promise<unknown>
  /** Set where the value is the caller's own, so that a collision is an error. */
  refusal?: ((cause: unknown) => FriendlyError) | undefined
  /** Gets ready for another attempt after a collision. It runs outside any transaction. */
  recover?(db: Db, attempt: number): Promise<void>
}

/** Thrown by `draft` on finding that the create cannot be one statement after all. */
export class NeedsSteps extends Error {}

/** Runs once the rows are written. */
export type AfterWrite = () => Promise<unknown>

export interface Field {
  readonly kind: Kind
  readonly key: string
  readonly scope: Scope
  readonly findById: boolean
  /** The columns that the field fills. */
  readonly owns: string[]
  readonly uniques: Unique[]
  /** Fields allocate, and so lock, in the order of these strings. */
  readonly order: string
  /** The start of every parameter, by which `friendly.lookup` finds the table. */
  readonly prefix?: string | undefined
  /** What `friendly.<table>.fields.<key>` offers. */
  readonly helpers: object
  /** Set where `allocate` sends statements, which must share a transaction with the write. */
  readonly locks?: boolean

  toParam(row: Row, locale: string | undefined): string | undefined
  probes(param: string, lookup: Lookup): Probe[]
  /** The scope that finders need, where that is not `scope`. */
  lookupScope?(): Scope

  /** The columns whose values the field must know before the write. */
  inputs?(change: Change): string[]
  /** Whether an update with these values needs the stored row. */
  affectedBy?(set: Row): boolean
  /** Checks or fills what needs no database. It runs before any field allocates. */
  prepare?(change: Change): void
  /** False where this create cannot be one statement, and must go through `allocate`. */
  canDraft?(change: Change): boolean
  /** The fast path: one new row. */
  draft?(db: Db, change: Change): Draft | undefined | Promise<Draft | undefined>
  /** The general path: any rows, new or stored, in a transaction that is rolled back and retried on a collision. */
  allocate?(tx: Db, changes: Change[], attempt: number): Promise<AfterWrite | undefined>
  /** Our own error for a failure that no retry can mend. `unique` is the field's index that failed, if one did. */
  explain?(failure: Failure, unique: Unique | undefined, attempt: number): FriendlyError | undefined
}

/** What generated code hands to `friendlyTable` for each field. */
export type FieldFactory = (table: Table, key: string) => Field
