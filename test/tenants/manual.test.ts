import { expect, test } from 'vitest'
import { useRecipe } from '../support/recipes'
import { SECOND_PUSH_FAILS } from '../support/second-push'

const t = useRecipe('citus.md')

test.skipIf(SECOND_PUSH_FAILS)("the manual's project works as it is written", async () => {
  await t.open()
  await t.follow(t.blocks('sh')[0])
  const { stdout } = await t.project.script('src/main.ts')
  expect(stdout).toBe('1 bye\n')
  expect(await t.project.push()).toBe('no changes')
  expect((await t.project.ok('doctor')).stdout).toMatch(/No problems/)
})
