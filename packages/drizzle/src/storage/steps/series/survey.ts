// Every number of a series beside its counter, and what is missing among them.
import type { Task } from '@drizzle-friendly/core'
import type { SequenceField } from '../../../fields/sequence/field'
import { joinNeighbours, type Range, splitByJumps, withLabels } from '../../../fields/sequence/gaps'
import { kept } from '../../../table/collections'
import type { Text } from '../../../table/column-text'
import type { Db } from '../../../table/drizzle'
import type { ExplainedGap, Gap } from '../../../table/finding'
import type { Counter, CounterKey } from '../statements'
import { scanLabels } from './labels'
import { isJump, jumpIn, type Ledger, nameOfCounter } from './ledger'
import { scopeColumns } from './old-links'

/** All that is known of one scope and period. */
export interface Survey extends CounterKey {
  counter?: Counter
  /** The scope's settings. */
  settings?: Counter | undefined
  /** The runs of numbers that are on rows, and those that are as yet only in labels. Each list is in order. */
  runs: Range[]
  inLabels: Range[]
  jumps: Range[]
}

const byFirst = (a: Range, b: Range): number => a[0] - b[0]

function byScopeAndPeriod(a: CounterKey, b: CounterKey): number {
  const [left, right] = [a, b].map(({ scope, period }) => [...scope, period]) as [Text[], Text[]]
  const at = left.findIndex((text, i) => text !== right[i])
  const [x, y] = [left[at] ?? null, right[at] ?? null]
  if (x === null || y === null) return Number(x === null) - Number(y === null)
  return /^-?\d+$/.test(x) && /^-?\d+$/.test(y) ? Number(x) - Number(y) : x < y ? -1 : 1
}

export function* surveyOf(ledger: Ledger, db: Db, field: SequenceField, only?: CounterKey): Task<Survey[]> {
  const surveys = new Map<string, Survey>()
  const of = ({ scope, period }: CounterKey): Survey =>
    kept(surveys, nameOfCounter({ scope, period }), () => ({ scope, period, runs: [], inLabels: [], jumps: [] }))
  for (const counter of yield* ledger.counters(db, field, only?.scope)) {
    const { period, from, to } = jumpIn(counter)
    if (isJump(counter)) of({ scope: counter.scope, period }).jumps.push([from, to])
    else of(counter).counter = counter
  }
  const settingsOf = (scope: Text[]): Counter | undefined => surveys.get(nameOfCounter({ scope, period: '' }))?.counter
  for (const member of field.members)
    for (const run of yield* ledger.runs(db, field, member, only)) of(run).runs.push([run.first, run.last])
  yield* scanLabels(
    ledger,
    db,
    field,
    { scope: only?.scope, rows: 'unnumbered', settingsOf },
    ({ number, period }, { scope }) => {
      const { inLabels } = of({ scope, period })
      const before = inLabels.at(-1)
      if (before?.[1] === number - field.step) before[1] = number
      else inLabels.push([number, number])
    },
  )
  const isWanted = ({ period }: Survey): boolean =>
    only ? period === only.period : (period === '') === !field.spec.reset
  const all = [...surveys.values()].filter(isWanted).sort(byScopeAndPeriod)
  for (const survey of all) {
    survey.settings = settingsOf(survey.scope)
    for (const ranges of [survey.runs, survey.inLabels, survey.jumps]) ranges.sort(byFirst)
  }
  return all
}

/**
 * Missing numbers before, between and after the rows. A jump that `configure` has made, and nothing follows, is not one.
 * Nor is the way from adopted numbers up to where the series starts.
 */
export function gapsIn(field: SequenceField, { scope, period, counter, runs, inLabels }: Survey): Gap[] {
  const { step, spec } = field
  const start = counter?.first ?? (typeof spec.startAt === 'function' ? undefined : (spec.startAt ?? 1))
  const issued = counter && (counter.last === counter.skippedTo ? counter.skippedFrom : counter.last)
  // After the counter's last number comes an empty run, which shows those that are missing at the end.
  const end: Range[] = typeof issued === 'number' ? [[issued + step, issued]] : []
  const place = { scope: scopeColumns(field.members[0], scope), period: period || null }
  const gaps: Gap[] = []
  let previous: number | undefined
  for (const [first, last] of [...runs, ...inLabels, ...end].sort(byFirst)) {
    const next = previous === undefined ? start : previous + step
    const from = start !== undefined && first >= start ? Math.max(next as number, start) : next
    if (from !== undefined && from <= first - step) gaps.push({ ...place, from, to: first - step })
    previous = Math.max(previous ?? last, last)
  }
  return joinNeighbours(gaps, step)
}

export function* explainedGaps(ledger: Ledger, db: Db, field: SequenceField, only?: CounterKey): Task<ExplainedGap[]> {
  return (yield* surveyOf(ledger, db, field, only)).flatMap((survey) =>
    gapsIn(field, survey)
      .flatMap((gap) => splitByJumps(gap, survey.jumps, field.step))
      .map((part) => withLabels(field, part, survey.settings)),
  )
}
