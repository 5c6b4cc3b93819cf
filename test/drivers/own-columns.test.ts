// A write reads and returns only the columns that a field needs, or that the caller asked for. The AWS Data API refuses
// a result with a row of more than 64 kB or a tsvector in it, and does so after the write.
import { backfill } from 'drizzle-friendly/runtime'
import { eq, sql } from 'drizzle-orm'
import { expect, test } from 'vitest'
import {
  countOf,
  driver,
  expectCode,
  failure,
  friendly,
  range,
  schema,
  useDatabase,
  withFriendly,
} from '../support/app'

const t = useDatabase()
const { everything, posts } = schema
const body = 'x'.repeat(70_000)
const post = (id, title = 'A', more = {}) => ({ id, blogId: 1, title, body, ...more })
const stored = () => t.column("select slug || ' ' || length(body) from posts order by id")

test('a large row is inserted, renamed and upserted', async () => {
  const db = withFriendly(t.db)
  expect(await db.insert(posts).values(post(1)).returning({ id: posts.id })).toEqual([{ id: 1 }])
  expect(
    await db
      .insert(posts)
      .values([post(2), post(3)])
      .returning({ slug: posts.slug, size: sql`length(body)` }),
  ).toEqual([
    { slug: 'a--2', size: 70_000 },
    { slug: 'a--3', size: 70_000 },
  ])
  const longer = sql`${posts.body} || 'y'`
  expect(
    await db.update(posts).set({ title: 'B', body: longer }).where(eq(posts.id, 1)).returning({ slug: posts.slug }),
  ).toEqual([{ slug: 'b' }])
  const set = { title: sql`excluded.title`, body: sql`excluded.body` }
  const rows = [post(2, 'C', { body: `${body}yy` }), post(4, 'D')]
  expect(countOf(await db.insert(posts).values(rows).onConflictDoUpdate({ target: posts.id, set }))).toBe(2)
  expect(await stored()).toEqual(['b 70001', 'c 70002', 'a--3 70000', 'd 70000'])
})

test('rows that are larger together than a result may be are renamed and filled', async () => {
  await t.query(
    `insert into posts (blog_id, title, body) select 1, 'A', repeat('x', 50000) from generate_series(1, 30)`,
  )
  expect(await backfill(t.db, friendly, { tables: ['posts'] })).toMatchObject([{ changed: 30 }])
  expect(countOf(await withFriendly(t.db).update(posts).set({ title: 'B' }))).toBe(30)
  expect(await t.column('select slug from posts order by id')).toEqual(['b', ...range(29, 2).map((n) => `b--${n}`)])
})

test('a row with types that the driver may not read is renamed, and no statement names those columns', async () => {
  await t.query(`insert into everything (title, words, "interval", point) values ('A', 'a b', '1 day', '(1,2)')`)
  const rename = () => withFriendly(t.db).update(everything).set({ title: 'B' }).returning({ slug: everything.slug })
  const sent = await t.statements(async () => expect(await rename()).toEqual([{ slug: 'b' }]))
  expect(sent.map(({ text }) => text).join()).not.toMatch(/words|"interval"|point/)
})

test.runIf(driver.isDataApi)("the stand-in has the service's limits", async () => {
  await t.query(`insert into everything (words, grid) values ('a', '{{1}}')`)
  await t.query("insert into posts (blog_id, title, body) values (1, 'A', $1)", [body])
  const refusal = async (work) => failure(work).then((error) => (error.cause ?? error).message)
  expect(await refusal(t.db.select({ words: everything.words }).from(everything))).toMatch(/tsvector/)
  expect(await refusal(t.db.select({ grid: everything.grid }).from(everything))).toMatch(/multidimensional/)
  expect(await refusal(t.db.select().from(posts))).toMatch(/too large/)
  expect(await refusal(t.db.execute(sql`select repeat('x', 60000) from generate_series(1, 20)`))).toMatch(/1 MB/)
})

test.runIf(driver.name === 'data-api')(
  'where the service ends a transaction at a lost race, the error says so',
  async () => {
    await t.query("insert into pages (slug) values ('a'), ('a--2')")
    await failure(
      t.db.transaction(async (tx) => {
        await tx.execute(sql`select /* ends at an error */ 1`)
        await friendly.posts.create(tx, { blogId: 1, title: 'A' })
        const error = await expectCode(
          friendly.pages.create(tx, { title: 'A' }),
          'UNSUPPORTED',
          /ended the transaction.*again/,
        )
        t.refusal = error
      }),
    )
    expect([t.refusal?.code, await stored()]).toEqual(['UNSUPPORTED', []])
  },
)
