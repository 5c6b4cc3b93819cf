// What is inside Drizzle's databases, tables and columns, on its 0.x and 1.0 lines.
import type { Column, SQL } from 'drizzle-orm'

export type Convert = (value: unknown, dimensions?: number) => unknown

/** Drizzle's `db.dialect`, which turns `sql` into text. */
export interface Compiler {
  sqlToQuery(query: SQL): { sql: string; params: unknown[]; typings?: unknown }
  escapeParam(index: number): string
  /** 0.x and early betas: casing belongs to the database, and `column.name` ignores it. */
  casing?: { getColumnCasing(column: Column): string }
  /** 1.0 only: drivers' conversions moved out of the columns. */
  codecs?: {
    get(column: Column, step: 'normalize' | 'cast'): Convert | undefined
    apply(column: Column, step: 'cast', value: SQL): SQL
  }
  /** For 1.0's own drivers, which decode a result by the types that they are told. */
  shapeGenerator?(selection: { type: 'plain'; fields: object[] }, nullable: undefined): unknown
}

interface Prepared {
  execute(...values: unknown[]): Promise<unknown[][]>
  setToken?(token: unknown): unknown
}

interface Session {
  client?: object
  prepareQuery(...args: unknown[]): Prepared
}

/** A Drizzle database on PostgreSQL, or the `tx` of its `transaction`. */
export interface Database {
  selectDistinctOn: (...args: never[]) => unknown
  transaction: (...args: never[]) => unknown
}

/** A Drizzle database on SQLite, or its `tx`. `Rows` tells a synchronous driver from one that gives promises. */
export interface SqliteDatabase<Rows = unknown> {
  all: (query: never) => Rows
  transaction: (...args: never[]) => unknown
}

/** A Drizzle database on MySQL, or its `tx`. */
export interface MysqlDatabase {
  execute: (...args: never[]) => unknown
  transaction: (...args: never[]) => unknown
  selectDistinctOn?: never
}

export type AnyDatabase = Database | SqliteDatabase | MysqlDatabase

/** A Drizzle database or transaction, as the runtime uses it. */
export interface Db {
  _?: object
  session: Session
  dialect: Compiler
  $primary?: Db
  rollback?: unknown
  /** Only SQLite's have it. */
  resultKind?: 'sync' | 'async'
  select(): { session: Session; dialect: Compiler; authToken?: unknown }
  transaction<T>(work: (tx: Db) => Promise<T>): Promise<T>
}

export const isSynchronous = (db: Db | undefined): boolean => db?.resultKind === 'sync'

const tableProperty = (key: symbol) => (table: object) => (table as Record<symbol, string>)[key] as string

export const schemaOf: (table: object) => string | undefined = /* @__PURE__ */ tableProperty(
  Symbol.for('drizzle:Schema'),
)

export const tableNameOf: (table: object) => string = /* @__PURE__ */ tableProperty(Symbol.for('drizzle:OriginalName'))

/** The name before `pgTableCreator` added to it. */
export const baseNameOf: (table: object) => string = /* @__PURE__ */ tableProperty(Symbol.for('drizzle:BaseName'))

export const isCustom = (column: Column): boolean => column.columnType.endsWith('CustomColumn')

/** 1.0 gives an array's depth as `dimensions`. Before that, it is the length of a vector or a bit string. */
export const depthOf = (column: Column): number | undefined =>
  'mapArrayElements' in column ? (column as { dimensions?: number }).dimensions : undefined

export const isArray = (column: Column): boolean => column.columnType === 'PgArray' || Boolean(depthOf(column))

/** Whether Drizzle leaves the column out of an insert. Late in 1.0, that holds for an identity that is always generated. */
export const isLeftOut = (column: Column): boolean =>
  (column as unknown as { shouldDisableInsert(): boolean }).shouldDisableInsert()

export const isGenerated = (column: Column): boolean =>
  column.generated !== undefined && column.generated.type !== 'byDefault'

export const isAutoIncrement = (column: Column): boolean =>
  column.columnType.startsWith('MySql') && (column as { autoIncrement?: boolean }).autoIncrement === true

/** Whether the database numbers the column only as a row is inserted. */
export const isSerial = (column: Column): boolean =>
  column.generatedIdentity !== undefined || isAutoIncrement(column) || /serial\d?$/.test(column.getSQLType())

/** Whether SQLite numbers the column, as it does an integer primary key. The next value can be asked for ahead. */
export const isRowId = (column: Column): boolean => column.primary && column.columnType === 'SQLiteInteger'

export const isBoolean = (column: Column): boolean => column.columnType.endsWith('Boolean')

/** In 0.x, an array column wraps the column of its elements. */
export function elementOf(column: Column): Column {
  const { baseColumn } = column as { baseColumn?: Column }
  return baseColumn ? elementOf(baseColumn) : column
}

export const holdsBigInt = (column: Column): boolean => column.dataType.startsWith('bigint')

export const enumOf = (column: Column): { enumName: string; schema?: string } | undefined =>
  (column as { enum?: { enumName: string; schema?: string } }).enum

export const columnName = (dialect: Compiler, column: Column): string =>
  dialect.casing?.getColumnCasing(column) ?? column.name

export const isExpression = (value: unknown): value is SQL | Column =>
  typeof value === 'object' && typeof (value as SQL | null)?.getSQL === 'function'

/** Whether the value is sql`default`, which only an insert's or update's own list can hold. */
export function isDefaultKeyword(value: unknown): boolean {
  if (!isExpression(value)) return false
  const [only, ...rest] = (value as SQL).queryChunks ?? []
  return rest.length === 0 && /^\s*default\s*$/i.test(String((only as { value?: unknown } | undefined)?.value))
}

/** Under a table creator, drizzle-kit's tablesFilter sees only tables with the project's prefix. */
export const prefixOf = (source: object): string =>
  tableNameOf(source).slice(0, Math.max(tableNameOf(source).lastIndexOf(baseNameOf(source)), 0))
