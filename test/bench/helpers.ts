import { execFileSync } from 'node:child_process'
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { build } from 'esbuild'
import { BINS, node, succeeds, TEST_ROOT } from '../support/commands'

export const FIXTURE = join(TEST_ROOT, 'fixtures/bench')

/** The commit of the last release, whose runtime is measured beside today's. */
export const RELEASE = '8378bea'

/** The fixture's helpers, on the runtime that `use` chose last. */
export let friendly

export let withFriendly

/** Today's helpers, then the release's where this clone has its commit. */
export const versions = []

export function use(version) {
  friendly = version
}

/** Builds the release's runtime from git, within the checkout, so that it finds the same Drizzle. */
async function buildRelease() {
  const root = join(TEST_ROOT, '..')
  const folder = join(root, '.tmp/release')
  rmSync(folder, { recursive: true, force: true })
  mkdirSync(folder, { recursive: true })
  try {
    const input = execFileSync('git', ['archive', RELEASE, 'packages', 'tsconfig.base.json'], {
      cwd: root,
      maxBuffer: 2 ** 26,
    })
    execFileSync('tar', ['-x'], { cwd: folder, input })
  } catch {
    console.log(`This clone lacks the commit ${RELEASE}, so nothing is compared with it.`)
    return undefined
  }
  const outfile = join(folder, 'runtime.mjs')
  // The release imports this package, which no call of the benchmark uses.
  const unused = join(folder, 'unused.cjs')
  writeFileSync(unused, '')
  await build({
    entryPoints: [join(folder, 'packages/drizzle/src/runtime.ts')],
    alias: { '@drizzle-friendly/core': join(folder, 'packages/core/src/index.ts'), 'typeid-js': unused },
    bundle: true,
    packages: 'external',
    format: 'esm',
    logLevel: 'error',
    outfile,
  })
  return pathToFileURL(outfile).href
}

export async function generateHelpers({ withRelease = true } = {}) {
  await succeeds(node([BINS.friendly, 'generate'], { cwd: FIXTURE }))
  const releasedRuntime = withRelease && (await buildRelease())
  const load = (name) => import(`../fixtures/bench/friendly/${name}.ts`)
  const today = await load('index')
  withFriendly = today.withFriendly
  versions.push(today.friendly)
  use(versions[0])
  if (!releasedRuntime) return
  const index = readFileSync(join(FIXTURE, 'friendly/index.ts'), 'utf8')
  const released = join(FIXTURE, 'friendly/released.ts')
  writeFileSync(released, index.replaceAll('drizzle-friendly/runtime', releasedRuntime))
  versions.push((await load('released')).friendly)
  rmSync(released)
}
