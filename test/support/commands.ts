import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync, realpathSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { stripVTControlCharacters } from 'node:util'
import { V8_FLAGS } from './v8-flags'

export const TEST_ROOT = fileURLToPath(new URL('..', import.meta.url))

const folderOf = (name) => realpathSync(join(TEST_ROOT, 'node_modules', name))
const manifestOf = (name) => JSON.parse(readFileSync(join(folderOf(name), 'package.json'), 'utf8'))
const bin = (name, command) => join(folderOf(name), manifestOf(name).bin[command])

export const BINS = {
  friendly: bin('drizzle-friendly', 'friendly'),
  kit: bin('drizzle-kit', 'drizzle-kit'),
  tsc: bin('typescript', 'tsc'),
}

const NOT_PASSED_ON =
  /^(DATABASE_URL$|PG[A-Z]+$|FRIENDLY_PREPARING$|NODE_PATH$|npm_(package|lifecycle|config_local_prefix))/

/** A program never sees the developer's own database, or the flags of the npm that runs the tests. */
export function childEnv(more = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !NOT_PASSED_ON.test(name))
  return { ...Object.fromEntries(inherited), ...more }
}

export function start(command, args, { cwd, env } = {}) {
  const child = spawn(command, args, { cwd, env: childEnv(env), stdio: ['ignore', 'pipe', 'pipe'] })
  const result = { code: undefined, stdout: '', stderr: '', output: '' }
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (chunk) => {
      result[stream] += stripVTControlCharacters(chunk)
      result.output += stripVTControlCharacters(chunk)
    })
  }
  const done = once(child, 'close').then(([code]) => Object.assign(result, { code }))
  return { child, result, done }
}

// These reach only loopback, and Node would read the extra certificates at every start.
export const node = (args, { cwd, env } = {}) =>
  start(process.execPath, [...V8_FLAGS, ...args], { cwd, env: { NODE_EXTRA_CA_CERTS: undefined, ...env } }).done

// Vitest would take these for its own, fail on drizzle-kit's source map, and report neither the test nor its error.
const withoutStack = (output) => output.replace(/^\s+at .*\n/gm, '')

export async function succeeds(running) {
  const result = await running
  if (result.code !== 0) throw new Error(`Exit code ${result.code}:\n${withoutStack(result.output)}`)
  return result
}

const KIT = manifestOf('drizzle-kit')

/** Before 0.31, drizzle-kit cannot read back an index with an expression after a column. */
export const IS_OLD_KIT = /^0\.(2\d|30)\./.test(KIT.version)

// With this loader, it cannot follow the fixtures' imports of `./schema.js` to `schema.ts`.
const KIT_FLAGS = KIT.dependencies?.['esbuild-register'] ? ['--require=tsx/cjs'] : []

export const kit = (args, options) => node([...KIT_FLAGS, BINS.kit, ...args], options)

/** drizzle-kit exits 0 after an error or a prompt that it could not show, so its words decide. */
export async function push(options, flags = [], run = kit) {
  const { output } = await run(['push', '--verbose', ...flags], options)
  if (/No changes detected/i.test(output)) return 'no changes'
  if (/Changes applied/i.test(output) && !/truncate|data.loss/i.test(output)) return output
  throw new Error(`drizzle-kit push did not run cleanly:\n${withoutStack(output)}`)
}

/** Generates one of test/fixtures, and pushes it to the database. */
export async function pushFixture(name, url) {
  const options = { cwd: join(TEST_ROOT, 'fixtures', name), env: { FIXTURE_URL: url } }
  await succeeds(node([BINS.friendly, 'generate'], options))
  await push(options)
}
