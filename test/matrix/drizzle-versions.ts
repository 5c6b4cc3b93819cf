// Other versions of Drizzle, each with its own drizzle-kit, beside the packed package.
import assert from 'node:assert/strict'
import { existsSync, mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { sqliteSuites } from '../sqlite/support/suites'
import { node } from '../support/commands'
import { followReadme, README_OUTPUT, shell } from '../support/consumer'
import { vitest } from '../support/vitest'
import { besideTarball, copyOfSuites, INSTALL } from './copy'
import { suites, suitesOnBun } from './suites'

export const NEWEST_DRIZZLE = '1.0.0-rc.6'

/** A plain `npm install`, which npm refuses outside the peer range, and then the README's walk-through. */
async function checkReadme(folder, packages) {
  assert.match(await followReadme(folder, `${INSTALL} ${packages} @libsql/client tsx`), README_OUTPUT)
}

const ALL_BUT_PACKAGE = ['drivers/', 'behaviour/', 'races/', 'server/', 'tenants/', 'cli/']

/** `isBrief` runs only the suite that every driver has. `clients` are versions of drivers that this Drizzle needs. */
export const onDrizzle = (orm, kit, { isBrief = false, clients = {} } = {}) =>
  besideTarball(async (folder, tarball) => {
    await checkReadme(folder, `drizzle-orm@${orm} drizzle-kit@${kit} '${tarball}'`)
    const copy = await copyOfSuites(folder, tarball, { 'drizzle-orm': orm, 'drizzle-kit': kit, ...clients })
    const onNode = await suites(copy, isBrief ? ['drivers/'] : ALL_BUT_PACKAGE)
    const hasBun = existsSync(join(copy, 'node_modules/drizzle-orm/bun-sql'))
    return (!hasBun || (await suitesOnBun(copy))) && onNode
  })

export const sqliteOnDrizzle = (orm, kit) =>
  besideTarball(async (folder, tarball) => {
    await checkReadme(folder, `drizzle-orm@${orm} drizzle-kit@${kit} '${tarball}'`)
    const copy = await copyOfSuites(folder, tarball, { 'drizzle-orm': orm, 'drizzle-kit': kit })
    return sqliteSuites(copy, [], { FRIENDLY_FULL: '1' })
  })

export const mysqlOnDrizzle = (orm, kit) =>
  besideTarball(async (folder, tarball) => {
    const copy = await copyOfSuites(folder, tarball, { 'drizzle-orm': orm, 'drizzle-kit': kit })
    return vitest(copy, ['--config=mysql/vitest.config.ts'], { FRIENDLY_FULL: '1' })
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
