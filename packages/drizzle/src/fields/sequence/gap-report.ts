// Gaps as an auditor wants them: with their labels, and told apart from jumps.
import { type FormatPart, type Reset, type Row, show, startMonthOf } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import type { Db } from '../../db/adapter'
import { cell, integer, ORDINAL, type Text, unnest } from '../../db/fragments'
import { run } from '../../db/statement'
import type { ExplainedGap, Gap } from '../../table/finding'
import type { Evaluated } from '../../table/row-write'
import { groupedBy } from '../../table/tenants'
import { findGaps } from './gaps'
import { jump } from './jumps'
import type { Only } from './numbers'
import type { Series } from './series'
import { periodForm } from './situation'

type Range = [from: number, to: number]
type Part = Gap & Pick<ExplainedGap, 'reason'>

const textsOf = ({ scope }: Series, gap: Gap): Text[] => scope.keys.map((key) => gap.scope[key] as Text)
const seriesOf = (series: Series, gap: Gap): Text[] => [...textsOf(series, gap), gap.period ?? '']

const ofTenant = (series: Series, [gap]: Gap[], query: SQL): SQL =>
  series.table.forTenant(gap && series.scope.tenantIn(textsOf(series, gap)), query)

/** The jumps of each gap's counter, in order. A counter also knows its last, which is all that version 0.1.0 kept. */
async function jumpsOf(db: Db, series: Series, gaps: Gap[]): Promise<(gap: Gap) => Range[]> {
  const counters = new Map(gaps.map((gap) => [JSON.stringify(seriesOf(series, gap)), [] as Range[]]))
  const keys = [...counters.keys()]
  const [scope, period] = [series.scope.cells(), cell(series.scope.keys.length)]
  const { from, to, period: own } = jump()
  const rows = await run<[string, string, string]>(
    db,
    ofTenant(
      series,
      gaps,
      sql`select ${ORDINAL}::text, coalesce(${from}, _c.skipped_from + ${integer(series.step)})::text, coalesce(${to}, _c.skipped_to)::text
      from ${unnest(keys.map((key) => JSON.parse(key)))} join ${series.counters} on ${series.at(scope, sql`_c.period`)}
      where ${own} = ${period} or _c.period = ${period} and _c.skipped_from < _c.skipped_to`,
    ),
  )
  for (const [place, first, last] of rows)
    counters.get(keys[Number(place) - 1] as string)?.push([Number(first), Number(last)])
  for (const ranges of counters.values()) ranges.sort(([a], [b]) => a - b)
  return (gap) => counters.get(JSON.stringify(seriesOf(series, gap))) ?? []
}

/** The gap in parts, each within a jump or outside all. */
function splitByJumps(gap: Gap, jumps: Range[], step: number): Part[] {
  const parts: Part[] = []
  let from = gap.from
  const take = (upTo: number, reason: Part['reason']): void => {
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
function dayIn(period: string | null, reset: Reset | undefined): Text {
  if (!period || !reset || !periodForm(reset)[0].test(period)) return null
  const [year = 0, month = startMonthOf(reset), day = 1] = period.split(/-W?/).map(Number)
  // The fourth of January is always in the first week.
  const date = new Date(reset === 'week' ? Date.UTC(year, 0, 4 + (month - 1) * 7) : Date.UTC(year, month - 1, day))
  return date.toISOString().slice(0, 10)
}

/** Whether a date token shows the same throughout a period. */
function isFixed(token: string, reset: Reset | undefined): boolean {
  if (!reset || reset === 'day') return reset === 'day'
  if (token.endsWith(':calendar')) return reset !== 'week' && startMonthOf(reset) === 1
  return token.startsWith('Y') || token === (reset === 'week' ? 'WW' : reset === 'month' ? 'MM' : '')
}

async function withLabels(db: Db, series: Series, parts: Part[]): Promise<ExplainedGap[]> {
  const { scope, spec } = series
  if (!spec.label) return parts.map((part) => ({ ...part, fromLabel: String(part.from), toLabel: String(part.to) }))
  const values = scope.cells()
  const [day, from, to] = [0, 1, 2].map((i) => cell(values.length + i)) as [SQL, SQL, SQL]
  const inputs = {
    scope: values,
    local: sql`${day}::timestamp`,
    tokens: Object.fromEntries(scope.keys.map((key, i) => [key, values[i] as SQL])),
    isUnknown: (part: FormatPart): boolean =>
      part.type === 'date'
        ? !isFixed(part.token, spec.reset)
        : part.type === 'column' && !scope.keys.includes(part.key),
  }
  const own = series.settingsIn(values)
  const rows = parts.map((part) => [
    ...textsOf(series, part),
    dayIn(part.period, spec.reset),
    String(part.from),
    String(part.to),
  ])
  const labels = await run<[string, string]>(
    db,
    ofTenant(
      series,
      parts,
      sql`select ${series.label(inputs, from, own)}, ${series.label(inputs, to, own)} from ${unnest(rows)} order by ${ORDINAL}`,
    ),
  )
  return parts.map((part, i) => ({ ...part, fromLabel: labels[i]?.[0] as string, toLabel: labels[i]?.[1] as string }))
}

export async function explainedGaps(db: Db, series: Series, only?: Only): Promise<ExplainedGap[]> {
  const gaps = await findGaps(db, series, only)
  // On a distributed table, each statement is for one tenant.
  const byTenant = groupedBy(gaps, (gap) => series.scope.tenantIn(textsOf(series, gap)))
  const explained: ExplainedGap[][] = []
  for (const own of byTenant.values()) {
    const jumps = await jumpsOf(db, series, own)
    explained.push(
      await withLabels(
        db,
        series,
        own.flatMap((gap) => splitByJumps(gap, jumps(gap), series.step)),
      ),
    )
  }
  return explained.flat()
}

/** The helper `gaps`. */
export async function gapsOf(db: Db, series: Series, given: Row | undefined, period: unknown): Promise<ExplainedGap[]> {
  const { reads, scope, spec } = series
  const values = series.valuesOf(given)
  if (period !== undefined && !(spec.reset && typeof period === 'string' && periodForm(spec.reset)[0].test(period))) {
    const remedy = spec.reset
      ? `Pass one such as "${periodForm(spec.reset)[1]}".`
      : 'The field has no reset, so leave it out.'
    throw series.invalid(`the period is ${show(period)}. ${remedy}`)
  }
  const inputs = series.inputs(reads.typed(reads.keys.map((key) => (values[key] as Evaluated).text)))
  const only = {
    scope: inputs.scope,
    period: period === undefined ? sql`(select ${series.period(inputs)}::text)` : sql`${period}::text`,
  }
  const own = Object.fromEntries(scope.keys.map((key) => [key, given?.[key]]))
  return (await explainedGaps(db, series, only)).map((gap) => ({ ...gap, scope: own }))
}
