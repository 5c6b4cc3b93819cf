import { installAndBuild } from './workspace.mjs'

// npm runs this for `npm pack` and for an install from git. pnpm runs it from the install that it starts.
if (!process.env.FRIENDLY_PREPARING) installAndBuild()
