import { and, eq, sql } from 'drizzle-orm'
import { beforeAll, expect, test } from 'vitest'
import { countOf, DRIVER, driver, friendly, pluck, range, schema, useDatabase, withFriendly } from '../support/app'

const t = useDatabase()
const { tickets, pages, cities, otherPosts } = schema
const ticket = { accountId: 1, title: 'A' }
let db
beforeAll(() => {
  db = withFriendly(t.db)
})

test('inserts and updates fill the fields', async () => {
  const rows = await db.insert(tickets).values([ticket, ticket]).returning()
  expect(rows).toMatchObject([
    { slug: 'a', number: 1 },
    { slug: 'a--2', number: 2 },
  ])
  const url = sql`${'/t/'} || ${tickets.slug}`
  const renamed = await db.update(tickets).set({ title: 'B' }).where(eq(tickets.accountId, 1)).returning({ url })
  expect(renamed).toEqual([{ url: '/t/b' }, { url: '/t/b--2' }])
  expect(await friendly.tickets.find(db, 'a--2', { scope: ticket })).toMatchObject({ slug: 'b--2' })
})

test('an upsert numbers only its new rows', async () => {
  const upsert = (rows) =>
    db
      .insert(tickets)
      .values(rows.map(([eventId, title]) => ({ accountId: 1, eventId, title })))
      .onConflictDoUpdate({ target: tickets.eventId, set: { title: sql`excluded.title` } })
  await upsert([['x', 'A']])
  const rows = await upsert([
    ['y', 'C'],
    ['x', 'B'],
  ]).returning()
  expect(rows).toMatchObject([
    { slug: 'c', number: 2 },
    { slug: 'b', number: 1 },
  ])
  const again = [
    { ...ticket, eventId: 'x' },
    { ...ticket, eventId: 'z' },
  ]
  expect(await db.insert(tickets).values(again).onConflictDoNothing().returning()).toMatchObject([{ number: 3 }])
})

test("with no returning(), the result is the driver's own", async () => {
  const members = (result) =>
    ['command', 'count', 'rowCount', 'affectedRows', 'numberOfRecordsUpdated', 'rows', 'columns', 'fields', 'length']
      .filter((key) => key in plain)
      .map((key) => [key, result[key]])
  let plain = await t.db.insert(cities).values([{ name: 'a' }, { name: 'b' }])
  const inserted = await db.insert(pages).values([{ title: 'A' }, { title: 'B' }])
  expect(members(inserted)).toEqual(members(plain))
  plain = await t.db.update(cities).set({ name: 'c' })
  const updated = await db.update(pages).set({ title: 'C' })
  expect(members(updated)).toEqual(members(plain))
  expect([inserted, updated].map(countOf)).toEqual([2, 2])
})

// The Data API fails a result of more than 1 MiB, after it has committed.
test('an insert with no returning() fetches no rows', async () => {
  await db.insert(tickets).values(range(20).map((i) => ({ ...ticket, title: `${i} ${'x'.repeat(60_000)}` })))
  expect(await t.column('select number from tickets order by 1')).toEqual(range(20))
})

test("the caller's own values keep their types", async () => {
  const [{ id }] = await db.insert(otherPosts).values({ blogId: 1, title: 'A' }).returning()
  // Drizzle 1.0's aurora driver sends a uuid as text in its own queries too.
  const key = DRIVER === 'own-aurora' ? sql`${id}::uuid` : id
  const isIt = and(eq(otherPosts.blogId, 1), eq(otherPosts.id, key))
  for (const title of ['B', 'C', 'D'])
    expect(await db.update(otherPosts).set({ title }).where(isIt).returning()).toMatchObject([{ title }])
  expect(await friendly.otherPosts.find(db, 'b', { scope: { blogId: 1 }, where: isIt })).toMatchObject({ slug: 'd' })
})

test('prepare() and insert().select() work', async () => {
  const add = db
    .insert(pages)
    .values({ title: sql.placeholder('title') })
    .returning()
    .prepare('add')
  for (const slug of ['a', 'a--2']) expect(await add.execute({ title: 'A' })).toMatchObject([{ slug }])
  const copy = sql`select id + 10, title, null from pages order by id`
  expect(pluck(await db.insert(pages).select(copy).returning(), 'slug')).toEqual(['a--3', 'a--4'])
})

test.runIf(driver.transactions)('an update of more rows than one statement takes goes page by page', async () => {
  await t.query("insert into forgetful (title) select 'A' from generate_series(1, 10001)")
  await t.query('analyze forgetful')
  expect(countOf(await db.update(schema.forgetful).set({ title: sql`'T ' || id` }))).toBe(10_001)
  expect(await t.column("select count(*)::integer from forgetful where slug = 't-' || id")).toEqual([10_001])
})
