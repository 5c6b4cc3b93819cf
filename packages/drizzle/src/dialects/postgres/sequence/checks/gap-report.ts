// Gaps as an auditor wants them: with their labels, and told apart from jumps.

import { type SQL, sql } from 'drizzle-orm'
import type { SequenceField } from '../../../../fields/sequence/field'
import { type Range, splitByJumps, withLabels } from '../../../../fields/sequence/gaps'
import { groupedBy } from '../../../../table/collections'
import type { Text } from '../../../../table/column-text'
import type { Db } from '../../../../table/drizzle'
import type { ExplainedGap, Gap } from '../../../../table/finding'
import { run } from '../../drivers/statement'
import { cell, integer, ORDINAL, unnest } from '../../sql/fragments'
import { cellsOf, typedValues } from '../../sql/scope'
import { ofOneTenant } from '../../sql/table'
import { jump } from '../jumps'
import { type Series, seriesOf } from '../series'
import { readSettings } from '../settings'
import { findGaps } from './gaps'
import type { Only } from './numbers'

const textsOf = ({ scope }: Series, gap: Gap): Text[] => scope.keys.map((key) => gap.scope[key] as Text)
const counterOf = (series: Series, gap: Gap): Text[] => [...textsOf(series, gap), gap.period ?? '']

const ofTenant = (series: Series, [gap]: Gap[], query: SQL): SQL =>
  ofOneTenant(series.table, gap && series.scope.tenantIn(textsOf(series, gap)), query)

/** The jumps of each gap's counter, in order. A counter also knows its last, which is all that version 0.1.0 kept. */
async function jumpsOf(db: Db, series: Series, gaps: Gap[]): Promise<(gap: Gap) => Range[]> {
  const counters = new Map(gaps.map((gap) => [JSON.stringify(counterOf(series, gap)), [] as Range[]]))
  const keys = [...counters.keys()]
  const [scope, period] = [cellsOf(series.scope), cell(series.scope.keys.length)]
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
  return (gap) => counters.get(JSON.stringify(counterOf(series, gap))) ?? []
}

export async function explainedGaps(db: Db, series: Series, only?: Only): Promise<ExplainedGap[]> {
  const { field } = series
  const gaps = await findGaps(db, series, only)
  // On a distributed table, each statement is for one tenant.
  const byTenant = groupedBy(gaps, (gap) => series.scope.tenantIn(textsOf(series, gap)))
  const explained: ExplainedGap[][] = []
  for (const own of byTenant.values()) {
    const jumps = await jumpsOf(db, series, own)
    const settings = await readSettings(
      db,
      field,
      own.map((gap) => textsOf(series, gap)),
    )
    const explain = (gap: Gap, i: number): ExplainedGap[] =>
      splitByJumps(gap, jumps(gap), series.step).map((part) => withLabels(field, part, settings[i]))
    explained.push(own.flatMap(explain))
  }
  return explained.flat()
}

/** The gaps of one scope and period. */
export function gapsOf(
  db: Db,
  field: SequenceField,
  texts: Text[],
  period: string | undefined,
): Promise<ExplainedGap[]> {
  const series = seriesOf(field)
  const inputs = series.inputs(typedValues(field.reads, texts))
  const own = period === undefined ? sql`(select ${series.period(inputs)}::text)` : sql`${period}::text`
  return explainedGaps(db, series, { scope: inputs.scope, period: own })
}
