import { audit, backfill } from 'drizzle-friendly/runtime'
import { sql } from 'drizzle-orm'
import { expect, test } from 'vitest'
import { expectCode, failure, friendly, pluck, schema, useDatabase, withFriendly } from '../support/app'
import { withTrigger } from '../support/ddl'

const t = useDatabase()
const { watched } = friendly
const create = (title, db = t.db) => watched.create(db, { blogId: 1, title })
const set = (change, id = 1) => t.query(`update "Guarded" set ${change} where id = ${id}`)
const resolve = async (slug, blogId = 1, locale = 'en') =>
  (await watched.resolve(t.db, slug, { scope: { blogId }, locale }))?.param
const rename = async (title, id = 1) => (await watched.update(t.db, id, { title })).slugEn

test('every slug that plain SQL gives a row keeps resolving, and the last is a choice', async () => {
  await create('A')
  await set("slug_en = 'b'")
  await set("slug_en = 'c', slug_es = 'uno'")
  await set("slug_es = 'dos'")
  expect([await resolve('a'), await resolve('b'), await resolve('uno', 1, 'es')]).toEqual(['c', 'c', 'dos'])
  expect(pluck(await watched.fields.slug.history(t.db, 1), 'slug')).toEqual(['uno', 'b', 'a'])
  await set("slug_en = 'a'")
  expect(await rename('D')).toBe('a')
})

test("taking another row's old slug is a unique violation, on insert and on update", async () => {
  await create('A')
  await rename('B')
  await create('C')
  const attempts = [
    () => set("slug_en = 'a'", 2),
    () => t.query(`insert into "Guarded" (blog_id, slug_en) values (1, 'a')`),
  ]
  for (const attempt of attempts)
    expect(await failure(attempt)).toMatchObject({ code: '23505', message: expect.stringContaining('"a"') })
  await t.query(`insert into "Guarded" (blog_id, slug_en) values (null, 'a')`)
  expect(await resolve('a')).toBe('b')
  await expectCode(watched.create(t.db, { blogId: null, slugEn: 'a' }), 'SLUG_TAKEN')
})

test('it derives nothing: a row with no slug waits for backfill', async () => {
  await t.query(`insert into "Guarded" (blog_id, title) values (1, 'A')`)
  await create('B')
  await set("title = 'Other', slug_en = null", 2)
  expect(await t.column('select slug_en from "Guarded"')).toEqual([null, null])
  await backfill(t.db, friendly, { tables: ['watched'] })
  expect([await resolve('a'), await resolve('b')]).toEqual(['a', 'other'])
  expect(await rename('C')).toBe('c')
})

test('a slug that moves with its row, or to another key, still follows its title', async () => {
  await create('A')
  await set('blog_id = null, number = 5')
  await set('id = 9, blog_id = 2')
  expect([await resolve('a'), await resolve('a', null), await resolve('a', 2)]).toEqual(['a', 'a', 'a'])
  expect(await rename('B', 9)).toBe('b')
  await set("id = 10, slug_en = 'a'", 9)
  expect(await resolve('b', 2)).toBe('a')
})

test('a slug from before the trigger, with no entry, is kept too', async () => {
  await create('A')
  await t.query('delete from "Guarded_slug_en_history"')
  await set("slug_en = 'b'")
  expect(await resolve('a')).toBe('b')
})

test("it sees what the user's own trigger sets", async () => {
  await create('A')
  await withTrigger(t, '"Guarded"', 'before update', 'new.slug_en := lower(new.title); return new')
  for (const title of ['B', 'C']) await set(`title = '${title}'`)
  expect(await resolve('b')).toBe('c')
})

test('it leaves alone what every kind of write of ours enters', async () => {
  const db = withFriendly(t.db)
  const table = schema.watched
  await create('A')
  await t.db.transaction((tx) => create('A', tx))
  await watched.createMany(t.db, [
    { blogId: 1, title: 'A' },
    { blogId: 2, title: 'A' },
  ])
  await db.update(table).set({ blogId: 3, id: sql`${table.id} + 10` })
  await db.update(table).set({ title: 'B' })
  await db
    .insert(table)
    .values([11, 20].map((id) => ({ id, blogId: 3, title: 'A' })))
    .onConflictDoUpdate({ target: table.id, set: { title: 'A' } })
  expect(await t.column('select slug_en from "Guarded" order by id')).toEqual(['a', 'b--2', 'b--3', 'b--4', 'a--5'])
  expect(await t.column('select count(*)::integer from "Guarded_slug_en_history" where chosen')).toEqual([0])
  expect(
    await t.column('select value from "Guarded_slug_en_history" where retired_at is null order by row_id'),
  ).toEqual(['a', 'b--2', 'b--3', 'b--4', 'a--5'])
  expect((await audit(t.db, friendly, { tables: ['watched'] })).filter(({ severity }) => severity === 'error')).toEqual(
    [],
  )
})

test('doctor finds it missing, and puts it back', async () => {
  await t.query('drop trigger "Guarded_slug_en_trigger" on "Guarded"')
  expect(await audit(t.db, friendly, { tables: ['watched'], fix: true })).toMatchObject([
    { check: 'trigger', field: 'slug', fixed: true },
  ])
  expect(await audit(t.db, friendly, { tables: ['watched'] })).toEqual([])
})
