// What a statement gives back for a written row: its columns, and then the caller's own expressions.
import type { Row } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import type { Chain } from './chain'
import { RETURNED } from './clauses'
import type { Write } from './input'

export interface Returned {
  /** What follows RETURNING, after the row's own columns. */
  more: SQL | undefined
  /** The names of all that is returned. A CTE must list them if there is `more`, which may repeat a name. */
  names: SQL[]
  cte: { columns: SQL[] | undefined }
}

export function returnedBy({ write: { db, table }, input, relation }: Chain): Returned {
  const { returning } = input.clauses
  const extra = Array.from({ length: returning?.count ?? 0 }, () => relation.names.next('returned'))
  const names = [...table.keys.map(table.layout(db.dialect).name), ...extra]
  return { more: returning && sql`, ${returning.list}`, names, cte: { columns: returning && names } }
}

/** How many values a result has for a row. */
export const widthOf = ({ table, clauses }: Write): number => table.keys.length + (clauses?.returning?.count ?? 0)

export function rowDecoder(write: Write): (raw: unknown[]) => Row {
  const { db, table, clauses } = write
  const { decode } = table.layout(db.dialect)
  if (!clauses?.returning) return decode
  return (raw) => Object.assign(decode(raw), { [RETURNED]: raw.slice(table.keys.length, widthOf(write)) })
}
