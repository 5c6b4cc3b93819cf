// MySQL and MariaDB, as the flow sees them.

import { FriendlyError, runAsync, type Task, wait } from '@drizzle-friendly/core'
import type { CallContext, Dialect } from '../../storage/dialect'
import { SQLSTATE } from '../../storage/failure'
import type { Upkeep } from '../../storage/upkeep'
import type { Db } from '../../table/drizzle'
import { holdingOpen, lendingTurn } from '../portable/gate'
import { watchedKeys } from '../portable/rows/unique'
import { portableUpkeep } from '../portable/upkeep/upkeep'
import { replicaOf, viewOf } from '../portable/view'
import { primaryOf } from '../shared/drizzle'
import { inScope } from '../shared/in-scope'
import { failureOf } from './drivers/failure'
import { atomically, isShared } from './drivers/transactions'
import { type Call, inTransaction } from './drivers/view'
import { mysqlEngine } from './engine'
import { mysqlFinder } from './finder'
import { mysqlStorage } from './storage'

export const isMysql = (db: Db | undefined): boolean =>
  typeof db?.session?.prepareQuery === 'function' && !('selectDistinctOn' in db) && db.resultKind === undefined

/** The last deadlock on each connection. */
const deadlocks = /* @__PURE__ */ new WeakMap<object, unknown>()

/** A deadlock ends the transaction. The calls that wait behind it would then write outside any, so they fail too. */
function onShared<Result>(db: Db, work: (db: Db) => Task<Result>): Promise<Result> {
  const earlier = deadlocks.get(db.session)
  return holdingOpen(db, function* (own) {
    if (deadlocks.get(db.session) !== earlier) throw deadlocks.get(db.session)
    try {
      return yield* work(own)
    } catch (error) {
      if (inTransaction(own) && failureOf(error)?.state === SQLSTATE.serialization) deadlocks.set(db.session, error)
      throw error
    }
  })
}

async function call<Result>(
  db: Db,
  work: (db: Db) => Task<Result>,
  { table, purpose, explain }: CallContext,
): Promise<Result> {
  if (!isMysql(db)) {
    const message = 'the first argument is not a Drizzle database on MySQL. Pass db, or the tx of db.transaction.'
    throw new FriendlyError('INVALID_VALUE', message, { table: table.name })
  }
  const state: Call = { table, tally: { changed: 0, insertId: 0 }, staleSeries: new Set(), missedLocks: new Set() }
  const own = viewOf(purpose === 'find' ? replicaOf(db) : primaryOf(db), { call: state, engine: mysqlEngine })
  try {
    return await (isShared(own) ? onShared(own, work) : runAsync(work(own)))
  } catch (error) {
    throw explain(error)
  }
}

export const mysql: Dialect = {
  call,
  callingBack: (db, callback) => wait(lendingTurn(db, callback)),
  failureOf,
  pause: (milliseconds) => wait(new Promise<void>((resolve) => setTimeout(resolve, milliseconds))),
  hasTransactions: () => true,
  inTransaction,
  hasNoVersions: true,
  // A transaction of ours finds that out as it begins.
  knowingOfBegin: (db, work) => work(db),
  atomically: (db, _, work, callsBack) => atomically(db, work, callsBack),
  pageSize: (_, wanted) => wanted ?? 10_000,
  watchedKeys,
  inScope,
  finder: mysqlFinder,
  storage: () => wait(mysqlStorage),
  upkeep: async () => portableUpkeep as Upkeep<unknown>,
}
