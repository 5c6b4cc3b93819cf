// A write is a list of statements, which is all or nothing. D1 has no other way, and so every driver goes by it.

import { FriendlyError, type Task, wait } from '@drizzle-friendly/core'
import { baseNameOf, type Db, isSynchronous, tableNameOf } from '../../../table/drizzle'
import type { Table } from '../../../table/table'
import { inTurn } from '../../portable/gate'
import type { Sql } from '../../portable/sql/text'
import { isD1, isLibsql, sendsBatches, sessionOf } from './drivers'
import { send, sendBatch, sendEach } from './send'
import { allOrNothing, lockOf, SAVEPOINT, undo } from './transactions'
import { callOf, type View } from './view'

/** Within libSQL's transaction a batch saves round trips, but undoes nothing by itself. */
function* inLibsqlTransaction(db: Db, statements: Sql[]): Task<unknown[]> {
  const session = sessionOf(db)
  const inTransaction = Object.assign(Object.create(session), { client: session.tx })
  try {
    return (yield* sendBatch(db, [SAVEPOINT.begin, ...statements, SAVEPOINT.end], inTransaction)).slice(1, -1)
  } catch (error) {
    yield* undo(db, SAVEPOINT.undo)
    throw error
  }
}

function* sendAtomic(db: Db, statements: Sql[]): Task<unknown[]> {
  const { batch } = callOf(db)
  if (batch) return yield* wait(batch.submit(statements))
  if (statements.length === 1) return [yield* send(db, statements[0] as Sql)]
  if (sendsBatches(db)) return yield* sendBatch(db, statements)
  if (isLibsql(db)) return yield* inTurn(db, (own) => inLibsqlTransaction(own, statements))
  return yield* allOrNothing(db, (own) => sendEach(own, statements))
}

/** Sends the call's guards, and then the statements. It gives the result of each statement. */
export function* sendList(db: Db, statements: Sql[]): Task<unknown[]> {
  const { guards, premises, table, batch, alsoWrites = [] } = callOf(db)
  const checks = [...premises, ...guards.splice(0)]
  const startsByReading = checks.length > 0 || statements[0]?.text.startsWith('select')
  const first = startsByReading && !isD1(db) && !batch ? [lockOf(db), ...checks] : checks
  const results = statements.length > 0 ? yield* sendAtomic(db, [...first, ...statements]) : []
  premises.length = 0
  const tables = [
    ...new Set([table.source, ...alsoWrites].flatMap((source) => [tableNameOf(source), baseNameOf(source)])),
  ]
  if (!isSynchronous(db)) yield* wait(sessionOf(db).cache?.onMutate({ tables }))
  return results.slice(first.length)
}

/** Has the call's next list fail, unless nobody else can write until then. */
export function guardWith(db: Db, guards: Sql[]): void {
  if (!(db as View).isAlone) callOf(db).guards.push(...guards)
}

export function cannotReadInBatch(db: Db): FriendlyError {
  const message =
    'this write must read first, and an earlier item of the batch changes what it would read. Nothing was written. ' +
    'Put it before that item, or await it by itself.'
  return new FriendlyError('UNSUPPORTED', message, { table: callOf(db).table.name })
}

/** A read runs before the caller's batch does, and so would miss what the earlier items write. */
export function refuseAfterWrite(db: Db, isAnyTable = false): void {
  const { batch, table } = callOf(db)
  if (isAnyTable && batch?.writtenBefore.size) throw cannotReadInBatch(db)
  refuseAfterWriteTo(db, table)
}

export function refuseAfterWriteTo(db: Db, { source }: Pick<Table, 'source'>): void {
  if (callOf(db).batch?.writtenBefore.has(tableNameOf(source))) throw cannotReadInBatch(db)
}
