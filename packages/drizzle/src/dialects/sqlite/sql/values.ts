// Values as SQLite quotes them, and as its columns take them.

import type { Column } from 'drizzle-orm'
import { sqlType } from '../../../table/column-types'
import type { Compiler } from '../../../table/drizzle'
import { Evaluated } from '../../../table/row-write'
import { type Part, q, type Sql } from '../../portable/sql/text'
import { bytesOf, canonical, holdsBytes, holdsNumbers, holdsText, sent, valueOfText } from '../../portable/sql/values'

/** A value as a text that loses nothing on any driver. SQLite's own `quote` would end a text at a NUL. */
export const quoted = (column: Column, value: Part): Sql =>
  holdsText(column) ? q`json_quote((${value}) || '') || ''` : q`quote(${value})`

/** What a column makes of a value that it is given. */
export function withAffinity(column: Column, name: string): string {
  const as = (type: string, otherwise: string): string =>
    `iif(cast(${name} as ${type}) = ${name}, cast(${name} as ${type}), ${otherwise})`
  if (holdsText(column)) return `iif(typeof(${name}) in ('integer', 'real'), cast(${name} as text), ${name})`
  if (!holdsNumbers(column)) return name
  return sqlType(column) === 'real' ? as('real', name) : as('integer', as('real', name))
}

/** Reads what `quoted` or `quote` gives. Only a column that fields see is decoded. */
export function fromQuoted(dialect: Compiler, column: Column, quoted: string, isSeen: boolean): Evaluated {
  if (/^null$/i.test(quoted)) return new Evaluated(null, null)
  const isBytes = quoted.startsWith("X'")
  const unquoted = quoted.startsWith("'") ? quoted.slice(1, -1).replaceAll("''", "'") : quoted
  const inner: string = quoted.startsWith('"') ? JSON.parse(quoted) : unquoted
  // A whole number may come as 7.0, which the column itself would make 7.
  const plain = holdsNumbers(column) ? (canonical(column, inner) as string) : inner
  const text = isBytes ? `\\x${quoted.slice(2, -1).toLowerCase()}` : plain
  if (isBytes && !holdsBytes(column)) return new Evaluated(bytesOf(text.slice(2)), text)
  return new Evaluated(isSeen ? valueOfText(dialect, column, text) : undefined, text)
}

export const sentEvaluated = (column: Column, { value, text }: Evaluated): unknown =>
  value instanceof Uint8Array && !holdsBytes(column) ? value : sent(column, text)
