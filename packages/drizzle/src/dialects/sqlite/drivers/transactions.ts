// SQLite has one writer at a time. Whoever reads and then writes in a transaction fails at once if another is writing,
// so the lock for writing always comes first.

import { FriendlyError, runAsync, runSync, type Task, wait } from '@drizzle-friendly/core'
import { Setback } from '../../../storage/setback'
import { type Db, isSynchronous } from '../../../table/drizzle'
import { engineOf } from '../../portable/engine'
import { inTurn } from '../../portable/gate'
import { tableSql } from '../../portable/sql/table'
import { q, type Sql } from '../../portable/sql/text'
import { viewOf } from '../../portable/view'
import { isDurableObject, isInTransaction, isLibsql, sendsBatches } from './drivers'
import { send } from './send'
import { callOf } from './view'

/** It changes no row, and waits for the lock as any write does. */
export function lockOf(db: Db): Sql {
  const rows = tableSql(db, callOf(db).table.source)
  const name = rows.nameOf(rows.key[0] as (typeof rows.key)[number])
  return q`update ${rows.name} set ${name} = ${name} where false`
}

export const SAVEPOINT = {
  begin: /* @__PURE__ */ q`savepoint friendly`,
  end: /* @__PURE__ */ q`release friendly`,
  undo: /* @__PURE__ */ [q`rollback to friendly`, q`release friendly`],
}
const TRANSACTION = {
  begin: /* @__PURE__ */ q`begin immediate`,
  end: /* @__PURE__ */ q`commit`,
  undo: /* @__PURE__ */ [q`rollback`],
}

export function* undo(db: Db, statements: Sql[]): Task<void> {
  try {
    for (const statement of statements) yield* send(db, statement)
  } catch {
    // Some errors have rolled the whole transaction back already.
  }
}

/** Outside a transaction a savepoint begins one, so it serves where the driver does not say which is the case. */
function* byStatements<Result>(db: Db, work: (db: Db) => Task<Result>): Task<Result> {
  const statements = isInTransaction(db) === false ? TRANSACTION : SAVEPOINT
  yield* send(db, statements.begin)
  let isKept = false
  try {
    const result = yield* work(db)
    if (result instanceof Setback) return result
    yield* send(db, statements.end)
    isKept = true
    return result
  } finally {
    if (!isKept) yield* undo(db, statements.undo)
  }
}

/** The driver's own transaction is rolled back only by an error. */
function* byDriver<Result>(db: Db, work: (db: Db) => Task<Result>): Task<Result> {
  const run = isSynchronous(db) ? runSync : runAsync
  function* orThrow(tx: Db): Task<Result> {
    const result = yield* work(viewOf(tx, { call: callOf(db), engine: engineOf(db) }))
    if (result instanceof Setback) throw result
    return result
  }
  try {
    return yield* wait(db.transaction((tx) => run(orThrow(tx)) as Promise<Result>))
  } catch (error) {
    if (error instanceof Setback) return error as Result
    throw error
  }
}

/** Runs work all or nothing. Its first statement must write. An error or a setback undoes it. */
export function allOrNothing<Result>(db: Db, work: (db: Db) => Task<Result>): Task<Result> {
  if (isDurableObject(db)) return byDriver(db, work)
  // libSQL's takes a connection of its own, beside which the others' writes would fail.
  if (sendsBatches(db)) return inTurn(db, (own) => byDriver(own, work))
  return isSynchronous(db) ? byStatements(db, work) : inTurn(db, (own) => byStatements(own, work))
}

/** The same for work that may read first. */
export function atomically<Result>(db: Db, table: string, work: (tx: Db) => Task<Result>): Task<Result> {
  if (callOf(db).batch || (sendsBatches(db) && !isLibsql(db))) {
    const message =
      'this write takes several steps in a transaction, and a batch has none. Nothing was written. ' +
      'Pass at most 50,000 rows. In an upsert, pass each key once, and declare each unique index in the schema.'
    throw new FriendlyError('UNSUPPORTED', message, { table })
  }
  const isLocked = isSynchronous(db) && (isDurableObject(db) || isInTransaction(db) !== undefined)
  return allOrNothing(db, function* (tx) {
    if (!isLocked) yield* send(tx, lockOf(tx))
    return yield* work(viewOf(tx, { isAlone: true }))
  })
}
