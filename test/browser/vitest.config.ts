import { defineConfig } from 'vitest/config'
import { V8_FLAGS } from '../support/v8-flags.ts'

export default defineConfig({
  test: {
    include: ['browser/*.test.ts'],
    globalSetup: 'browser/global-setup.ts',
    maxWorkers: 2,
    execArgv: V8_FLAGS,
    testTimeout: 180_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 10_000 } },
  },
})
