import { join } from 'node:path'
import { afterAll, beforeAll, expect, inject, onTestFinished, test } from 'vitest'
import { createDatabase } from '../support/admin'
import { TEST_ROOT } from '../support/commands'
import { followReadme, freshClone, outsideFolder, PEERS, README_OUTPUT, shell } from '../support/consumer'

const folder = outsideFolder(afterAll)
let tarball

beforeAll(async () => {
  const clone = await freshClone(folder)
  tarball = join(clone, (await shell(clone, 'npm pack')).stdout.trim().split('\n').at(-1))
}, 300_000)

test("the README's walk-through runs from the tarball of a fresh clone", async () => {
  const { url, drop } = await createDatabase(inject('database').serverUrl)
  onTestFinished(drop)
  expect(
    await followReadme(folder, `npm install --no-audit --no-fund --prefer-offline ${PEERS} '${tarball}'`, url),
  ).toMatch(README_OUTPUT)
}, 300_000)

test('publint and arethetypeswrong find nothing', async () => {
  expect((await shell(TEST_ROOT, `node_modules/.bin/publint --strict '${tarball}'`)).stdout).toMatch(/All good/)
  expect((await shell(TEST_ROOT, `node_modules/.bin/attw --no-definitely-typed '${tarball}'`)).stdout).toMatch(
    /No problems found/,
  )
})
