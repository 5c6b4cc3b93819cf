// npm run test:matrix [-- name…]. Runs the suites of `npm test` again, with one thing changed each time.
import { execFileSync, spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { TEST_ROOT } from '../support/commands'
import { privateFolder, startServer } from '../support/server'
import { startPooler } from './pooler'

const DRIVERS = ['postgres', 'postgres3', 'pg']

// It must not block, as this process reads the log of the server behind the pooler.
async function vitest(cwd, projects, env = {}) {
  const args = [
    join(cwd, 'node_modules/vitest/vitest.mjs'),
    'run',
    '--reporter=dot',
    ...projects.map((name) => `--project=${name}`),
  ]
  const { TEST_DATABASE_URL: _, ...inherited } = process.env
  const [code] = await once(
    spawn(process.execPath, args, { cwd, stdio: 'inherit', env: { ...inherited, ...env } }),
    'exit',
  )
  return code === 0
}

/** A copy of the suites, with the packed package and other versions installed beside it. */
async function withVersions(versions, projects) {
  const folder = mkdtempSync(join(tmpdir(), 'friendly-matrix-'))
  try {
    cpSync(TEST_ROOT, folder, {
      recursive: true,
      filter: (path) => !['node_modules', '.tmp', 'friendly'].includes(basename(path)),
    })
    const packed = execFileSync('npm', ['pack', '--silent', '--pack-destination', folder], {
      cwd: join(TEST_ROOT, '..'),
      encoding: 'utf8',
    })
    const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
    Object.assign(manifest.devDependencies, versions, {
      'drizzle-friendly': `file:${packed.trim().split('\n').at(-1)}`,
    })
    for (const unused of ['drizzle-zod', '@arethetypeswrong/cli', 'playwright-core', 'publint'])
      delete manifest.devDependencies[unused]
    writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest))
    execFileSync('npm', ['install', '--no-audit', '--no-fund', '--loglevel=error'], { cwd: folder, stdio: 'inherit' })
    return await vitest(folder, projects)
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}

/** On conda-forge's build of another major version. */
async function onPostgres(version) {
  const folder = privateFolder('friendly-matrix-')
  try {
    const prefix = join(folder, 'postgres')
    const args = ['create', '-qy', '-p', prefix, '--override-channels', '-c', 'conda-forge', `postgresql=${version}`]
    if (spawnSync('micromamba', args, { stdio: 'inherit' }).status !== 0) {
      console.error(`Could not install PostgreSQL ${version}. This run needs micromamba on the PATH.`)
      return false
    }
    execFileSync(join(prefix, 'bin/postgres'), ['--version'], { stdio: 'inherit' })
    return await vitest(TEST_ROOT, ['postgres', 'pg', 'server', 'cli'], { POSTGRES_BIN: join(prefix, 'bin') })
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}

async function behindPooler() {
  const server = await startServer({ fsync: 'off' })
  const pooler = await startPooler(server.url)
  try {
    console.log(pooler.version)
    return await vitest(TEST_ROOT, DRIVERS, {
      TEST_DATABASE_URL: server.url,
      FRIENDLY_POOLER_PORT: String(pooler.port),
    })
  } finally {
    pooler.stop()
    await server.stop()
  }
}

const RUNS = {
  'drizzle-1': () =>
    withVersions({ 'drizzle-orm': '1.0.0-rc.6', 'drizzle-kit': '1.0.0-rc.6' }, [...DRIVERS, 'pglite', 'server', 'cli']),
  'postgres-14': () => onPostgres(14),
  'postgres-18': () => onPostgres(18),
  pgbouncer: behindPooler,
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(RUNS)
const unknown = names.find((name) => !RUNS[name])
if (unknown) throw new Error(`There is no run "${unknown}". Use: ${Object.keys(RUNS).join(', ')}.`)
const results = {}
for (const name of names) {
  console.log(`\n## ${name}`)
  results[name] = (await RUNS[name]()) ? 'passed' : 'FAILED'
}
console.log(results)
if (Object.values(results).includes('FAILED')) process.exitCode = 1
