// The DDL for what a SQLite or a MySQL database lacks, for `sql --tables`. It only adds.

import type { Db } from '@drizzle-friendly/drizzle'
import { DATABASE_NAMES, syntaxOf } from '../dialect'
import { CliError } from '../errors'
import type { DialectName } from '../load/table-config'
import type { Model, TableModel } from '../model/model'
import { builderOnMysql } from '../mysql/columns'
import { catalogOf } from './catalog'
import { type SharedColumn, type SharedTable, sharedTablesOf } from './side-tables'

function typeOf(column: SharedColumn): string {
  if (column.dialect !== 'mysql') return column.type
  return builderOnMysql(column)[0] + (column.length ? `(${column.length})` : '')
}

function createTable(dialect: DialectName, { name, columns, key }: SharedTable): string {
  const { quoteName: quote } = syntaxOf(dialect)
  const lines = columns.map(
    (each) =>
      `${quote(each.name)} ${typeOf(each)}${each.notNull ? ' not null' : ''}${each.startsAtZero ? ' default 0' : ''}${each.primaryKey ? ' primary key' : ''}`,
  )
  if (key.length > 0)
    lines.push(
      `${dialect === 'sqlite' ? 'primary key' : `unique ${quote(`${name}_key`)}`} (${key.map(quote).join(', ')})`,
    )
  return `create table if not exists ${quote(name)} (\n  ${lines.join(',\n  ')}\n)${dialect === 'mysql' ? ' engine = InnoDB' : ''};`
}

function addColumns({ context, fields }: TableModel, present: string[]): string[] {
  const { quoteName: quote } = syntaxOf(context.dialect)
  const own = fields.flatMap(({ columns }) => columns).filter(({ key }) => !context.isAdopted(key))
  const ofUsers = Object.keys(context.columns).filter((key) => !own.some((column) => column.key === key))
  const missing =
    present.length === 0
      ? [context.sqlName]
      : ofUsers.map((key) => context.nameOf(key)).filter((name) => !present.includes(name))
  if (missing.length > 0)
    throw new CliError(
      `Nothing was changed, as the database lacks ${missing.map(quote).join(', ')}, which your schema declares. Run your own migration for that first.`,
    )
  return own
    .filter(({ name }) => !present.includes(name))
    .map(({ key, name, notNull, primaryKey }) => {
      if (notNull || primaryKey)
        throw new CliError(
          `Nothing was changed, as ${DATABASE_NAMES[context.dialect]} cannot add "${name}" to a table with ${notNull ? 'notNull' : 'primaryKey'}. Remove that option.`,
        )
      return `alter table ${quote(context.sqlName)} add column ${quote(name)} ${context.column(key).getSQLType()};`
    })
}

export async function portableAdditions(db: Db, model: Model): Promise<string[]> {
  const { dialect } = model
  const [catalog, { quoteName: quote }] = [catalogOf(db, dialect), syntaxOf(dialect)]
  const statements: string[] = []
  async function addIndex(name: string, table: string, columns: string[], isUnique: boolean): Promise<void> {
    if ((await catalog.indexesOf(table)).includes(name)) return
    const create = `create ${isUnique ? 'unique ' : ''}index${dialect === 'sqlite' ? ' if not exists' : ''}`
    statements.push(`${create} ${quote(name)} on ${quote(table)} (${columns.map(quote).join(', ')});`)
  }
  for (const table of model.tables) {
    const { context, fields } = table
    statements.push(...addColumns(table, await catalog.columnsOf(context.sqlName)))
    for (const { name, parts, isPlain } of fields.flatMap(({ indexes }) => indexes))
      await addIndex(
        name,
        context.sqlName,
        parts.map(({ key }) => context.nameOf(key)),
        !isPlain,
      )
  }
  for (const table of sharedTablesOf(model)) {
    if ((await catalog.columnsOf(table.name)).length === 0) statements.push(createTable(dialect, table))
    if (table.index) await addIndex(table.index.name, table.name, table.index.columns, false)
  }
  return statements
}
