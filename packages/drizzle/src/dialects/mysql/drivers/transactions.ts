// Our own transactions are at READ COMMITTED, where a look is fresh and locks no gap. In the caller's we set a savepoint.

import { runAsync, type Task, wait } from '@drizzle-friendly/core'
import { entityKind } from 'drizzle-orm'
import { Setback } from '../../../storage/setback'
import type { Db } from '../../../table/drizzle'
import { engineOf } from '../../portable/engine'
import { q, type Sql } from '../../portable/sql/text'
import { viewOf } from '../../portable/view'
import { isDrizzleTransaction } from '../../shared/drizzle'
import { answerIn, ERRNO } from './failure'
import { isPool, onConnection } from './pool'
import { perform } from './send'
import { callOf, inTransaction, type View } from './view'

type Work<Result> = (db: Db) => Task<Result>

/** A pool gives each transaction a connection. Anything else is shared with the app's other statements. */
export const isShared = (db: Db): boolean => isDrizzleTransaction(db) || (isMysql2(db) && !isPool(db))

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

function* undo(db: Db, rollback: Sql): Task<void> {
  try {
    yield* perform(db, rollback)
  } catch {
    // A deadlock or a lost connection has rolled the whole transaction back already.
  }
}

/** The next savepoint of this name replaces it, so it needs no release. */
function* underSavepoint<Result>(db: Db, work: Work<Result>): Task<Result> {
  const name = `friendly_${(db as View).depth ?? 0}`
  yield* perform(db, q`savepoint ${name}`)
  try {
    return yield* work(within(db, db))
  } catch (error) {
    yield* undo(db, q`rollback to savepoint ${name}`)
    throw error
  }
}

/** A function of the config gets a `tx` of Drizzle's. */
function inDrizzles<Result>(db: Db, work: Work<Result>, config?: object): Task<Result> {
  const open = db.transaction as (work: (tx: Db) => Promise<Result>, config?: object) => Promise<Result>
  return wait(open.call(db, (tx) => runAsync(work(within(db, tx, { isFresh: isMysql2(db) }))), config))
}

/** Any other work does without one, as it takes long to make. */
function* inPlainOne<Result>(db: Db, work: Work<Result>): Task<Result> {
  yield* perform(db, q`begin`)
  try {
    const result = yield* work(within(db, db, { isFresh: true }))
    yield* perform(db, q`commit`)
    return result
  } catch (error) {
    yield* undo(db, q`rollback`)
    throw error
  }
}

function* onOneConnection<Result>(db: Db, work: Work<Result>, callsBack: boolean): Task<Result> {
  try {
    yield* perform(db, q`set transaction isolation level read committed`)
  } catch (error) {
    // The level cannot be set after the caller's own `begin`, which a second one would commit.
    if (answerIn(error)?.errno !== ERRNO.inTransaction || (db as View).isBorrowed) throw error
    callOf(db).isBegun = true
    return yield* underSavepoint(db, work)
  }
  return yield* (callsBack ? inDrizzles : inPlainOne)(db, work)
}

function inTransactionOrSavepoint<Result>(db: Db, work: Work<Result>, callsBack: boolean): Task<Result> {
  if (!isMysql2(db)) return (inTransaction(db) ? underSavepoint : inDrizzles)(db, work)
  if (isPool(db) && callsBack) return inDrizzles(db, work, { isolationLevel: 'read committed' })
  if (isPool(db)) return onConnection(db, (own) => onOneConnection(own, work, false))
  return inTransaction(db) ? underSavepoint(db, work) : onOneConnection(db, work, callsBack)
}

function* orThrow<Result>(work: Task<Result>): Task<Result> {
  const result = yield* work
  if (result instanceof Setback) throw result
  return result
}

/** Runs work all or nothing. An error or a setback undoes it. */
export function* atomically<Result>(db: Db, work: Work<Result>, callsBack = true): Task<Result> {
  const call = callOf(db)
  const { tally } = call
  try {
    return yield* inTransactionOrSavepoint(db, (tx) => orThrow(work(tx)), callsBack)
  } catch (error) {
    call.tally = tally
    if (error instanceof Setback) return error as Result
    throw error
  }
}

/** The same for a write's statements, unless they are a part of such work already. */
export const asOne = <Result>(db: Db, work: Work<Result>): Task<Result> =>
  (db as View).depth ? work(db) : atomically(db, work, false)
