import { BINS, node, succeeds } from '../support/commands'
import { EXAMPLE } from './example'

/** Otherwise two starts of the example would write its generated files at once. */
export default async function setup() {
  await succeeds(node([BINS.friendly, 'generate'], { cwd: EXAMPLE }))
}
