// What a statement gives back for a written row: its columns, and then the caller's own expressions.
import type { Row } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import type { Output } from '../db/outputs'
import type { Chain } from './chain'
import { RETURNED } from './clauses'
import type { Write } from './input'

export interface Returned {
  /** What follows RETURNING in a CTE, after the row's own columns. */
  more: SQL | undefined
  /** The names of all that is returned. A CTE must list them if there is `more`, which may repeat a name. */
  names: SQL[]
  cte: { columns: SQL[] | undefined }
  /** All of that for the statement's result: from the CTE, or with none for the statement's own RETURNING. */
  outputs(cte?: SQL): (Output | SQL)[]
}

export function returnedBy({ write: { db, table }, input, relation }: Chain): Returned {
  const { returning, returnsNothing } = input.clauses
  const { name, outputs } = table.layout(db.dialect)
  const extra = (returning?.readAs ?? []).map((column) => ({ column, value: relation.names.next('returned') }))
  const names = [...table.keys.map(name), ...extra.map(({ value }) => value)]
  return {
    more: returning && sql`, ${returning.list}`,
    names,
    cte: { columns: returning && names },
    outputs: (cte) =>
      returnsNothing ? [sql`1`] : [...outputs((key) => (cte ? sql`${cte}.${name(key)}` : name(key))), ...extra],
  }
}

/** How many values a result has for a row. */
export const widthOf = ({ table, clauses }: Write): number =>
  clauses?.returnsNothing ? 1 : table.keys.length + (clauses?.returning?.readAs.length ?? 0)

export function rowDecoder(write: Write): (raw: unknown[]) => Row {
  const { db, table, clauses } = write
  if (clauses?.returnsNothing) return () => ({})
  const { decode } = table.layout(db.dialect)
  if (!clauses?.returning) return decode
  return (raw) => Object.assign(decode(raw), { [RETURNED]: raw.slice(table.keys.length, widthOf(write)) })
}
