// INSERT … SELECT has no DEFAULT, so where only some rows leave a column out, its default must be spelled out.
import { type SQL, sql } from 'drizzle-orm'
import { columnName, type Db, type Dialect, isSerial } from '../db/adapter'
import { defaultsOf, qualified, relationOf } from '../db/catalog'
import { isExpression, toTextOrSql, typed } from '../db/column-text'
import { list } from '../db/fragments'
import { run } from '../db/statement'
import type { Table } from '../table/table'

/** The expressions of the database's own defaults, by SQL name. */
export type LiveDefaults = Map<string, string>

/** The column's default as the schema declares it, or undefined where it declares none. */
export function declaredDefault(dialect: Dialect, table: Table, key: string): SQL | undefined {
  const column = table.column(key)
  if (isSerial(column)) {
    const name = qualified(relationOf(table.source))
    return sql`nextval(pg_get_serial_sequence(${name}::text, ${columnName(dialect, column)}::text))`
  }
  if (column.default === undefined) return undefined
  if (isExpression(column.default)) return sql`${column.default}`
  const value = toTextOrSql(dialect, column, column.default)
  return isExpression(value) ? value : typed(column, sql`${value}`)
}

/** The condition that the database has a default for one of these columns, which the schema does not declare. */
export function hasUndeclaredDefault(dialect: Dialect, table: Table, keys: string[]): SQL {
  const names = keys.map((key) => sql`${columnName(dialect, table.column(key))}::text`)
  return sql`exists (select from ${defaultsOf(relationOf(table.source))} where attname in (${list(names)}))`
}

export async function readDefaults(db: Db, table: Table): Promise<LiveDefaults> {
  return new Map(await run<[string, string]>(db, sql`select * from ${defaultsOf(relationOf(table.source))}`))
}
