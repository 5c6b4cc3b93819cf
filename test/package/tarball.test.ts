import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { TEST_ROOT } from '../support/commands'
import { followReadme, MANIFEST, outsideFolder, PEERS, README_OUTPUT, REPOSITORY, shell } from '../support/consumer'
import { REPEAT } from '../support/tags'

const folder = outsideFolder(afterAll)
let tarball

beforeAll(async () => {
  // This packs the build that the tests run. `test:install` packs a fresh clone.
  const { stdout } = await shell(REPOSITORY, `npm pack --pack-destination '${folder}'`, { FRIENDLY_PREPARING: '1' })
  tarball = join(folder, stdout.trim().split('\n').at(-1))
}, 300_000)

const publint = (path) => shell(TEST_ROOT, `node_modules/.bin/publint --strict '${path}'`)
const attw = (path) => shell(TEST_ROOT, `node_modules/.bin/attw --no-definitely-typed '${path}'`)

// `test:install` and the matrix's runs of each Drizzle follow it too.
test("the README's walk-through runs from the tarball", { ...REPEAT, timeout: 300_000 }, async () => {
  expect(await followReadme(folder, `npm install --no-audit --no-fund --prefer-offline ${PEERS} '${tarball}'`)).toMatch(
    README_OUTPUT,
  )
})

test('publint and arethetypeswrong find nothing, in any entry point', async () => {
  expect((await publint(tarball)).stdout).toMatch(/All good/)
  const { stdout } = await attw(tarball)
  expect(stdout).toMatch(/No problems found/)
  for (const entry of Object.keys(MANIFEST.exports)) expect(stdout).toContain(`"${MANIFEST.name}${entry.slice(1)}"`)
})

test('both refuse a tarball in which one entry point has lost its types', REPEAT, async () => {
  const copy = outsideFolder(onTestFinished)
  await shell(copy, `tar xzf '${tarball}'`)
  rmSync(join(copy, 'package', MANIFEST.exports['./mysql'].require.types))
  await shell(copy, 'tar czf broken.tgz package')
  await expect(publint(join(copy, 'broken.tgz'))).rejects.toThrow(/mysql\.d\.cts but the file does not exist/)
  await expect(attw(join(copy, 'broken.tgz'))).rejects.toThrow(/No types/)
})

test('it has the licence of the package that it copies, and no test, source or node_modules', async () => {
  const paths = (await shell(folder, `tar tzf '${tarball}'`)).stdout.trim().split('\n')
  expect(paths).toEqual(expect.arrayContaining(['package/LICENSE', 'package/dist/cjs/vendor/any-ascii/LICENSE']))
  expect(paths.filter((path) => /node_modules|\.test\.|(?<!\.d)\.ts$/.test(path))).toEqual([])
})
