// Keys and scopes travel as text, which loses nothing, and reads alike on every driver.

import { isStorable } from '@drizzle-friendly/core'
import type { Column } from 'drizzle-orm'
import { INTEGER_LIMITS, isOfMysql, sqlType, TEXT_TYPES } from './column-types'
import { enumOf, isCustom } from './drizzle'

export type Text = string | null

export const hexOf = (bytes: Uint8Array): string =>
  `\\x${Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('')}`

/** A value of the column as the text that PostgreSQL would read it from. */
export function toText(column: Column, value: unknown): Text {
  if (value === null || value === undefined) return null
  const mapped = typeof value === 'string' && !isCustom(column) ? value : column.mapToDriverValue(value)
  if (isOfMysql(column) && typeof mapped === 'boolean') return mapped ? '1' : '0'
  // Drizzle leaves a date to mysql2, which sends the day that it is in the process's zone.
  if (mapped instanceof Date && column.columnType === 'MySqlDate')
    return new Date(mapped.getTime() - mapped.getTimezoneOffset() * 60_000).toISOString().slice(0, 10)
  if (mapped instanceof Date) return mapped.toISOString()
  if (mapped instanceof Uint8Array) return hexOf(mapped)
  return sqlType(column) === 'uuid' ? String(mapped).toLowerCase() : String(mapped)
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
