import { availableParallelism } from 'node:os'
import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'
import { TAGS } from '../support/tags.ts'
import { V8_FLAGS } from '../support/v8-flags.ts'
import { FILES, NAMES } from './left-out.ts'

const path = (name) => fileURLToPath(new URL(name, import.meta.url))

const alias = [
  { find: /^\.\.\/fixtures\/app\//, replacement: path('../.tmp/mysql/app/') },
  { find: 'drizzle-orm/pg-core', replacement: path('support/pg-core.ts') },
]

const AS_CONTRACT = { find: /^(\.\.\/)+support\/app$/, replacement: path('support/contract.ts') }

const suite = (name, include, more = {}) => ({
  resolve: { alias: name === 'contract' ? [AS_CONTRACT, ...alias] : alias },
  test: {
    root: path('..'),
    name,
    include,
    exclude: FILES,
    isolate: false,
    tags: TAGS,
    env: { FIXTURE_TRIGGERS: 'off' },
    execArgv: V8_FLAGS,
    testTimeout: Number(process.env.FRIENDLY_TIMEOUT ?? 120_000),
    hookTimeout: 120_000,
    server: { deps: { external: [/\/dist\//] } },
    ...more,
  },
})

export default defineConfig({
  test: {
    root: path('..'),
    tags: TAGS,
    maxWorkers: availableParallelism() + 1,
    globalSetup: 'mysql/global-setup.ts',
    projects: [
      suite('contract', ['behaviour/**/*.test.ts'], { testNamePattern: NAMES }),
      suite('mysql', ['mysql/*.test.ts']),
    ],
  },
})
