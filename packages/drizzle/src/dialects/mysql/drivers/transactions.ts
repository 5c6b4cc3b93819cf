// Our own transactions are at READ COMMITTED, where a look is fresh and locks no gap. In the caller's we set a savepoint.

import { runAsync, type Task, wait } from '@drizzle-friendly/core'
import { entityKind } from 'drizzle-orm'
import { Setback } from '../../../storage/setback'
import type { Db } from '../../../table/drizzle'
import { engineOf } from '../../portable/engine'
import { q } from '../../portable/sql/text'
import { viewOf } from '../../portable/view'
import { isDrizzleTransaction } from '../../shared/drizzle'
import { answerIn, ERRNO } from './failure'
import { perform, sessionOf } from './send'
import { callOf, inTransaction, type View } from './view'

/** A pool gives each transaction a connection. Anything else is shared with the app's other statements. */
export const isShared = (db: Db): boolean =>
  isDrizzleTransaction(db) || (isMysql2(db) && !sessionOf(db).client?.getConnection)

/** The other drivers take no isolation level. */
export const isMysql2 = (db: Db): boolean =>
  (db.session.constructor as unknown as Record<symbol, string>)[entityKind] === 'MySql2Session'

const within = (outer: Db, tx: Db, more?: Partial<View>): Db =>
  viewOf(tx, {
    call: callOf(outer),
    engine: engineOf(outer),
    depth: ((outer as View).depth ?? 0) + 1,
    held: new Set(),
    ...more,
  })

/** The next savepoint of this name replaces it, so it needs no release. */
function* underSavepoint<Result>(db: Db, work: (db: Db) => Task<Result>): Task<Result> {
  const name = `friendly_${(db as View).depth ?? 0}`
  yield* perform(db, q`savepoint ${name}`)
  try {
    return yield* work(within(db, db))
  } catch (error) {
    try {
      yield* perform(db, q`rollback to savepoint ${name}`)
    } catch {
      // A deadlock has rolled the whole transaction back already.
    }
    throw error
  }
}

function* inOwnTransaction<Result>(db: Db, work: (db: Db) => Task<Result>): Task<Result> {
  const open = db.transaction as (work: (tx: Db) => Promise<Result>, config?: object) => Promise<Result>
  const run = (tx: Db): Promise<Result> => runAsync(work(within(db, tx, { isFresh: isMysql2(db) })))
  try {
    if (!isShared(db)) return yield* wait(open.call(db, run, { isolationLevel: 'read committed' }))
    // Were this to fail within Drizzle 1.0's `transaction`, that would roll back the caller's own.
    yield* perform(db, q`set transaction isolation level read committed`)
    return yield* wait(open.call(db, run))
  } catch (error) {
    // The level cannot be set after the caller's own `begin`, which a second one would commit.
    if (answerIn(error)?.errno !== ERRNO.inTransaction) throw error
    callOf(db).isBegun = true
    return yield* underSavepoint(db, work)
  }
}

/** Runs work all or nothing. An error or a setback undoes it. */
export function* atomically<Result>(db: Db, work: (db: Db) => Task<Result>): Task<Result> {
  const call = callOf(db)
  const { tally } = call
  function* orThrow(tx: Db): Task<Result> {
    const result = yield* work(tx)
    if (result instanceof Setback) throw result
    return result
  }
  try {
    return yield* (inTransaction(db) ? underSavepoint : inOwnTransaction)(db, orThrow)
  } catch (error) {
    call.tally = tally
    if (error instanceof Setback) return error as Result
    throw error
  }
}

/** The same, unless it is a part of such work already. */
export const asOne = <Result>(db: Db, work: (db: Db) => Task<Result>): Task<Result> =>
  (db as View).depth ? work(db) : atomically(db, work)
