// Work must grow with the rows of a call, and not with the table or with what a connection did before.
// The server's own counts show that, where a clock would not.
// @module-tag server

import { eq, sql } from 'drizzle-orm'
import { expect, test } from 'vitest'
import { failure, friendly, range, schema, useDatabase, withFriendly } from '../support/app'
import { REPEAT } from '../support/tags'

const t = useDatabase()
const { posts } = schema
const post = (i) => ({ blogId: i % 3, title: `Title ${i}` })

/** How many rows of `posts` the work reads, by any kind of scan. */
function rowsRead(db, work) {
  return db.transaction(async (tx) => {
    const count = async () => {
      const [{ rows }] = await tx.execute(sql`select (seq_tup_read + idx_tup_fetch)::integer as rows
        from pg_stat_xact_user_tables where relname = 'posts'`)
      return rows
    }
    const before = await count()
    await work(tx)
    return (await count()) - before
  })
}

test('a large batch is not checked by a plan that was kept for a small table', async () => {
  const db = t.open({ url: t.url, driver: 'postgres', max: 1 })
  await friendly.posts.createMany(db, range(60).map(post))
  await t.query('analyze posts')
  for (const i of range(12)) await friendly.posts.createMany(db, [post(100 + i), post(200 + i)])
  const rows = range(4000).map((i) => post(1000 + i))
  // Each row's look-up may read the table as it was, which is small.
  expect(await rowsRead(db, (tx) => friendly.posts.createMany(tx, rows))).toBeLessThan(100 * rows.length)
})

test.each([
  ['an update', (tx) => tx.update(posts).set({ title: sql`'New ' || id` }).where(sql`id <= 500`)],
  [
    'an upsert',
    (tx) =>
      tx
        .insert(posts)
        .values(range(500).map((i) => ({ id: i + 1, blogId: (i + 1) % 3, title: `New ${i}` })))
        .onConflictDoUpdate({ target: posts.id, set: { title: sql`excluded.title` } }),
  ],
])('%s of some rows does not read the whole table', async (_, write) => {
  await t.query(
    "insert into posts (blog_id, title, slug) select n % 3, 'T' || n, 't' || n from generate_series(1, 20000) as n",
  )
  await t.query('analyze posts')
  expect(await rowsRead(withFriendly(t.open({ driver: 'postgres' })), write)).toBeLessThan(10_000)
  expect(await t.column("select count(*)::integer from posts where slug like 'new-%'")).toEqual([500])
})

test("a large batch runs with no JIT, and leaves the caller's setting as it was", async () => {
  const db = t.open({ url: t.url, driver: 'postgres', max: 1 })
  const jit = sql`current_setting('jit')`
  const batch = (on, from, last = {}) =>
    friendly.posts.createMany(on, [...range(1001).map((i) => post(from + i)), { ...post(0), body: jit, ...last }])
  const setting = async (on) => (await on.execute(sql`select ${jit} as jit`))[0].jit
  await db.execute(sql`set jit = on`)
  expect([(await batch(db, 0)).at(-1).body, await setting(db)]).toEqual(['off', 'on'])
  await db.transaction(async (tx) => {
    expect([(await batch(tx, 2000)).at(-1).body, await setting(tx)]).toEqual(['off', 'on'])
    await failure(batch(tx, 4000, { blogId: null }))
    expect(await setting(tx)).toBe('on')
    await tx.execute(sql`set local jit = off`)
    await batch(tx, 6000)
    expect(await setting(tx)).toBe('off')
  })
})

test(
  'what is prepared stays within 20 MB on a connection, and a busy statement still gets its name',
  REPEAT,
  async () => {
    const db = withFriendly(t.open({ url: t.url, driver: 'postgres', max: 1 }))
    const { id } = await friendly.tickets.create(db, { accountId: 1, title: 'A' })
    const { tickets, everything } = schema
    for (const i of range(150)) {
      const marked = (value) => sql`${value}::text || ${sql.raw(`'${i}'`)}`
      for (const turn of range(8)) {
        await db
          .insert(everything)
          .values({ title: marked('a') })
          .returning()
        if (i % 10 === 0)
          await db
            .update(tickets)
            .set({ accountId: turn + 2, eventId: marked('e') })
            .where(eq(tickets.id, id))
      }
    }
    const prepared = async (like) => {
      const [found] = await db.execute(
        sql`select count(*)::integer from pg_prepared_statements where statement like ${like}`,
      )
      return found.count
    }
    expect(await prepared('with%')).toBeGreaterThan(5)
    for (const i of range(110)) await friendly.pages.create(db, { title: `Busy ${i}` })
    expect(await prepared('%"pages"%')).toBe(1)
    const [{ bytes }] = await db.execute(sql`select sum(total_bytes)::integer as bytes
    from pg_backend_memory_contexts where name like 'CachedPlan%'`)
    // Only busy statements get the other half.
    expect(bytes).toBeLessThan(11_000_000)
  },
)
