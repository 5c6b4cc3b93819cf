// What makes ranges of missing numbers fit for an auditor.

import {
  type Day,
  type FormatPart,
  formatLabel,
  isFiscal,
  type ScopeReset,
  wallDay,
  yearStartOf,
} from '@drizzle-friendly/core'
import type { Text } from '../../table/column-text'
import type { ExplainedGap, Gap } from '../../table/finding'
import type { SequenceField } from './field'
import { resetOfPeriod } from './periods'
import type { StoredSettings } from './settings'

export type Range = [from: number, to: number]
export type GapPart = Gap & Pick<ExplainedGap, 'reason'>

/** The gap in parts, each within a jump or outside all. */
export function splitByJumps(gap: Gap, jumps: Range[], step: number): GapPart[] {
  const parts: GapPart[] = []
  let from = gap.from
  const take = (upTo: number, reason: GapPart['reason']): void => {
    const to = Math.min(upTo, gap.to)
    if (from > to) return
    const before = parts.at(-1)
    if (before?.reason === reason) before.to = to
    else parts.push({ ...gap, from, to, reason })
    from = to + step
  }
  for (const [first, last] of jumps) {
    take(first - step, 'deleted-or-unused')
    take(last, 'jump')
  }
  take(gap.to, 'deleted-or-unused')
  return parts
}

/** A day within a period of this reset. */
export function dayIn(period: string | null, reset: ScopeReset | undefined): Day | undefined {
  if (!period || !reset || reset === 'never') return undefined
  const start = yearStartOf(reset)
  const [year = 0, month = start.month, day = start.day] = period.split(/-W?/).map(Number)
  // The fourth of January is always in the first week.
  const time = reset === 'week' ? Date.UTC(year, 0, 4 + (month - 1) * 7) : Date.UTC(year, month - 1, day)
  return wallDay(new Date(time), 'UTC')
}

/** Whether a date token shows the same throughout a period. */
export function isFixed(token: string, reset: ScopeReset | undefined): boolean {
  if (!reset || reset === 'never' || reset === 'day') return reset === 'day'
  if (token.endsWith(':calendar')) return reset !== 'week' && !isFiscal(reset)
  return token.startsWith('Y') || (reset === 'week' && token === 'WW') || (reset === 'month' && token.startsWith('M'))
}

/** An empty run parts a gap in two. */
export function joinNeighbours(gaps: Gap[], step: number): Gap[] {
  const counterOf = ({ scope, period }: Gap): string => JSON.stringify([scope, period])
  const joined: Gap[] = []
  for (const gap of gaps) {
    const before = joined.at(-1)
    if (before && before.to + step === gap.from && counterOf(before) === counterOf(gap)) before.to = gap.to
    else joined.push(gap)
  }
  return joined
}

/** A part that only the missing row could tell is shown as "?". */
export function withLabels(field: SequenceField, gap: GapPart, own: StoredSettings | undefined): ExplainedGap {
  const { spec } = field
  if (!spec.label) return { ...gap, fromLabel: String(gap.from), toLabel: String(gap.to) }
  const reset = resetOfPeriod(field, gap.period, field.resetIn(own))
  const isUnknown = (part: FormatPart): boolean =>
    part.type === 'date' ? !isFixed(part.token, reset) : part.type === 'column' && !spec.scope.includes(part.key)
  const parts = (own?.format ? field.partsOf(own.format) : field.parts).map(
    (part): FormatPart => (isUnknown(part) ? { type: 'text', text: '?' } : part),
  )
  const values = {
    reset,
    day: dayIn(gap.period, reset),
    prefix: own?.prefix ?? spec.prefix ?? null,
    pad: own?.pad ?? null,
    columns: gap.scope as Record<string, Text>,
  }
  return { ...gap, fromLabel: formatLabel(parts, gap.from, values), toLabel: formatLabel(parts, gap.to, values) }
}
