import { FriendlyError, onDemand, runAsync, type Task, wait } from '@drizzle-friendly/core'
import type { CallContext, Dialect } from '../../storage/dialect'
import { Setback } from '../../storage/setback'
import type { Storage } from '../../storage/storage'
import type { Db } from '../../table/drizzle'
import { primaryOf, readerOf } from '../shared/drizzle'
import { inScope } from '../shared/in-scope'
import { failureOf } from './drivers/failure'
import { pageSize } from './drivers/page-size'
import { postgresFinder } from './find/finder'
import { caught } from './tasks'
import { refuseIfEnded } from './transactions/gate'
import { atomically, hasTransactions, inTransaction, knowingOfBegin } from './transactions/transaction'
import { callingBack, inTurn } from './transactions/turn'
import type { View } from './transactions/view'

const loadSingle = /* @__PURE__ */ onDemand(() => import('../../storage/single/storage'))

async function call<Result>(db: View, work: (db: Db) => Task<Result>, context: CallContext): Promise<Result> {
  if (!db?.session) {
    const message = 'the first argument is not a Drizzle database. Pass db, or the tx of db.transaction.'
    throw new FriendlyError('INVALID_VALUE', message, { table: context.table.name })
  }
  if (!db.friendly) refuseIfEnded(db)
  try {
    return await (context.purpose === 'find'
      ? runAsync(work(readerOf(db)))
      : inTurn(primaryOf(db), (own) => runAsync(work(own))))
  } catch (error) {
    throw context.explain(error)
  }
}

function undoneBySetback<Result>(db: Db, table: string, work: (tx: Db) => Task<Result>): Promise<Result> {
  const orThrow = (result: Result): Result | Promise<never> =>
    result instanceof Setback ? Promise.reject(result) : result
  return atomically(db, table, (tx) => runAsync(work(tx)).then(orThrow)).catch(caught) as Promise<Result>
}

export const postgres: Dialect = {
  call,
  callingBack: (db, callback) => wait(callingBack(db, callback)),
  failureOf,
  pause: (milliseconds) => wait(new Promise((resolve) => setTimeout(resolve, milliseconds))),
  hasTransactions,
  inTransaction,
  knowingOfBegin: (db, work) => wait(knowingOfBegin(db, (own) => runAsync(work(own)))),
  atomically: (db, table, work) => wait(undoneBySetback(db, table, work)),
  pageSize,
  inScope,
  finder: postgresFinder,
  *storage(db, { spec }) {
    // Small statements are all or nothing only in a transaction.
    if (spec.storage && hasTransactions(db)) return yield* (spec.storage as () => Task<Storage>)()
    return (yield* loadSingle()).singleStorage
  },
}
