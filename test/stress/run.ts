import { fork } from 'node:child_process'
import { once } from 'node:events'
import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { build } from 'esbuild'
import { query, uniqueName } from '../support/admin'
import { BINS, node, pushFixture, succeeds, TEST_ROOT } from '../support/commands'
import { connect } from '../support/drivers'
import { startServer } from '../support/server'
import { V8_FLAGS } from '../support/v8-flags'
import { check } from './checker'
import { LOG_SQL, loggingSql } from './log'
import { seeded } from './random'
import { tally } from './report'
import { ALL_TABLES, COMMON_TABLES } from './tables'

const PROCESSES = 4
/** The file of a fixture's generated ones that a process loads. 'own' is what the fixture's config chooses. */
const INDEXES = { own: 'index', single: 'index', steps: 'steps' }
/** What the processes of a run write by. Under 'mixed' they differ, as during a deploy. */
const STORAGES = { single: ['single'], steps: ['steps'], mixed: ['single', 'steps'] }
const NAIVE_SQL =
  'create sequence naive_numbers; grant usage on naive_numbers to app; ' +
  'drop index tickets_account_id_slug_friendly, tickets_account_id_number_friendly, posts_account_id_slug_friendly, ' +
  'users_account_id_slug_friendly, teams_account_id_slug_unless_deleted_at_friendly'
const CUT =
  "select pg_terminate_backend(pid) from pg_stat_activity where backend_type = 'client backend' and datname = current_database() and pid <> pg_backend_pid() order by xact_start nulls last limit 5"

// A killed process may leave half a line.
const readJournals = (folder) =>
  readdirSync(folder)
    .flatMap((name) => readFileSync(join(folder, name), 'utf8').split('\n').slice(0, -1))
    .map((line) => JSON.parse(line))

function countsIn(journal) {
  const finished = journal.filter(({ kind, lost }) => kind && !lost)
  return {
    operations: finished.length,
    interrupted: journal.filter(({ lost }) => lost).length,
    storages: tally(finished.map(({ storage }) => storage)),
    kinds: tally(finished.map(({ kind }) => kind)),
    transactions: tally(finished.flatMap(({ level }) => level ?? [])),
    retried: tally(journal.flatMap(({ retried = [] }) => retried)),
  }
}

/** Workers are killed and started all through a run, so they are compiled once. */
const compileWorker = (compiled, fixture, storage) =>
  build({
    entryPoints: [join(TEST_ROOT, 'stress/worker.ts')],
    outdir: join(compiled, storage),
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    // Drizzle's hundreds of files would take a worker longer to load than it lives.
    external: ['pg', 'postgres', 'postgres3'],
    // Together these make its imports of the fixture plain paths.
    define: {
      'process.env.STRESS_FIXTURE': JSON.stringify(fixture),
      'process.env.STRESS_INDEX': JSON.stringify(INDEXES[storage]),
    },
    minifySyntax: true,
    logLevel: 'error',
  })

async function drive(stage, journals, compiled, { operations, seconds, seed, naive, faultEvery, onProgress }) {
  const next = seeded(seed)
  const counts = { operations: 0, kills: 0, cuts: 0, crashes: 0 }
  let started = 0
  const spawn = (storage) => {
    const id = started++
    const settings = {
      url: stage.appUrl ?? stage.url,
      tables: naive ? Object.keys(COMMON_TABLES).filter((name) => !COMMON_TABLES[name].isTree) : stage.tables,
      journal: join(journals, `${id}`),
      seed: seed * 1000 + id,
      driver: id % 2 ? 'pg' : 'postgres',
      storage,
      naive,
    }
    const child = fork(join(compiled, storage, 'worker.js'), {
      cwd: TEST_ROOT,
      execArgv: V8_FLAGS,
      env: { STRESS_WORKER: JSON.stringify(settings) },
    })
    return { storage, child: child.on('message', () => counts.operations++), exited: once(child, 'exit') }
  }
  const kill = ({ child, exited }) => {
    child.kill('SIGKILL')
    return exited
  }
  const workers = Array.from({ length: PROCESSES }, (_, i) => spawn(stage.storages[(i >> 1) % stage.storages.length]))
  const faults = {
    async kills() {
      const [worker] = workers.splice(next(PROCESSES), 1)
      await kill(worker)
      workers.push(spawn(worker.storage))
    },
    cuts: () => query(stage.url, CUT),
    crashes: stage.crash,
  }
  const start = Date.now()
  const deadline = start + seconds * 1000
  try {
    for (let due = faultEvery, turn = 0; counts.operations < operations && Date.now() < deadline; await sleep(20)) {
      if (workers.some(({ child }) => child.exitCode !== null)) throw new Error('A worker died by itself.')
      if (counts.operations < due) continue
      const fault = Object.keys(faults)[turn++ % 3]
      await faults[fault]()
      counts[fault]++
      due = counts.operations + faultEvery / 2 + next(faultEvery)
      onProgress?.(counts)
    }
  } finally {
    await Promise.all(workers.map(kill))
  }
  // A commit that a killed process had sent may still be on its way.
  while ((await query(stage.url, CUT)).length > 0) await sleep(50)
  return { seconds: Math.round((Date.now() - start) / 1000), ...counts }
}

/**
 * Mixed writes from several processes under faults, and the checker's verdict. The stage has the database's `url`, its
 * `fixture` and `tables`, the `logUrls`, and `crash`, which stops a server and starts it again. With an `appUrl`, the
 * clients connect by that. With `storages`, its processes are shared out among those.
 */
export async function stressOn(given, settings) {
  const stage = { storages: ['own'], ...given }
  const journals = mkdtempSync(join(tmpdir(), 'friendly-stress-'))
  const compiled = join(TEST_ROOT, '.tmp', uniqueName())
  const { db, close } = connect('pg', stage.url)
  try {
    await Promise.all(stage.storages.map((storage) => compileWorker(compiled, stage.fixture, storage)))
    const counts = await drive(stage, journals, compiled, settings)
    const journal = readJournals(journals)
    await settings.beforeCheck?.(stage.url, journal)
    const { friendly } = await import(join(TEST_ROOT, 'fixtures', stage.fixture, 'friendly/index.ts'))
    const find = async ({ name, field, slug, account }) => {
      const [{ namespace }, scope] = [ALL_TABLES[name], { accountId: account }]
      if (namespace) return friendly.lookup(db, slug, { namespace, scope, forgive: false })
      return { table: name, row: await friendly[name].find(db, slug, { scope, by: field }) }
    }
    return { seed: settings.seed, ...counts, ...countsIn(journal), ...(await check(stage, journal, find)) }
  } finally {
    await close()
    for (const folder of [journals, compiled]) rmSync(folder, { recursive: true, force: true })
  }
}

/** Sets up the fixture and the log, and gives the URL of the app's role. */
async function prepare(url, tables, storages) {
  const cwd = join(TEST_ROOT, 'fixtures/stress')
  if (storages.includes('steps')) {
    await succeeds(node([BINS.friendly, 'generate'], { cwd, env: { FIXTURE_STORAGE: 'steps' } }))
    copyFileSync(join(cwd, 'friendly/index.ts'), join(cwd, 'friendly/steps.ts'))
  }
  await pushFixture('stress', url)
  await succeeds(node([BINS.friendly, 'sql', '--apply'], { cwd, env: { FIXTURE_URL: url } }))
  await query(url, LOG_SQL + tables.map((name) => loggingSql(name)).join(''))
  await query(url, readFileSync(join(cwd, 'app.sql'), 'utf8'))
  await query(url, `alter role app password '${new URL(url).password}'`)
  return Object.assign(new URL(url), { username: 'app' }).href
}

/** The same on a server of its own. */
export async function stress(settings) {
  const storages = STORAGES[settings.storage ?? 'single']
  if (!storages)
    throw new Error(`There is no storage "${settings.storage}". Pass one of: ${Object.keys(STORAGES).join(', ')}.`)
  let deadlocksOnServer = 0
  // By default, everyone behind a deadlock would stand still for a second.
  const server = await startServer({ deadlock_timeout: '100ms' }, (text) => {
    deadlocksOnServer += text.split('deadlock detected').length - 1
  })
  const { url } = server
  try {
    const tables = Object.keys(ALL_TABLES)
    const appUrl = await prepare(url, tables, storages)
    if (settings.naive) await query(url, NAIVE_SQL)
    const crash = () => server.crash().then(server.start)
    const stage = { url, appUrl, fixture: 'stress', storages, tables, logUrls: [url], crash }
    const result = await stressOn(stage, settings)
    return { ...result, deadlocksOnServer }
  } finally {
    await server.stop()
  }
}
