import { mkdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { BINS, node, push, succeeds, TEST_ROOT } from './commands'

const cwd = join(TEST_ROOT, 'fixtures/app')

/** The folder for a run's files, less what an earlier run left in it. */
export function emptyScratch() {
  const scratch = join(TEST_ROOT, '.tmp/run')
  rmSync(scratch, { recursive: true, force: true })
  mkdirSync(scratch, { recursive: true })
  return scratch
}

export function generateApp() {
  rmSync(join(cwd, 'friendly'), { recursive: true, force: true })
  return succeeds(node([BINS.friendly, 'generate'], { cwd }))
}

/** Makes the fixture's tables and triggers, at a server's URL or in a folder of PGlite's. */
export async function pushApp(place) {
  const options = { cwd, env: { FIXTURE_URL: place } }
  await push(options)
  await succeeds(node([BINS.friendly, 'sql', '--apply'], options))
}
