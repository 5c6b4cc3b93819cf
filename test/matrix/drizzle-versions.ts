// Other versions of Drizzle, each with its own drizzle-kit, beside the packed package.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { node, TEST_ROOT } from '../support/commands'
import { followReadme, README_OUTPUT, REPOSITORY, shell } from '../support/consumer'
import { startServer } from '../support/server'
import { projects, suites, suitesOnBun } from './suites'

const INSTALL = 'npm install --no-audit --no-fund --prefer-offline --loglevel=error'

async function besideTarball(work) {
  const folder = mkdtempSync(join(tmpdir(), 'friendly-matrix-'))
  try {
    const args = ['pack', '--silent', '--ignore-scripts', '--pack-destination', folder]
    const packed = execFileSync('npm', args, { cwd: REPOSITORY, encoding: 'utf8' })
    return await work(folder, join(folder, packed.trim().split('\n').at(-1)))
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}

/** A plain `npm install`, which npm refuses outside the peer range, and then the README's walk-through. */
async function checkReadme(folder, packages) {
  const server = await startServer({ fsync: 'off' })
  try {
    assert.match(await followReadme(folder, `${INSTALL} ${packages} postgres@3 tsx`, server.url), README_OUTPUT)
  } finally {
    await server.stop()
  }
}

async function copyOfSuites(folder, versions) {
  const copy = join(folder, 'test')
  const filter = (path) => !['node_modules', '.tmp', 'friendly'].includes(basename(path))
  cpSync(TEST_ROOT, copy, { recursive: true, filter })
  const manifest = JSON.parse(readFileSync(join(copy, 'package.json'), 'utf8'))
  Object.assign(manifest.devDependencies, versions)
  for (const unused of ['drizzle-zod', '@arethetypeswrong/cli', 'playwright-core', 'publint'])
    delete manifest.devDependencies[unused]
  writeFileSync(join(copy, 'package.json'), JSON.stringify(manifest))
  // The drivers and Better Auth have peer ranges of their own.
  await shell(copy, `${INSTALL} --legacy-peer-deps --ignore-scripts`)
  return copy
}

/** `isBrief` runs only the suite that every driver has. */
export const onDrizzle = (orm, kit, { isBrief = false } = {}) =>
  besideTarball(async (folder, tarball) => {
    await checkReadme(folder, `drizzle-orm@${orm} drizzle-kit@${kit} '${tarball}'`)
    const versions = { 'drizzle-orm': orm, 'drizzle-kit': kit, 'drizzle-friendly': `file:${tarball}` }
    const copy = await copyOfSuites(folder, versions)
    const onNode = await suites(
      copy,
      isBrief ? [...projects('!package', '!cli', '!server'), 'drivers/'] : projects('!package'),
    )
    const hasBun = existsSync(join(copy, 'node_modules/drizzle-orm/bun-sql'))
    return (!hasBun || (await suitesOnBun(copy))) && onNode
  })

/** A Drizzle that is forced in below the peer range gets a message, from the CLI and from the runtime. */
export const onTooOldDrizzle = (orm) =>
  besideTarball(async (folder, tarball) => {
    const cwd = join(folder, 'app')
    mkdirSync(cwd)
    await shell(cwd, `echo {} > package.json && ${INSTALL} --force drizzle-orm@${orm} '${tarball}'`)
    const runtime = "import('drizzle-friendly/runtime').then(({ friendlyTable }) => friendlyTable({}, {}))"
    for (const args of [
      ['node_modules/drizzle-friendly/bin/friendly.js', 'doctor'],
      ['-e', runtime],
    ]) {
      const { code, stderr } = await node(args, { cwd })
      assert.equal(code, 1)
      assert.match(stderr, new RegExp(`drizzle-orm ${orm} is too old.*oldest version that works is 0\\.36\\.4`))
    }
    return true
  })
