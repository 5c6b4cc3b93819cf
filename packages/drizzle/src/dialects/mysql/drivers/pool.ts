// A connection of mysql2's pool, for a transaction of ours.

import { type Task, wait } from '@drizzle-friendly/core'
import { kept } from '../../../table/collections'
import type { Db } from '../../../table/drizzle'
import { viewOf } from '../../portable/view'
import { type Connection, type Session, sessionOf } from './send'

export const isPool = (db: Db): boolean => sessionOf(db).client?.getConnection !== undefined

/** mysql2's promises note the call stack of each query, which takes as long as a small one does. Its callbacks do not. */
function byCallbacks(promised: Connection): Connection {
  const { connection } = promised
  const query = (options: object, values: unknown): Promise<unknown[]> =>
    new Promise((resolve, reject) => {
      connection?.query(options, values, (error, ...result) => (error ? reject(error) : resolve(result)))
    })
  return connection ? Object.create(promised, { query: { value: query } }) : promised
}

const clients = /* @__PURE__ */ new WeakMap<object, Connection>()

/** It leaves out any method that the app has put on the pool's session, as that may be bound to the pool. */
function sessionOn(promised: Connection, pooled: Session): Session {
  const session = Object.create(Object.getPrototypeOf(pooled))
  for (const [key, value] of Object.entries(pooled)) if (!(key in session)) session[key] = value
  session.client = kept(clients, promised.connection ?? promised, () => byCallbacks(promised))
  return session
}

export function* onConnection<Result>(db: Db, work: (db: Db) => Task<Result>): Task<Result> {
  const pooled = sessionOf(db)
  const promised = yield* wait(pooled.client?.getConnection?.() as Promise<Connection>)
  try {
    return yield* work(viewOf(db, { session: sessionOn(promised, pooled), isBorrowed: true }))
  } finally {
    promised.release()
  }
}
