// The small statements on a sequence's counters.

import { type SQL, sql } from 'drizzle-orm'
import type { SequenceField } from '../../../fields/sequence/field'
import type { Counter, CounterKey, CounterRange, MovedCounter, Site } from '../../../storage/steps/statements'
import type { Text } from '../../../table/column-text'
import { readsBackExactly, sqlType } from '../../../table/column-types'
import { seriesOf } from '../sequence/series'
import { settingsIn } from '../sequence/settings'
import { allOf, integer, list, ORDINAL } from '../sql/fragments'
import { insertList } from '../statements/inserts'
import { type Cell, scopeIn, sendOnList, sendOnRow } from '../statements/lists'

const stateColumns = (field: SequenceField): string[] => [
  ...['first', 'last', 'skipped_from', 'skipped_to'],
  ...seriesOf(field).allSettings,
]

const stateOf = (field: SequenceField): SQL => list(stateColumns(field).map((name) => sql.raw(`_c.${name}::text`)))

export const numberOrNull = (text: Text | undefined): number | null =>
  text === null || text === undefined ? null : Number(text)

const counterIn = ([first, last, from, to, ...settings]: Text[]): Counter => ({
  first: Number(first),
  last: Number(last),
  skippedFrom: numberOrNull(from),
  skippedTo: numberOrNull(to),
  ...settingsIn(settings),
})

export const cellsOfKey = ({ scope, period }: CounterKey): Text[] => [...scope, period]

/** The scope and the period from those cells. */
export const counterKeyIn = ({ scope }: SequenceField, cell: Cell): [scope: SQL[], period: SQL] => [
  scopeIn(scope, cell),
  cell(scope.keys.length),
]

export async function readCounters(
  site: Site,
  field: SequenceField,
  keys: (CounterKey & { number?: number })[],
  holds = false,
): Promise<(Counter | undefined)[]> {
  const series = seriesOf(field)
  const name = `counters\0${field.key}\0${holds}`
  const lock = holds ? sql` for key share of _c` : undefined
  const cells = keys.map((key) => (holds ? [...cellsOfKey(key), String(key.number)] : cellsOfKey(key)))
  const isWanted = (cell: Cell): SQL =>
    allOf([
      series.at(...counterKeyIn(field, cell)),
      holds && sql`${series.issued} >= ${cell(field.scope.keys.length + 1, 'bigint')}`,
    ])
  const [only] = cells
  if (only && keys.length === 1) {
    const [texts] = await sendOnRow(
      site,
      name,
      only,
      (cell) => sql`select ${stateOf(field)} from ${series.counters} where ${isWanted(cell)}${lock}`,
    )
    return [texts && counterIn(texts)]
  }
  const rows = await sendOnList(
    site,
    name,
    cells,
    (cell, from) =>
      sql`select ${ORDINAL}::text, ${stateOf(field)} from ${from} join ${series.counters} on ${isWanted(cell)} order by ${ORDINAL}${lock}`,
  )
  const byPlace = new Map(rows.map(([ordinal, ...texts]) => [Number(ordinal) - 1, counterIn(texts)]))
  return keys.map((_, place) => byPlace.get(place))
}

/** What happens to a counter that is there already. `excluded` is the one that would be made. */
const IF_THERE = {
  lock: () => sql`last = _c.last`,
  move: (step: number) => sql`last = _c.last + excluded.last - excluded.first + ${integer(step)}`,
  raise: () =>
    sql`last = greatest(_c.last, excluded.last), skipped_from = greatest(_c.skipped_from, excluded.skipped_from)`,
}

/** Makes counters or changes them, which locks them, and reads their latest values. */
export async function upsertCounters(
  how: keyof typeof IF_THERE,
  site: Site,
  field: SequenceField,
  counters: (CounterRange & { skippedFrom?: number | null })[],
): Promise<Counter[]> {
  const series = seriesOf(field)
  const width = field.scope.keys.length
  const rows = counters.map((each) => [
    ...cellsOfKey(each),
    String(each.first),
    String(each.last),
    each.skippedFrom?.toString() ?? null,
  ])
  const states = await insertList(site, `${how}\0${field.key}`, rows, () => ({
    into: sql`${series.counters} (${series.counterColumns}, skipped_from)`,
    values: (cell) => [...counterKeyIn(field, cell).flat(), ...[1, 2, 3].map((i) => cell(width + i, 'bigint'))],
    ending: sql`on conflict (${series.counterKey}) do update set ${IF_THERE[how](field.step)}\nreturning ${stateOf(field)}`,
  }))
  return states.map(counterIn)
}

/** One counter that is there takes an UPDATE, in which Citus lets the rows be looked at too. */
export async function moveCountersOn(
  site: Site,
  field: SequenceField,
  counters: CounterRange[],
): Promise<MovedCounter[]> {
  const [only, other] = counters
  // Citus would refuse the cast of any other type in the RETURNING.
  const isPlain = field.scope.columns.every((column) => readsBackExactly(column) || sqlType(column) === 'bigint')
  if (!only || other || !isPlain) return upsertCounters('move', site, field, counters)
  const series = seriesOf(field)
  const row = [...cellsOfKey(only), String(only.last - only.first + field.step)]
  const [moved] = await sendOnRow(site, `move one\0${field.key}`, row, (cell) => {
    const key = counterKeyIn(field, cell)
    return sql`update ${series.counters} set last = _c.last + ${cell(row.length - 1, 'bigint')} where ${series.at(...key)}
returning ${series.top(...key)}::text, ${stateOf(field)}`
  })
  if (!moved) return upsertCounters('move', site, field, counters)
  return [{ ...counterIn(moved.slice(1)), highestSeen: numberOrNull(moved[0]) }]
}
