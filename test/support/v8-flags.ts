// A test's process is over before most optimised code has paid for its compiling, which took a quarter of all CPU time.

import { IS_FULL } from './full.ts'

const FLAGS = [
  '--min-semi-space-size=32',
  '--single-threaded-gc',
  '--liftoff-only',
  // Node refuses a flag that it does not know, and later versions lack this one.
  ...(process.versions.node.startsWith('20.') ? ['--interrupt-budget=1000000'] : []),
]

/** Benchmarks, `npm run stress` and the matrix run Node as it comes. */
export const V8_FLAGS = process.env.VITEST && !IS_FULL && !process.versions.bun ? FLAGS : []
