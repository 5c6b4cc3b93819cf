// Mixed writes that race, judged by the stress run's checker.
import { fork } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { drizzle } from 'drizzle-orm/d1'
import { build } from 'esbuild'
import { beforeAll, expect, inject, onTestFinished, test } from 'vitest'
import { ACTIONS, allRowsOf, changeOf, faultsIn } from '../stress/portable'
import { seeded } from '../stress/random'
import { pushFixture, TEST_ROOT } from '../support/commands'
import { range } from '../support/expectations'
import { REPEAT } from '../support/tags'
import { startD1 } from './support/d1'
import { copyOf } from './support/database'
import { DRIVERS, openFile, schemaOf } from './support/drivers'

const OPERATIONS = Number(process.env.FRIENDLY_OPERATIONS ?? 600)
const SETTINGS = { STRESS_FIXTURE: 'sqlite', STRESS_INDEX: 'index' }
const scratch = (name) => join(inject('database').scratch, name)
let [clients, friendly] = []

/** With one writer at a time, the log is in the order of the commits. */
const logging = (name, action) =>
  `create trigger log_${name}_${action} after ${action} on ${name} begin insert into log select null, ${changeOf(name, action)}; end;`

beforeAll(async () => {
  await pushFixture('sqlite', scratch('stress.db'))
  const define = Object.fromEntries(
    Object.entries(SETTINGS).map(([key, value]) => [`process.env.${key}`, `'${value}'`]),
  )
  const options = { bundle: true, format: 'esm', platform: 'node', packages: 'external', minifySyntax: true, define }
  await build({
    entryPoints: [join(TEST_ROOT, 'sqlite/support/stress-clients.ts')],
    outfile: scratch('clients.mjs'),
    ...options,
  })
  clients = await import(scratch('clients.mjs'))
  ;({ friendly } = await import(join(TEST_ROOT, 'fixtures/sqlite/friendly/index.ts')))
  const client = await openFile(scratch('stress.db'))
  client.exec(
    'create table log (place integer primary key, action, name, id, account, slug, alias, number, title, body, released, parent)',
  )
  for (const name of clients.TABLES) for (const action of ACTIONS) client.exec(logging(name, action))
  client.close()
})

async function verdictOn(db, journal) {
  const log = await db.all('select *, place as "transaction" from log order by place')
  return faultsIn({ friendly, db, log, rows: await db.all(allRowsOf(clients.TABLES)), journal })
}

test('four processes share a file, and are killed at random', async () => {
  const file = copyOf(scratch('stress.db'))
  const next = seeded(1)
  const journals = []
  let done = 0
  function start(driver) {
    const journal = scratch(`journal-${journals.length}`)
    const settings = { file, journal, driver, seed: journals.push(journal) }
    const child = fork(scratch('clients.mjs'), { execArgv: [], env: { STRESS_WORKER: JSON.stringify(settings) } })
    const worker = { driver, child, exited: once(child, 'exit'), started: once(child, 'message') }
    child.on('message', () => done++)
    return worker
  }
  const kill = ({ child, exited }) => child.kill('SIGKILL') && exited
  const workers = ['better-sqlite3', 'libsql', 'proxy', 'proxy-batch'].map(start)
  onTestFinished(() => Promise.all(workers.map(kill)))
  while (done < OPERATIONS * 3 || journals.length < 10) {
    const place = next(4)
    await Promise.race([workers[place].started, workers[place].exited])
    await sleep(next(400))
    expect(workers.map(({ child }) => child.exitCode)).toEqual([null, null, null, null])
    await kill(workers[place])
    workers[place] = start(workers[place].driver)
  }
  await Promise.all(workers.map(({ started }) => started))
  await Promise.all(workers.map(kill))
  // A killed process may leave half a line.
  const journal = journals
    .flatMap((path) => readFileSync(path, 'utf8').split('\n').slice(0, -1))
    .map((line) => JSON.parse(line))
  const { db, close } = await DRIVERS['better-sqlite3'].open(file)
  onTestFinished(close)
  expect(await verdictOn(db, journal)).toEqual({})
})

async function raceOnD1(alter = (statements) => statements) {
  const { binding, close } = await startD1(await schemaOf(scratch('stress.db')))
  onTestFinished(close)
  const db = drizzle({ ...binding, batch: (statements) => binding.batch(alter(statements, binding)) })
  db.transaction = (work) => work(db)
  const journal = []
  const settings = { db, driver: 'd1', note: (entry) => journal.push(entry), goesOn: () => journal.length < OPERATIONS }
  await Promise.all(range(16).map((seed) => clients.keepWriting({ ...settings, seed })))
  return verdictOn(db, journal)
}

test('16 requests race on D1', async () => {
  expect(await raceOnD1()).toEqual({})
})

test('without the guards of its reads, that race has faults', REPEAT, async () => {
  const unguarded = (statements, { prepare }) =>
    statements.map((each) => (each.sql.includes('friendly:changed') ? prepare('select 1') : each))
  expect(Object.keys(await raceOnD1(unguarded)).filter((name) => name !== 'errors')).not.toEqual([])
})
