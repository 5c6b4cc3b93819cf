import { fork } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { build } from 'esbuild'
import { query, uniqueName } from '../support/admin'
import { pushFixture, TEST_ROOT } from '../support/commands'
import { connect } from '../support/drivers'
import { startServer } from '../support/server'
import { V8_FLAGS } from '../support/v8-flags'
import { check, LOG_SQL, loggingSql, spaceOf, TABLES } from './checker'
import { seeded } from './random'

const PROCESSES = 4
const NAIVE_SQL =
  'create sequence naive_numbers; drop index tickets_account_id_slug_friendly, tickets_account_id_number_friendly, posts_account_id_slug_friendly, ' +
  'users_account_id_slug_friendly, teams_account_id_slug_unless_deleted_at_friendly'
const CUT =
  "select pg_terminate_backend(pid) from pg_stat_activity where backend_type = 'client backend' and datname = current_database() and pid <> pg_backend_pid() order by xact_start nulls last limit 5"

// A killed process may leave half a line.
const readJournals = (folder) =>
  readdirSync(folder)
    .flatMap((name) => readFileSync(join(folder, name), 'utf8').split('\n').slice(0, -1))
    .map((line) => JSON.parse(line))

/** Workers are killed and started all through a run, so they are compiled once. */
const compileWorker = (outdir, fixture) =>
  build({
    entryPoints: [join(TEST_ROOT, 'stress/worker.ts')],
    outdir,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    // Drizzle's hundreds of files would take a worker longer to load than it lives.
    external: ['pg', 'postgres', 'postgres3'],
    // Together these make its imports of the fixture plain paths.
    define: { 'process.env.STRESS_FIXTURE': JSON.stringify(fixture) },
    minifySyntax: true,
    logLevel: 'error',
  })

async function drive(stage, journals, compiled, { operations, seconds, seed, naive, faultEvery, onProgress }) {
  const next = seeded(seed)
  const counts = { operations: 0, kills: 0, cuts: 0, crashes: 0 }
  let started = 0
  const spawn = () => {
    const id = started++
    const settings = {
      url: stage.url,
      journal: join(journals, `${id}`),
      seed: seed * 1000 + id,
      driver: id % 2 ? 'pg' : 'postgres',
      naive,
    }
    const child = fork(join(compiled, 'worker.js'), {
      cwd: TEST_ROOT,
      execArgv: V8_FLAGS,
      env: { STRESS_WORKER: JSON.stringify(settings) },
    })
    return { child: child.on('message', () => counts.operations++), exited: once(child, 'exit') }
  }
  const kill = ({ child, exited }) => {
    child.kill('SIGKILL')
    return exited
  }
  const workers = Array.from({ length: PROCESSES }, spawn)
  const faults = {
    async kills() {
      await kill(workers.splice(next(PROCESSES), 1)[0])
      workers.push(spawn())
    },
    cuts: () => query(stage.url, CUT),
    crashes: stage.crash,
  }
  const deadline = Date.now() + seconds * 1000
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
  return counts
}

/**
 * Mixed writes from several processes under faults, and the checker's verdict. The stage has the database's `url`, its
 * `fixture`, the `logUrls`, and `crash`, which stops a server and starts it again.
 */
export async function stressOn(stage, settings) {
  const journals = mkdtempSync(join(tmpdir(), 'friendly-stress-'))
  const compiled = join(TEST_ROOT, '.tmp', uniqueName())
  const { db, close } = connect('pg', stage.url)
  try {
    await compileWorker(compiled, stage.fixture)
    const counts = await drive(stage, journals, compiled, settings)
    await settings.beforeCheck?.(stage.url)
    const { friendly } = await import(join(TEST_ROOT, 'fixtures', stage.fixture, 'friendly/index.ts'))
    const journal = readJournals(journals)
    const find = async (table, slug, accountId) =>
      spaceOf(table) === table
        ? { table, row: (await friendly[table].find(db, slug, { scope: { accountId } })) ?? {} }
        : friendly.lookup(db, slug, { namespace: spaceOf(table), scope: { accountId }, forgive: false })
    const verdict = await check(stage.url, stage.logUrls, journal, find)
    return { ...counts, interrupted: journal.filter(({ lost }) => lost).length, ...verdict }
  } finally {
    await close()
    for (const folder of [journals, compiled]) rmSync(folder, { recursive: true, force: true })
  }
}

/** The same on a server of its own. */
export async function stress(settings) {
  let deadlocks = 0
  const server = await startServer({}, (text) => {
    deadlocks += text.split('deadlock detected').length - 1
  })
  const { url } = server
  try {
    await pushFixture('bench', url)
    await query(url, [LOG_SQL, ...TABLES.map((name) => loggingSql(name)), settings.naive ? NAIVE_SQL : ''].join(''))
    const crash = () => server.crash().then(server.start)
    const result = await stressOn({ url, fixture: 'bench', logUrls: [url], crash }, settings)
    return { ...result, deadlocks }
  } finally {
    await server.stop()
  }
}
