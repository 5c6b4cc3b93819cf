import { execSync } from 'node:child_process'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test, vi } from 'vitest'
import { LOG_SQL, loggingSql } from '../stress/log'
import { stressOn } from '../stress/run'
import { COMMON_TABLES } from '../stress/tables'
import { expectSound } from '../stress/verdict'
import { query } from '../support/admin'
import { workersOf } from '../support/cluster'
import { waitUntilReady } from '../support/server'
import { friendly, inAccount, useTenants } from '../support/tenants'

const t = useTenants()
const TABLES = Object.keys(COMMON_TABLES)
const { TEST_CITUS_STOP_WORKER: STOP, TEST_CITUS_START_WORKER: START, TEST_CITUS_OPERATIONS = 1200 } = process.env
const CUT_ALL =
  'select pg_terminate_backend(pid) from pg_stat_activity where datname = current_database() and pid <> pg_backend_pid()'

/** Citus takes no trigger on a distributed table, so each shard gets its own, and each worker keeps a log. */
async function keepLogs(workers) {
  const onlyHere = 'set citus.enable_ddl_propagation = off; set citus.enable_manual_changes_to_shards = on;'
  const shards = await t.query('select table_name::text, shard_name, nodename, nodeport from citus_shards')
  for (const url of workers) {
    const { hostname, port } = new URL(url)
    const own = shards.filter(
      (shard) => shard.nodename === hostname && String(shard.nodeport) === port && TABLES.includes(shard.table_name),
    )
    await query(url, onlyHere + LOG_SQL + own.map((shard) => loggingSql(shard.table_name, shard.shard_name)).join(''))
  }
}

/** Gives each worker at least one of the three accounts, so that whichever is stopped has some. */
async function spreadAccounts(workers) {
  for (const [accountId, url] of workers.slice(0, 3).entries()) {
    const { hostname, port } = new URL(url)
    await t.query(
      `select citus_move_shard_placement(shardid, nodename, nodeport, $2, $3, 'block_writes') from citus_shards
      where shardid = get_shard_id_for_distribution_column('posts', $1::integer) and (nodename, nodeport) <> ($2, $3)`,
      [accountId, hostname, Number(port)],
    )
  }
}

async function run(interrupt) {
  const logUrls = await workersOf(t.url)
  await spreadAccounts(logUrls)
  await keepLogs(logUrls)
  // A commit across two workers is completed by the coordinator, which would otherwise take up to a minute.
  const recover = () => query(t.url, 'select recover_prepared_transactions()')
  const crash = async () => {
    await interrupt(logUrls)
    for (const url of logUrls) await waitUntilReady(url)
    await recover()
  }
  const recovering = setInterval(() => recover().catch(() => {}), 1000)
  const settings = {
    operations: Number(TEST_CITUS_OPERATIONS),
    seconds: 1800,
    seed: 1,
    faultEvery: 120,
    beforeCheck: recover,
  }
  const stage = { url: t.url, fixture: 'tenants', tables: TABLES, logUrls, crash }
  return stressOn(stage, settings).finally(() => clearInterval(recovering))
}

async function withWorkerDown(work) {
  execSync(STOP, { stdio: 'ignore' })
  return work().finally(() => execSync(START, { stdio: 'ignore' }))
}

// Citus copies what one part of a statement hands to an INSERT to every worker. See "Speed and outages" in docs/citus.md.
test.runIf(STOP && START)('while a worker is down, other tenants can look up, and no write uses a number', async () => {
  const workers = await workersOf(t.url)
  await spreadAccounts(workers)
  const forAccounts = (work) => Promise.allSettled([0, 1].map(work))
  const create = (accountId) => friendly.tickets.create(t.db, { accountId, title: 'Hello' })
  const rows = await forAccounts(create)

  const [found, created, renamed] = await withWorkerDown(async () => [
    await forAccounts((accountId) => friendly.tickets.find(t.db, 'hello', inAccount(accountId))),
    await forAccounts(create),
    await forAccounts((accountId) => friendly.tickets.update(t.db, rows[accountId].value, { title: 'Bye' })),
  ])
  expect(found.map(({ value }) => value?.slug)).toContain('hello')
  expect(created.map(({ status }) => status)).toEqual(['rejected', 'rejected'])
  expect(renamed.map(({ reason }) => (reason?.cause ?? reason)?.message)).toEqual(
    Array(2).fill(expect.stringMatching(/connection/)),
  )

  // A session fails once on each connection that it had kept to that worker.
  await vi.waitFor(() => t.query('select count(*) from tickets'), { timeout: 30_000 })
  for (const accountId of [0, 1]) expect(await create(accountId)).toMatchObject({ slug: 'hello--2', number: 2 })
})

const [fault, interrupt] =
  STOP && START
    ? ['a worker is stopped and started again', () => withWorkerDown(() => sleep(1000))]
    : ["a worker's connections are cut, as TEST_CITUS_STOP_WORKER is not set", ([url]) => query(url, CUT_ALL)]

test(`the guarantees hold while clients are killed, and ${fault}`, { timeout: 2_000_000 }, async () => {
  expectSound(await run(interrupt))
})
