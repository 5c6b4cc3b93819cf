// What the suite in behaviour/ gets for support/app. It awaits every call and every transaction, on any driver.
import { sql } from 'drizzle-orm'
import { beforeAll, TestRunner } from 'vitest'
import * as app from './app'
import { bySavepoints } from './savepoints'
import { translate } from './translate'

export * from './app'

export const ON_STEPS = true
export const ON_PORTABLE = true
export const ON_SQLITE = true

const NEVER_WAIT = ['toParam', 'where', 'redirects', 'encode', 'decode']

/** The helpers, with a promise for each result and error. */
function awaitable(helpers) {
  const get = (target, name) => {
    const member = target[name]
    if (typeof member === 'function') return NEVER_WAIT.includes(name) ? member : async (...args) => member(...args)
    return typeof name === 'string' && typeof member === 'object' ? awaitable(member) : member
  }
  return new Proxy(helpers, { get })
}

export const friendly = app.driver.isSync ? awaitable(app.friendly) : app.friendly

/** D1 has none. A test runs without, and is skipped where it would need a rollback. */
function withoutTransactions(db) {
  db.transaction = async (work) => {
    try {
      return await work(db)
    } catch (error) {
      if (error.name === 'AssertionError' || error.name === 'FriendlyError') throw error
      TestRunner.getCurrentTest().context.skip('D1 has no transactions.')
    }
  }
}

export function useDatabase() {
  const t = app.useDatabase()
  const { query } = t
  t.query = async (text, values) => {
    let rows
    for (const statement of translate(text)) rows = await query(statement, values)
    // A connection learns of a new index only as it next reads.
    if (/^(create|drop) /.test(text)) await t.db.run(sql`select count(*) from sqlite_master`)
    return rows
  }
  beforeAll(() => {
    if (app.driver.isSync) bySavepoints(t.db)
    if (!app.driver.transactions) withoutTransactions(t.db)
  })
  return t
}
