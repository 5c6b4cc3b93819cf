import { type Row, show } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import { type Db, inTransaction } from '../db/adapter'
import { integer, type Text } from '../db/fragments'
import { run } from '../db/statement'
import { helper } from '../friendly-table'
import { retrying } from '../write/retry'
import { update } from '../write/update'
import { configure, type Settings } from './configure'
import type { SequenceField } from './field'
import type { Inputs, Series } from './series'

const MAX_RESERVED = 1_000_000

interface Numbered {
  number: number
  label: string
}

/** A helper's `scope` argument, which may also hold the date and the format's columns. */
function inputsOf(series: Series, scope: Row | undefined): { inputs: Inputs; start: SQL } {
  if (!series.scope.admits(series.scope.required(scope, series.place, true))) {
    throw series.invalid(`no row could be in this scope. Check the values of ${series.scope.keys.join(', ')}.`)
  }
  return {
    inputs: series.inputsFromTexts(series.texts(scope ?? {})),
    start: sql`${integer(series.startAt(scope ?? {}))}::bigint`,
  }
}

const numbered = ([number, label]: [string, Text]): Numbered => ({ number: Number(number), label: label ?? number })

async function peek(db: Db, series: Series, scope?: Row): Promise<Numbered> {
  const { inputs, start } = inputsOf(series, scope)
  const period = series.period(inputs)
  const step = integer(series.step)
  const last = sql`coalesce((select _c.last from ${series.counters} where ${series.at(inputs.scope, period)}), ${start} - ${step})`
  const [row] = await run<[string, Text]>(
    db,
    sql`select _next.number::text, ${series.label(inputs, sql`_next.number`)}
      from (select greatest(${last}, ${series.top(inputs.scope, period)}) + ${step} as number) as _next`,
  )
  const next = numbered(row as [string, Text])
  if (next.number > series.spec.limit.max) throw series.exhausted()
  return next
}

async function reserve(db: Db, series: Series, scope: Row | undefined, count: number): Promise<Numbered[]> {
  if (!Number.isInteger(count) || count < 0 || count > MAX_RESERVED) {
    throw series.invalid(`the count is ${show(count)}. Pass a whole number from 0 to ${MAX_RESERVED}.`)
  }
  const { inputs, start } = inputsOf(series, scope)
  if (count === 0) return []
  const [top, counter] = series.advance(sql`_counter`, inputs, start, { count: integer(count) })
  const first = sql`_counter.last - ${integer((count - 1) * series.step)}`
  const statement = sql`with ${top}, ${counter}
    select _next.number::text, ${series.label(inputs, sql`_next.number`, sql`_counter`)}
    from _counter, generate_series(${first}, _counter.last, ${integer(series.step)}) as _next(number) order by _next.number`
  const take = (): Promise<[string, Text][]> => run(db, statement)
  return (await (inTransaction(db) ? take() : retrying(db, series.table, take))).map(numbered)
}

export function sequenceHelpers({ table, key, series }: SequenceField): object {
  return {
    peek: helper(table, (db, scope?: Row) => peek(db, series, scope)),
    next: helper(table, async (db, scope?: Row) => (await reserve(db, series, scope, 1))[0]),
    reserve: helper(table, (db, scope: Row | undefined, count: number) => reserve(db, series, scope, count)),
    assign: helper(table, (db, primaryKey: unknown) =>
      update(db, table, primaryKey, {}, { request: { field: key, action: 'assign' } }),
    ),
    configure: helper(table, (db, scope: Row | undefined, settings: Settings) => {
      const { inputs, start } = inputsOf(series, scope)
      return configure(db, series, inputs, start, settings)
    }),
  }
}
