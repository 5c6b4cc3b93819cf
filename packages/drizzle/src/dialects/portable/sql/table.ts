// The SQL for the rows of one of the user's tables.

import type { Row } from '@drizzle-friendly/core'
import { type Column, type Table as DrizzleTable, getTableColumns } from 'drizzle-orm'
import { kept } from '../../../table/collections'
import type { Text } from '../../../table/column-text'
import { type Compiler, columnName, type Db, isBoolean, tableNameOf } from '../../../table/drizzle'
import type { Table } from '../../../table/table'
import { syntaxOf } from '../engine'
import type { List } from './list'
import type { Syntax } from './syntax'
import { allOf, type Part, param, q, type Sql } from './text'
import { holdsText, readerOfColumn, sent } from './values'

/** A constraint holds copies of the columns. */
export const columnLike = (source: object, copy: Column): Column | undefined =>
  Object.values<Column>(getTableColumns(source as DrizzleTable)).find(({ name }) => name === copy.name)

/** The primary key, from what Drizzle's `getTableConfig` gives. */
export const keyIn = (source: object, config: { primaryKeys: { columns: Column[] }[]; columns: Column[] }): Column[] =>
  config.primaryKeys[0]?.columns.map((column) => columnLike(source, column) as Column) ??
  config.columns.filter(({ primary }) => primary)

const keys = /* @__PURE__ */ new WeakMap<object, Column[]>()

/** Each method takes the alias that the table goes by. */
export class TableSql {
  readonly syntax: Syntax
  readonly name: string
  readonly key: Column[]
  /** The quoted name of a column. */
  readonly nameOf: (column: Column) => string

  constructor(syntax: Syntax, source: object, nameOf: (column: Column) => string) {
    this.syntax = syntax
    this.name = syntax.quoteName(tableNameOf(source))
    this.key = kept(keys, source, () => syntax.primaryKeyOf(source))
    this.nameOf = nameOf
  }

  column(alias: string, column: Column): string {
    return `${alias}.${this.nameOf(column)}`
  }

  text(alias: string, column: Column): string {
    return this.syntax.text(this.column(alias, column), column)
  }

  keyText(alias: string, columns = this.key): string {
    return this.syntax.keyText(columns.map((column) => this.text(alias, column))).text
  }

  /** The columns' values in such a text. */
  valuesIn(keyText: Part, columns = this.key): Sql[] {
    return columns.map((column, i) => this.syntax.asValue(this.syntax.textAt(keyText, i), column))
  }

  /** The condition that the columns have these values. Null is a value like any other. */
  has(alias: string, columns: Column[], values: Part[]): Sql {
    const { is } = this.syntax
    return allOf(columns.map((column, i) => q`${this.column(alias, column)} ${column.notNull ? '=' : is} ${values[i]}`))
  }

  /** The condition for the row whose key is in this text. */
  isOwner(alias: string, owner: Part): Sql {
    return this.has(alias, this.key, this.valuesIn(owner))
  }

  /** The condition for the row of the entry "_h". A key that is only equal to a deleted row's, as ABC is to abc, is another's. */
  ownsEntry(alias: string): Sql {
    const mayBeAlike = this.syntax.hasCollations && this.key.some(holdsText)
    return allOf([this.isOwner(alias, '_h.owner'), mayBeAlike && q`not (${this.isOtherThan(alias, '_h.owner')})`])
  }

  isOtherThan(alias: string, owner: Part): Sql {
    return this.syntax.differs(this.keyText(alias), owner)
  }

  isLive(alias: string, deleted: Column): string {
    return `${this.column(alias, deleted)} ${isBoolean(deleted) ? 'is not true' : 'is null'}`
  }

  isNotBlank(alias: string, column: Column): string {
    return this.syntax.isNotBlank(this.column(alias, column))
  }

  output(alias: string, column: Column): string {
    return this.syntax.output(alias ? this.column(alias, column) : this.nameOf(column), column)
  }
}

const tables = /* @__PURE__ */ new WeakMap<Compiler, Map<object, TableSql>>()

/** The names depend on the casing of the `db`. */
export function tableSql(db: Db, source: object): TableSql {
  const { dialect } = db
  const known = kept(tables, dialect, () => new Map())
  return kept(known, source, () => {
    const names = new Map<Column, string>()
    const syntax = syntaxOf(db)
    const nameOf = (column: Column): string => kept(names, column, () => syntax.quoteName(columnName(dialect, column)))
    return new TableSql(syntax, source, nameOf)
  })
}

/** A cell for each of the columns, from each item's texts. */
export const cellsOf = <Item>(list: List<Item>, columns: Column[], read: (item: Item) => Text[] | undefined): Sql[] =>
  columns.map((column, i) => list.cell((item) => sent(column, read(item)?.[i])))

/** The same for one item. */
export const paramsOf = (columns: Column[], texts: (Text | undefined)[]): Sql[] =>
  columns.map((column, i) => param(sent(column, texts[i])))

/** D1 gives a row as an object, in which two values must not have one name. */
export const named = (outputs: Part[]): Part[] => outputs.map((output, i) => q`${output} as _${i}`)

/** Makes a row of the first values of a result. */
export function rowReader({ dialect }: Db, table: Table, columns: string[]): (raw: unknown[]) => Row {
  const readers = columns.map((key) => readerOfColumn(dialect, table.column(key)))
  return (raw) => {
    const row: Row = {}
    for (let i = 0; i < columns.length; i++) row[columns[i] as string] = readers[i]?.(raw[i])
    return row
  }
}
