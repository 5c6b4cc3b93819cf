// How the tests find a server. The "downloads" here are links to the one that this run uses.
import { chmodSync, mkdirSync, readdirSync, renameSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { outsideFolder } from '../support/consumer'
import { postgresOrNone } from '../support/postgres/or-none'
import { choosePostgres, postgresFolder } from '../support/postgres-folder'
import { NEEDS_SERVER } from '../support/tags'

function working(folder) {
  symlinkSync(postgresFolder(), join(folder, 'bin'))
  return join(folder, 'bin')
}

function unreachable() {
  throw new Error('no network')
}

/** A machine with no PostgreSQL installed, on which these builds can be downloaded. */
function machineWith(builds) {
  const root = outsideFolder(onTestFinished)
  chmodSync(root, 0o755)
  const said = []
  return {
    root,
    said,
    builds,
    debian: join(root, 'debian'),
    cache: join(root, 'cache'),
    say: (text) => said.push(text),
  }
}

test('an installed server comes first, on the PATH or where Debian puts it', NEEDS_SERVER, () => {
  const machine = machineWith({ working })
  expect(choosePostgres({ PATH: postgresFolder() }, machine)).toBe(postgresFolder())
  mkdirSync(join(machine.debian, '17'), { recursive: true })
  const installed = working(join(machine.debian, '17'))
  expect(choosePostgres({}, machine)).toBe(installed)
  expect(machine.said).toEqual([])
})

test('the first build that runs is kept, and downloaded again only where the checkout has moved', NEEDS_SERVER, () => {
  const machine = machineWith({ unreachable, broken: (folder) => folder, working })
  const bin = choosePostgres({}, machine)
  expect(machine.said.at(-1)).toBe(`Using the downloaded PostgreSQL in ${bin}.`)
  expect(readdirSync(machine.cache)).toHaveLength(1)
  expect(choosePostgres({}, { ...machine, builds: {} })).toBe(bin)

  const cache = join(machine.root, 'moved')
  renameSync(machine.cache, cache)
  expect(choosePostgres({}, { ...machine, cache })).toContain(cache)
})

test('a POSTGRES_BIN that has no server is refused', () => {
  const machine = machineWith({ working })
  const find = () => choosePostgres({ POSTGRES_BIN: machine.root }, machine)
  expect(() => postgresOrNone({}, find)).toThrow(/POSTGRES_BIN is .* has no initdb/)
})

test('with no server to be had, a run goes on and says why, but never in CI', () => {
  const find = () => choosePostgres({}, machineWith({ unreachable }))
  expect(postgresOrNone({}, find).lack.message).toMatch(/unreachable: no network.*apt-get install postgresql/s)
  expect(() => postgresOrNone({ CI: 'true' }, find)).toThrow(/CI is set, so no suite may be skipped/)
})
