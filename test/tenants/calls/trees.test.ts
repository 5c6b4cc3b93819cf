import { audit, backfill, prune } from 'drizzle-friendly/runtime'
import { expect, test } from 'vitest'
import { expectCode, friendly, inAccount, pluck, range, schema, useTenants, withFriendly } from '../../support/tenants'
import { begin, waiting } from '../../support/timeline'
import { runTreeModel } from '../../support/tree-model'
import { chain, collect } from '../../support/trees'

const t = useTenants()
const { topics, answers } = friendly
const only = { tables: ['topics', 'answers'] }
const nest = (accountId, ...titles) => chain(t.db, topics, titles, { accountId })

test('random writes keep every path and link', () =>
  runTreeModel({
    db: withFriendly(t.db),
    helpers: topics,
    table: schema.topics,
    scope: { accountId: 1 },
    seed: 2,
    steps: 100,
  }))

test("a rename carries its own tenant's rows, in both tables", async () => {
  const [[guide, install], [other]] = [await nest(1, 'Guide', 'Install'), await nest(2, 'Guide', 'Install')]
  const answer = await answers.create(t.db, { accountId: 1, topicId: install.id, title: 'Yes' })
  await topics.update(t.db, guide, { title: 'Handbook' })
  expect((await answers.resolve(t.db, 'guide/install/yes', inAccount(1))).param).toBe('handbook/install/yes')
  expect((await topics.resolve(t.db, 'guide/install', inAccount(2))).redirect).toBe(false)
  expect(pluck(await answers.fields.slug.ancestors(t.db, answer), 'slugPath')).toEqual(['handbook', 'handbook/install'])
  await expectCode(topics.create(t.db, { accountId: 1, parentId: other.id }), 'INVALID_VALUE', /no such row/)
  const { details } = await expectCode(topics.create(t.db, { accountId: 1, slug: 'guide' }), 'SLUG_TAKEN')
  expect(details).toMatchObject({ owner: { accountId: 1, id: guide.id }, heldAs: 'history' })
})

test('doctor, backfill, redirects and prune go through every tenant', async () => {
  for (const accountId of range(3)) await nest(accountId, 'A', 'B', 'C')
  await t.query("update topics set parent_id = null where slug = 'b'")
  expect(await audit(t.db, friendly, only)).toMatchObject([
    { check: 'paths', actual: expect.stringMatching(/^3 rows/) },
  ])
  await backfill(t.db, friendly, only)
  expect(await audit(t.db, friendly, only)).toEqual([])
  const links = async (options) =>
    (await collect(topics.redirects(t.db, options))).map(({ scope, from, to }) => `${scope.accountId} ${from} ${to}`)
  expect(await links()).toEqual(range(3).flatMap((n) => [`${n} a/b b`, `${n} a/b/c b/c`]))
  expect(await links(inAccount(2))).toEqual(['2 a/b b', '2 a/b/c b/c'])
  await t.query('delete from topics where account_id = 3')
  expect(pluck(await prune(t.db, friendly, { tables: ['topics'], days: 0 }), 'removed')).toEqual([4])
  expect(
    await t.column("select distinct account_id from topics_slug_counters where base like '/%' order by 1"),
  ).toEqual([1, 2])
})

test.each(['child', 'rename'])('a child ends under the new path, where the %s comes first', async (first) => {
  const [guide, install] = await nest(1, 'Guide', 'Install')
  const child = (db) => topics.create(db, { accountId: 1, parentId: install.id, title: 'Linux' })
  const rename = (db) => topics.update(db, guide, { title: 'Handbook' })
  const earlier = await begin(t.db, first === 'child' ? child : rename)
  const later = await waiting(t, () => (first === 'child' ? rename : child)(t.db))
  await earlier.end('commit')
  await later.done
  expect(await t.column("select slug_path from topics where slug = 'linux'")).toEqual(['handbook/install/linux'])
})
