// The inverse of label.ts: the number and the period that a label holds.
import { escapeRegExp } from '../text'
import { ALL_TIME, periodOfDay } from './calendar'
import { isFiscal } from './check-format'
import type { DateToken, FormatPart } from './format'
import type { ScopeReset } from './options'

export interface LabelRules {
  reset: ScopeReset | undefined
  /** The highest number. */
  max: number
  /** The text that a prefix or a column must be. Undefined where any fits. */
  known(part: Extract<FormatPart, { type: 'prefix' | 'column' }>): string | undefined
  /** The width that the number must be padded to, given the format's. Without it, any fits. */
  padding?: ((pad: number) => number) | undefined
}

/** What a date token can show, as a regular expression. */
export function datePattern(token: DateToken): string {
  if (token.startsWith('Y')) return token.startsWith('YYYY') ? '[1-9][0-9]{3}' : '[0-9]{2}'
  const low = token.length === 1 ? '[1-9]' : '0[1-9]'
  if (token.startsWith('M')) return `${low}|1[0-2]`
  return token.startsWith('D') ? `${low}|[12][0-9]|3[01]` : `${low}|[1-4][0-9]|5[0-3]`
}

function patternOf(part: FormatPart, { known, padding }: LabelRules): string {
  if (part.type === 'text') return escapeRegExp(part.text)
  if (part.type === 'date') return `(${datePattern(part.token)})`
  if (part.type === 'number') {
    const width = padding && Math.max(padding(part.pad), 1)
    return width ? `([0-9]{${width}}|[1-9][0-9]{${width},50})` : '([0-9]{1,50})'
  }
  const text = known(part)
  // Whatever it was, it is taken not to end in a digit, which leaves the number all of those.
  return text === undefined ? '(?:.*[^0-9])?' : escapeRegExp(text)
}

type Shown = (token: DateToken | 'n') => string | undefined

/** Two digits are a year from 1970 to 2069. */
function yearIn(shown: Shown, which: '' | ':end' | ':calendar'): number | undefined {
  const [long, short] = [shown(`YYYY${which}`), shown(`YY${which}`)]
  return long ? Number(long) : short ? 1970 + ((Number(short) + 30) % 100) : undefined
}

/** Undefined where the tokens disagree on it, or do not tell it. */
function periodIn(shown: Shown, reset: ScopeReset): string | undefined {
  if (reset === 'never') return ALL_TIME
  const span = Number(isFiscal(reset))
  const [start, end, calendar] = [yearIn(shown, ''), yearIn(shown, ':end'), yearIn(shown, ':calendar')]
  if (start && end && (end - start - span) % 100 !== 0) return undefined
  const own = start ?? (end && end - span)
  if (own && reset === 'week' && shown('WW')) return `${own}-W${shown('WW')}`
  const isYearly = reset === 'year' || typeof reset === 'object'
  if (own && isYearly) return String(own)
  const year = reset === 'week' ? calendar : (own ?? calendar)
  const [month, day] = [Number(shown('MM') ?? shown('M') ?? 1), Number(shown('DD') ?? shown('D') ?? 1)]
  return year ? periodOfDay(reset, { year, month, day }) : undefined
}

/** Undefined where the label does not fit. The period is '' for a series that never resets. */
export function readLabel(
  parts: FormatPart[],
  label: string,
  rules: LabelRules,
): { number: number; period: string } | undefined {
  const groups = new RegExp(`^${parts.map((part) => patternOf(part, rules)).join('')}$`, 's').exec(label)?.slice(1)
  if (!groups) return undefined
  const names = parts.flatMap((part) => (part.type === 'date' ? part.token : part.type === 'number' ? 'n' : []))
  const shown: Shown = (token) => groups[names.indexOf(token)]
  const number = Number(shown('n'))
  const period = rules.reset ? periodIn(shown, rules.reset) : ''
  return number <= rules.max && period !== undefined ? { number, period } : undefined
}

/** A regular expression with a group for each part of a label, and the new text of each group that changes. */
export interface Rewrite {
  pattern: string
  texts: (string | undefined)[]
}

/** How labels get other texts for some of their columns. It reads the same in JavaScript and in PostgreSQL. */
export function rewriteOf(parts: FormatPart[], from: Record<string, string>, to: Record<string, string>): Rewrite {
  const keys = parts.map((part) => (part.type === 'column' && Object.hasOwn(from, part.key) ? part.key : undefined))
  const pieceOf = (part: FormatPart, key: string | undefined): string => {
    if (key !== undefined) return escapeRegExp(from[key] as string)
    if (part.type === 'text') return escapeRegExp(part.text)
    return part.type === 'date' ? datePattern(part.token) : part.type === 'number' ? '[0-9]+' : '.*?'
  }
  const pattern = `^${parts.map((part, i) => `(${pieceOf(part, keys[i])})`).join('')}$`
  return { pattern, texts: keys.map((key) => (key === undefined ? undefined : to[key])) }
}

/** It gives undefined for a label that does not fit. */
export function labelRewriter({ pattern, texts }: Rewrite): (label: string) => string | undefined {
  const fitting = new RegExp(pattern, 's')
  return (label) =>
    fitting
      .exec(label)
      ?.slice(1)
      .map((piece, i) => texts[i] ?? piece)
      .join('')
}
