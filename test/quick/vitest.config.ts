// The unit tests and the behaviour suites on one driver, in one run so that a filter reaches both.
import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'
import unit from '../../vitest.config.ts'
import all, { suite } from '../vitest.config.ts'

export default defineConfig({
  test: {
    ...all.test,
    projects: [
      { test: { ...unit.test, name: 'unit', root: fileURLToPath(new URL('../..', import.meta.url)) } },
      suite('postgres', ['behaviour/**/*.test.ts']),
    ],
  },
})
