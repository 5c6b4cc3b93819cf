// What a kind of field implements. Finding is below, writing is in writer.ts, and upkeep is in upkeep.ts.
import type { HistoryTable, Kind, Row } from '@drizzle-friendly/core'
import type { Scope } from './scope'
import type { Table } from './table'
import type { FieldWriter } from './writer'

export interface Field {
  readonly kind: Kind
  readonly key: string
  readonly scope: Scope
  /** The columns that the field fills. */
  readonly owns: string[]
  /** The indexes on which a write of the field can collide. */
  readonly uniques: Unique[]
  readonly finder: FieldFinder
  readonly writer: FieldWriter
  /** What `friendly.<table>.fields.<key>` offers. */
  readonly helpers?: object
}

/** What generated code hands to `friendlyTable` for each field. */
export type FieldFactory = (table: Table, key: string) => Field

/** A unique index that the field keeps. `keys` follow the field's scope in it. */
export interface Unique {
  name: string
  keys: string[]
  ignoreCase?: boolean | undefined
  /** Set where the index leaves out deleted rows: the key of the column that marks those. */
  unlessDeleted?: string | undefined
  /** Set where the index leaves out blank values. */
  unlessBlank?: boolean | undefined
  /** Other constraints that fail for the same reason, such as the history table's. */
  aliases?: string[]
}

export interface FieldFinder {
  readonly findById: boolean
  /** The start of every parameter, by which `friendly.lookup` finds the table. */
  readonly prefix?: string | undefined
  toParam(row: Row, locale: string | undefined): string | undefined
  /** The ways in which the parameter could name a row, best first. */
  probes(param: string, options: ProbeOptions): Probe[]
  /** False where `resolve` is as exact as the others, unless the call says otherwise. */
  readonly forgives?: boolean | undefined
  /** What the parameter may have meant, once those have missed. It is percent-decoded already. */
  forgiven?(param: string, options: ProbeOptions): Probe[] | Promise<Probe[]>
  /** Set where the parameter holds the whole scope. */
  readonly holdsScope?: boolean
  /** The scope that finders need, where that is not the field's. */
  scope?(): Scope
}

/** One way in which a parameter can name a row. */
export interface Probe {
  via: 'current' | 'history' | 'id'
  /** The columns that must equal `values`. With `history` and no keys, the one value is looked up there instead. */
  keys: string[]
  values: string[]
  history?: HistoryTable
  ignoreCase?: boolean
  /** Set where the one value is an array of texts. It names a row only if no other row matches too. */
  isList?: boolean
  /** Set where the index leaves out blank values. */
  unlessBlank?: boolean | undefined
  /** Set where the scope was read out of the parameter, and so follows the one value in `values`. */
  hasScope?: boolean
}

export interface ProbeOptions {
  locale?: string | undefined
  /** Whether the caller named the field with `by`. */
  named?: boolean
  /** Whether the probes must read the scope out of the parameter. */
  fromParam?: boolean
}
