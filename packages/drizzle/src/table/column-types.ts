// What a column's type is, and what it can hold.
import type { Column } from 'drizzle-orm'
import { elementOf, enumOf, isArray, isCustom } from './drizzle'

export const quoteName = (name: string): string => `"${name.replaceAll('"', '""')}"`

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

export const isOfSqlite = (column: Column): boolean => column.columnType.startsWith('SQLite')

/** SQLite goes by the words in a declared type. These are its rules, with the nearest of PostgreSQL's names. */
function affinityOf(column: Column): string {
  const declared = column.getSQLType()
  if (/int/i.test(declared)) return 'bigint'
  if (/char|clob|text/i.test(declared)) return column.columnType === 'SQLiteTextJson' ? 'json' : 'text'
  return /blob|^$/i.test(declared) ? 'bytea' : /real|floa|doub/i.test(declared) ? 'real' : 'numeric'
}

export const isOfMysql = (column: Column): boolean => column.columnType.startsWith('MySql')

const ON_MYSQL: [RegExp, string][] = [
  [/^(bigint|serial|int(eger)?\b.*unsigned)/i, 'bigint'],
  [/^(int|mediumint|smallint.*unsigned)/i, 'integer'],
  [/^(smallint|tinyint|bool|year)/i, 'smallint'],
  [/^(dec|numeric)/i, 'numeric'],
  [/^(real|double|float)/i, 'real'],
  [/^(datetime|timestamp)/i, 'timestamp'],
  [/^enum/i, 'varchar'],
  [/^char/i, 'bpchar'],
  [/^\w*text/i, 'text'],
  [/^\w*(binary|blob)/i, 'bytea'],
]

/** The nearest of PostgreSQL's names. Drizzle's own binary columns hold strings. */
function nearestTo(column: Column): string {
  const declared = column.getSQLType()
  if (/^MySql(Var)?Binary$/.test(column.columnType)) return 'varchar'
  return ON_MYSQL.find(([pattern]) => pattern.test(declared))?.[1] ?? declared.replace(/\W.*/, '').toLowerCase()
}

export const TEXT_TYPES = ['text', 'varchar', 'bpchar', 'citext']

/** The most characters that a text column holds: 20 for varchar(20), and otherwise infinity. */
export const maxLengthOf = (column: Column): number =>
  Number((isOfSqlite(column) ? null : /\((\d+)\)/.exec(column.getSQLType()))?.[1] ?? Number.POSITIVE_INFINITY)

const types = /* @__PURE__ */ new WeakMap<Column, string>()

/** The column's type with no length: a cast to varchar(n) would cut the value, where an insert refuses it. */
export function sqlType(column: Column): string {
  let type = types.get(column)
  if (type === undefined) {
    const named = enumOf(elementOf(column))
    const plain = column.getSQLType().replace(/\s*\([^)]*\)|\[\d*\]|\s+collate\s.*/gi, '')
    if (isOfSqlite(column)) type = affinityOf(column)
    else if (isOfMysql(column)) type = nearestTo(column)
    else if (named) type = [named.schema ?? [], named.enumName].flat().map(quoteName).join('.')
    // drizzle-kit quotes the name of a custom type, which so keeps its capitals.
    else type = /^(?=.*[a-z])(?=.*[A-Z])\w+$/.test(plain) ? quoteName(plain) : (ALIASES[plain.toLowerCase()] ?? plain)
    if (isArray(column) || column.getSQLType().endsWith(']')) type += '[]'
    types.set(column, type)
  }
  return type
}

/** Whether the column's type has a length, and refuses this text for it. Spaces at the end are cut without a word. */
export function isTooLong(column: Column, text: string): boolean {
  const length = TEXT_TYPES.includes(sqlType(column)) ? maxLengthOf(column) : Number.POSITIVE_INFINITY
  return text.length > length && /[^ ]/.test(Array.from(text).slice(length).join(''))
}

/** The digits of a second that a timestamp keeps. */
export const precisionOf = (column: Column): number =>
  Number.isFinite(maxLengthOf(column)) ? maxLengthOf(column) : isOfMysql(column) ? 0 : 6

export const isJson = (column: Column): boolean => sqlType(column) === 'json' || sqlType(column) === 'jsonb'

/** Whether a value that Drizzle has read of the column gives the very text that the database would. */
export const readsBackExactly = (column: Column): boolean =>
  !isCustom(column) &&
  (['smallint', 'integer', 'uuid', ...TEXT_TYPES].includes(sqlType(column)) || enumOf(column) !== undefined)
