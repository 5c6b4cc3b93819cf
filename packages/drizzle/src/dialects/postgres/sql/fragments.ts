import { type SQL, type SQLChunk, sql } from 'drizzle-orm'
import type { Text } from '../../../table/column-text'
import { quoteName } from '../../../table/column-types'

/** A string constant that reads the same under every server setting, inside dollar quotes and through drizzle-kit. */
export function quoteText(text: string): string {
  const pieces = text.match(/['"\\$`\p{Cc}]|[^'"\\$`\p{Cc}]+/gu) ?? ['']
  const quoted = pieces.map((piece) => (/^['"\\$`\p{Cc}]/u.test(piece) ? `chr(${piece.charCodeAt(0)})` : `'${piece}'`))
  return quoted.length > 1 ? `(${quoted.join(' || ')})` : quoted.join('')
}

export const ident = (...names: string[]): SQL => sql.raw(names.map(quoteName).join('.'))
export const literal = (text: string): SQL => sql.raw(quoteText(text))
export const integer = (value: number | bigint): SQL => sql.raw(String(value))
export const list = (items: SQLChunk[]): SQL => sql.join(items, sql`, `)
/** A placeholder for the value at this place in the list that a compiled statement is given. */
export const slot = (place: number): SQL => sql`${sql.placeholder(String(place))}`

export type Condition = SQL | undefined | false

const present = (conditions: Condition[]): SQL[] => conditions.filter((each) => each !== undefined && each !== false)

export function allOf(conditions: Condition[]): SQL {
  const all = present(conditions)
  return all.length > 0 ? sql.join(all, sql` and `) : sql`true`
}

/** Undefined where there is no condition, so that none could hold. */
export function anyOf(conditions: Condition[]): SQL | undefined {
  const all = present(conditions)
  return all.length > 1 ? sql`(${sql.join(all, sql` or `)})` : all[0]
}

/** A WHERE clause, with a space before it, or nothing where there is no condition. */
export const where = (...conditions: Condition[]): SQL =>
  present(conditions).length > 0 ? sql` where ${allOf(conditions)}` : sql``

/** The same for a FROM clause. */
export const fromAll = (sources: SQL[]): SQL => (sources.length > 0 ? sql` from ${list(sources)}` : sql``)

/** The value where the condition holds, and otherwise null or `otherwise`. With no condition, the value. */
export function when(condition: Condition, value: SQL, otherwise?: SQL): SQL {
  if (!condition) return value
  return sql`case when ${condition} then ${value}${otherwise ? sql` else ${otherwise}` : sql``} end`
}

function ofPresent(name: string): (...values: Condition[]) => SQL {
  return (...values) => {
    const all = present(values)
    return all.length > 1 ? sql`${sql.raw(name)}(${list(all)})` : (all[0] ?? sql`null::text`)
  }
}

export const coalesce: (...values: Condition[]) => SQL = /* @__PURE__ */ ofPresent('coalesce')
export const greatest: (...values: Condition[]) => SQL = /* @__PURE__ */ ofPresent('greatest')

/**
 * Whether any of the look-ups finds a row. With an offset or a union, PostgreSQL cannot swap an index for a hash of the
 * whole table. It also prices a union as one look-up, so a large batch is less likely to set off its JIT compiler.
 * Citus may keep a subquery's result apart, for which that needs a column.
 */
export function found(...lookUps: Condition[]): SQL {
  const all = present(lookUps)
  if (all.length === 1) return sql`exists (select 1 from ${all[0]} offset 0)`
  const firstRows = all.map((rows) => sql`(select 1 from ${rows} limit 1)`)
  return sql`exists (${sql.join(firstRows, sql` union all `)})`
}

/** The condition for a text that is not blank, in the words of the index that leaves blanks out. */
export const NOT_BLANK = "~ '[^[:space:]]'"
export const isNotBlank = (text: SQLChunk): SQL => sql`${text} ${sql.raw(NOT_BLANK)}`

/** Stands on both sides of the caller's own SQL until a statement is compiled. */
export const USER_MARK = '/* drizzle-friendly: the caller wrote this */'

/**
 * Marks the caller's own SQL, so that a mistake in it is not taken for a database that is out of date. It ends its line,
 * which may hold a comment.
 */
export const fromUser = (query: SQLChunk): SQL => sql`${sql.raw(USER_MARK)}${query}\n${sql.raw(USER_MARK)}`

/** SQL that is built only once a statement is compiled, which few calls come to. */
export function lazily(build: () => SQL): SQL {
  let built: SQL | undefined
  const chunks = (): SQLChunk[] => {
    built ??= build()
    return built.queryChunks
  }
  return Object.defineProperty(sql``, 'queryChunks', { get: chunks })
}

export const sideTable = ({ schema, name }: { schema?: string | undefined; name: string }): SQL =>
  schema ? ident(schema, name) : ident(name)

/** A list as one text parameter, which every driver sends alike, and which has no limit on its length. */
export function arrayText(values: readonly Text[]): string {
  const plain =
    values.length > 0 && values.every((value) => value !== null && !value.includes('"') && !value.includes('\\'))
  const quote = (value: Text): string =>
    value === null ? 'NULL' : `"${value.replaceAll('\\', '\\\\').replaceAll('"', '\\"')}"`
  return plain ? `{"${values.join('","')}"}` : `{${values.map(quote).join(',')}}`
}

/** Rows of texts as the relation "_u". `cell(i)` reads a column, and `ORDINAL` is the row's place, from 1. */
export function unnest(rows: readonly (readonly Text[])[], width = rows[0]?.length ?? 0): SQL {
  const columns = Array.from({ length: width }, (_, i) => rows.map((row) => row[i] ?? null))
  return unnestOf(columns.map((values) => sql`${arrayText(values)}::text[]`))
}

/** The same, from an array of texts for each column. */
export const unnestOf = (arrays: SQL[]): SQL =>
  sql`unnest(${list(arrays)}) with ordinality as _u(${list(arrays.map((_, i) => sql.raw(`_${i}`)))}, _ordinal)`

export const cell = (index: number): SQL => sql.raw(`_u._${index}`)
export const ORDINAL = /* @__PURE__ */ sql.raw('_u._ordinal')
