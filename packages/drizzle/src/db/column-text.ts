// Our own statements take keys and scopes as text and cast them, which works alike on every driver.
import { isStorable } from '@drizzle-friendly/core'
import { type Column, type SQL, type SQLChunk, sql } from 'drizzle-orm'
import { type Dialect, elementOf, enumOf, isArray, isCustom, leavesJsonToDriver } from './adapter'
import { fromUser, quoteName, type Text } from './fragments'
import { typesParameters } from './parameter-hints'

const ALIASES: Record<string, string> = {
  serial: 'integer',
  smallserial: 'smallint',
  bigserial: 'bigint',
  int: 'integer',
  int2: 'smallint',
  int4: 'integer',
  int8: 'bigint',
  char: 'bpchar',
  character: 'bpchar',
  nchar: 'bpchar',
  bit: 'varbit',
  timestamptz: 'timestamp with time zone',
}

export const INTEGER_LIMITS: Record<string, bigint> = {
  smallint: 32767n,
  integer: 2147483647n,
  bigint: 9223372036854775807n,
}
export const TEXT_TYPES = ['text', 'varchar', 'bpchar', 'citext']

/** The most characters that a text column holds: 20 for varchar(20), and otherwise infinity. */
export const maxLengthOf = (column: Column): number =>
  Number(/\((\d+)\)/.exec(column.getSQLType())?.[1] ?? Number.POSITIVE_INFINITY)

const types = /* @__PURE__ */ new WeakMap<Column, string>()

/** The column's type with no length: a cast to varchar(n) would cut the value, where an insert refuses it. */
export function sqlType(column: Column): string {
  let type = types.get(column)
  if (type === undefined) {
    const named = enumOf(elementOf(column))
    const plain = column.getSQLType().replace(/\s*\([^)]*\)|\[\d*\]|\s+collate\s.*/gi, '')
    if (named) type = [named.schema ?? [], named.enumName].flat().map(quoteName).join('.')
    // drizzle-kit quotes the name of a custom type, which so keeps its capitals.
    else type = /^(?=.*[a-z])(?=.*[A-Z])\w+$/.test(plain) ? quoteName(plain) : (ALIASES[plain.toLowerCase()] ?? plain)
    if (isArray(column) || column.getSQLType().endsWith(']')) type += '[]'
    types.set(column, type)
  }
  return type
}

// For these types, every driver sends a string as it is. For others, some would convert it first.
const SENT_AS_WRITTEN = /^(text|varchar|smallint|integer|bigint|uuid|"[^[]*")$/

/** A parameter that holds text, read as this type. */
export function parameterAs(type: string, parameter: SQLChunk): SQL {
  return SENT_AS_WRITTEN.test(type) ? sql`${parameter}::${sql.raw(type)}` : sql`${parameter}::text::${sql.raw(type)}`
}

/** An expression of the type text, read as this type. */
export const textAs = (type: string, text: SQLChunk): SQL =>
  type === 'text' ? sql`${text}` : sql`${text}::${sql.raw(type)}`

/** Whether the type may be a domain with a length. A cast would cut a value to that, where an insert refuses it. */
export const mayBeCutByCast = (column: Column): boolean =>
  isCustom(column) && !/^(text|citext|varchar|bpchar|bytea|jsonb?|uuid|integer|bigint)$|\[\]$/.test(sqlType(column))

/** Like `textAs`, but by way of an array's text, which PostgreSQL parses as strictly as an insert's parameter. */
export const parsedAs = (type: string, text: SQLChunk): SQL => sql`(array[${text}]::text::${sql.raw(type)}[])[1]`

export const typed = (column: Column, parameter: SQLChunk): SQL => parameterAs(sqlType(column), parameter)

/** The value as the column will hold it: 1.04 is 1.0 in a numeric(6, 1). */
export function rounded(column: Column, value: SQL): SQL {
  const type = column.getSQLType()
  return /^(numeric|decimal|time|interval).*\(/.test(type) ? sql`${value}::${sql.raw(type)}` : value
}

/** Whether the column's type has a length, and refuses this text for it. Spaces at the end are cut without a word. */
export function isTooLong(column: Column, text: string): boolean {
  const length = TEXT_TYPES.includes(sqlType(column)) ? maxLengthOf(column) : Number.POSITIVE_INFINITY
  return text.length > length && /[^ ]/.test(Array.from(text).slice(length).join(''))
}

export const isExpression = (value: unknown): value is SQL | Column =>
  typeof value === 'object' && typeof (value as SQL | null)?.getSQL === 'function'

/** Whether the value is sql`default`, which only an insert's or update's own list can hold. */
export function isDefaultKeyword(value: unknown): boolean {
  if (!isExpression(value)) return false
  const [only, ...rest] = (value as SQL).queryChunks ?? []
  return rest.length === 0 && /^\s*default\s*$/i.test(String((only as { value?: unknown } | undefined)?.value))
}

export const isJson = (column: Column): boolean => sqlType(column) === 'json' || sqlType(column) === 'jsonb'

const hexOf = (bytes: Uint8Array): string =>
  `\\x${Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('')}`

/** A value of the column as the text that PostgreSQL would read it from. */
export function toText(column: Column, value: unknown): Text {
  if (value === null || value === undefined) return null
  const mapped = typeof value === 'string' && !isCustom(column) ? value : column.mapToDriverValue(value)
  if (mapped instanceof Date) return mapped.toISOString()
  if (mapped instanceof Uint8Array) return hexOf(mapped)
  return sqlType(column) === 'uuid' ? String(mapped).toLowerCase() : String(mapped)
}

/**
 * A value on its way into the column: its text where that is sure to mean what Drizzle would send, and otherwise SQL
 * that has Drizzle send it.
 */
export function toTextOrSql(dialect: Dialect, column: Column, value: unknown): Text | SQL {
  if (value === null) return null
  if (isExpression(value)) return fromUser(value)
  const type = sqlType(column)
  const mapped = column.mapToDriverValue(value)
  if (mapped === null) return null
  if (type === 'bytea' && mapped instanceof Uint8Array) return hexOf(mapped)
  if (isJson(column) && !isCustom(column))
    return leavesJsonToDriver(dialect) ? JSON.stringify(mapped) : (mapped as string)
  const isPlain = typeof mapped !== 'object' && mapped !== undefined && !isJson(column) && type !== 'bytea'
  if (isPlain) return String(mapped)
  const param = sql`${sql.param(value, column)}`
  // The Data API takes an array as text, which no array column accepts.
  return isArray(column) && typesParameters(dialect) ? sql`(${param})::${sql.raw(type)}` : param
}

function isDay(text: string): boolean {
  const time = /^(?!0000)\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) : Number.NaN
  return !Number.isNaN(time) && new Date(time).toISOString().startsWith(text)
}

const TIME_OF_DAY = /^([T ]([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,9})?)?(Z|[+-](0\d|1[0-5])(:?[0-5]\d)?)?)?$/

/** Whether the column can hold this text, so that looking it up cannot fail. Undefined for a type that we do not know. */
export function fits(column: Column, text: string): boolean | undefined {
  // No index entry is this long.
  if (text.length > 8192 || !isStorable(text)) return false
  const type = sqlType(column)
  if (TEXT_TYPES.includes(type)) return true
  const limit = INTEGER_LIMITS[type]
  if (limit) return /^(0|-?[1-9]\d{0,18})$/.test(text) && BigInt(text) <= limit && BigInt(text) >= -limit - 1n
  if (enumOf(column)) return column.enumValues?.includes(text) ?? false
  if (type === 'uuid') return /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i.test(text)
  if (type === 'boolean') return text === 'true' || text === 'false'
  if (type === 'numeric') return /^-?\d{1,100}(\.\d{1,100})?$/.test(text)
  if (type === 'bytea') return /^\\x([0-9a-f]{2})*$/.test(text)
  if (type === 'date' || /^timestamp[^[]*$/.test(type))
    return isDay(text.slice(0, 10)) && TIME_OF_DAY.test(text.slice(10))
  return undefined
}

/** A value of the column as it stands in a URL. */
export function toParamText(column: Column, value: unknown): string {
  return typeof value === 'string' ? value : (toText(column, value) ?? '')
}

/** The reverse of `toParamText`, or undefined where the parameter is no value of the column. */
export function fromParamText(column: Column, param: string, fitsOther?: typeof fits): string | undefined {
  let text: Text = param
  try {
    if (isCustom(column)) text = toText(column, param)
  } catch {
    // The user's toDriver has refused it, or takes no strings.
  }
  return text !== null && (fits(column, text) ?? fitsOther?.(column, text)) ? text : undefined
}
