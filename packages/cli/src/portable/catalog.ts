import type { Db } from '@drizzle-friendly/drizzle'
import { syntaxOf } from '../dialect'
import type { DialectName } from '../load/table-config'
import { rowsOnMysql } from '../mysql/connect'
import { rowsOf } from '../sqlite/connect'

/** What a SQLite or a MySQL database has. */
export interface Catalog {
  /** The first column of a query's rows. */
  values(query: string): Promise<string[]>
  columnsOf(table: string): Promise<string[]>
  indexesOf(table: string): Promise<string[]>
}

export function catalogOf(db: Db, dialect: DialectName): Catalog {
  const { literal: text } = syntaxOf(dialect)
  const values = async (query: string): Promise<string[]> =>
    (await (dialect === 'mysql' ? rowsOnMysql : rowsOf)<string[]>(db, query)).flat()
  if (dialect === 'sqlite')
    return {
      values,
      columnsOf: (table) => values(`select name from pragma_table_xinfo(${text(table)})`),
      indexesOf: () => values('select name from sqlite_master'),
    }
  const where = (table: string): string => `where table_schema = database() and table_name = ${text(table)}`
  return {
    values,
    columnsOf: (table) => values(`select column_name from information_schema.columns ${where(table)}`),
    indexesOf: (table) => values(`select index_name from information_schema.statistics ${where(table)}`),
  }
}
