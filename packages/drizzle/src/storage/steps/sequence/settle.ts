// How a number is allocated: each counter moves once for all its rows, which then count back from where it ends.

import type { Task } from '@drizzle-friendly/core'
import { inRankOrder, type NumberAllocation, type NumberPeek } from '../../../fields/sequence/allocation'
import type { SequenceField } from '../../../fields/sequence/field'
import type { Text } from '../../../table/column-text'
import { Setback } from '../../setback'
import type { Settled, Settling } from '../settling'
import type { Counter } from '../statements'
import { checkNumbers } from './checks'
import { distanceOf, keepBehindCounters, moveNumberCounters } from './counters'
import { labelOfRow, linkOfRow, type NumberedRow } from './labels'
import { type LinkChange, recordLinks } from './links'
import { type NumberRow, numberRows } from './rows'

export function* settleNumbers(settling: Settling, allocation: NumberAllocation): Task<Settled | Setback> {
  const { field } = allocation
  const { spec } = field
  const rows = yield* numberRows(settling, allocation)
  if (rows instanceof Setback) return rows
  const changed = yield* settling.lockRows()
  if (changed) return changed
  const counters = yield* moveNumberCounters(settling, allocation, rows)
  const numbered = withNumbers(field, rows, counters)
  for (const { place, number, period, label, change } of numbered) {
    const values = settling.allocated[place] as Map<string, Text>
    values.set(field.key, String(number))
    if (spec.period) values.set(spec.period, period)
    // A row that holds its number keeps the label that it has.
    const kept =
      change.holds && change.label === undefined && spec.label ? settling.storedText(place, spec.label.key) : null
    if (spec.label) values.set(spec.label.key, kept ?? label)
  }
  if (settling.mode === 'write') yield* keepBehindCounters(settling, field, rows)

  return {
    *peeked() {
      if (allocation.reserves) return yield* reserved(settling, field, numbered[0] as NumberedRow)
      const all: NumberPeek[] = []
      for (const row of numbered) all[row.place] = peekAt(row)
      return all
    },
    check: () => checkNumbers(settling, allocation, numbered),
    record: (written) => recordNumbers(settling, allocation, numbered, written),
  }
}

function withNumbers(field: SequenceField, rows: NumberRow[], counters: Map<string, Counter>): NumberedRow[] {
  const reached = new Map<string, number>()
  const backwards = inRankOrder(rows)
    .reverse()
    .map((row) => {
      const state = counters.get(row.counter) as Counter
      const last = reached.get(row.counter) ?? state.last
      reached.set(row.counter, last - distanceOf(field, row.change))
      const number = row.change.given ?? last
      return { ...row, state, number, label: row.change.label ?? labelOfRow(field, row, state, number) }
    })
  return backwards.sort((a, b) => a.place - b.place)
}

const peekAt = ({ number, label, counter, state }: NumberedRow): NumberPeek => ({
  number,
  label,
  group: counter,
  last: state.last,
  scan: undefined,
})

/** Every number that the one row's `advance` covers. */
function* reserved(settling: Settling, field: SequenceField, row: NumberedRow): Task<NumberPeek[]> {
  const all = Array.from({ length: distanceOf(field, row.change) / field.step }, (_, i) => {
    const number = row.number - i * field.step
    return { ...peekAt(row), number, label: labelOfRow(field, row, row.state, number) }
  })
  if (settling.mode !== 'peek' || !field.spec.label || !field.readsLabels) return all
  const labels = all.map(({ label }) => ({ scope: row.scope, value: label as string }))
  const scans = yield* settling.statements.numbers.scansToPass(settling, field, labels)
  return all.map((each, i) => ({ ...each, scan: scans[i] }))
}

function* recordNumbers(
  settling: Settling,
  allocation: NumberAllocation,
  rows: NumberedRow[],
  written: Record<string, Text>[],
): Task<Setback | undefined> {
  const { field, unique } = allocation
  const { date } = field.spec
  const isChanged = ({ place, number, periodOfDate, periodAt }: NumberedRow): boolean =>
    written[place]?.[field.key] !== String(number) ||
    (date !== undefined && periodAt(written[place]?.[date] ?? null) !== periodOfDate)
  const places = rows.map(({ place }) => place)
  if (rows.some(isChanged) || (yield* settling.isRescoped(field.scope, places, written)))
    return new Setback('altered', { unique })
  const links = rows.map((row): LinkChange => {
    const { given, holds, label, old } = row.change
    const isOwn = (given !== undefined && !holds) || label !== undefined
    return { ...row, link: isOwn ? linkOfRow(field, row) : undefined, old: old?.param }
  })
  return yield* recordLinks(settling, allocation, links, written)
}
