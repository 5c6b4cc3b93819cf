// Node takes several times as long to load the CLI as a command takes to run, so commands share a process.
// In a full run, each has its own.

import { join } from 'node:path'
import { BINS, node } from './commands'
import { IS_FULL } from './full'
import { keptWarm } from './warm'

const warm = keptWarm('warm-cli-process.mjs', join(BINS.friendly, '../../dist/cli/cli.js'))

export const warmCli = (args, options) => (IS_FULL ? node([BINS.friendly, ...args], options) : warm(args, options))
