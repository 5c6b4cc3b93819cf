// SQLite, as the flow sees it.

import { FriendlyError, isPromise, runAsync, runSync, type Task, wait } from '@drizzle-friendly/core'
import type { CallContext, Dialect } from '../../storage/dialect'
import type { Upkeep } from '../../storage/upkeep'
import { type Db, isSynchronous } from '../../table/drizzle'
import { holdingOpen, lendingTurn } from '../portable/gate'
import { watchedKeys } from '../portable/rows/unique'
import { replicaOf, viewOf } from '../portable/view'
import { isDrizzleTransaction, primaryOf } from '../shared/drizzle'
import { inScope } from '../shared/in-scope'
import { isD1, isDurableObject, isInTransaction, isLibsql, sendsBatches } from './drivers/drivers'
import { failureOf, pastLimit, reasonOf } from './drivers/failure'
import { send } from './drivers/send'
import { atomically, lockOf } from './drivers/transactions'
import { type BatchItem, type Call, callOf } from './drivers/view'
import { sqliteEngine } from './engine'
import { sqliteFinder } from './find/finder'
import { sqliteStorage } from './storage'

// With no lock to queue on, racing writes must spread out further.
const pause = (milliseconds: number, db: Db): Task<void> =>
  wait(isSynchronous(db) ? undefined : new Promise<void>((resolve) => setTimeout(resolve, milliseconds * 4)))

const MAX_STARTS = 40

function* untilFresh<Result>(db: Db, work: (db: Db) => Task<Result>): Task<Result> {
  const { guards, premises, table } = callOf(db)
  for (let starts = 1; ; starts++) {
    try {
      return yield* work(db)
    } catch (cause) {
      if (reasonOf(cause) !== 'stale') throw cause
      const message = `others changed what the write's subquery reads during each of ${MAX_STARTS} attempts. Nothing was written. Try again.`
      if (starts === MAX_STARTS) throw new FriendlyError('EXHAUSTED', message, { table: table.name, cause })
    }
    guards.length = 0
    premises.length = 0
    yield* pause(Math.random() * 2 * starts, db)
  }
}

function* explained<Result>(db: Db, work: (db: Db) => Task<Result>, context: CallContext): Task<Result> {
  const { table, purpose } = context
  const batch = (db as Db & { batchItem?: BatchItem }).batchItem
  const call: Call = { table, guards: batch?.guards ?? [], premises: [], batch }
  // A function of the config may make a call of its own, which is no part of the batch.
  const state = { call, engine: sqliteEngine, batchItem: undefined }
  const own = viewOf(purpose === 'find' ? replicaOf(db) : primaryOf(db), state)
  if (batch) batch.lock = lockOf(own)
  try {
    if (purpose === 'write' && isInTransaction(own) && !isDurableObject(own)) yield* send(own, lockOf(own))
    return yield* untilFresh(own, work)
  } catch (error) {
    throw ((isD1(own) || isDurableObject(own)) && pastLimit(error, table.name)) || context.explain(error)
  }
}

export const isSqlite = (db: Db | undefined): boolean => db?.resultKind === 'sync' || db?.resultKind === 'async'

function call<Result>(db: Db, work: (db: Db) => Task<Result>, context: CallContext): Result | Promise<Result> {
  if (!isSqlite(db)) {
    const message = 'the first argument is not a Drizzle database on SQLite. Pass db, or the tx of db.transaction.'
    throw new FriendlyError('INVALID_VALUE', message, { table: context.table.name })
  }
  const task = (own: Db): Task<Result> => explained(own, work, context)
  if (isSynchronous(db) && context.purpose !== 'upkeep') return runSync(task(db))
  return isDrizzleTransaction(db) && !isSynchronous(db)
    ? holdingOpen(viewOf(db, { engine: sqliteEngine }), task)
    : runAsync(task(db))
}

function* callingBack<Result>(db: Db, callback: () => Result | Promise<Result>): Task<Result> {
  const result = lendingTurn(db, callback)
  // Upkeep could wait, but a transaction must not stay open while it does.
  return isSynchronous(db) && isPromise(result) ? runSync(wait(result)) : yield* wait(result)
}

export const sqlite: Dialect = {
  call,
  callingBack,
  failureOf,
  pause,
  // A transaction of libSQL's takes a connection of its own, beside which every other write of the process would fail.
  hasTransactions: (db) => !sendsBatches(db),
  // A statement that fails leaves the transaction as it was.
  inTransaction: () => false,
  locksFirst: isSynchronous,
  knowingOfBegin: (db, work) => work(db),
  atomically,
  pageSize: (db, wanted) => wanted ?? (sendsBatches(db) && isLibsql(db) ? 2 ** 31 : 10_000),
  watchedKeys,
  inScope,
  finder: sqliteFinder,
  storage: () => wait(sqliteStorage),
  upkeep: async () => (await import('../portable/upkeep/upkeep')).portableUpkeep as Upkeep<unknown>,
}
