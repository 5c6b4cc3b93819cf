import { rmSync } from 'node:fs'
import { installAndBuild } from './workspace.mjs'

// npm runs this for `npm pack` and for an install from git. pnpm runs it from the install that it starts.
if (!process.env.FRIENDLY_PREPARING) {
  // turbo restores a cached build over what is there, which would leave another build's files in the tarball.
  rmSync(new URL('../dist', import.meta.url), { recursive: true, force: true })
  installAndBuild()
}
