import type { Row } from '@drizzle-friendly/core'
import { sql } from 'drizzle-orm'
import type { Db } from '../db/adapter'
import { cell, integer, list, ORDINAL, type Text, unnest } from '../db/fragments'
import { perform, run } from '../db/statement'
import { noteIssued, type Series } from './series'

export interface Request {
  row: Row
  /** The caller's own number, or the row's stored one where only its label is missing. */
  given?: number | undefined
  /** Whether the row holds `given` already. */
  holds?: boolean
  /** A stored period that the number stays in. */
  period?: Text | undefined
}

export interface Issued {
  number: number
  period: string
  label: Text
}

interface Counter {
  scope: Text[]
  period: string
  last: number
  given: Set<number>
}

/** Locks every counter of the batch in one order, so that batches queue rather than deadlock. One entry for each request. */
async function lockCounters(tx: Db, series: Series, requests: Request[], texts: Text[][]): Promise<Counter[]> {
  const { scope, spec, reads } = series
  const width = reads.keys.length
  // Rows with the same inputs are sent once.
  const distinct = new Map<string, { place: number; cells: Text[] }>()
  const places = requests.map(({ row, period = null }, i) => {
    const cells = [
      ...(texts[i] as Text[]).map((text, at) => (at < scope.keys.length || spec.reset ? text : null)),
      period,
    ]
    const id = JSON.stringify(cells)
    if (!distinct.has(id)) distinct.set(id, { place: distinct.size, cells: [...cells, String(series.startAt(row))] })
    return distinct.get(id)?.place as number
  })
  const wanted = [...distinct.values()].map(({ cells }) => cells)
  const inputs = series.inputs(reads.cells())
  const names = scope.in(spec.counters)
  const key = list([...names, sql`period`])
  const own = scope.in(spec.counters, '_c')
  const issuing = requests.some(({ given }) => given === undefined)
  const rows = await run<[string, string, string]>(
    tx,
    sql`with _wanted (${key}, _start, _place) as (
        select ${list([...inputs.scope, sql`coalesce(${cell(width)}, ${series.period(inputs)})`])}, ${cell(width + 1)}::bigint, ${ORDINAL}
        from ${unnest(wanted)}
      ), _locked as (
        insert into ${series.counters} (${series.counterColumns})
        select distinct on (${key}) ${key}, _start, _start - ${integer(series.step)} from _wanted order by ${key}, _place
        on conflict (${series.counterKey}) do update set last = _c.last
        returning ${key}, greatest(last, ${series.top(own, sql`_c.period`, { issuing })}) as last
      )
      select min(_place) over (partition by ${list([...own, sql`_c.period`])})::text, _c.period, _c.last::text
      from _wanted join _locked as _c on ${series.at(scope.in(spec.counters, '_wanted'), sql`_wanted.period`)}
      order by _place`,
  )
  const counters = rows.map(
    ([, period, last], i): Counter => ({
      scope: (wanted[i] as Text[]).slice(0, scope.keys.length),
      period,
      last: Number(last),
      given: new Set(),
    }),
  )
  return places.map((place) => counters[Number(rows[place]?.[0]) - 1] as Counter)
}

async function refuseTaken(tx: Db, series: Series, requests: Request[], counters: Counter[]): Promise<void> {
  const asked: Text[][] = []
  for (const [i, { given, holds }] of requests.entries()) {
    const counter = counters[i] as Counter
    if (given === undefined) continue
    if (counter.given.has(given)) throw series.taken(given)
    counter.given.add(given)
    if (!holds) asked.push([...counter.scope, counter.period, String(given)])
  }
  if (asked.length === 0) return
  const width = series.scope.keys.length
  const inUse = series.inUse(series.scope.cells(), cell(width), sql`${cell(width + 1)}::bigint`)
  const [taken] = await run(tx, sql`select ${cell(width + 1)} from ${unnest(asked)} where ${inUse} limit 1`)
  if (taken) throw series.taken(Number(taken[0]))
}

async function labels(tx: Db, series: Series, texts: Text[][], numbers: number[]): Promise<Text[]> {
  if (!series.spec.label) return []
  const label = series.label(series.inputs(series.reads.cells()), cell(series.reads.keys.length))
  const rows = unnest(texts.map((cells, i) => [...cells, String(numbers[i])]))
  return (await run<[string]>(tx, sql`select ${label} from ${rows} order by ${ORDINAL}`)).flat()
}

const highest = (numbers: Set<number>): Text =>
  numbers.size > 0 ? String([...numbers].reduce((a, b) => Math.max(a, b))) : null

/** Numbers a batch in input order, as the same creates one by one would. */
export async function allocateNumbers(tx: Db, series: Series, requests: Request[]): Promise<Issued[]> {
  if (requests.length === 0) return []
  const texts = requests.map(({ row }) => series.texts(row))
  const counters = await lockCounters(tx, series, requests, texts)
  await refuseTaken(tx, series, requests, counters)
  const numbers = requests.map(({ given }, i) => {
    const counter = counters[i] as Counter
    if (given !== undefined) counter.last = Math.max(counter.last, given)
    else
      do counter.last += series.step
      while (counter.given.has(counter.last))
    if (counter.last > series.spec.limit.max) throw series.exhausted()
    return given ?? counter.last
  })
  const width = series.scope.keys.length
  await perform(
    tx,
    sql`update ${series.counters} set last = ${cell(width + 1)}::bigint, ${noteIssued(sql`${cell(width + 2)}::bigint`)}
      from ${unnest([...new Set(counters)].map(({ scope, period, last, given }) => [...scope, period, String(last), highest(given)]))}
      where ${series.at(series.scope.cells(), cell(width))}`,
  )
  const labelled = await labels(tx, series, texts, numbers)
  return numbers.map((number, i) => ({ number, period: (counters[i] as Counter).period, label: labelled[i] ?? null }))
}

/** Makes sure that a number which its row gives up is behind its counter. It locks nothing where that is so already. */
export async function keepBehindCounter(
  tx: Db,
  series: Series,
  row: Row,
  number: number,
  period: string,
): Promise<void> {
  const scope = series.scope.typed(series.scope.texts(row))
  const last = sql`${String(number)}::text::bigint`
  await perform(
    tx,
    sql`insert into ${series.counters} (${series.counterColumns})
      select ${list([...scope, sql`${period}::text`, integer(series.startAt(row))])}, greatest(${last}, ${integer(series.startAt(row) - series.step)})
      where not exists (select from ${series.counters} where ${series.at(scope, sql`${period}::text`)} and _c.last >= ${last})
      on conflict (${series.counterKey}) do update set last = greatest(_c.last, excluded.last)`,
  )
}
