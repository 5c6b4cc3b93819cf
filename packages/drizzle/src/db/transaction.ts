import { FriendlyError } from '@drizzle-friendly/core'
import { sql } from 'drizzle-orm'
import { type Db, isDrizzleTransaction } from './adapter'
import { type Begun, driverOf } from './drivers'
import { failureOf, SQLSTATE } from './failure'
import { queued, type View } from './queue'
import { perform, run } from './statement'

const viewOf = (db: Db, begun: Begun | undefined): View => Object.create(db, { friendly: { value: { begun } } })

function begunOn(db: View): Begun | undefined {
  if (isDrizzleTransaction(db)) return undefined
  const { session } = db
  return db.friendly ? db.friendly.begun : session.client && driverOf(session).begun?.(session.client)
}

export const hasTransactions = (db: Db): boolean => driverOf(db.session).transactions

/** Whether the caller has a transaction open: with `db.transaction`, or with a `begin` on a single connection. */
export const inTransaction = (db: View): boolean => isDrizzleTransaction(db) || db.friendly?.begun === 'yes'

/** Whether the handle is in a transaction, or is a single connection that may be. */
export const mayBeInTransaction = (db: Db): boolean => isDrizzleTransaction(db) || (begunOn(db) ?? 'no') !== 'no'

/** A local setting outlives its statement only within a transaction. */
async function askIfBegun(db: Db): Promise<Begun> {
  await run(db, sql`select set_config('drizzle_friendly.in_transaction', 'yes', true)`)
  const [answer] = await run(db, sql`select current_setting('drizzle_friendly.in_transaction', true)`)
  return answer?.[0] === 'yes' ? 'yes' : 'no'
}

/** Runs helpers that share a connection in turn, so that under `Promise.all` one cannot undo another's work. */
export function inTurn<T>(db: Db, work: (db: Db) => Promise<T>): Promise<T> {
  const begun = begunOn(db)
  if (!isDrizzleTransaction(db) && (begun === undefined || begun === 'hidden')) return work(db)
  return queued(db, async () => {
    const now = begunOn(db)
    return work(viewOf(db, now === 'ask' ? await askIfBegun(db) : now))
  })
}

/** Lets the work know of a `begin` that the driver hides, at the cost of asking the server. */
export async function knowingOfBegin<T>(db: Db, work: (db: Db) => Promise<T>): Promise<T> {
  if (begunOn(db) !== 'hidden') return work(db)
  const begun = await askIfBegun(db)
  return begun === 'yes' ? queued(db, () => work(viewOf(db, begun))) : work(viewOf(db, begun))
}

/**
 * Drizzle's own savepoints will not do. It knows nothing of the caller's own `begin`, and would commit it. It also leaves
 * some unreleased, and each of those holds a lock, and hides the caller's next one of the same name.
 */
async function underSavepoint<T>(db: Db, work: (tx: Db) => Promise<T>): Promise<T> {
  const needsScope = isDrizzleTransaction(db) && !driverOf(db.session).forgetsErrors
  await perform(db, sql`savepoint friendly`)
  let result: T
  try {
    result = await (needsScope ? db.transaction(work) : work(db))
  } catch (error) {
    if (!needsScope) await perform(db, sql`rollback to savepoint friendly`)
    // Where the transaction is past saving, as when Citus has lost a worker, the first error says why.
    await perform(db, sql`release savepoint friendly`).catch((later) => {
      if (failureOf(later)?.state !== SQLSTATE.aborted) throw later
    })
    throw error
  }
  await perform(db, sql`release savepoint friendly`)
  return result
}

/** Runs work in a transaction of its own, or under a savepoint where the caller has one. */
export async function atomically<T>(db: Db, table: string, work: (tx: Db) => Promise<T>): Promise<T> {
  if (!hasTransactions(db)) {
    const message =
      'this call takes several statements, and the driver has no transactions. Nothing was written. ' +
      'Split a large batch, or use a driver that has them, such as neon-serverless, node-postgres or postgres.js.'
    throw new FriendlyError('INVALID_CONFIG', message, { table })
  }
  return knowingOfBegin(db, (own) =>
    isDrizzleTransaction(own) || begunOn(own) === 'yes' ? underSavepoint(own, work) : own.transaction(work),
  )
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
