import { availableParallelism } from 'node:os'
import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'
import { DRIVERS } from './support/drivers/list.ts'
import { IS_FULL } from './support/full.ts'
import { LongFirst } from './support/long-first.ts'
import { TAGS } from './support/tags.ts'
import { V8_FLAGS } from './support/v8-flags.ts'

const shared = {
  root: fileURLToPath(new URL('.', import.meta.url)),
  testTimeout: 120_000,
  hookTimeout: 120_000,
  execArgv: V8_FLAGS,
  tags: TAGS,
  setupFiles: ['support/check-statements.ts'],
  exclude: ['**/node_modules/**', '.tmp/**'],
  // The built package runs as Node loads it, with no transform.
  server: { deps: { external: [/\/dist\//, /\.bundle\.mjs$/] } },
}

export const suite = (name, include, env = {}) => ({ test: { ...shared, name, include, env, isolate: false } })

// Every driver runs the suite in drivers/. These run the long ones too, and in the matrix all do that have transactions.
const THOROUGH = ['postgres', 'pg', ...(IS_FULL ? ['postgres3', 'pglite'] : [])]

// The drivers that differ most from postgres.js, and from each other.
const UNLIKE = ['pg', 'pglite', 'neon-http', 'data-api']

const FOLDERS = ['server', 'tenants', 'cli', 'package']

// Bun's driver needs the whole run to be on Bun.
const drivers = Object.values(DRIVERS).filter(({ needsBun = false }) => needsBun === Boolean(process.versions.bun))

const filesOf = (folder) => `${folder}/**/*.test.ts`

const isThorough = ({ name, transactions }) =>
  THOROUGH.includes(name) || (process.env.FRIENDLY_THOROUGH && transactions)

function onDriver(driver) {
  const folders = isThorough(driver) ? ['drivers', 'behaviour', ...(driver.isSingle ? [] : ['races'])] : ['drivers']
  return suite(driver.name, folders.map(filesOf), { FRIENDLY_DRIVER: driver.name })
}

/** The same suites, on the other storage. */
const onSteps = (folders) => suite('steps', folders.map(filesOf), { FRIENDLY_STORAGE: 'steps' })

const driverSuiteOn = (names) => suite('drivers', ['drivers/all.ts'], { FRIENDLY_DRIVERS: names.join() })

const otherDrivers = () => drivers.map(({ name }) => name).filter((name) => !['postgres', ...UNLIKE].includes(name))

// Each project starts its own workers, which then load and warm up. So a run with no filter has few projects.
const PARTS = {
  rules: () => [onDriver(DRIVERS.postgres), suite('all', ['server', 'cli', 'package'].map(filesOf))],
  variants: () => [onSteps(['behaviour']), driverSuiteOn(UNLIKE), suite('tenants', [filesOf('tenants')])],
  repeats: () => [onDriver(DRIVERS.pg), onSteps(['drivers', 'races']), driverSuiteOn(otherDrivers())],
  // A filter needs each driver and each file by its own name.
  named: () => [
    ...drivers.map(onDriver),
    onSteps(['drivers', 'behaviour', 'races']),
    ...FOLDERS.map((folder) => suite(folder, [filesOf(folder)])),
  ],
}

export default defineConfig({
  test: {
    root: shared.root,
    tags: TAGS,
    // Tests also wait, for locks and for other processes.
    maxWorkers: availableParallelism() + 1,
    sequence: { sequencer: LongFirst },
    globalSetup: 'support/global-setup.ts',
    projects: PARTS[process.env.FRIENDLY_PART ?? 'named'](),
  },
})
