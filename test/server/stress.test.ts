import { expect, test } from 'vitest'
import { stress } from '../stress/run'
import { expectSound } from '../stress/verdict'
import { query } from '../support/admin'

const short = { seconds: 60, seed: 1, faultEvery: 300 }

test('the guarantees hold while clients are killed, connections are cut and the server crashes', async () => {
  expectSound(await stress({ ...short, operations: 2000 }))
})

test('the checker fails on a naive allocator, and on a lost write', async () => {
  const beforeCheck = (url) =>
    query(url, 'alter table posts disable trigger log; delete from posts where id = (select min(id) from posts)')
  const { faults } = await stress({ ...short, operations: 600, naive: true, beforeCheck })
  expect(Object.keys(faults).filter((name) => faults[name].length > 0)).toEqual(
    expect.arrayContaining(['lostWrites', 'duplicates', 'gaps', 'sharedSlugs', 'brokenLinks']),
  )
  expect(faults.sharedSlugs).toContainEqual(expect.stringMatching(/users.* and .*teams/))
})
