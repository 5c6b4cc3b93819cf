import { join } from 'node:path'
import { BINS, node, succeeds, TEST_ROOT } from '../support/commands'

export const FIXTURE = join(TEST_ROOT, 'fixtures/bench')

/** The fixture's helpers, as last generated. */
export let friendly

let generation = 0

export async function generateHelpers(env = {}) {
  await succeeds(node([BINS.friendly, 'generate'], { cwd: FIXTURE, env }))
  ;({ friendly } = await import(`../fixtures/bench/friendly/index.ts?${generation++}`))
}
