// Mixed writes that race, judged by the stress run's checker. Connections are killed, and the server is crashed.
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { drizzle } from 'drizzle-orm/mysql2'
import { createPool } from 'mysql2/promise'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { judge } from '../stress/checker'
import { createClient } from '../stress/client'
import { ALL_TABLES } from '../stress/tables'
import { pushFixture, TEST_ROOT } from '../support/commands'
import { range } from '../support/expectations'
import { REPEAT } from '../support/tags'
import { createDatabase, query } from './support/admin'
import './support/postgres-forms'
import { startServer } from './support/server'

const OPERATIONS = Number(process.env.FRIENDLY_OPERATIONS ?? 1500)
const TABLES = ['tickets', 'posts', 'users', 'teams', 'brands']

const COLUMNS = { alias: ['brands'], number: ['tickets'], deleted_at: ['teams', 'brands'] }
const columnOf = (name, column, row) => (COLUMNS[column].includes(name) ? `${row}.${column}` : 'null')
const stateOf = (name, row) =>
  `'${name}' as name, ${row}.id, ${row}.account_id as account, ${row}.slug, ${columnOf(name, 'alias', row)} as alias,
  ${columnOf(name, 'number', row)} as number, ${row}.title, ${row}.body, ${columnOf(name, 'deleted_at', row)} is not null as released`

/** A write that depends on another waits for that one's commit, and so comes after it in the log. */
const logging = (name, action) =>
  `create trigger log_${name}_${action} after ${action} on ${name} for each row
  insert into log select null, '${action}', ${stateOf(name, action === 'delete' ? 'old' : 'new')}`

const LOG = `create table log (place int auto_increment primary key, action text, name text, id int, account int, slug text,
  alias text, number int, title text, body text, released int)`

let server
beforeAll(async () => {
  server = await startServer({ isDurable: true })
  Object.assign(process.env, { STRESS_FIXTURE: 'mysql', STRESS_INDEX: 'index' })
})
afterAll(() => server.stop())

async function verdictOn(url, db, journal) {
  const { friendly } = await import(join(TEST_ROOT, 'fixtures/mysql/friendly/index.ts'))
  const log = await query(url, 'select log.*, place as `transaction` from log order by place')
  const rows = await query(url, TABLES.map((name) => `select ${stateOf(name, name)} from ${name}`).join(' union all '))
  const find = async ({ name, field, slug, account }) => {
    const [{ namespace }, scope] = [ALL_TABLES[name], { accountId: account }]
    if (namespace) return friendly.lookup(db, slug, { namespace, scope, forgive: false })
    return { table: name, row: await friendly[name].find(db, slug, { scope, by: field }) }
  }
  const { checked, faults } = await judge({ log, rows }, journal, find)
  expect(checked.links).toBeGreaterThan(50)
  return Object.fromEntries(Object.entries(faults).filter(([, found]) => found.length > 0))
}

/** Kills a connection now and then, and the server once. */
async function disturb(url, journal) {
  let hasCrashed = false
  while (journal.length < OPERATIONS) {
    await sleep(300)
    const [busy] = await query(
      url,
      'select id from information_schema.processlist where db = database() and id <> connection_id() order by rand() limit 1',
    )
    if (busy) await query(url, `kill ${busy.id}`).catch(() => {})
    if (hasCrashed || journal.length < OPERATIONS / 2) continue
    hasCrashed = true
    await server.crash()
  }
}

/** In a nested transaction, Drizzle gives only the error of the savepoint that the deadlock has taken away. */
const DEADLOCKED = [1213, 1305]

/** A transaction that writes several scopes can deadlock, and its app then starts it again. */
function startingAgain(db, onDeadlock) {
  const { transaction } = db
  db.transaction = async function (work, config) {
    for (;;) {
      try {
        return await transaction.call(this, work, config)
      } catch (error) {
        // Our own transactions are opened on a view of the `db`, and see to that themselves.
        if (!DEADLOCKED.includes((error.cause ?? error).errno) || 'call' in this) throw error
        onDeadlock()
      }
    }
  }
  return db
}

test.each(['repeatable read', 'read committed'])('12 clients race at %s', REPEAT, async (level) => {
  const { url } = await createDatabase(server.url)
  await pushFixture('mysql', url)
  const { withHelpers, withPlugin } = await import('../stress/operations')
  await query(
    url,
    [LOG, ...TABLES.flatMap((name) => ['insert', 'update', 'delete'].map((action) => logging(name, action)))].join(';'),
  )
  const pool = createPool({ uri: url, connectionLimit: 12 })
  onTestFinished(() => pool.end())
  const journal = []
  let deadlocks = 0
  const db = startingAgain(drizzle({ client: pool }), () => deadlocks++)
  async function keepWriting(seed) {
    const client = createClient({
      db,
      driver: 'mysql2',
      seed,
      tables: TABLES,
      levels: [level],
      note: (entry) => journal.push(entry),
    })
    while (journal.length < OPERATIONS) {
      const name = client.pick(TABLES)
      const [kind, operation] = client.pick(Object.entries({ ...withHelpers(name), ...withPlugin(name) }))
      // While the server is down, calls fail at once, and would use up the run.
      await client.perform(name, kind, async (tools) => operation(tools))
      if (journal.at(-1).lost) await sleep(500)
    }
  }
  await Promise.all([disturb(url, journal), ...range(12).map(keepWriting)])
  console.log(
    `${level}: ${journal.length} calls, ${journal.filter(({ lost }) => lost).length} cut off, ${deadlocks} started again`,
  )
  expect(journal.some(({ lost }) => lost)).toBe(true)
  expect(await verdictOn(url, db, journal)).toEqual({})
})
