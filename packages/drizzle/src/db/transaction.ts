import { FriendlyError } from '@drizzle-friendly/core'
import { sql } from 'drizzle-orm'
import { type Db, hasTransactions, inTransaction } from './adapter'
import { perform } from './statement'

// By session too, as one `db` may be a proxy for each request's own transaction.
const queues = /* @__PURE__ */ new WeakMap<object, WeakMap<Db, Promise<unknown>>>()

/**
 * Runs helpers on one transaction in turn, so that under `Promise.all` one cannot undo another's work. The work gets
 * its own view of the transaction, so that a callback of the config can call a helper without waiting for itself.
 */
export function inTurn<T>(db: Db, work: (db: Db) => Promise<T>): Promise<T> {
  if (!inTransaction(db)) return work(db)
  const queue = queues.get(db.session) ?? new WeakMap<Db, Promise<unknown>>()
  const start = (): Promise<T> => work(Object.create(db))
  const result = queue.get(db)?.then(start, start) ?? start()
  queues.set(db.session, queue.set(db, result))
  return result
}

/** Runs work in a transaction of its own, or under a savepoint where `db` is one already. */
export function atomically<T>(db: Db, table: string, work: (tx: Db) => Promise<T>): Promise<T> {
  if (hasTransactions(db)) return db.transaction(work)
  const message =
    'this call takes several statements, and the driver has no transactions. Nothing was written. ' +
    'Use a driver that has them, such as neon-serverless, node-postgres or postgres.js.'
  return Promise.reject(new FriendlyError('INVALID_CONFIG', message, { table }))
}

/** Above READ COMMITTED a retry would read the same snapshot, so only the caller can settle a race, by starting over. */
export async function failIfSnapshotIsFixed(tx: Db): Promise<void> {
  await perform(
    tx,
    sql`do $$ begin
      if current_setting('transaction_isolation') in ('repeatable read', 'serializable') then
        raise serialization_failure using message = 'could not serialize access due to a concurrently taken identifier';
      end if;
    end $$`,
  )
}
