// What a format and a time zone must be, in the config and in a scope's own settings alike.
import { configError, type Place, show } from '../errors'
import { type FormatPart, isUnpadded, parseFormat } from './format'
import type { ScopeReset } from './options'

// Offsets and abbreviations are refused: PostgreSQL reads "+05:00" as west of Greenwich, and "CET" without summer time.
export function isTimeZone(value: unknown): value is string {
  if (typeof value !== 'string' || value.length > 64 || (value !== 'UTC' && !value.includes('/'))) return false
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone: value }))
  } catch {
    return false
  }
}

/** The month and the day on which a series' year starts, each from 1. */
export const yearStartOf = (reset: ScopeReset | undefined): { month: number; day: number } =>
  typeof reset === 'object' ? { month: reset.startMonth, day: reset.startDay ?? 1 } : { month: 1, day: 1 }

/** Whether a series' year ends in another calendar year than it starts in. */
export function isFiscal(reset: ScopeReset | undefined): boolean {
  const { month, day } = yearStartOf(reset)
  return month > 1 || day > 1
}

/** The tokens that the format lacks for a label to tell its period. */
function missingTokens(parts: FormatPart[], reset: ScopeReset | undefined): string[] {
  const tokens = parts.flatMap((part) =>
    part.type === 'date' ? [isUnpadded(part.token) ? part.token.repeat(2) : part.token] : [],
  )
  const lacking = (...wanted: string[]): string[] => wanted.filter((token) => !tokens.includes(token))
  const hasCalendarYear = tokens.some((token) => token.endsWith(':calendar'))
  const hasOwnYear = tokens.some((token) => /^Y+(:end)?$/.test(token))
  const year = hasOwnYear ? [] : ['YYYY']
  if (!reset || reset === 'never') return []
  if (reset === 'week') return hasCalendarYear && lacking('MM', 'DD').length === 0 ? [] : [...year, ...lacking('WW')]
  if (isFiscal(reset) && (hasOwnYear || !hasCalendarYear)) return year
  if (isFiscal(reset)) return yearStartOf(reset).day > 1 ? lacking('MM', 'DD') : lacking('MM')
  return [
    ...(hasCalendarYear ? [] : year),
    ...(reset === 'month' ? lacking('MM') : reset === 'day' ? lacking('MM', 'DD') : []),
  ]
}

export function checkFormat(format: string, reset: ScopeReset | undefined, place: Place): FormatPart[] {
  const parts = parseFormat(format, place)
  if (parts.filter((part) => part.type === 'number').length !== 1) {
    throw configError(place, `the format ${show(format)} must show the number once. Use one {n} or {n:4}.`)
  }
  const missing = missingTokens(parts, reset).map((token) => `{${token}}`)
  if (missing.length > 0) {
    throw configError(place, `the format ${show(format)} would repeat across periods. Add ${missing.join(' and ')}.`)
  }
  // Number 11 of January would have the label of number 1 of November.
  const doubt = doubtOver(parts, () => false)
  if (doubt) throw configError(place, `the format ${show(format)} cannot be used: ${doubt}`)
  return parts
}

/** The name of a part that has no fixed length. */
function looseName(part: FormatPart, isLoose: (key: string) => boolean): string | undefined {
  if (part.type === 'number') return 'n'
  if (part.type === 'date') return isUnpadded(part.token) ? part.token : undefined
  return part.type === 'column' && isLoose(part.key) ? part.key : undefined
}

/**
 * Why a label of this format can be read in two ways, if it can: nothing but digits stands between two parts that have no
 * fixed length. `isLoose` tells such a column from one whose ends are plain to see, as a UUID's are.
 */
export function doubtOver(parts: FormatPart[], isLoose: (key: string) => boolean): string | undefined {
  let previous: string | undefined
  for (const part of parts) {
    const name = looseName(part, isLoose)
    const mayBeDigits =
      part.type === 'date' || part.type === 'prefix' || (part.type === 'text' && /^\d+$/.test(part.text))
    if (!name && mayBeDigits) continue
    if (previous && name)
      return `it can be read in two ways, as nothing shows where {${previous}} ends and {${name}} starts. Put a separator such as "-" between them.`
    previous = name
  }
  return undefined
}
