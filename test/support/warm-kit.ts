// drizzle-kit too takes longer to load than to run. In a full run, each command has its own process.

import { BINS, kit } from './commands'
import { IS_FULL } from './full'
import { keptWarm } from './warm'

const warm = keptWarm('warm-kit-process.mjs', BINS.kit)

// A project with no server may have PGlite, which drizzle-kit leaves open until its process ends.
export const warmKit = (args, options) => (IS_FULL || !options.env.PROJECT_URL ? kit : warm)(args, options)
