// What `npm test` runs where it can have no PostgreSQL server. Tests that need one are reported as skipped.
import { defineConfig } from 'vitest/config'
import { TAGS } from '../support/tags.ts'
import all, { suite } from '../vitest.config.ts'

const FILES = ['{drivers,behaviour,server,tenants,cli,package}/**/*.test.ts']

const { test } = suite('pglite', FILES, { FRIENDLY_DRIVER: 'pglite' })
const tags = TAGS.map(({ name }) => ({ name, skip: name === 'server' }))

export default defineConfig({
  test: {
    ...all.test,
    globalSetup: 'no-server/global-setup.ts',
    // The stress run starts a server of its own.
    projects: [{ test: { ...test, tags, exclude: [...test.exclude, 'server/stress*'] } }],
  },
})
