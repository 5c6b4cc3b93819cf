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

/** For each of a pool's sessions, one on each connection. */
const sessions = /* @__PURE__ */ new WeakMap<Session, WeakMap<object, Session>>()

export function* onConnection<Result>(db: Db, work: (db: Db) => Task<Result>): Task<Result> {
  const pooled = sessionOf(db)
  const promised = yield* wait(pooled.client?.getConnection?.() as Promise<Connection>)
  try {
    const known = kept(sessions, pooled, () => new WeakMap())
    const session = kept(known, promised.connection ?? promised, () =>
      Object.create(pooled, { client: { value: byCallbacks(promised) } }),
    )
    return yield* work(viewOf(db, { session }))
  } finally {
    promised.release()
  }
}
