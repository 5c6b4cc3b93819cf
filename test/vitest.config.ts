import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const shared = {
  root: fileURLToPath(new URL('.', import.meta.url)),
  testTimeout: 120_000,
  hookTimeout: 120_000,
  exclude: ['**/node_modules/**', '.tmp/**'],
  // The built package runs as Node loads it, with no transform.
  server: { deps: { external: [/\/dist\//] } },
}

const suite = (name, include, env = {}) => ({ test: { ...shared, name, include, env, isolate: false } })
const onDriver = (driver, include) => suite(driver, include, { FRIENDLY_DRIVER: driver })
const [behaviour, races] = ['behaviour/**/*.test.ts', 'races/**/*.test.ts']

export default defineConfig({
  test: {
    root: shared.root,
    maxWorkers: '100%',
    globalSetup: 'support/global-setup.ts',
    projects: [
      onDriver('postgres', [behaviour, races]),
      onDriver('postgres3', [behaviour, races]),
      onDriver('pg', [behaviour, races]),
      onDriver('pglite', [behaviour]),
      suite('server', ['server/**/*.test.ts']),
      suite('cli', ['cli/**/*.test.ts']),
      suite('package', ['package/**/*.test.ts']),
    ],
  },
})
