// A table of any database, in one form.
import { is, type Table } from 'drizzle-orm'
import { getTableConfig as getMysqlConfig, MySqlTable } from 'drizzle-orm/mysql-core'
import { getTableConfig, PgTable } from 'drizzle-orm/pg-core'
import { getTableConfig as getSqliteConfig, SQLiteTable } from 'drizzle-orm/sqlite-core'

export type DialectName = 'postgresql' | 'sqlite' | 'mysql'

export const isTable = (value: unknown): value is Table =>
  is(value, PgTable) || is(value, SQLiteTable) || is(value, MySqlTable)

export const dialectOf = (table: Table): DialectName =>
  is(table, SQLiteTable) ? 'sqlite' : is(table, MySqlTable) ? 'mysql' : 'postgresql'

export type TableConfig = ReturnType<typeof getTableConfig>

export function tableConfig(table: Table): TableConfig {
  if (is(table, PgTable)) return getTableConfig(table)
  const config = is(table, MySqlTable) ? getMysqlConfig(table) : getSqliteConfig(table as SQLiteTable)
  return { ...config, policies: [], enableRLS: false } as unknown as TableConfig
}
