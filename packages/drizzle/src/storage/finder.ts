// What a finder asks of the database.
import type { HistoryTable, Row, Task } from '@drizzle-friendly/core'
import type { SQL } from 'drizzle-orm'
import type { Text } from '../table/column-text'
import type { Db } from '../table/drizzle'
import type { Scope } from '../table/scope'
import type { Table } from '../table/table'

/** One way in which a parameter can name a row. */
export interface Probe {
  via: 'current' | 'history' | 'id'
  /** The columns that must equal `values`. With `history` and no keys, the one value is looked up there instead. */
  keys: string[]
  values: string[]
  history?: HistoryTable
  ignoreCase?: boolean
  /** Set where the one value is a JSON array of texts. It names a row only if no other row matches too. */
  isList?: boolean
  /** Set where the index leaves out blank values. */
  unlessBlank?: boolean | undefined
  /** Set where the scope was read out of the parameter, and so follows the one value in `values`. */
  hasScope?: boolean
}

/** Names all of a probe but its values. */
export const shapeOf = (probe: Probe): string =>
  `${probe.history?.name ?? ''}\0${probe.keys.join('\0')}\0${probe.ignoreCase ? 'i' : ''}${probe.isList ? 'l' : ''}${probe.hasScope ? 's' : ''}`

/** Where a finder looks. */
export interface Sought {
  readonly table: Table
  /** The key of the field. Absent under `by: 'primaryKey'`. */
  readonly by: string | undefined
  /** The field's scope, then any other field's scope columns that the caller passed: they always narrow the search. */
  readonly scope: Scope
  readonly texts: Text[]
  /** The field's scope alone. */
  readonly ownScope: Scope
  /** The keys of the columns whose rows count as deleted, and are not found. */
  readonly softDelete: readonly string[]
  /** The caller's further condition. */
  readonly where: SQL | undefined
}

export interface Found {
  row: Row
  via: Probe['via']
  /** Whether an old link led out of the scope. */
  moved: boolean
  /** The probe's place. */
  rank: number
}

export interface Finder {
  /** The first row that the probes name. Without `wholeRow`, it comes with no columns. */
  first(db: Db, sought: Sought, probes: Probe[], wholeRow: boolean): Task<Found | undefined>
  /** The best row of each list of probes, each row once. Undefined where they must be looked up one by one. */
  all(db: Db, sought: Sought, lists: Probe[][]): Task<Row[] | undefined>
  /** A condition for the first row, for the caller's own query. `alias` is the table as that has it. */
  condition(sought: Sought, probes: Probe[], alias: object | undefined): SQL
}

/** The best row in any of several tables, with the place of its search. It is apart, as only a namespace needs it. */
export type FindAmong = (
  db: Db,
  searches: Sought[],
  probes: Probe[][],
) => Task<[place: number, found: Found] | undefined>
