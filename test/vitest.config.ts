import { availableParallelism } from 'node:os'
import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'
import { DRIVERS } from './support/drivers/list.ts'
import { IS_FULL } from './support/full.ts'
import { LongFirst } from './support/long-first.ts'
import { V8_FLAGS } from './support/v8-flags.ts'

const shared = {
  root: fileURLToPath(new URL('.', import.meta.url)),
  testTimeout: 120_000,
  hookTimeout: 120_000,
  execArgv: V8_FLAGS,
  exclude: ['**/node_modules/**', '.tmp/**'],
  // The built package runs as Node loads it, with no transform.
  server: { deps: { external: [/\/dist\//, /\.bundle\.mjs$/] } },
}

export const suite = (name, include, env = {}) => ({ test: { ...shared, name, include, env, isolate: false } })

// Every driver runs the suite in drivers/. These run the long ones too, and in the matrix all do that have transactions.
const THOROUGH = ['postgres', 'pg', ...(IS_FULL ? ['postgres3', 'pglite'] : [])]

const isThorough = ({ name, transactions }) =>
  THOROUGH.includes(name) || (process.env.FRIENDLY_THOROUGH && transactions)

function onDriver(driver) {
  const folders = isThorough(driver) ? ['drivers', 'behaviour', ...(driver.isSingle ? [] : ['races'])] : ['drivers']
  return suite(
    driver.name,
    folders.map((folder) => `${folder}/**/*.test.ts`),
    { FRIENDLY_DRIVER: driver.name },
  )
}

function onDrivers() {
  // Bun's driver needs the whole run to be on Bun.
  const drivers = Object.values(DRIVERS).filter(({ needsBun = false }) => needsBun === Boolean(process.versions.bun))
  // A filter needs each driver and each file by its own name.
  if (!process.env.FRIENDLY_UNFILTERED) return drivers.map(onDriver)
  const brief = drivers.filter((driver) => !isThorough(driver)).map(({ name }) => name)
  return [
    ...drivers.filter(isThorough).map(onDriver),
    suite('drivers', ['drivers/all.ts'], { FRIENDLY_DRIVERS: brief.join() }),
  ]
}

// Each project starts its own workers, which then load and warm up. So only a filter gets one for each folder.
function onDefaultDriver() {
  const folders = ['server', 'tenants', 'cli', 'package']
  const filesOf = (folder) => `${folder}/**/*.test.ts`
  if (process.env.FRIENDLY_UNFILTERED) return [suite('all', folders.map(filesOf))]
  return folders.map((folder) => suite(folder, [filesOf(folder)]))
}

export default defineConfig({
  test: {
    root: shared.root,
    // Tests also wait, for locks and for other processes.
    maxWorkers: availableParallelism() + 1,
    sequence: { sequencer: LongFirst },
    globalSetup: 'support/global-setup.ts',
    projects: [...onDrivers(), ...onDefaultDriver()],
  },
})
