// Orders two connections by what PostgreSQL reports, never by sleeping.
import { vi } from 'vitest'
import { ON_CITUS } from './cluster'
import { Rollback, stateOf } from './expectations'

// On Citus, it is a worker that waits.
const ACTIVITY = ON_CITUS ? 'citus_stat_activity' : 'pg_stat_activity'

/** Runs work in a transaction, and leaves that open. */
export async function begin(db, work = async () => {}, config = undefined) {
  let finish
  let ended
  const opened = await new Promise((resolve, reject) => {
    const decided = new Promise((decide) => {
      finish = decide
    })
    ended = db.transaction(async (tx) => {
      resolve({ tx, result: await work(tx) })
      if ((await decided) === 'rollback') throw new Rollback()
    }, config)
    ended.catch(reject)
  })
  const end = async (how) => {
    finish(how)
    await ended.catch((error) => {
      if (!(error instanceof Rollback)) throw error
    })
  }
  return { ...opened, end }
}

/** Starts calls, and returns once each waits for a lock. `done` holds their results. */
export async function waiting(t, ...calls) {
  const done = Promise.all(calls.map((call) => call()))
  done.catch(() => {})
  await vi.waitFor(
    async () => {
      const [count] = await t.column(
        `select count(*)::integer from ${ACTIVITY} where datname = current_database() and wait_event_type = 'Lock'`,
      )
      if (count < calls.length) throw new Error(`${count} of ${calls.length} calls are waiting for a lock.`)
    },
    { timeout: 15_000, interval: 5 },
  )
  return { done }
}

/** A view of the handle, whose statements are sent by `around(text, send)`. */
export function watching(db, around) {
  const prepareQuery = (query, ...more) => {
    const prepared = db.session.prepareQuery(query, ...more)
    const send = prepared.execute.bind(prepared)
    return Object.assign(prepared, { execute: (...values) => around(query.sql, () => send(...values)) })
  }
  return Object.assign(Object.create(db), {
    session: Object.assign(Object.create(db.session), { prepareQuery }),
    transaction: (work, config) => db.transaction((tx) => work(watching(tx, around)), config),
  })
}

/** Counts the deadlocks that PostgreSQL broke during the work, even those that a retry hid. */
export async function deadlocksDuring(db, work) {
  let count = 0
  const counting = (_, send) =>
    send().catch((error) => {
      if (stateOf(error) === '40P01') count++
      throw error
    })
  await work(watching(db, counting))
  return count
}
