// What plain SQL and foreign keys do to a tree, and how doctor and backfill see to it.
import { audit, backfill, prune } from 'drizzle-friendly/runtime'
import { expect, test } from 'vitest'
import { expectCode, friendly, pluck, useDatabase } from '../../support/app'
import { chain } from '../../support/trees'

const t = useDatabase()
const { docs, sections, goods } = friendly
const only = { tables: ['docs', 'goods', 'sections'] }
const nest = (...titles) => chain(t.db, sections, titles)
const paths = (table = 'sections') => t.column(`select slug_path from ${table} order by id`)
const problems = async () => pluck(await audit(t.db, friendly, only), 'actual')

test('a row that plain SQL has moved is listed, and backfill mends its subtree and keeps the old paths', async () => {
  const [[, kid, leaf], [other]] = [await nest('Old', 'Kid', 'Leaf'), await nest('Other')]
  await goods.create(t.db, { sectionId: leaf.id, title: 'Red' })
  await t.query(`update sections set parent_id = ${other.id} where id = ${kid.id}`)
  expect(await problems()).toEqual([`1 row: id=${kid.id} is at old/kid, and not other/kid`])
  expect((await backfill(t.db, friendly, { tables: ['sections'], dryRun: true }))[0].total).toBe(1)
  expect((await backfill(t.db, friendly, { tables: ['sections'] }))[0]).toMatchObject({ total: 1, changed: 1 })
  expect((await goods.resolve(t.db, 'old/kid/leaf/red')).param).toBe('other/kid/leaf/red')
  expect(await problems()).toEqual([])
})

test('a slug that plain SQL has changed gets its path from backfill, and stays as it is', async () => {
  const [a] = await nest('A', 'B')
  await t.query(`update sections set slug = 'By_Hand' where id = ${a.id}`)
  await backfill(t.db, friendly, only)
  await sections.update(t.db, a.id, { title: 'Other' })
  expect([await paths(), (await sections.resolve(t.db, 'a/b')).param]).toEqual([['By_Hand', 'By_Hand/b'], 'By_Hand/b'])
})

test('the children that a foreign key has made roots get paths of their own', async () => {
  const [gone] = await chain(t.db, docs, ['Gone', 'Kid', 'Leaf'])
  await docs.create(t.db, { title: 'Kid' })
  await t.query(`update docs set parent_id = null where parent_id = ${gone.id}`)
  await t.query(`delete from docs where id = ${gone.id}`)
  await backfill(t.db, friendly, only)
  expect((await docs.resolve(t.db, 'gone/kid/leaf', { scope: { siteId: 1 } })).param).toBe('kid--2/leaf')
})

test.each([1, 2, 1000])(
  'rows from plain SQL get slugs and paths in batches of %i, children first, and no stray link',
  async (batchSize) => {
    await t.query(
      `insert into sections (id, parent_id, title) values (1, 2, 'Leaf'), (2, 4, 'Kid'), (3, 4, 'Kid'), (4, null, 'Root'), (5, 1, null)`,
    )
    await t.query(`insert into goods (id, section_id, title) values (1, 3, 'Red')`)
    await backfill(t.db, friendly, { ...only, batchSize })
    expect(await paths()).toEqual(['root/kid/leaf', 'root/kid', 'root/kid--2', 'root', 'root/kid/leaf/untitled'])
    expect([await paths('goods'), await problems()]).toEqual([['root/kid--2/red'], []])
    expect(await t.column('select count(*)::integer from sections_slug_history')).toEqual([5])
  },
)

test('a child of a row with no path yet gets its slug, and its path with the parent', async () => {
  await t.query(`insert into sections (id, title) values (100, 'Plain')`)
  expect(await sections.create(t.db, { id: 101, parentId: 100, title: 'Kid' })).toMatchObject({
    slug: 'kid',
    slugPath: null,
  })
  await sections.fields.slug.regenerate(t.db, 100)
  expect(await paths()).toEqual(['plain', 'plain/kid'])
})

test('a cycle is listed, hangs no walk, and a row can be moved out of it', async () => {
  const [a, b, c] = await nest('A', 'B', 'C', 'D')
  await t.query(`update sections set parent_id = ${c.id} where id = ${a.id}`)
  expect(await audit(t.db, friendly, only)).toMatchObject([
    { check: 'paths', expected: expect.stringMatching(/cycle/), actual: expect.stringMatching(/^4 rows/) },
  ])
  await backfill(t.db, friendly, { ...only, regenerate: true })
  expect(pluck(await sections.fields.slug.ancestors(t.db, c.id), 'title')).toEqual(['A', 'B'])
  await expectCode(sections.update(t.db, b.id, { title: 'Z' }), 'INVALID_VALUE', /cycle/)
  expect(await paths()).toEqual(['a', 'a/b', 'a/b/c', 'a/b/c/d'])
  await sections.update(t.db, b.id, { parentId: null })
  expect([await paths(), await problems()]).toEqual([['b/c/a', 'b', 'b/c', 'b/c/d'], []])
})

test('an orphan and a row outside its parent’s scope are listed, and can be renamed where they are', async () => {
  const [[gone, orphan], [, stray]] = [await nest('Gone', 'Kid'), await chain(t.db, docs, ['Home', 'Stray'])]
  await t.query(`delete from sections where id = ${gone.id}`)
  await t.query(`update docs set site_id = 2 where id = ${stray.id}`)
  await backfill(t.db, friendly, only)
  expect(pluck(await audit(t.db, friendly, only), 'expected')).toEqual([
    "each row in its parent's scope",
    'a parent that exists',
  ])
  expect((await sections.update(t.db, orphan.id, { title: 'Teen' })).slugPath).toBe('gone/teen')
  expect((await docs.update(t.db, stray.id, { title: 'Far' })).slugPath).toBe('home/far')
})

test('a path that would be too long is listed, and backfill leaves its row where it is', async () => {
  const deep = await nest(...Array(7).fill('x'.repeat(98)))
  const [stray] = await nest('Far too long')
  await t.query(`update sections set parent_id = ${deep.at(-1).id} where id = ${stray.id}`)
  await backfill(t.db, friendly, { ...only, regenerate: true })
  expect([(await paths()).at(-1), await problems()]).toEqual(['far-too-long', [`1 row: id=${stray.id}`]])
})

test('prune forgets the old paths of carried rows too', async () => {
  const [a] = await nest('A', 'B')
  await sections.update(t.db, a.id, { title: 'C' })
  expect(pluck(await prune(t.db, friendly, { tables: ['sections'], days: 0 }), 'removed')).toEqual([2])
  expect([await sections.find(t.db, 'a/b'), (await sections.find(t.db, 'c/b')).title]).toEqual([undefined, 'B'])
})
