// npm run test:matrix [-- name…]. Runs the suites of `npm test` again, with one thing changed each time.
import { execFileSync } from 'node:child_process'
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { TEST_ROOT } from '../support/commands'
import { hasPooler, installPooler, startPooler } from '../support/pooler'
import { fromConda } from '../support/postgres/conda'
import { privateFolder, startServer } from '../support/server'
import { vitest } from '../support/vitest'
import { mysqlOnDrizzle, NEWEST_DRIZZLE, onDrizzle, onTooOldDrizzle, sqliteOnDrizzle } from './drizzle-versions'
import { projects, suites, suitesOnBun } from './suites'

/** Gives `work` the variables that have the suites start conda-forge's build, with these packages. */
async function withConda(packages, work) {
  const folder = privateFolder('friendly-matrix-')
  try {
    const bin = fromConda(folder, packages)
    execFileSync(join(bin, 'postgres'), ['--version'], { stdio: 'inherit' })
    return await work({ POSTGRES_BIN: bin })
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}

const onPostgres = (version) =>
  withConda([`postgresql=${version}`], (env) =>
    suites(TEST_ROOT, projects('postgres', 'pg', 'server', 'tenants', 'cli'), env),
  )

/** The column types, with those of pgvector and PostGIS, on every driver. */
const withExtensions = () =>
  withConda(['postgresql', 'pgvector', 'postgis'], async (env) => {
    const files = ['drivers/column-types', 'drivers/extension-types']
    const onNode = await suites(TEST_ROOT, files, env)
    return (await suitesOnBun(TEST_ROOT, env, files)) && onNode
  })

/** What `npm test` leaves out, with its short cuts, so that CI has time for it. */
async function repeats() {
  const env = { FRIENDLY_FULL: undefined }
  return [
    await suites(TEST_ROOT, [], { ...env, FRIENDLY_PART: 'repeats' }),
    await suites(TEST_ROOT, ['--tags-filter=repeat'], { ...env, FRIENDLY_PART: 'rules' }),
    await suites(TEST_ROOT, ['--tags-filter=repeat'], { ...env, FRIENDLY_PART: 'variants' }),
    await suitesOnBun(TEST_ROOT, env),
  ].every(Boolean)
}

async function behindPooler() {
  if (!hasPooler) installPooler()
  const server = await startServer({ fsync: 'off' })
  const pooler = await startPooler(server.url)
  try {
    console.log(pooler.version)
    const env = { TEST_DATABASE_URL: server.url, FRIENDLY_POOLER_PORT: String(pooler.port) }
    const onNode = await suites(TEST_ROOT, projects('postgres', 'postgres3', 'pg', 'pg-client', 'neon-websocket'), env)
    return (await suitesOnBun(TEST_ROOT, env)) && onNode
  } finally {
    pooler.stop()
    await server.stop()
  }
}

/** The long suites, on the drivers that otherwise have only the short one. */
async function onOtherDrivers() {
  const env = { FRIENDLY_THOROUGH: '1' }
  const drivers = projects('postgres3', 'pglite', 'pg-client', 'neon-websocket', 'netlify', 'vercel', 'data-api')
  const onNode = await suites(TEST_ROOT, drivers, env)
  return (await suitesOnBun(TEST_ROOT, env)) && onNode
}

const onMysql = (env) => vitest(TEST_ROOT, ['--config=mysql/vitest.config.ts'], env)

const EARLIER_1 = ['beta.1', 'beta.20', 'beta.21', 'beta.24', 'rc.1', 'rc.2', 'rc.3', 'rc.4', 'rc.5']

// Later versions bring their own driver's client with them.
const CLIENTS = { 'rc.5': { '@drizzle-team/minipg': '>=0.4.2' } }

const RUNS = {
  repeats,
  'drizzle-too-old': () => onTooOldDrizzle('0.34.1'),
  'drizzle-0.36': () => onDrizzle('0.36.4', '0.28.1', { clients: { '@neondatabase/serverless': '0.10.4' } }),
  'drizzle-0.44': () => onDrizzle('0.44.7', '0.31.7'),
  'drizzle-0.45': () => onDrizzle('0.45.4', '0.31.11', { isBrief: true }),
  ...Object.fromEntries(
    EARLIER_1.map((tag) => [
      `drizzle-1-${tag}`,
      () => onDrizzle(`1.0.0-${tag}`, `1.0.0-${tag}`, { isBrief: true, clients: CLIENTS[tag] }),
    ]),
  ),
  'drizzle-1': () => onDrizzle(NEWEST_DRIZZLE, NEWEST_DRIZZLE),
  'sqlite-drizzle-1': () => sqliteOnDrizzle(NEWEST_DRIZZLE, NEWEST_DRIZZLE),
  'mysql-drizzle-1': () => mysqlOnDrizzle(NEWEST_DRIZZLE, NEWEST_DRIZZLE),
  'mysql-newest': () => onMysql({ MYSQL_VERSION: 'newest' }),
  // Debian's mariadb-server puts it there.
  mariadb: () => onMysql({ MYSQL_BIN: process.env.MARIADB_BIN ?? '/usr/sbin' }),
  drivers: onOtherDrivers,
  'postgres-14': () => onPostgres(14),
  'postgres-18': () => onPostgres(18),
  extensions: withExtensions,
  pgbouncer: behindPooler,
  'no-server': () => suites(TEST_ROOT, ['--config=no-server/vitest.config.ts'], { FRIENDLY_FULL: undefined }),
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(RUNS)
const unknown = names.find((name) => !RUNS[name])
if (unknown) throw new Error(`There is no run "${unknown}". Use: ${Object.keys(RUNS).join(', ')}.`)
const results = {}
for (const name of names) {
  console.log(`\n## ${name}`)
  results[name] = (await RUNS[name]().catch(console.error)) ? 'passed' : 'FAILED'
}
console.log(results)
if (Object.values(results).includes('FAILED')) process.exitCode = 1
