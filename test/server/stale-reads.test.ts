// What a write decides on comes from the primary, behind a proxy that answers selects from elsewhere.
// @module-tag server
// @module-tag server
import { backfill } from 'drizzle-friendly/runtime'
import { eq, sql } from 'drizzle-orm'
import * as overPg from 'drizzle-orm/node-postgres'
import { drizzle } from 'drizzle-orm/pg-proxy'
import pg from 'pg'
import { beforeAll, expect, inject, test } from 'vitest'
import { friendly, pluck, schema, useDatabase, withFriendly } from '../support/app'
import { createTestDatabase } from '../support/database'

const t = useDatabase()
const { posts, pages } = schema
const { nodePgCodecs: codecs } = { ...overPg }

// As in Pgpool-II: a statement that neither writes nor locks may go to a replica.
const mayBeStale = (text) => !/\b(insert|update|delete|for (key )?share)\b/i.test(text)

let db
beforeAll(async () => {
  // A replica that has not seen a row yet.
  const replica = await createTestDatabase(inject('database').template)
  const [primary, lagging] = [t.url, replica.url].map((connectionString) =>
    new pg.Pool({ connectionString }).on('error', () => {}),
  )
  const send = (text, values, method) =>
    (mayBeStale(text) ? lagging : primary).query({ text, values, rowMode: method === 'all' ? 'array' : undefined })
  db = withFriendly(drizzle(send, { codecs }))
  return async () => {
    await Promise.all([primary.end(), lagging.end()])
    await replica.drop()
  }
})

test('updates find the row that was just written, and finders go where selects do', async () => {
  await db.insert(posts).values({ id: 1, blogId: 1, title: 'A' })
  for (const title of ['B', 'C', 'D']) {
    const updated = await db.update(posts).set({ title, body: title }).where(eq(posts.id, 1)).returning()
    expect(pluck(updated, 'slug')).toEqual([title.toLowerCase()])
  }
  expect(await friendly.posts.update(db, 1, { title: 'E' })).toMatchObject({ slug: 'e', body: 'D' })
  expect(await db.select().from(posts)).toEqual([])
  expect(await friendly.posts.find(db, 'e', { scope: { blogId: 1 } })).toBeUndefined()
  expect(await friendly.posts.findMany(db, ['e'], { scope: { blogId: 1 } })).toEqual([])
})

test('so do an upsert, an insert from a select, a subquery and backfill', async () => {
  const upsert = (title) =>
    db.insert(pages).values({ id: 1, title }).onConflictDoUpdate({ target: pages.id, set: { title } })
  await upsert('A')
  await upsert('B')
  await db.insert(pages).select(sql`select 2, title, null from pages`)
  await db.insert(pages).values({ id: 3, title: sql`(select title from pages where id = 1)` })
  await t.query("insert into pages (id, title) values (4, 'B')")
  await backfill(db, friendly, { tables: ['pages'] })
  expect(await t.column('select slug from pages order by id')).toEqual(['b', 'b--2', 'b--3', 'b--4'])
})

test('so do the helpers that tell what a write would do', async () => {
  await friendly.tickets.create(db, { accountId: 1, title: 'A' })
  const [{ slug, number }, scope] = [friendly.tickets.fields, { accountId: 1 }]
  expect(await slug.isAvailable(db, 'a', { scope })).toBe(false)
  expect(await slug.preview(db, { ...scope, title: 'A' })).toBe('a--2')
  expect(await number.peek(db, scope)).toMatchObject({ number: 2 })
})
