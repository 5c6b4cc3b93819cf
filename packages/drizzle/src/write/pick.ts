// An update of a distributed table reads its rows once for each tenant. A condition with a subquery or a random part could
// match others each time, so its rows are picked once beforehand.
import { type SQL, sql } from 'drizzle-orm'
import type { Dialect } from '../db/adapter'
import { textOf } from '../db/caller-sql'
import { arrayText, type Condition, list, type Text, unnest } from '../db/fragments'
import type { Table } from '../table/table'
import type { Clauses } from './clauses'

/** For each row, the texts of its key, and then its version. */
export type Picked = Text[][]

export function needsPicking(dialect: Dialect, { where, from, with: ctes }: Clauses = {}): boolean {
  if (from || ctes) return true
  return where !== undefined && /\b(select|random\w*|clock_timestamp)\b/i.test(textOf(dialect, where))
}

/** The conditions for the picked rows. As in PostgreSQL, one that has changed since must meet the caller's `where` again. */
export function amongPicked(table: Table, picked: Picked, key: SQL[], version: SQL, clauses: Clauses): Condition[] {
  const isPicked = sql`(${list(key)}) in (select ${list(table.primaryKey.cells())} from ${unnest(picked, key.length)})`
  const isUnchanged = sql`${version} = any(${arrayText(picked.map((row) => row.at(-1) as Text))}::text[])`
  // Beside a FROM, the condition also says what each row is joined to.
  return [
    isPicked,
    clauses.where && (clauses.from ? sql`(${clauses.where})` : sql`(${isUnchanged} or (${clauses.where}))`),
  ]
}
