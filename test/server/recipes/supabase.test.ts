// The recipe for Supabase, on PostgreSQL with Supabase's roles, behind PgBouncer.
// @module-tag server
import { sql } from 'drizzle-orm'
import { beforeAll, describe, expect, inject, test } from 'vitest'
import { query, uniqueName } from '../../support/admin'
import { failure, pluck, range, sorted, stateOf } from '../../support/expectations'
import { hasPooler, startPooler } from '../../support/pooler'
import { answerOf, edited, useRecipe } from '../../support/recipes'

const t = useRecipe('recipes/supabase.md')
const OUR_TABLES = ['posts_slug_history', 'posts_slug_counters', 'posts_number_counters']
const owner = uniqueName()
const apps = {}

// Once a transaction that made a setting has ended, the setting is empty rather than missing.
const AUTH_SCHEMA = `create schema auth;
  create table auth.users (id uuid primary key);
  create function auth.uid() returns uuid stable
    return (nullif(current_setting('request.jwt.claims', true), '')::json ->> 'sub')::uuid;
  grant usage on schema auth to anon, authenticated`

async function signUp() {
  const [sub] = await t.column('insert into auth.users values (gen_random_uuid()) returning id')
  return { sub }
}

async function start(DATABASE_URL, alias) {
  const app = await t.load("export * from './src/db'; export * from './src/posts'", { env: { DATABASE_URL }, alias })
  t.onClose(() => app.adminDb.$client.end())
  return app
}

// Roles belong to the whole server, so these are made only on a server that the tests started.
describe.skipIf(!hasPooler || process.env.TEST_DATABASE_URL)('Supabase', () => {
  beforeAll(async () => {
    const { serverUrl } = inject('database')
    const ownerUrl = Object.assign(new URL(serverUrl), { username: owner })
    // As on Supabase, the owner of the tables is no superuser, but passes row-level security.
    await query(
      serverUrl,
      `create role anon noinherit; create role authenticated noinherit;
      create role ${owner} login createdb bypassrls password '${ownerUrl.password}' in role anon, authenticated`,
    )
    t.onClose(() => query(serverUrl, `drop role ${owner}, anon, authenticated`))
    await t.open(ownerUrl.href)
    await query(
      Object.assign(new URL(t.url), { username: 'postgres' }).href,
      `grant create on schema public to ${owner}`,
    )
    await t.query(AUTH_SCHEMA)
    t.project.env.DIRECT_URL = t.url
    expect((await t.follow(t.blocks('sh')[0])).stdout).toBe('No problems found.\n')
    await t.query(t.blocks('sql')[0])

    const pooler = await startPooler(t.url, { default_pool_size: 3 })
    t.onClose(pooler.stop)
    const pooled = Object.assign(new URL(t.url), { port: pooler.port }).href
    apps[4] = await start(pooled)
    t.project.write({ 'src/db/index.ts': edited(t.files['src/db/index.ts'], /max_pipeline.*/g, '') })
    apps[3] = await start(pooled, { postgres: 'postgres3' })
  })

  describe.each([4, 3])('on postgres.js %i', (version) => {
    test('authors who write at once each get their own slugs and unbroken numbers', async () => {
      const { createPost, adminDb } = apps[version]
      const authors = [await signUp(), await signUp()]
      const written = await Promise.all(range(16).map((i) => createPost(authors[i % 2], 'Hello', true)))
      for (const { sub } of authors) {
        const own = written.flat().filter((post) => post.authorId === sub)
        expect(sorted(pluck(own, 'number'))).toEqual(range(8))
        expect(new Set(pluck(own, 'slug')).size).toBe(8)
        expect(pluck(own, 'slug')).toContain('hello')
      }
      // The pooler takes its connections in turn, so this meets each of them.
      for (const _ of range(3)) {
        const [left] = await adminDb.execute(sql`select current_user::text as role, auth.uid() as uid`)
        expect({ ...left }).toEqual({ role: owner, uid: null })
      }
    })

    test('an old link redirects whoever may see the post, and only its author renames it', async () => {
      const { createPost, renamePost, showPost } = apps[version]
      const [author, other] = [await signUp(), await signUp()]
      const [[open], [draft]] = [await createPost(author, 'Open', true), await createPost(author, 'Draft', false)]
      await renamePost(author, open.id, 'Public')
      await renamePost(author, draft.id, 'Secret')
      expect(await renamePost(other, open.id, 'Mine')).toEqual([])

      const visit = (claims, slug) => answerOf(showPost(claims, author.sub, slug))
      for (const claims of [author, other, undefined]) {
        expect(await visit(claims, 'open')).toEqual([301, `/authors/${author.sub}/posts/public`])
        expect(await visit(claims, 'public')).toMatchObject([200, { title: 'Public', number: 1 }])
      }
      expect(await visit(author, 'draft')).toEqual([301, `/authors/${author.sub}/posts/secret`])
      for (const claims of [other, undefined])
        for (const slug of ['draft', 'secret', String(draft.id)]) expect(await visit(claims, slug)).toEqual([404])
      expect(await answerOf(showPost(undefined, 'not-a-uuid', 'public'))).toEqual([404])
    })
  })

  // The Data API runs such statements under the same role and claims.
  const plain = (claims, text) => apps[4].asVisitor(claims, (tx) => tx.execute(text))

  test('plain SQL gets a number and a slug, and keeps links', async () => {
    const author = await signUp()
    const visit = (slug) => answerOf(apps[4].showPost(author, author.sub, slug))
    await apps[4].createPost(author, 'First', true)
    const [{ id }] = await plain(
      author,
      "insert into posts (author_id, title) values (auth.uid(), 'Second') returning id",
    )
    expect(await visit('second')).toMatchObject([200, { number: 2, slug: 'second' }])
    await plain(author, `update posts set title = 'Changed' where id = ${id}`)
    expect(await visit('second')).toMatchObject([200, { title: 'Changed' }])
    await plain(author, `update posts set title = 'First', slug = null where id = ${id}`)
    expect(await visit('second')).toEqual([301, `/authors/${author.sub}/posts/first--2`])
    await plain(author, "insert into posts (author_id, title) values (auth.uid(), '北京')")
    await t.project.ok('backfill')
    expect(await visit('bei-jing')).toMatchObject([200, { number: 3 }])
    await plain(author, `update posts set slug = 'As_Given' where id = ${id}`)
    expect(await visit('second')).toEqual([301, `/authors/${author.sub}/posts/As_Given`])
  })

  test("users can move their own counter, and neither see nor move another's", async () => {
    const { createPost } = apps[4]
    const [author, other] = [await signUp(), await signUp()]
    for (const claims of [author, author, other]) await createPost(claims, 'Draft', false)
    for (const table of OUR_TABLES) {
      const count = async (claims) =>
        (await plain(claims, `select 1 from ${table} where author_id = '${author.sub}'`)).length
      expect([(await count(author)) > 0, await count(other)], table).toEqual([true, 0])
    }
    expect(stateOf(await failure(plain(undefined, 'select * from posts_slug_counters')))).toBe('42501')

    await plain(other, 'update posts_number_counters set last = 100')
    expect(await createPost(author, 'Next', false)).toMatchObject([{ number: 3 }])
    expect(await createPost(other, 'Next', false)).toMatchObject([{ number: 101 }])
  })
})
