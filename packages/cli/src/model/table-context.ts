import { type CheckedField, configError, type FriendlyError, sqlName, suggest, toList } from '@drizzle-friendly/core'
import type { Relation } from '@drizzle-friendly/drizzle'
import type { Table } from 'drizzle-orm'
import { type Column, getTableColumns } from 'drizzle-orm'
import { mysqlTable } from 'drizzle-orm/mysql-core'
import { pgSchema, pgTable } from 'drizzle-orm/pg-core'
import { sqliteTable } from 'drizzle-orm/sqlite-core'
import {
  columnName,
  enumOf,
  INTEGER_LIMITS,
  isArray,
  isAutoIncrement,
  isBoolean,
  isPortable,
  isSerial,
  maxLengthOf,
  type offlineCompiler,
  schemaOf,
  sqlType,
  TEXT_TYPES,
  tableNameOf,
} from '../dialect'
import { columnBuilders, isFromSpread } from '../load/stand-in'
import { type DialectName, dialectOf, type TableConfig, tableConfig } from '../load/table-config'
import { hasRowSecurity, type SchemaTable } from '../load/tables'
import { defaultKeyName } from './names'
import type { ColumnPlan, IndexPlan } from './plans'

export const isInteger = (column: Column): boolean =>
  sqlType(column) in INTEGER_LIMITS && !/^(SQLite|MySql)(Boolean|Timestamp|Year)/.test(column.columnType)
export const isText = (column: Column): boolean => TEXT_TYPES.includes(sqlType(column))
export const isPlainValue = (column: Column): boolean =>
  isText(column) ||
  isInteger(column) ||
  sqlType(column) === 'uuid' ||
  (enumOf(column) !== undefined && !isArray(column))

/** One of the user's tables, as kinds of field see it. */
export class TableContext {
  readonly name: string
  readonly table: Table
  readonly source: SchemaTable
  readonly sqlName: string
  readonly schema: string | undefined
  readonly fields: CheckedField[]
  readonly columns: Record<string, Column>
  /** The planned columns that the table lacks, as it has no spread yet. */
  readonly unwired: string[]
  readonly primaryKey: string[]
  /** The key of the column by which Citus distributes it. */
  readonly distributedBy: string | undefined
  /** Every configured table, by name. */
  readonly all: Map<string, TableContext>
  readonly dialect: DialectName
  private readonly compiler: ReturnType<typeof offlineCompiler>
  private readonly config: TableConfig

  constructor(
    name: string,
    source: SchemaTable,
    fields: CheckedField[],
    plans: ColumnPlan[],
    shared: {
      all: Map<string, TableContext>
      dialect: DialectName
      compiler: ReturnType<typeof offlineCompiler>
      distributedBy: Map<string, string>
    },
  ) {
    const { table } = source
    this.name = name
    this.table = table
    this.source = source
    this.fields = fields
    this.all = shared.all
    this.distributedBy = shared.distributedBy.get(name)
    this.dialect = shared.dialect
    this.compiler = shared.compiler
    if (dialectOf(table) !== this.dialect)
      throw this.error(
        undefined,
        `it is not a table of ${this.dialect}, as the others are. Give each database its own config.`,
      )
    this.sqlName = tableNameOf(table)
    this.schema = schemaOf(table)
    this.columns = getTableColumns(table)
    this.config = tableConfig(table)
    const missing = plans.filter(({ key }) => !Object.hasOwn(this.columns, key))
    this.unwired = missing.map(({ key }) => key)
    // The output must be the same before and after the spread is pasted in.
    const ofPostgres = this.schema ? pgSchema(this.schema).table : pgTable
    const declare = { postgresql: ofPostgres, sqlite: sqliteTable, mysql: mysqlTable }[this.dialect] as typeof pgTable
    if (missing.length > 0) Object.assign(this.columns, getTableColumns(declare(this.sqlName, columnBuilders(missing))))
    const composite = this.config.primaryKeys[0]?.columns.map((column) => this.keyOf(column) as string)
    this.primaryKey = composite ?? Object.keys(this.columns).filter((key) => this.columns[key]?.primary)
  }

  error(field: string | undefined, message: string): FriendlyError {
    return configError({ table: this.name, field }, message)
  }

  /** The column that an option names. */
  column(key: string, field?: string, option = 'the field'): Column {
    if (Object.hasOwn(this.columns, key)) return this.columns[key] as Column
    throw this.error(
      field,
      `${option} names "${key}", which is not a column of the table. ${suggest(key, Object.keys(this.columns))}`,
    )
  }

  nameOf(key: string): string {
    return this.nameOfColumn(this.column(key))
  }

  nameOfColumn(column: Column): string {
    return columnName(this.compiler, column)
  }

  isAdopted(key: string): boolean {
    return !isFromSpread(this.column(key))
  }

  get relation(): Relation {
    return { schema: this.schema, name: this.sqlName }
  }

  get hasRowSecurity(): boolean {
    return hasRowSecurity(this.source)
  }

  /** Refuses a column of the user's own that cannot hold the field's values. */
  checkAdopted(key: string, field: string, wanted: string, accepts: (column: Column) => boolean, length = 0): void {
    if (!this.isAdopted(key)) return
    const column = this.column(key)
    const declared = `the table declares "${key}" as ${column.getSQLType()}`
    const limit = isText(column) ? maxLengthOf(column) : length
    if (!accepts(column) || sqlType(column) === 'bpchar') {
      throw this.error(
        field,
        `${declared}, but the field needs ${wanted}. Change its type, or give the field another key.`,
      )
    }
    if (limit < length)
      throw this.error(
        field,
        `${declared}, but values can be ${length} long. Widen it, or lower the field's length or maxLength.`,
      )
  }

  /** The keys of a field's scope, checked. */
  scope(field: string, option: string | readonly string[] | undefined): string[] {
    const keys = [...new Set(toList(option))]
    for (const key of keys) {
      const column = this.column(key, field, '"scope"')
      if (isArray(column) || sqlType(column).startsWith('json') || key === field) {
        throw this.error(field, `"${key}" cannot be a scope. Use other columns, with one plain value each.`)
      }
      this.checkKnownEarly(key, field, 'Scope by a column that you pass to create.')
    }
    return keys
  }

  /** Fields allocate before the insert, when a serial, identity or generated column has no value yet. */
  checkKnownEarly(key: string, field: string, remedy: string): void {
    const column = this.column(key)
    const encoded = this.fields.find((each) => each.key === key && each.kind === 'encoded')
    const source =
      encoded && this.column((encoded.options.from as string | undefined) ?? (this.primaryKey[0] as string))
    if (column.generated || isSerial(column) || (source && isAutoIncrement(source))) {
      throw this.error(field, `"${key}" gets its value only as the row is inserted, which is too late. ${remedy}`)
    }
  }

  /** The name of a table or function that belongs to a column. */
  objectName(key: string, suffix: string): string {
    return sqlName(`${this.sqlName}_${this.nameOf(key)}`, suffix)
  }

  /** A unique index. Push tells indexes apart by name alone, so the name changes with anything that is in it. */
  uniqueIndex(scope: string[], keys: string[], wrap?: 'lower', unlessDeleted?: string): IndexPlan {
    const parts = [
      ...scope.map((key) => ({ key, wrap: this.column(key).notNull ? undefined : ('array' as const) })),
      ...keys.map((key) => ({ key, wrap })),
    ]
    const words = parts.map(
      (part) => this.nameOf(part.key) + { array: '_or_null', lower: '_lower', none: '' }[part.wrap ?? 'none'],
    )
    const unless = unlessDeleted === undefined ? [] : ['unless', this.nameOf(unlessDeleted)]
    const name = sqlName([this.sqlName, ...words, ...unless].join('_'), '_friendly')
    const index = { name, parts: isPortable(this.dialect) ? parts.map(({ key }) => ({ key })) : parts }
    return unlessDeleted === undefined ? index : this.partial(index, unlessDeleted, this.liveCondition(unlessDeleted))
  }

  /** The index of only those rows that meet a further condition. MySQL has none, and on SQLite drizzle-kit would make it anew on every push. */
  partial(index: IndexPlan, key: string, condition: string): IndexPlan {
    if (isPortable(this.dialect)) return { ...index, isPlain: true }
    return { ...index, partial: [{ key, condition }, ...(index.partial ?? [])] }
  }

  checkSoftDelete(field: string, key: string | undefined): void {
    const column = key === undefined ? undefined : this.column(key, field, '"softDelete"')
    if (!column?.notNull || sqlType(column) === 'boolean' || isBoolean(column)) return
    throw this.error(
      field,
      `"${key}" is NOT NULL, so every row would count as deleted. Name a nullable or boolean column.`,
    )
  }

  /** The SQL that follows a column of soft deletion, for a row that is not deleted. */
  liveCondition(key: string): string {
    return sqlType(this.column(key)) === 'boolean' ? 'is not true' : 'is null'
  }

  /** The index that keeps an unscoped column unique, and its name. The primary key needs none of ours. */
  uniqueOrKey(key: string): { index: string; indexes: IndexPlan[] } {
    if (this.primaryKey.join() === key) return { index: defaultKeyName(this.sqlName), indexes: [] }
    const index = this.uniqueIndex([], [key])
    return { index: index.name, indexes: [index] }
  }

  /** Whether the schema itself makes the column unique, within the scope at least. */
  isUnique(key: string, scope: string[]): boolean {
    const { uniqueConstraints, indexes } = this.config
    const declared = [
      ...uniqueConstraints,
      ...indexes.map(({ config }) => config).filter(({ unique, where }) => unique && !where),
    ]
    const keys = [this.primaryKey, ...declared.map(({ columns }) => columns.map((column) => this.keyOf(column)))]
    return (
      this.column(key).isUnique ||
      keys.some((each) => each.includes(key) && each.every((part) => part === key || scope.includes(part as string)))
    )
  }

  // Constraints hold copies of the columns.
  private keyOf(column: object): string | undefined {
    return Object.keys(this.columns).find((key) => this.columns[key]?.name === (column as Column).name)
  }
}
