// Between a column's values, the texts in which keys and scopes travel, and what the database takes and gives.

import type { Column } from 'drizzle-orm'
import { hexOf, type Text } from '../../../table/column-text'
import { INTEGER_LIMITS, isJson, isOfMysql, sqlType } from '../../../table/column-types'
import { type Compiler, holdsBigInt } from '../../../table/drizzle'
import { decoder } from '../../shared/drizzle'

const HEX = /^\\x(?:[\da-f]{2})*$/i
const INTEGER = /^(0|-?[1-9]\d*)$/
const NUMBER = /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i

export const bytesOf = (hex: string): Uint8Array =>
  Uint8Array.from(hex.match(/../g) ?? [], (byte) => Number.parseInt(byte, 16))

export const holdsBytes = (column: Column): boolean => sqlType(column) === 'bytea'
export const holdsNumbers = (column: Column): boolean =>
  sqlType(column) in INTEGER_LIMITS || ['real', 'numeric'].includes(sqlType(column))
export const holdsText = (column: Column): boolean => !holdsBytes(column) && !holdsNumbers(column)
export const ignoresCase = (column: Column): boolean => /\bnocase\b/i.test(column.getSQLType())

/** What to send for a text. SQLite's column itself makes a number of digits, and MySQL would round a long one. */
export function sent(column: Column, text: Text | undefined): unknown {
  if (!text) return text ?? null
  const bytes = holdsBytes(column) && HEX.test(text) ? bytesOf(text.slice(2)) : undefined
  if (!isOfMysql(column)) return bytes ?? text
  // Earlier versions of mysql2 take no bytes but a Buffer.
  if (bytes) return asBuffer(bytes)
  if (!(sqlType(column) in INTEGER_LIMITS && INTEGER.test(text))) return text
  return Number.isSafeInteger(Number(text)) ? Number(text) : BigInt(text)
}

/** MySQL pads these to the column's size. */
export const hasFraction = (column: Column): boolean => ['numeric', 'timestamp', 'time'].includes(sqlType(column))

function canonicalOnMysql(column: Column, text: string): string {
  if (holdsBytes(column)) return HEX.test(text) ? text : hexOf(new TextEncoder().encode(text))
  if (hasFraction(column)) return text.replace(/\.(\d*?)0*$/, (_, digits) => digits && `.${digits}`)
  return sqlType(column) === 'bpchar' ? text.replace(/ +$/, '') : text
}

/** The one spelling of all that the column takes for this value. `Syntax.text` is its twin. */
export function canonical(column: Column, text: Text | undefined): Text {
  if (text === null || text === undefined) return null
  if (isOfMysql(column)) return canonicalOnMysql(column, text)
  if (!holdsNumbers(column)) return ignoresCase(column) ? text.replace(/[A-Z]+/g, (run) => run.toLowerCase()) : text
  const number =
    INTEGER.test(text) || !NUMBER.test(text) || !Number.isFinite(Number(text)) ? text : String(Number(text))
  return sqlType(column) === 'real' && INTEGER.test(number) ? `${number}.0` : number
}

/** A scope or a primary key as our tables hold it: `["7","acme"]`. */
export const keyText = (columns: Column[], texts: readonly (Text | undefined)[]): string =>
  JSON.stringify(columns.map((column, i) => canonical(column, texts[i])))

/** Drizzle hands a Buffer to a column's type, where the runtime has those. */
export function asBuffer(bytes: ArrayBuffer | Uint8Array): Uint8Array {
  const { Buffer } = globalThis as { Buffer?: { from(bytes: ArrayBuffer | Uint8Array): Uint8Array } }
  return Buffer ? Buffer.from(bytes) : new Uint8Array(bytes)
}

export function readerOfColumn(dialect: Compiler, column: Column): (raw: unknown) => unknown {
  const decode = decoder(dialect, column)
  return (raw) => decode(raw instanceof ArrayBuffer && column.columnType !== 'SQLiteBlobBuffer' ? asBuffer(raw) : raw)
}

/** The value that Drizzle would read of a column which was given this text. */
export function valueOfText(dialect: Compiler, column: Column, text: Text): unknown {
  const value = sent(column, text)
  if (value instanceof Uint8Array) return decoder(dialect, column)(asBuffer(value))
  const isWhole = sqlType(column) === 'numeric' || (isOfMysql(column) && holdsBigInt(column))
  const isNumber = text !== null && !isWhole && holdsNumbers(column) && NUMBER.test(text)
  if (text !== null && isOfMysql(column) && isJson(column)) return decoder(dialect, column)(JSON.parse(text))
  return decoder(dialect, column)(isNumber ? Number(text) : text)
}
