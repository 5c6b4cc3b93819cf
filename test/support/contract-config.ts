// The projects of a database that runs the contract suite on a translated fixture.
import { availableParallelism } from 'node:os'
import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'
import { TAGS } from './tags.ts'
import { V8_FLAGS } from './v8-flags.ts'

const path = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url))

/** Each of `suites` has a `name`, what to `include`, and any other of Vitest's options. */
export function configOn(database, leftOut, suites) {
  const alias = [
    { find: /^\.\.\/fixtures\/app\//, replacement: path(`.tmp/${database}/app/`) },
    { find: 'drizzle-orm/pg-core', replacement: path(`${database}/support/pg-core.ts`) },
  ]
  const asContract = { find: /^(\.\.\/)+support\/app$/, replacement: path(`${database}/support/contract.ts`) }
  const project = (own) => ({
    resolve: { alias: own.name.startsWith('contract') ? [asContract, ...alias] : alias },
    test: {
      root: path(''),
      exclude: leftOut,
      isolate: false,
      tags: TAGS,
      execArgv: V8_FLAGS,
      testTimeout: Number(process.env.FRIENDLY_TIMEOUT ?? 120_000),
      hookTimeout: 120_000,
      server: { deps: { external: [/\/dist\//] } },
      ...own,
    },
  })
  return defineConfig({
    test: {
      root: path(''),
      tags: TAGS,
      maxWorkers: availableParallelism() + 1,
      globalSetup: `${database}/global-setup.ts`,
      projects: suites.map(project),
    },
  })
}
