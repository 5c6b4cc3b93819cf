// The order of the writes that share a connection. One of ours may roll back to a savepoint, which would undo whatever
// else was sent meanwhile, as under `Promise.all`.
import { type Db, isDrizzleTransaction, plainOf } from './adapter'
import type { Begun } from './drivers'

/** A helper's own view of the caller's `db`. `begun` is set where that is a single connection. */
export interface View extends Db {
  friendly?: { begun: Begun | undefined }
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
/** For a nested transaction, the one around it, whose queue it shares. */
const outerOf = /* @__PURE__ */ new WeakMap<object, Db>()

function placeOf(db: View): { byHandle: WeakMap<object, Queue>; key: object } {
  // A view has a queue of its own, so that a callback of the config can call a helper without waiting for itself.
  const outer = db.friendly ? undefined : outerOf.get(plainOf(db))
  if (outer) return placeOf(outer)
  const { session } = db
  const client = isDrizzleTransaction(db) || db.friendly ? undefined : session.client
  const byHandle = queues.get(client ?? session) ?? new WeakMap<object, Queue>()
  queues.set(client ?? session, byHandle)
  return { byHandle, key: client ?? (db.friendly ? db : plainOf(db)) }
}

/** Starts work once the queue has ended. Plain work starts at once beside other plain work. */
export function queued<T>(db: Db, start: () => Promise<T>, isPlain = false): Promise<T> {
  const { byHandle, key } = placeOf(db)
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

/** Waits for its turn, and gives the function that ends it. */
const takeTurn = (db: Db): Promise<() => void> =>
  new Promise((taken) => queued(db, () => new Promise<void>((end) => taken(end))))

/**
 * Runs a transaction that `open` opens on `db`, so that it begins and ends between writes. None is then cut in two by a
 * savepoint, or outlasts its transaction after a failed `Promise.all`.
 */
export async function transactionInTurn<T>(
  db: Db,
  open: (work: (tx: Db) => Promise<T>) => Promise<T>,
  work: (tx: Db) => T | Promise<T>,
): Promise<T> {
  const isNested = isDrizzleTransaction(db)
  let endTurn = isNested ? await takeTurn(db) : undefined
  try {
    return await open(async (tx) => {
      if (isNested) outerOf.set(plainOf(tx), db)
      endTurn?.()
      try {
        return await work(tx)
      } finally {
        endTurn = await takeTurn(tx)
        // Only a savepoint has writes that may follow it.
        if (!isNested) endTurn()
      }
    })
  } finally {
    endTurn?.()
  }
}
