// A sequence's counters.
import type { Task } from '@drizzle-friendly/core'
import type { SequenceField } from '../../../fields/sequence/field'
import type { StoredCounter } from '../../../storage/steps/series/ledger'
import type { Counter, CounterKey, CounterRange, Site } from '../../../storage/steps/statements'
import type { Text } from '../../../table/column-text'
import type { Db } from '../../../table/drizzle'
import { forEach } from '../sql/list'
import { counterIn, countersOf } from '../sql/series'
import { joined, param, q, type Sql } from '../sql/text'
import { keyText } from '../sql/values'
import { draftOf, look, lookUp } from './draft'

/** Each column, with its key in a `Counter`. */
const STATE = /* @__PURE__ */ Object.entries({
  first: 'first',
  last: 'last',
  skipped_from: 'skippedFrom',
  skipped_to: 'skippedTo',
  prefix: 'prefix',
  pad: 'pad',
  format: 'format',
  time_zone: 'timeZone',
  reset: 'reset',
} as const)

const stateOfCounter = (): string[] => STATE.map(([name]) => `_c.${name}`)

function counterOf({ spec, hasOwnResets }: SequenceField, values: unknown[]): Counter {
  const counter = Object.fromEntries(STATE.map(([, key], i) => [key, values[i] ?? null])) as unknown as Counter
  if (!hasOwnResets) counter.reset = null
  return spec.configurable ? counter : { ...counter, format: null, timeZone: null }
}

export function* readCounters({ db }: Site, field: SequenceField, keys: CounterKey[]): Task<(Counter | undefined)[]> {
  const counters = countersOf(field)
  const all = yield* lookUp(db, keys, (list) => {
    const { scopeText, period } = counterIn(list, field)
    return { values: stateOfCounter(), join: q`${counters.from}`, where: counters.at(scopeText, period) }
  })
  return all.map((values) => values && counterOf(field, values))
}

/** Those that are not there come as they are given. */
export function* readOrStart(site: Site, field: SequenceField, ranges: CounterRange[]): Task<Counter[]> {
  const stored = yield* readCounters(site, field, ranges)
  return ranges.map(({ first, last }, i) => stored[i] ?? counterOf(field, [first, last]))
}

export function* moveCounters(site: Site, field: SequenceField, ranges: CounterRange[]): Task<Counter[]> {
  const { step } = field
  const before = yield* readOrStart(
    site,
    field,
    ranges.map((range) => ({ ...range, last: range.first - step })),
  )
  const moved = ranges.map(({ scope, period, first, last }, i) => {
    const counter = before[i] as Counter
    return { ...counter, scope, period, last: counter.last + last - first + step }
  })
  draftOf(site.db).add(raiseCounters(field, moved))
  return moved
}

export function raiseCounters(field: SequenceField, all: (CounterRange & Pick<Counter, 'skippedFrom'>)[]): Sql[] {
  if (all.some(({ last }) => last > field.spec.limit.max)) throw field.exhausted()
  const counters = countersOf(field)
  return forEach(all, (list) => {
    const { scopeText, period } = counterIn(list, field)
    const state = (['first', 'last', 'skippedFrom'] as const).map((key) => list.cell((each) => each[key]))
    return q`insert into ${counters.from} (name, scope, period, first, last, skipped_from)
select ${joined([counters.name, scopeText, period, ...state])} from ${list.from} where true
on conflict ${counters.target} do update set last = max(_c.last, excluded.last),
  skipped_from = coalesce(max(_c.skipped_from, excluded.skipped_from), _c.skipped_from, excluded.skipped_from)`
  })
}

/** Every counter of a scope, or of all scopes, with the jumps. */
export function* allCounters(db: Db, field: SequenceField, scope?: Text[]): Task<StoredCounter[]> {
  const counters = countersOf(field)
  const isOwn = counters.at(scope && param(keyText(field.scope.columns, scope)))
  const values = joined(['_c.scope', '_c.period', ...stateOfCounter()])
  const page = (after: unknown[] | undefined): Sql => {
    const isLater = after && q` and (_c.scope, _c.period) > (${param(after[0])}, ${param(after[1])})`
    return q`select json_group_array(json_array(${values}))
from (select * from ${counters.from} where ${isOwn}${isLater} order by _c.scope, _c.period limit ${PAGE}) as _c`
  }
  const all: unknown[][] = []
  do all.push(...(yield* look<unknown[]>(db, [page(all.at(-1))])))
  while (all.length > 0 && all.length % PAGE === 0 && (yield* look(db, [page(all.at(-1))])).length > 0)
  return all.map(([texts, period, ...state]) => ({
    ...counterOf(field, state),
    scope: JSON.parse(texts as string),
    period: period as string,
  }))
}

const PAGE = 2000

export function storeCounters(field: SequenceField, changed: StoredCounter[], removed: CounterKey[]): Sql[] {
  const counters = countersOf(field)
  const remove = forEach(removed, (list) => {
    const { scopeText, period } = counterIn(list, field)
    return q`delete from ${counters.table} where name = ${counters.name} and (scope, period) in (select ${scopeText}, ${period} from ${list.from})`
  })
  const store = forEach(changed, (list) => {
    const { scopeText, period } = counterIn(list, field)
    const state = STATE.map(([, key]) => list.cell((each) => each[key]))
    return q`replace into ${counters.table} (name, scope, period, ${joined(STATE.map(([name]) => name))})
select ${joined([counters.name, scopeText, period, ...state])} from ${list.from}`
  })
  return [...remove, ...store]
}
