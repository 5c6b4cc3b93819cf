// The day on the wall, and the period and date tokens that come of it.
import { isFiscal, yearStartOf } from './check-format'
import type { DateToken } from './format'
import type { ScopeReset } from './options'

/** A day of the Gregorian calendar, with its month from 1. */
export interface Day {
  year: number
  month: number
  day: number
}

const DAY_MS = 86_400_000
const clocks = /* @__PURE__ */ new Map<string, Intl.DateTimeFormat>()

const utcDay = (date: Date): Day => ({
  year: date.getUTCFullYear(),
  month: date.getUTCMonth() + 1,
  day: date.getUTCDate(),
})

/** `Date.UTC` would read a year below 100 as one after 1900. */
export const midnightOf = ({ year, month, day }: Day): number => new Date(0).setUTCFullYear(year, month - 1, day)

/** The day that it is in the zone at this instant. */
export function wallDay(instant: Date, zone: string): Day {
  if (zone === 'UTC') return utcDay(instant)
  const clock =
    clocks.get(zone) ??
    new Intl.DateTimeFormat('en-US', { timeZone: zone, year: 'numeric', month: 'numeric', day: 'numeric' })
  clocks.set(zone, clock)
  const parts = clock.formatToParts(instant)
  const part = (name: keyof Day): number => Number(parts.find(({ type }) => type === name)?.value)
  return { year: part('year'), month: part('month'), day: part('day') }
}

/** By ISO 8601, a week starts on Monday, and is of the year that has its Thursday. */
function isoWeek(day: Day): { year: number; week: number } {
  const midnight = midnightOf(day)
  const sinceMonday = (new Date(midnight).getUTCDay() + 6) % 7
  const thursday = midnight + (3 - sinceMonday) * DAY_MS
  const { year } = utcDay(new Date(thursday))
  return { year, week: Math.floor((thursday - midnightOf({ year, month: 1, day: 1 })) / (7 * DAY_MS)) + 1 }
}

const digits = (value: number, width: number): string => String(value).padStart(width, '0')

/** The year in which the series' own year started. */
function startYear(reset: ScopeReset | undefined, day: Day): number {
  if (reset === 'week') return isoWeek(day).year
  const start = yearStartOf(reset)
  const isEarly = day.month === start.month ? day.day < start.day : day.month < start.month
  return isEarly ? day.year - 1 : day.year
}

/** The one period of a scope that never resets. */
export const ALL_TIME = 'all'

/** '2026', '2026-03', '2026-W14' or '2026-03-31'. */
export function periodOfDay(reset: ScopeReset, day: Day): string {
  if (reset === 'never') return ALL_TIME
  const year = digits(startYear(reset, day), 4)
  if (reset === 'week') return `${year}-W${digits(isoWeek(day).week, 2)}`
  if (reset === 'month') return `${year}-${digits(day.month, 2)}`
  return reset === 'day' ? `${year}-${digits(day.month, 2)}-${digits(day.day, 2)}` : year
}

/** What a date token of a format shows. */
export function tokenOfDay(token: DateToken, reset: ScopeReset | undefined, day: Day): string {
  if (token === 'MM' || token === 'M') return digits(day.month, token.length)
  if (token === 'DD' || token === 'D') return digits(day.day, token.length)
  if (token === 'WW') return digits(isoWeek(day).week, 2)
  const [pattern, which] = token.split(':')
  const endsLater = which === 'end' && isFiscal(reset)
  const year = which === 'calendar' ? day.year : startYear(reset, day) + Number(endsLater)
  return pattern === 'YY' ? digits(year % 100, 2) : digits(year, 4)
}
