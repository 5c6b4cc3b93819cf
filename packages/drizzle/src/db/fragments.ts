import type { SideTable } from '@drizzle-friendly/core'
import { type SQL, type SQLChunk, sql } from 'drizzle-orm'

export const quoteName = (name: string): string => `"${name.replaceAll('"', '""')}"`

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

export function allOf(conditions: (SQL | undefined | false)[]): SQL {
  const present = conditions.filter((condition) => condition !== undefined && condition !== false)
  return present.length > 0 ? sql.join(present, sql` and `) : sql`true`
}

export const sideTable = ({ schema, name }: Pick<SideTable, 'schema' | 'name'>): SQL =>
  schema ? ident(schema, name) : ident(name)

export type Text = string | null

const ARRAY_ESCAPES = /["\\]/

/** A list as one text parameter, which every driver sends alike, and which has no limit on its length. */
function textArray(values: readonly Text[]): SQL {
  const plain = values.length > 0 && values.every((value) => value !== null && !ARRAY_ESCAPES.test(value))
  const quote = (value: Text): string => (value === null ? 'NULL' : `"${value.replace(/["\\]/g, '\\$&')}"`)
  return sql`${plain ? `{"${values.join('","')}"}` : `{${values.map(quote).join(',')}}`}::text::text[]`
}

/** Rows of texts as the relation "_u". `cell(i)` reads a column, and `ORDINAL` is the row's place, from 1. */
export function unnest(rows: readonly (readonly Text[])[], width = rows[0]?.length ?? 0): SQL {
  const columns = Array.from({ length: width }, (_, i) => rows.map((row) => row[i] ?? null))
  const names = columns.map((_, i) => sql.raw(`_${i}`))
  return sql`unnest(${list(columns.map(textArray))}) with ordinality as _u(${list(names)}, _ordinal)`
}

export const cell = (index: number): SQL => sql.raw(`_u._${index}`)
export const ORDINAL = /* @__PURE__ */ sql.raw('_u._ordinal')
