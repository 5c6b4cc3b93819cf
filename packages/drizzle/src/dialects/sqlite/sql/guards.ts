// A guard fails a list of statements on purpose, which undoes it. SQLite has no RAISE outside a trigger, so it asks for
// a JSON path that is none, and every driver quotes that in its error.

import type { Unique } from '../../../table/field-columns'
import type { Table } from '../../../table/table'
import { uniquesOf } from '../../portable/rows/unique'
import { type Part, q, type Sql } from '../../portable/sql/text'

/**
 * - `changed`: what was read is no longer so.
 * - `stale`: a premise no longer holds. See read/premises.ts.
 * - `skipped`: ON CONFLICT or a trigger left a row out.
 * - `look`: the write cannot go on without reading first.
 * - `unique:<place>`: another row has the value, where no index of SQLite's would tell.
 * - `probe`: it only undoes the list.
 */
export type Reason = 'changed' | 'stale' | 'skipped' | 'look' | 'probe' | `unique:${number}`

export const fail = (reason: Reason): string => `json_extract('{}', 'friendly:${reason}')`

export const failIf = (condition: Part, reason: Reason): Sql =>
  q`select case when ${condition} then ${fail(reason)} end`

export const reasonIn = (message: string): Reason | undefined =>
  /JSON path(?: error near|:) '(?:friendly:)([\w:]+)'/.exec(message)?.[1] as Reason | undefined

export const takenIn = (table: Table, unique: Unique): Reason => `unique:${uniquesOf(table).indexOf(unique)}`
