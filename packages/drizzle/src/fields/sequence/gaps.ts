// What makes ranges of missing numbers fit for an auditor.

import { type FormatPart, isFiscal, type Reset, type SequenceSpec, yearStartOf } from '@drizzle-friendly/core'
import type { Text } from '../../table/column-text'
import type { ExplainedGap, Gap } from '../../table/finding'
import { periodForm } from './periods'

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

/** A day within the period, or null where that is none of the field's kind. */
export function dayIn(period: string | null, reset: Reset | undefined): Text {
  if (!period || !reset || !periodForm(reset)[0].test(period)) return null
  const start = yearStartOf(reset)
  const [year = 0, month = start.month, day = start.day] = period.split(/-W?/).map(Number)
  // The fourth of January is always in the first week.
  const date = new Date(reset === 'week' ? Date.UTC(year, 0, 4 + (month - 1) * 7) : Date.UTC(year, month - 1, day))
  return date.toISOString().slice(0, 10)
}

/** Whether a date token shows the same throughout a period. */
function isFixed(token: string, reset: Reset | undefined): boolean {
  if (!reset || reset === 'day') return reset === 'day'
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

/** Whether only the missing row could tell this part of its label. */
export const isUnknownInGap = ({ reset, scope }: SequenceSpec, part: FormatPart): boolean =>
  part.type === 'date' ? !isFixed(part.token, reset) : part.type === 'column' && !scope.includes(part.key)
