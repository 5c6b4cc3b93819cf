// How Drizzle's sessions, dialects and columns work inside, on its 0.x and 1.0 lines. builders.ts has its query builders.
import { type Column, fillPlaceholders, is, Param, Placeholder, type SQL, sql } from 'drizzle-orm'
import { PgDialect } from 'drizzle-orm/pg-core'

type Convert = (value: unknown, dimensions?: number) => unknown

export interface Dialect {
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

/** A Drizzle database or transaction, as the runtime uses it. */
export interface Db {
  _?: object
  session: Session
  dialect: Dialect
  $primary?: Db
  rollback?: unknown
  select(): { session: Session; dialect: Dialect; authToken?: unknown }
  transaction<T>(work: (tx: Db) => Promise<T>): Promise<T>
}

const tableProperty = (key: symbol) => (table: object) => (table as Record<symbol, string>)[key] as string

export const schemaOf: (table: object) => string | undefined = /* @__PURE__ */ tableProperty(
  Symbol.for('drizzle:Schema'),
)
export const tableNameOf: (table: object) => string = /* @__PURE__ */ tableProperty(Symbol.for('drizzle:OriginalName'))
/** The name before `pgTableCreator` added to it. */
export const baseNameOf: (table: object) => string = /* @__PURE__ */ tableProperty(Symbol.for('drizzle:BaseName'))

export const primaryOf = (db: Db): Db => (db.$primary ? primaryOf(db.$primary) : db)

/** Where `db.select()` would go: under `withReplicas`, one replica, with its own casing, conversions and token. */
export function readerOf(db: Db): Db {
  if (!db.$primary) return db
  const builder = db.select()
  return { session: builder.session, dialect: builder.dialect, select: () => builder } as Db
}

/** What identifies a dialect. `$withAuth` in 0.x hands out a new proxy of it each time. */
export const identityOf = (dialect: Dialect): object => dialect.casing ?? dialect

/** What identifies a `db` or a `tx`, through any view of it, and through a proxy that stands for each request's own. */
export const handleOf = (db: Db): object => db._ ?? db

export const isDrizzleTransaction = (db: Db): boolean => typeof db.rollback === 'function'

export const isCustom = (column: Column): boolean => column.columnType === 'PgCustomColumn'
/** 1.0 gives an array's depth as `dimensions`. Before that, it is the length of a vector or a bit string. */
const depthOf = (column: Column): number | undefined =>
  'mapArrayElements' in column ? (column as { dimensions?: number }).dimensions : undefined
export const isArray = (column: Column): boolean => column.columnType === 'PgArray' || Boolean(depthOf(column))
/** Whether Drizzle leaves the column out of an insert. Late in 1.0, that holds for an identity that is always generated. */
export const isLeftOut = (column: Column): boolean =>
  (column as unknown as { shouldDisableInsert(): boolean }).shouldDisableInsert()
export const isGenerated = (column: Column): boolean =>
  column.generated !== undefined && column.generated.type !== 'byDefault'
/** Whether a sequence gives the column its default: it is a serial or an identity. */
export const isSerial = (column: Column): boolean =>
  column.generatedIdentity !== undefined || /serial\d?$/.test(column.getSQLType())
/** In 0.x, an array column wraps the column of its elements. */
export function elementOf(column: Column): Column {
  const { baseColumn } = column as { baseColumn?: Column }
  return baseColumn ? elementOf(baseColumn) : column
}
export const holdsBigInt = (column: Column): boolean => column.dataType.startsWith('bigint')
export const enumOf = (column: Column): { enumName: string; schema?: string } | undefined =>
  (column as { enum?: { enumName: string; schema?: string } }).enum
/** Whether a JSON value is still an object after `mapToDriverValue`. */
export const leavesJsonToDriver = (dialect: Dialect): boolean => dialect.codecs !== undefined

export const columnName = (dialect: Dialect, column: Column): string =>
  dialect.casing?.getColumnCasing(column) ?? column.name

/** A dialect for rendering SQL with no database at hand. */
export function offlineDialect(casing?: string): Dialect {
  return new (PgDialect as unknown as new (config: object) => Dialect)({ casing })
}

export function decoder(dialect: Dialect, column: Column): (raw: unknown) => unknown {
  const normalize = dialect.codecs?.get(column, 'normalize')
  const dimensions = depthOf(column)
  return (raw) => (raw === null ? null : column.mapFromDriverValue(normalize ? normalize(raw, dimensions) : raw))
}

/** Up to 1.0.0-rc.5, a select casts some types for some drivers, and their decoders rely on that. */
export const castForDriver = (dialect: Dialect, column: Column, value: SQL): SQL =>
  dialect.codecs?.get(column, 'cast') ? dialect.codecs.apply(column, 'cast', value) : value

/** The types of a result, where the driver takes them. It then gives what `decoder` expects for each column. */
export function resultTypesOf(dialect: Dialect, columns: (Column | undefined)[]): unknown {
  if (!dialect.shapeGenerator) return undefined
  const fields = columns.map((each, i) => {
    // A column with a conversion is read in the driver's default way, and `decoder` converts it.
    const column = each && !dialect.codecs?.get(each, 'normalize') ? each : undefined
    const arrayDimensions = column && depthOf(column)
    return { path: [`_${i}`], field: sql``, fieldType: 'SQL', column, arrayDimensions }
  })
  return dialect.shapeGenerator({ type: 'plain', fields }, undefined)
}

const GAP = '\0?\0'
const gappedDialects = /* @__PURE__ */ new WeakMap<Dialect, Dialect>()

/** Compiles SQL into the texts between its parameters. A search for `$1` could not tell one from a part of a string. */
export function compileAroundParameters(
  dialect: Dialect,
  query: SQL,
): { texts: string[]; params: unknown[]; typings?: unknown } {
  const gapped: Dialect = gappedDialects.get(dialect) ?? Object.create(dialect, { escapeParam: { value: () => GAP } })
  gappedDialects.set(dialect, gapped)
  const { sql, params, typings } = gapped.sqlToQuery(query)
  return { texts: sql.split(GAP), params, typings }
}

/**
 * Turns a compiled parameter into a function of the call's values, which have been through `mapToDriverValue` already.
 * Drizzle's own filling would map them again, and in 0.x would map null too.
 */
export function binder(param: unknown): { place?: number; read(values: unknown[]): unknown } {
  const placeholder = is(param, Param) ? param.value : param
  if (!is(placeholder, Placeholder)) return { read: () => param }
  const place = Number(placeholder.name)
  // The caller's own placeholder has no value by now, and Drizzle has the error for that.
  if (Number.isNaN(place)) fillPlaceholders([param], {})
  const { codec } = param as { codec?: Convert }
  return { place, read: (values) => (codec && values[place] !== null ? codec(values[place]) : values[place]) }
}
