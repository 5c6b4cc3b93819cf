// A sequence's counters.

import type { Task } from '@drizzle-friendly/core'
import type { SequenceField } from '../../../fields/sequence/field'
import type { StoredCounter } from '../../../storage/steps/series/ledger'
import type { Counter, CounterKey, CounterRange, Site } from '../../../storage/steps/statements'
import type { Text } from '../../../table/column-text'
import type { Db } from '../../../table/drizzle'
import { counterIn, countersOf } from '../../portable/sql/series'
import { joined, param, q, type Sql } from '../../portable/sql/text'
import { keyText } from '../../portable/sql/values'
import { counterOf, readCounters, STATE, stateOfCounter, storedCounter } from '../../portable/steps/counters'
import { forEach } from '../sql/list'
import { draftOf, look } from './draft'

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
  draftOf(site.db).add(raiseCounters(site.db, field, moved))
  return moved
}

export function raiseCounters(
  db: Db,
  field: SequenceField,
  all: (CounterRange & Pick<Counter, 'skippedFrom'>)[],
): Sql[] {
  if (all.some(({ last }) => last > field.spec.limit.max)) throw field.exhausted()
  const counters = countersOf(db, field)
  return forEach(all, (list) => {
    const { scopeText, period } = counterIn(list, field)
    const state = (['first', 'last', 'skippedFrom'] as const).map((key) => list.cell((each) => each[key]))
    return q`insert into ${counters.from} (name, scope, period, first, last, skipped_from)
select ${joined([counters.name, scopeText, period, ...state])} from ${list.from} where true
on conflict (${counters.keyColumns}) do update set last = max(_c.last, excluded.last),
  skipped_from = coalesce(max(_c.skipped_from, excluded.skipped_from), _c.skipped_from, excluded.skipped_from)`
  })
}

/** Every counter of a scope, or of all scopes, with the jumps. */
export function* allCounters(db: Db, field: SequenceField, scope?: Text[]): Task<StoredCounter[]> {
  const counters = countersOf(db, field)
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
  return all.map((values) => storedCounter(field, values))
}

const PAGE = 2000

export function storeCounters(db: Db, field: SequenceField, changed: StoredCounter[], removed: CounterKey[]): Sql[] {
  const counters = countersOf(db, field)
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

/** The highest number that the counter with this alias has issued, or -1. A jump by `configure` issues none. */
export const highestIssued = (counter: string): string =>
  `max(ifnull(${counter}.skipped_from, -1), iif(${counter}.last >= ${counter}.first and ${counter}.last is not ${counter}.skipped_to, ${counter}.last, -1))`

export const HAS_ISSUED_NONE: string = /* @__PURE__ */ highestIssued('_c').concat(' < 0')
