import { backfill } from 'drizzle-friendly/runtime'
import { eq, sql } from 'drizzle-orm'
import { describe, expect, test } from 'vitest'
import { expectCode, friendly, pluck, schema, useDatabase } from '../support/app'

const t = useDatabase()
const { pages, posts } = friendly
const create = async (title, table = 'pages') => (await friendly[table].create(t.db, { title })).id
const slugAfter = async (id, values, table = 'pages') => (await friendly[table].update(t.db, id, values)).slug

test.each([
  ['pages', 'a--2'],
  ['dashed', 'a-2'],
  ['forgetful', 'a--2'],
])('saving again never moves a suffix in %s', async (table, slug) => {
  await create('A', table)
  const id = await create('A', table)
  await t.db.delete(schema[table]).where(eq(schema[table].id, 1))
  for (const values of [{}, { title: 'A' }, { title: 'a!' }, { title: 'A', slug }])
    expect(await slugAfter(id, values, table)).toBe(slug)
})

test("A to B and back takes the row's own slug back, suffix and all", async () => {
  const [first, second] = [await create('A'), await create('A')]
  for (const id of [first, second]) await slugAfter(id, { title: 'B' })
  expect([await slugAfter(second, { title: 'A' }), await slugAfter(first, { title: 'A' })]).toEqual(['a--2', 'a'])
  expect(await pages.resolve(t.db, 'a')).toMatchObject({ via: 'current', redirect: false })
  expect(await pages.resolve(t.db, 'b--2')).toMatchObject({ param: 'a--2', redirect: true })
})

test('dropping digits from a title changes the slug, with any separator', async () => {
  const id = await create('Peugeot 206', 'dashed')
  expect(await slugAfter(id, { title: 'Peugeot' }, 'dashed')).toBe('peugeot')
})

test('a chosen slug survives title changes until null derives it again', async () => {
  const id = await create('A')
  expect(await slugAfter(id, { slug: 'Mine' })).toBe('mine')
  expect(await slugAfter(id, { title: 'B' })).toBe('mine')
  expect(await slugAfter(id, { slug: null })).toBe('b')
  expect(await slugAfter(id, { title: 'C' })).toBe('c')
  expect(await slugAfter(id, { slug: 'mine' })).toBe('mine')
  await expectCode(slugAfter(await create('Other'), { slug: 'a' }), 'SLUG_TAKEN')
  await expectCode(slugAfter(id, { slug: 'edit' }), 'SLUG_RESERVED')
})

test('a title that is cleared takes the slug away, and its link keeps working', async () => {
  const id = await create('A')
  expect(await slugAfter(id, { title: null })).toBeNull()
  expect(await pages.resolve(t.db, 'a')).toMatchObject({ param: '1', redirect: true })
})

test('regenerate can be never, or a function', async () => {
  expect(await slugAfter(await create('A', 'frozen'), { title: 'B' }, 'frozen')).toBe('a')
  expect(await friendly.frozen.fields.slug.regenerate(t.db, 1)).toMatchObject({ slug: 'b' })
  const id = await create('A', 'drafts')
  expect(await slugAfter(id, { title: 'B', published: true }, 'drafts')).toBe('b')
  expect(await slugAfter(id, { title: 'C' }, 'drafts')).toBe('b')
})

test('without history, an old slug is free at once', async () => {
  await slugAfter(await create('A', 'forgetful'), { title: 'B' }, 'forgetful')
  expect(await friendly.forgetful.find(t.db, 'a')).toBeUndefined()
  expect(await friendly.forgetful.create(t.db, { title: 'A' })).toMatchObject({ slug: 'a' })
})

test('a move finds a free slug in the new scope, and the old link still resolves', async () => {
  await posts.create(t.db, { blogId: 2, title: 'A' })
  const [clashing, free] = await posts.createMany(t.db, [
    { blogId: 1, title: 'A' },
    { blogId: 1, title: 'B' },
  ])
  expect(await posts.update(t.db, clashing.id, { blogId: 2 })).toMatchObject({ slug: 'a--2' })
  expect(await posts.update(t.db, free.id, { blogId: 2 })).toMatchObject({ slug: 'b' })
  expect(await posts.resolve(t.db, 'a', { scope: { blogId: 1 } })).toMatchObject({
    row: { id: clashing.id },
    param: 'a--2',
    redirect: true,
  })
  expect(await posts.resolve(t.db, 'b', { scope: { blogId: 1 } })).toMatchObject({
    param: 'b',
    via: 'history',
    redirect: true,
  })
  expect(await posts.create(t.db, { blogId: 1, title: 'B' })).toMatchObject({ slug: 'b--2' })
  expect(await posts.update(t.db, clashing.id, { blogId: 1 })).toMatchObject({ slug: 'a' })
})

test('a row written around the helpers keeps its link when it is renamed', async () => {
  await t.query("insert into pages (title, slug) values ('A', 'a')")
  expect(await slugAfter(1, { title: 'B' })).toBe('b')
  expect(await pages.resolve(t.db, 'a')).toMatchObject({ param: 'b', via: 'history' })
})

test('a plain delete frees all the slugs of a row', async () => {
  await slugAfter(await create('A'), { title: 'B' })
  await t.db.delete(schema.pages)
  expect(pluck(await pages.createMany(t.db, [{ title: 'A' }, { title: 'B' }]), 'slug')).toEqual(['a', 'b'])
})

describe('field helpers', () => {
  const field = posts.fields.slug
  const scope = { blogId: 1 }
  const post = (title) => posts.create(t.db, { blogId: 1, title })

  test('preview gives what create would, and writes nothing', async () => {
    for (const slug of ['a', 'a--2', 'a--3']) {
      const sent = await t.statements(async () =>
        expect(await field.preview(t.db, { blogId: 1, title: 'A' })).toBe(slug),
      )
      expect(sent.filter(({ text }) => /insert|update/.test(text))).toEqual([])
      expect((await post('A')).slug).toBe(slug)
    }
    expect(await field.preview(t.db, { blogId: 1, title: '' })).toBeNull()
    await expectCode(field.preview(t.db, { title: 'A' }), 'SCOPE_REQUIRED')
  })

  test('isAvailable knows current, old and reserved slugs', async () => {
    await posts.update(t.db, (await post('Old')).id, { title: 'Now' })
    const answers = []
    for (const slug of ['old', 'now', 'admin', '!', 'free'])
      answers.push(await field.isAvailable(t.db, slug, { scope }))
    expect(answers).toEqual([false, false, false, false, true])
    expect(await field.isAvailable(t.db, 'old', { scope, except: 1 })).toBe(true)
    expect(await field.isAvailable(t.db, 'old', { scope: { blogId: 2 } })).toBe(true)
  })

  test('set normalises and suffixes, and regenerate undoes it', async () => {
    await post('Taken')
    const { id } = await post('Title')
    expect(await field.set(t.db, id, 'TAKEN!')).toMatchObject({ slug: 'taken--2' })
    expect(await posts.update(t.db, id, { title: 'Other' })).toMatchObject({ slug: 'taken--2' })
    expect(await field.regenerate(t.db, id)).toMatchObject({ slug: 'other' })
    expect(await field.set(t.db, 404, 'a')).toBeUndefined()
  })

  test('history lists old slugs, and release and prune forget them', async () => {
    const { id } = await post('A')
    for (const title of ['B', 'C', 'D']) await posts.update(t.db, id, { title })
    const history = await field.history(t.db, id)
    expect(pluck(history, 'slug')).toEqual(['c', 'b', 'a'])
    expect(history[0]).toEqual({ slug: 'c', scope, locale: undefined, retiredAt: expect.any(Date) })
    expect([await field.release(t.db, 'd', { scope }), await field.release(t.db, 'b', { scope })]).toEqual([
      false,
      true,
    ])
    expect((await post('B')).slug).toBe('b')

    await t.query("update posts_slug_history set retired_at = now() - interval '46 days' where value = 'a'")
    expect(await field.prune(t.db)).toBe(1)
    expect(await field.prune(t.db, { days: 0 })).toBe(1)
    expect(await t.column('select value from posts_slug_history order by 1')).toEqual(['b', 'd'])
    await expectCode(field.prune(t.db, { days: -1 }), 'INVALID_VALUE')
  })
})

test("passing the row's own slug makes it the user's choice", async () => {
  const id = await create('A')
  expect([await slugAfter(id, { title: 'B', slug: 'a' }), await slugAfter(id, { title: 'C' })]).toEqual(['a', 'a'])
  await posts.createMany(
    t.db,
    [1, 2].map((blogId) => ({ blogId, title: 'A' })),
  )
  await expectCode(posts.update(t.db, 1, { blogId: 2, slug: 'a' }), 'SLUG_TAKEN')
})

test('a slug that a plain update replaced still resolves, and can be released', async () => {
  await create('A')
  await t.db.update(schema.pages).set({ slug: 'b' })
  expect(await pages.resolve(t.db, 'a')).toMatchObject({ param: 'b' })
  expect(await pages.fields.slug.release(t.db, 'a')).toBe(true)
})

test.each([
  ['its bare slug', 'acme', 'acme--2'],
  ['its suffixed slug', 'acme--2', 'acme--3'],
])('a row does not take back %s once plain SQL has given it to another', async (_, old, next) => {
  if (old !== 'acme') await create('Acme')
  const id = await create('Acme')
  await slugAfter(id, { title: 'Beta' })
  await t.query('insert into pages (title, slug) values ($1, $2)', ['Acme', old])
  await expectCode(slugAfter(id, { slug: old }), 'SLUG_TAKEN')
  expect(await slugAfter(id, { title: 'Acme' })).toBe(next)
  // The other row may pass its slug back, though history has it as the first row's.
  expect(await slugAfter(id + 1, { title: 'Other', slug: old })).toBe(old)
})

describe.each([
  ['plainDashed', 'plain_dashed'],
  ['dashed', 'dashed'],
])('where nothing says that w-2 is a suffix, in %s,', (table, name) => {
  const slugs = () => t.column(`select slug from ${name} order by id`)
  const adopt = () => t.query(`insert into ${name} (title, slug) values ('W', 'w'), ('W', 'w-2'), ('W', 'w-3')`)

  test('backfill --regenerate changes nothing', async () => {
    await adopt()
    for (const batchSize of [1000, 1])
      expect(await backfill(t.db, friendly, { tables: [table], regenerate: true, batchSize })).toMatchObject([
        { changed: 0 },
      ])
    expect(await slugs()).toEqual(['w', 'w-2', 'w-3'])
  })

  test('nor does deriving one again, or setting it to the same text', async () => {
    await adopt()
    await friendly[table].fields.slug.regenerate(t.db, 2)
    await friendly[table].update(t.db, 3, { slug: null })
    await friendly[table].fields.slug.set(t.db, 2, 'W')
    expect(await slugs()).toEqual(['w', 'w-2', 'w-3'])
  })

  test('digits that a title has lost still go', async () => {
    await t.query(`insert into ${name} (title, slug) values ('Peugeot', 'peugeot-206')`)
    await backfill(t.db, friendly, { tables: [table], regenerate: true })
    expect(await slugs()).toEqual(['peugeot'])
  })
})

test('an update may change the key along with the slug, and take an old slug back', async () => {
  const id = await create('A')
  await pages.update(t.db, id, { id: 20, title: 'B' })
  await t.db.transaction(async (tx) => {
    await pages.update(tx, 20, { id: sql`${schema.pages.id} + 10`, title: 'A' })
    await pages.update(tx, 30, { id: 40, title: 'B' })
  })
  expect(await t.column("select value || ' ' || row_id from pages_slug_history order by 1")).toEqual(['a 40', 'b 40'])
})
