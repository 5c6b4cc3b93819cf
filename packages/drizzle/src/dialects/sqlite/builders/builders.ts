// Drizzle's builders on SQLite, which run by `run`, `all`, `get` and `values` as well as by `await`.

import { FriendlyError, type Row, type Task } from '@drizzle-friendly/core'
import type { Builders, Command, Described, Returning, Runner } from '../../../plugin/builders'
import { type Db, isSynchronous } from '../../../table/drizzle'
import { untilCallsEnd } from '../../portable/gate'
import type { Placeholders } from '../../shared/caller-sql'
import { Filler } from '../../shared/filler'
import { type Builder, type BuilderForm, type Fixed, takeOverInsert, takeOverUpdate } from '../../shared/take-over'
import { isSqlite } from '../dialect'
import { send } from '../drivers/send'
import { lockOf } from '../drivers/transactions'
import { callOf } from '../drivers/view'
import { batch } from './batch'
import { RUN_IN_BATCH } from './batch-queries'

const mapped = <Value>(result: unknown, map: (value: Value) => unknown): unknown =>
  result instanceof Promise ? result.then(map) : map(result as Value)

/** The driver's own values, as `values()` gives them. */
const asRaw = (returning: Returning): Returning => ({
  ...returning,
  columns: returning.columns.map(() => undefined),
  decoder: () => (raw) => raw.slice(0, returning.columns.length),
  assemble: (values) => values as unknown as Row,
})

type Method = (values?: Placeholders) => unknown

function methodsOf<Query extends Described>(
  builder: Builder,
  runner: Runner<Query>,
  described: () => Fixed<Query>,
): Record<'run' | 'all' | 'get' | 'values', Method> {
  const isSync = isSynchronous(runner.db)
  function start(values: Placeholders | undefined, shape: (returning: Returning) => Returning | undefined): unknown {
    const query = described()(new Filler(builder.dialect, values))
    return runner.run(Object.assign(query, { returning: query.returning && shape(query.returning) }))
  }
  const run: typeof start = isSync ? start : async (...args) => start(...args)
  const rows = (values: Placeholders | undefined, shape = (returning: Returning): Returning => returning): unknown =>
    mapped(run(values, shape), (result) => (Array.isArray(result) ? result : []))
  return {
    run: (values) => run(values, () => undefined),
    all: (values) => rows(values),
    get: (values) => mapped<unknown[]>(rows(values), ([row]) => row),
    values: (values) => rows(values, asRaw),
  }
}

const FORM: BuilderForm = {
  chainsConflicts: true,
  limitsUpdates: true,
  runWith(query, runner, described) {
    const methods = methodsOf(query, runner, described)
    Object.assign(query, methods, {
      execute: async (values?: Placeholders) => methods[query.config.returning ? 'all' : 'run'](values),
      prepare() {
        const fixed = described()
        const own = methodsOf(query, runner, () => fixed)
        const method = own[query.config.returning ? 'all' : 'run']
        const execute = (values?: Placeholders): unknown =>
          isSynchronous(runner.db) ? lazily(() => method(values)) : method(values)
        return { ...own, execute, getQuery: query.getSQL }
      },
      [RUN_IN_BATCH]: async (db: Db) => runner.run(described()(new Filler(query.dialect, undefined)), db),
    })
  },
}

/** What a synchronous driver's prepared `execute` gives: it runs once it is awaited, or by `sync()`. */
function lazily(sync: () => unknown): object {
  const execute = async (): Promise<unknown> => sync()
  const delegate = (name: 'then' | 'catch' | 'finally'): [string, unknown] => [
    name,
    (...args: [never]) => execute()[name as 'catch'](...args),
  ]
  return { sync, execute, ...Object.fromEntries((['then', 'catch', 'finally'] as const).map(delegate)) }
}

/** The driver's result for the rows' last statement, with the count of them all. */
function* result(db: Db, _: Command, count: number): Task<unknown> {
  const call = callOf(db)
  const own = ('result' in call ? call.result : yield* send(db, lockOf(db))) as Row | undefined
  // D1 counts the rows that triggers wrote too, as does Bun.
  for (const each of [own, own?.meta] as (Row | undefined)[])
    for (const key of ['changes', 'rowsAffected'])
      if (typeof each?.[key] === 'number' && each[key] < count) each[key] = count
  return own
}

export const sqliteBuilders: Builders = {
  check(db) {
    if (isSqlite(db as Db)) return
    const message = 'withFriendly got no Drizzle database on SQLite. Pass what drizzle() returns, or a tx.'
    throw new FriendlyError('INVALID_VALUE', message)
  },
  takeOverInsert: (...args) => takeOverInsert(FORM, ...args),
  takeOverUpdate: (...args) => takeOverUpdate(FORM, ...args),
  result,
  isInCall: (db) => db !== undefined && 'call' in db,
  watch() {},
  transactionInTurn: (db, open, work) => open(isSynchronous(db) ? work : (tx) => untilCallsEnd(tx, work)),
  batch,
}
