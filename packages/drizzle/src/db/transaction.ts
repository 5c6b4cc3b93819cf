import { FriendlyError } from '@drizzle-friendly/core'
import { sql } from 'drizzle-orm'
import { type Db, isDrizzleTransaction, plainOf } from './adapter'
import { type Begun, driverOf } from './drivers'
import { perform, run } from './statement'

/** A helper's own view of the caller's `db`. `begun` is set where that is a single connection. */
interface View extends Db {
  friendly?: { begun: Begun | undefined }
}

const viewOf = (db: Db, begun: Begun | undefined): View => Object.create(db, { friendly: { value: { begun } } })

function begunOn(db: View): Begun | undefined {
  if (isDrizzleTransaction(db)) return undefined
  const { session } = db
  return db.friendly ? db.friendly.begun : session.client && driverOf(session).begun?.(session.client)
}

export const hasTransactions = (db: Db): boolean => driverOf(db.session).transactions

/** Whether the caller has a transaction open: with `db.transaction`, or with a `begin` on a single connection. */
export const inTransaction = (db: View): boolean => isDrizzleTransaction(db) || db.friendly?.begun === 'yes'

/** A local setting outlives its statement only within a transaction. */
async function askIfBegun(db: Db): Promise<Begun> {
  await run(db, sql`select set_config('drizzle_friendly.in_transaction', 'yes', true)`)
  const [answer] = await run(db, sql`select current_setting('drizzle_friendly.in_transaction', true)`)
  return answer?.[0] === 'yes' ? 'yes' : 'no'
}

/** The work that is under way on a handle. */
interface Queue {
  /** Settles when all of it has. */
  end: Promise<unknown>
  /** Whether it is only Drizzle's own writes, which need not wait for each other. */
  isPlain: boolean
}

// By session too, as one `db` may be a proxy for each request's own transaction.
const queues = /* @__PURE__ */ new WeakMap<object, WeakMap<object, Queue>>()

/** Starts work once the queue has ended. Plain work starts at once beside other plain work. */
function queued<T>(db: View, start: () => Promise<T>, isPlain = false): Promise<T> {
  const { session } = db
  // A view has a queue of its own, so that a callback of the config can call a helper without waiting for itself.
  const client = isDrizzleTransaction(db) || db.friendly ? undefined : session.client
  const byHandle = queues.get(client ?? session) ?? new WeakMap<object, Queue>()
  queues.set(client ?? session, byHandle)
  const key = client ?? (db.friendly ? db : plainOf(db))

  const ahead = byHandle.get(key)
  const joins = ahead?.isPlain && isPlain
  const result = ahead && !joins ? ahead.end.then(start, start) : start()
  const queue = joins
    ? { end: Promise.allSettled([ahead.end, result]).then(() => {}), isPlain }
    : { end: result, isPlain: isPlain && !ahead }
  const leave = (): boolean => byHandle.get(key) === queue && byHandle.delete(key)
  byHandle.set(key, queue)
  queue.end.then(leave, leave)
  return result
}

/** Sends one of Drizzle's own writes after the helpers that are under way, and before any that come later. */
export const betweenHelpers = <T>(db: Db, send: () => Promise<T>): Promise<T> => queued(db, send, true)

/** Resolves once no write is under way on the handle. */
export const writesEnded = (db: Db): Promise<void> => queued(db, async () => {})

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

/** Drizzle knows nothing of the caller's own `begin`, and would commit it. */
async function underSavepoint<T>(db: Db, work: (tx: Db) => Promise<T>): Promise<T> {
  await perform(db, sql`savepoint friendly`)
  let result: T
  try {
    result = await work(db)
  } catch (error) {
    await perform(db, sql`rollback to savepoint friendly`)
    await perform(db, sql`release savepoint friendly`)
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
  return knowingOfBegin(db, (own) => (begunOn(own) === 'yes' ? underSavepoint(own, work) : own.transaction(work)))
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
