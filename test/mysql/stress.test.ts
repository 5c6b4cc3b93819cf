// Mixed writes that race, judged by the stress run's checker. Connections are killed, and the server is crashed.
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { drizzle } from 'drizzle-orm/mysql2'
import { createPool } from 'mysql2/promise'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { createClient } from '../stress/client'
import { ACTIONS, allRowsOf, changeOf, faultsIn } from '../stress/portable'
import { ALL_TABLES } from '../stress/tables'
import { pushFixture, TEST_ROOT } from '../support/commands'
import { range } from '../support/expectations'
import { REPEAT } from '../support/tags'
import { createDatabase, query } from './support/admin'
import './support/postgres-forms'
import { startServer } from './support/server'

const OPERATIONS = Number(process.env.FRIENDLY_OPERATIONS ?? 1500)
const TABLES = ['tickets', 'posts', 'users', 'teams', 'brands', 'topics']

const logging = (name, action) =>
  `create trigger log_${name}_${action} after ${action} on ${name} for each row
  insert into log select null, @transaction, ${changeOf(name, action)}`

const LOG = `create table log (place int auto_increment primary key, transaction int, action text, name text, id int, account int,
  slug text, alias text, number int, title text, body text, released int, parent int)`

/** A write that depends on another waits for that one's commit, so the last writes give the order of the commits. */
const IN_ORDER = 'select * from log order by max(place) over (partition by transaction), place'

let server
beforeAll(async () => {
  server = await startServer({ isDurable: true })
  Object.assign(process.env, { STRESS_FIXTURE: 'mysql', STRESS_INDEX: 'index' })
})
afterAll(() => server.stop())

async function verdictOn(url, db, journal) {
  const { friendly } = await import(join(TEST_ROOT, 'fixtures/mysql/friendly/index.ts'))
  return faultsIn({ friendly, db, log: await query(url, IN_ORDER), rows: await query(url, allRowsOf(TABLES)), journal })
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
  const { inTree } = await import('../stress/trees')
  await query(url, [LOG, ...TABLES.flatMap((name) => ACTIONS.map((action) => logging(name, action)))].join(';'))
  const pool = createPool({ uri: url, connectionLimit: 12 })
  onTestFinished(() => pool.end())
  let transactions = 0
  pool.on('acquire', (connection) => connection.query(`set @transaction = ${++transactions}`, () => {}))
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
      const operations = ALL_TABLES[name].isTree ? inTree(name) : { ...withHelpers(name), ...withPlugin(name) }
      const [kind, operation] = client.pick(Object.entries(operations))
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
