// A sequence's counters. Each is locked until commit, and its `turn` tells a snapshot that it has missed a writer.

import type { Task } from '@drizzle-friendly/core'
import type { SequenceField } from '../../../fields/sequence/field'
import { NO_SETTINGS } from '../../../storage/steps/sequence/counters'
import type { Ledger, StoredCounter } from '../../../storage/steps/series/ledger'
import type { Settling } from '../../../storage/steps/settling'
import type {
  Counter,
  CounterKey,
  CounterRange,
  MovedCounter,
  NumberStatements,
  Site,
} from '../../../storage/steps/statements'
import type { Text } from '../../../table/column-text'
import type { Db } from '../../../table/drizzle'
import { isExpression } from '../../../table/drizzle'
import { allRows } from '../../portable/engine'
import { listOfOne } from '../../portable/sql/list'
import { counterIn, countersOf, highestOnRows } from '../../portable/sql/series'
import { SETTINGS } from '../../portable/sql/sides'
import { joined, type Part, param, q, type Sql } from '../../portable/sql/text'
import { keyText } from '../../portable/sql/values'
import { counterOf, STATE, stateOfCounter, storedCounter } from '../../portable/steps/counters'
import { ledgerReads } from '../../portable/steps/ledger'
import { perform, type Written } from '../drivers/send'
import { callOf, hasSnapshot, seeingLatest, type View } from '../drivers/view'
import { eachWith, forEach, insertOf } from '../sql/list'
import { keyOfRow } from '../sql/sides'
import { mysqlSyntax } from '../sql/syntax'
import { lockFor } from './lock-names'
import { hasMissed, lock } from './locks'
import { lookUp } from './looks'

type Key = CounterKey & Partial<Counter>

function upsert(db: Db, field: SequenceField, all: Key[], state: typeof STATE, changes: string): Task<Written> {
  const counters = countersOf(db, field)
  const rows = all.map((each) => {
    const key = keyOfRow(counters, field.table, keyText(field.scope.columns, each.scope), each.period)
    return joined([key, ...state.map(([, name]) => param(each[name]))])
  })
  const columns = [counters.keyColumns, ...state.map(([name]) => name)].join(', ')
  return perform(db, ...insertOf(counters.table, columns, rows, ` on duplicate key update turn = turn + 1${changes}`))
}

export const lockScopes = (db: Db, field: SequenceField, scopes: Text[][]): Task<unknown> =>
  lock(
    db,
    field.spec.counters,
    scopes.map((scope) => lockFor('counter', field.spec.counters.name, keyText(field.scope.columns, scope))),
  )

/** The `db` for looks at a series whose counters are locked. */
export const seeingSeries = (db: Db, { spec }: SequenceField): Db =>
  seeingLatest(db, callOf(db).staleSeries.has(spec.counters.name))

type Turn = [turn: number, highest: number | null, ...state: unknown[]]

function turnsOf(db: Db, field: SequenceField, keys: CounterKey[], withHighest: boolean): Task<(Turn | undefined)[]> {
  const counters = countersOf(db, field)
  return lookUp<CounterKey, Turn>(db, keys, (list) => {
    const key = counterIn(list, field)
    const highest = withHighest ? highestOnRows(db, field, key, true) : 'null'
    return {
      values: ['_c.turn', highest, ...stateOfCounter()],
      join: q`${counters.from}`,
      where: counters.at(key.scopeText, key.period),
    }
  })
}

/** Makes counters or changes them, which locks them, and reads them as they then are. */
function* take({ db }: Site, field: SequenceField, ranges: CounterRange[], changes: string): Task<MovedCounter[]> {
  if (ranges.some(({ last }) => last > field.spec.limit.max)) throw field.exhausted()
  const seen = yield* turnsOf(db, field, ranges, false)
  yield* lockScopes(
    db,
    field,
    ranges.flatMap(({ scope }, i) => (seen[i] ? [] : [scope])),
  )
  yield* upsert(db, field, ranges, STATE.slice(0, 2), changes)
  const taken = (yield* turnsOf(db, field, ranges, true)) as Turn[]
  if (hasSnapshot(db)) {
    const names = ranges.map(({ scope, period }) => `${field.spec.counters.name} ${scope} ${period}`)
    const found = names.filter((_, i) => taken[i]?.[0] !== (seen[i]?.[0] ?? -1) + 1)
    if (hasMissed(db, names, found)) callOf(db).staleSeries.add(field.spec.counters.name)
  }
  return taken.map(([, highestSeen, ...state]) => ({ ...counterOf(field, state), highestSeen }))
}

/** Nobody may be about to read the connection's LAST_INSERT_ID(), as an `sql` value of the write could. */
const mayUseInsertId = ({ db, write }: Site & Partial<Settling>): boolean =>
  (db as View).isBorrowed === true && !write?.rows.some(({ values }) => Object.values(values).some(isExpression))

/** Most counters have issued a number, are past every row, and have no settings. One statement moves such a one. */
function* moveIfPlain(db: Db, field: SequenceField, range: CounterRange): Task<MovedCounter[] | undefined> {
  const counters = countersOf(db, field)
  const key = counterIn(listOfOne(range), field)
  const distance = range.last - range.first + field.step
  const isPlain = q`_c.last >= greatest(_c.first, 1, ifnull(${highestOnRows(db, field, key, true)}, 0))
  and not (_c.last <=> _c.skipped_to) and coalesce(${SETTINGS.map((name) => `_c.${name}`).join(', ')}) is null`
  const { affected, insertId } = yield* perform(
    db,
    q`update ${counters.from} set _c.last = last_insert_id(_c.last + ${distance}), _c.turn = _c.turn + 1
where ${counters.at(key.scopeText, key.period)} and ${isPlain}`,
  )
  const last = Number(insertId)
  return affected > 0 ? [{ ...NO_SETTINGS, first: last - distance, last, highestSeen: null }] : undefined
}

const RAISE = `, last = greatest(last, values(last)),
  skipped_from = coalesce(greatest(skipped_from, values(skipped_from)), skipped_from, values(skipped_from))`

export const counterStatements: Pick<NumberStatements, 'lock' | 'move' | 'raise'> = {
  *lock(site, field, ranges) {
    const locked = yield* take(
      site,
      field,
      ranges.filter(({ period }) => !period.includes('~')),
      '',
    )
    return locked.map(({ highestSeen: _, ...counter }) => counter)
  },
  *move(site, field, ranges) {
    const [range] = ranges as [CounterRange]
    const moved =
      (ranges.length === 1 && mayUseInsertId(site) && (yield* moveIfPlain(site.db, field, range))) ||
      (yield* take(site, field, ranges, `, last = last + values(last) - values(first) + ${field.step}`))
    if (moved.some(({ last }) => last > field.spec.limit.max)) throw field.exhausted()
    return moved
  },
  *raise({ db }, field, all) {
    if (all.length === 0) return
    if (all.some(({ last }) => last > field.spec.limit.max)) throw field.exhausted()
    const seen = yield* turnsOf(db, field, all, false)
    yield* lockScopes(
      db,
      field,
      all.flatMap(({ scope }, i) => (seen[i] ? [] : [scope])),
    )
    yield* upsert(db, field, all, STATE.slice(0, 3), RAISE)
  },
}

export function* selectCounters(
  db: Db,
  field: SequenceField,
  from: Part,
  where: Sql,
  scope: Part,
  locks: boolean,
): Task<StoredCounter[]> {
  const values = mysqlSyntax.jsonText(q`json_array(${joined([scope, 'period', ...STATE.map(([name]) => name)])})`)
  const raws = yield* allRows<[string]>(
    db,
    q`select ${values} from ${from} where ${where} order by scope, period${locks && ' for update'}`,
  )
  return raws.map(([text]) => storedCounter(field, JSON.parse(text)))
}

export const mysqlLedger: Ledger = {
  ...ledgerReads,
  // Within work that writes, it locks the scope's counters, and keeps new ones from being made.
  *counters(db, field, scope) {
    const locks = scope !== undefined && (db as { changesCounters?: boolean }).changesCounters === true
    if (locks) yield* lockScopes(db, field, [scope])
    const counters = countersOf(db, field)
    const isOwn = counters.at(scope && param(keyText(field.scope.columns, scope)))
    return yield* selectCounters(db, field, counters.from, isOwn, 'scope', locks)
  },
  *store(db, field, changed, removed) {
    const counters = countersOf(db, field)
    const deletes = forEach(removed, (list) => {
      const { scopeText, period } = counterIn(list, field)
      return q`delete _c from ${eachWith(list, counters.from)} where ${counters.at(scopeText, period)}`
    })
    yield* perform(db, ...deletes)
    yield* upsert(db, field, changed, STATE, STATE.map(([name]) => `, ${name} = values(${name})`).join(''))
  },
}
