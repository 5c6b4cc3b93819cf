import { eq, gt, inArray, sql } from 'drizzle-orm'
import { integer, pgTable, serial, text } from 'drizzle-orm/pg-core'
import { beforeAll, expect, test } from 'vitest'
import { expectCode, failure, schema, useDatabase, withFriendly } from '../../support/app'
import { HAS_WRITING_CTES } from '../../support/drivers'

const t = useDatabase()
const { posts, pages, cities } = schema
const scope = { blogId: 1 }
let db
beforeAll(() => {
  db = withFriendly(t.db)
})

const slugs = () => t.column('select slug from pages order by id')
const addPages = (...titles) => db.insert(pages).values(titles.map((title) => ({ title })))

test('prepare, with placeholders wherever Drizzle takes them', async () => {
  const [title, id, suffix] = ['title', 'id', 'suffix'].map((name) => sql.placeholder(name))
  const insert = db
    .insert(posts)
    .values({ ...scope, title, body: sql`${suffix} || ${title}` })
    .returning()
    .prepare('add')
  const rows = [
    ...(await insert.execute({ title: 'A', suffix: '-' })),
    ...(await insert.execute({ title: 'A', suffix: '+' })),
  ]
  expect(rows).toMatchObject([
    { slug: 'a', body: '-A' },
    { slug: 'a--2', body: '+A' },
  ])
  expect(rows[0].token).not.toBe(rows[1].token)
  const rename = db
    .update(posts)
    .set({ title })
    .where(eq(posts.id, id))
    .returning({ at: sql`${posts.slug} || ${suffix}` })
    .prepare('rename')
  expect(await rename.execute({ id: 2, title: 'B', suffix: '!' })).toEqual([{ at: 'b!' }])
  const upsert = db
    .insert(pages)
    .values({ id, title })
    .onConflictDoUpdate({ target: pages.id, set: { title }, setWhere: gt(pages.id, suffix) })
  for (const each of ['X', 'Y']) await upsert.execute({ id: 1, title: each, suffix: 0 })
  expect(await slugs()).toEqual(['y'])
  for (const missing of [
    () => insert.execute({ suffix: '' }),
    () => rename.execute({ title: 'C', suffix: '' }),
    () => insert.execute(),
  ])
    expect((await failure(missing)).message).toMatch(/No value for placeholder/)
})

test('$dynamic', async () => {
  await addPages('A', 'B')
  const guarded = (query) => query.where(eq(pages.id, 2))
  await guarded(db.update(pages).set({ title: 'C' }).$dynamic())
  expect(await slugs()).toEqual(['a', 'c'])
})

test('with', async () => {
  await db.insert(cities).values([{ name: 'Oslo' }, { name: 'Bern' }])
  const last = db.$with('last').as(db.select().from(cities).where(eq(cities.id, 2)))
  await db
    .with(last)
    .insert(pages)
    .values([{ title: sql`(select name from ${last})` }, { title: 'B' }])
  await db.with(last).update(pages).set({ title: last.name }).from(last).where(eq(pages.id, last.id))
  expect(await slugs()).toEqual(['bern', 'bern--2'])
  expect(await db.with(last).select().from(last)).toEqual([{ id: 2, name: 'Bern' }])
})

test.runIf(HAS_WRITING_CTES)('a CTE that writes another table runs once, and only if the insert does', async () => {
  await t.query("insert into pages (id, slug) values (100, 'oslo'), (101, 'oslo--2')")
  const added = db.$with('added').as(db.insert(cities).values({ name: 'Oslo' }).returning())
  const add = (values) => db.with(added).insert(pages).values(values).returning()
  expect(await add({ title: sql`(select name from ${added})` })).toMatchObject([{ slug: 'oslo--3' }])
  expect(await add({ title: 'Plain' })).toMatchObject([{ slug: 'plain' }])
  await expectCode(add({ slug: 'plain' }), 'SLUG_TAKEN')
  expect(await t.query('select from cities')).toHaveLength(2)
  const moved = db.$with('moved').as(db.delete(cities).returning())
  await db.with(moved).insert(pages).select(sql`select id + 10, name, null from ${moved} order by id`)
  expect(await t.column('select slug from pages where id between 10 and 20 order by id')).toEqual([
    'oslo--4',
    'oslo--5',
  ])
  expect(await db.select().from(cities)).toEqual([])
})

test('another declaration of the table is the same table', async () => {
  const again = pgTable('pages', { id: serial().primaryKey(), title: text() })
  expect(await db.insert(again).values({ title: 'A' }).returning()).toEqual([{ id: 1, title: 'A' }])
  await db
    .update(again)
    .set({ title: 'B' })
    .where(inArray(again.id, [1]))
  expect(await slugs()).toEqual(['b'])
})

const renamed = pgTable('posts', { id: integer(), heading: text('title'), text: text('body') })
const insert = () => db.insert(pages).values({ title: 'A' }).returning()
const update = () => db.update(pages).set({ title: 'A' }).returning()
const writing = () => db.$with('gone').as(db.delete(cities).returning())
const besideWritingCte = [
  ['an update beside a CTE that writes', () => db.with(writing()).update(pages).set({ title: 'A' }), /of its own/],
  [
    'returning what a CTE wrote',
    () =>
      db
        .with(writing())
        .insert(pages)
        .values({})
        .returning({ n: sql`(select count(*) from ${writing()})` }),
    /of its own/,
  ],
]
test.each([
  ['an insert inside a CTE', () => db.$with('c').as(insert()), /Await it by itself/],
  ['an update inside a CTE', () => db.$with('c').as(update()), /Await it by itself/],
  ['db.execute', () => db.execute(insert()), /Await it by itself/],
  ['a part of other SQL', () => db.execute(sql`with c as ${update()} select 1`), /Await it by itself/],
  ['toSQL', () => insert().toSQL(), /Await it by itself/],
  ['the SQL of a prepared query', () => insert().prepare('p').getQuery(), /Await it by itself/],
  ...(HAS_WRITING_CTES ? besideWritingCte : []),
  [
    'a CTE that hides the table',
    () =>
      db
        .with(db.$with('pages').as(db.select().from(cities)))
        .insert(pages)
        .values({}),
    /another name/,
  ],
  ['a declaration that differs', () => db.update(renamed).set({ heading: 'A' }), /friendly.config.ts names/],
  [
    'a clause of a later Drizzle',
    () => {
      const query = update()
      query.config.limit = 1
      return query
    },
    /does not recognise this version of Drizzle: its query has "limit"/,
  ],
])('%s is refused before anything is sent', async (_, form, remedy) => {
  expect(await t.statements(() => expectCode(form, 'UNSUPPORTED', remedy))).toEqual([])
})

test('what is no Drizzle that it knows gets a clear error', async () => {
  await expectCode(() => withFriendly({}), 'INVALID_VALUE', /what drizzle\(\) returns/)
  await expectCode(() => withFriendly({ selectDistinctOn() {} }), 'UNSUPPORTED', /does not recognise/)
  const later = Object.create(t.db, { insert: { value: () => ({ values: () => ({ run() {} }) }) } })
  await expectCode(() => withFriendly(later).insert(pages).values({}), 'UNSUPPORTED', /does not recognise/)
})
