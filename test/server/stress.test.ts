import { expect, test } from 'vitest'
import { undoneMarks } from '../stress/checker'
import { SERIALIZATION_FAILURE } from '../stress/errors'
import { stress } from '../stress/run'
import { expectSound } from '../stress/verdict'
import { query } from '../support/admin'
import { REPEAT } from '../support/tags'

const short = { seconds: 60, seed: 1, faultEvery: 150 }

test('the guarantees hold on both storages at once, while clients are killed, connections are cut and the server crashes', async () => {
  const result = await stress({ ...short, operations: 800, storage: 'mixed' })
  expectSound(result)
  expect(Object.keys(result.storages).sort()).toEqual(['single', 'steps'])
  expect(result.retried[SERIALIZATION_FAILURE]).toBeGreaterThan(0)
})

/** What the naive allocator does not do wrong by itself. It writes none of these tables. */
async function tamper(url, journal) {
  const [[undone]] = undoneMarks(journal)
  const insert = (table, id, body) =>
    `insert into ${table} (id, account_id, title, slug, body) values (${id}, 0, 'X', 'own-${table}-${id}', '${body}');`
  await query(url, insert('clubs', 1, undone) + insert('guilds', 1, 'lost') + insert('brands', 1, 'deleted'))
  await query(url, insert('shops', 1, 'twice') + insert('shops', 2, 'twice') + insert('shops', 3, 'childless'))
  await query(url, 'alter table guilds disable trigger log; delete from guilds; delete from brands')
  await query(url, 'delete from tills where shop_id = 3')
  await query(url, "insert into topics (id, account_id, title, slug, slug_path) values (1, 0, 'X', 'x', 'gone/x')")
}

test('the checker finds the faults of a naive allocator, and of writes that nobody asked for', REPEAT, async () => {
  const { faults } = await stress({ ...short, operations: 400, naive: true, beforeCheck: tamper })
  for (const name of ['duplicates', 'gaps', 'brokenLinks']) expect(faults[name], name).not.toEqual([])
  expect(faults.sharedSlugs).toContainEqual(expect.stringMatching(/users.* and .*teams/))
  expect(faults).toMatchObject({
    lostWrites: [expect.stringContaining('guilds')],
    undoneWrites: [expect.stringContaining('clubs 1')],
    doubledInserts: ['shops 1 and 2'],
    strayPaths: ['topics 1: gone/x, and not x'],
    strayDeletes: ['brands 1'],
    wrongChildren: ['shops 3 has 0 tills', 'the insert twice made 2 tills'],
  })
})
