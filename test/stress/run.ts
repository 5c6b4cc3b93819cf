import { fork } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { build } from 'esbuild'
import { query, uniqueName } from '../support/admin'
import { BINS, node, push, succeeds, TEST_ROOT } from '../support/commands'
import { connect } from '../support/drivers'
import { startServer } from '../support/server'
import { V8_FLAGS } from '../support/v8-flags'
import { check, LOG_SQL, spaceOf } from './checker'
import { seeded } from './random'

const PROCESSES = 4
const NAIVE_SQL =
  'create sequence naive_numbers; drop index tickets_account_id_slug_friendly, tickets_account_id_number_friendly, posts_account_id_slug_friendly, ' +
  'users_account_id_slug_friendly, teams_account_id_slug_unless_deleted_at_friendly'
const CUT =
  "select pg_terminate_backend(pid) from pg_stat_activity where backend_type = 'client backend' and pid <> pg_backend_pid() order by xact_start nulls last limit 5"

// A killed process may leave half a line.
const readJournals = (folder) =>
  readdirSync(folder)
    .flatMap((name) => readFileSync(join(folder, name), 'utf8').split('\n').slice(0, -1))
    .map((line) => JSON.parse(line))

/** Workers are killed and started all through a run, so they are compiled once. */
const compileWorker = (outdir) =>
  build({
    entryPoints: [join(TEST_ROOT, 'stress/worker.ts')],
    outdir,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
  })

async function drive(server, journals, compiled, { operations, seconds, seed, naive, faultEvery, onProgress }) {
  const next = seeded(seed)
  const counts = { operations: 0, kills: 0, cuts: 0, crashes: 0 }
  let started = 0
  const spawn = () => {
    const id = started++
    const settings = {
      url: server.url,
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
    cuts: () => query(server.url, CUT),
    crashes: () => server.crash().then(server.start),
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
  while ((await query(server.url, CUT)).length > 0) await sleep(50)
  return counts
}

/** Mixed writes from several processes under faults, on a server of its own, and the checker's verdict. */
export async function stress(settings) {
  let deadlocks = 0
  const server = await startServer({}, (text) => {
    deadlocks += text.split('deadlock detected').length - 1
  })
  const journals = mkdtempSync(join(tmpdir(), 'friendly-stress-'))
  const compiled = join(TEST_ROOT, '.tmp', uniqueName())
  const { db, close } = connect('pg', server.url)
  try {
    const options = { cwd: join(TEST_ROOT, 'fixtures/bench'), env: { FIXTURE_URL: server.url } }
    await succeeds(node([BINS.friendly, 'generate'], options))
    await push(options)
    await query(server.url, LOG_SQL + (settings.naive ? NAIVE_SQL : ''))
    await compileWorker(compiled)
    const counts = await drive(server, journals, compiled, settings)
    await settings.beforeCheck?.(server.url)
    const { friendly } = await import(join(options.cwd, 'friendly/index.ts'))
    const journal = readJournals(journals)
    const find = async (table, slug, accountId) =>
      spaceOf(table) === table
        ? { table, row: (await friendly[table].find(db, slug, { scope: { accountId } })) ?? {} }
        : friendly.lookup(db, slug, { namespace: spaceOf(table), scope: { accountId }, forgive: false })
    const verdict = await check(server.url, journal, find)
    return { ...counts, deadlocks, interrupted: journal.filter(({ lost }) => lost).length, ...verdict }
  } finally {
    await close()
    await server.stop()
    for (const folder of [journals, compiled]) rmSync(folder, { recursive: true, force: true })
  }
}
