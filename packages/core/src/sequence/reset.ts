// What a reset may be, and the text in which a counter keeps a scope's own.
import { isRecord } from '../config/checks'
import { isFiscal, yearStartOf } from './check-format'
import type { Reset, ScopeReset } from './options'

const DAYS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]

export const RESETS =
  '"year" or "month" or "week" or "day", or ' +
  "{ every: 'year', startMonth: 1 to 12 }, with a startDay if you like, which that month must have in every year"

const isUpTo = (max: number | undefined, value: unknown): value is number =>
  Number.isInteger(value) && (value as number) >= 1 && (value as number) <= (max as number)

export function isReset(value: unknown): value is Reset {
  if (!isRecord(value)) return ['year', 'month', 'week', 'day'].includes(value as string)
  const { every, startMonth, startDay, ...rest } = value
  const isKnown = every === 'year' && Object.keys(rest).length === 0
  return isKnown && isUpTo(12, startMonth) && isUpTo(DAYS[startMonth - 1], startDay ?? 1)
}

/** Its name, or for a fiscal year the month and the day on which that starts, as in '4-6'. */
export function resetText(reset: ScopeReset): string {
  if (typeof reset === 'string') return reset
  const { month, day } = yearStartOf(reset)
  return isFiscal(reset) ? `${month}-${day}` : 'year'
}

export function readReset(text: string): ScopeReset {
  const [startMonth, startDay] = text.split('-').map(Number) as [number, number?]
  if (startDay === undefined) return text as ScopeReset
  return { every: 'year', startMonth, ...(startDay > 1 && { startDay }) }
}
