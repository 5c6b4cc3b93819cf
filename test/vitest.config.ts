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

function filesFor({ name, isSingle, transactions, needsBun }) {
  if (THOROUGH.includes(name) || (process.env.FRIENDLY_THOROUGH && transactions))
    return ['drivers', 'behaviour', ...(isSingle ? [] : ['races'])].map((folder) => `${folder}/**/*.test.ts`)
  // A filter needs the files by their own names, and Bun has the machine to itself.
  return process.env.FRIENDLY_UNFILTERED && !needsBun ? ['drivers/all.ts'] : ['drivers/**/*.test.ts']
}

const onDriver = (driver) => suite(driver.name, filesFor(driver), { FRIENDLY_DRIVER: driver.name })

export default defineConfig({
  test: {
    root: shared.root,
    // Tests also wait, for locks and for other processes.
    maxWorkers: availableParallelism() + 1,
    sequence: { sequencer: LongFirst },
    globalSetup: 'support/global-setup.ts',
    projects: [
      // Bun's driver needs the whole run to be on Bun.
      ...Object.values(DRIVERS)
        .filter(({ needsBun = false }) => needsBun === Boolean(process.versions.bun))
        .map(onDriver),
      suite('server', ['server/**/*.test.ts']),
      suite('cli', ['cli/**/*.test.ts']),
      suite('package', ['package/**/*.test.ts']),
    ],
  },
})
