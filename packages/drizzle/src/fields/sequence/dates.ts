// A date column's text as a day on the wall.

import { type Day, midnightOf, wallDay } from '@drizzle-friendly/core'
import type { Column } from 'drizzle-orm'
import { isOfSqlite, precisionOf, sqlType } from '../../table/column-types'

const MOMENT =
  /^(\d{4,6})-(\d\d)-(\d\d)(?:[T ]([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.(\d+))?)?(Z|[+-]\d\d(?::\d\d){0,2})?)?$/

/** A day, or an instant whose day depends on the zone. */
export type Moment = Day | Date

function offsetSeconds(offset: string): number {
  const [hours = 0, minutes = 0, seconds = 0] = offset.slice(1).split(':').map(Number)
  return (offset.startsWith('-') ? -1 : 1) * (hours * 3600 + minutes * 60 + seconds)
}

/** Undefined where only the database can tell: another form, a time that it would round, or one in the session's zone. */
export function momentOf(column: Column, text: string): Moment | undefined {
  if (column.columnType === 'SQLiteTimestamp' && /^-?\d+$/.test(text))
    return new Date(Number(text) * ((column as { mode?: string }).mode === 'timestamp' ? 1000 : 1))
  const [, year, month, date, hours, minutes = 0, seconds = 0, fraction = '', offset] = MOMENT.exec(text) ?? []
  const day = { year: Number(year), month: Number(month), day: Number(date) }
  const midnight = midnightOf(day)
  if (new Date(midnight).getUTCMonth() + 1 !== day.month) return undefined
  const type = sqlType(column)
  if (type === 'date' || (isOfSqlite(column) && hours === undefined)) return day
  if (fraction.replace(/0+$/, '').length > precisionOf(column)) return undefined
  // Drizzle stores a plain timestamp in UTC, as SQLite's own functions do.
  const zone = type === 'timestamp' ? 'Z' : (offset ?? (isOfSqlite(column) ? 'Z' : undefined))
  if (zone === undefined) return undefined
  const sinceMidnight = Number(hours ?? 0) * 3600 + Number(minutes) * 60 + Number(seconds) - offsetSeconds(zone)
  return new Date(midnight + sinceMidnight * 1000)
}

export const dayOfMoment = (moment: Moment | undefined, zone: string): Day | undefined =>
  moment instanceof Date ? wallDay(moment, zone) : moment
