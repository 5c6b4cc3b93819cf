import assert from 'node:assert/strict'
import { besideTarball, copyOfSuites } from '../matrix/copy'
import { NEWEST_DRIZZLE } from '../matrix/drizzle-versions'
import { passes } from '../matrix/suites'
import { TEST_ROOT } from '../support/commands'

const run = async (cwd, ...args) => assert.ok(await passes(cwd, ['--import=tsx', ...args]))

/** drivers.ts on Node, on Bun, and beside the Drizzle that has drivers of its own. */
export async function everyDriver() {
  await run(TEST_ROOT, 'bench/drivers.ts')
  await run(TEST_ROOT, 'support/on-bun.ts', 'bench/drivers.ts')
  await besideTarball(async (folder, tarball) => {
    const copy = await copyOfSuites(folder, tarball, { 'drizzle-orm': NEWEST_DRIZZLE, 'drizzle-kit': NEWEST_DRIZZLE })
    await run(copy, 'bench/drivers.ts', 'own')
  })
}
