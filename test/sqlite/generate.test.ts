import { describe, expect, test } from 'vitest'
import { push } from '../support/commands'
import { friendlyConfig } from '../support/project'
import { FIXTURE } from './support/fixture'
import { COLUMNS, kitConfig, plainPosts, posts, pushedProject, schemaFile, sqliteProject } from './support/project'

test('a second push is empty, for every field and option', async () => {
  expect(await push({ cwd: FIXTURE, env: { FIXTURE_TRIGGERS: 'off' } })).toBe('no changes')
})

test.each([
  ['a guard', "number: sequence({ immutable: 'enforced' })", '', /'enforced' does not work on SQLite.*immutable: true/],
  ['trigger', 'number: sequence({ trigger: true })', '', /trigger does not work on SQLite.*friendly backfill/],
  ['rowSecurity', 'number: sequence()', 'rowSecurity: true,', /SQLite has no roles or policies/],
  [
    'distributedBy',
    "number: sequence({ scope: 'blogId' })",
    "distributedBy: { posts: 'blogId' },",
    /SQLite has no shards/,
  ],
])('%s is refused with the reason', async (_, fields, more, reason) => {
  const project = sqliteProject({ 'friendly.config.ts': friendlyConfig(`posts: { ${fields} }`, more) })
  expect(await project.friendly('generate')).toMatchObject({ code: 1, stderr: expect.stringMatching(reason) })
  expect(project.has('src/db/friendly')).toBe(false)
})

test("tables that are not of drizzle.config.ts's dialect are refused", async () => {
  const project = sqliteProject({ 'drizzle.config.ts': kitConfig("dialect: 'postgresql'") })
  expect(await project.friendly('generate')).toMatchObject({ code: 1, stderr: expect.stringMatching(/postgresql/) })
})

test('notNull on a table that exists gets a warning, which names the tables that a rebuild would empty', async () => {
  const child =
    "export const notes = s.sqliteTable('notes', { post: s.integer().references(() => posts.id, { onDelete: 'cascade' }) })"
  const project = sqliteProject({ 'src/db/schema.ts': `${posts()}\n${child}` })
  expect((await project.ok('generate')).output).not.toMatch(/DELETE/)
  project.configure(
    "posts: { slug: slug({ from: 'title', scope: 'blogId', notNull: true }), number: sequence({ scope: 'blogId' }) }",
  )
  expect((await project.friendly('generate')).output).toMatch(/posts.slug: notNull.*can DELETE them.*EMPTY notes/)
})

describe('an app with rows', () => {
  async function withRows(more = '', rows = "(1, 1, 'Hello'), (2, 1, 'Hello'), (3, 2, 'Привет')") {
    const project = sqliteProject({
      'drizzle.config.ts':
        "export default { dialect: 'sqlite', schema: './src/db/schema.ts', dbCredentials: { url: 'file:app.db' } }",
      'friendly.config.ts': undefined,
      'src/db/schema.ts': plainPosts(more),
      'src/db/index.ts': "import { drizzle } from 'drizzle-orm/better-sqlite3'\nexport const db = drizzle('app.db')\n",
    })
    await project.push()
    await project.query(`insert into posts values ${rows}`)
    return project
  }

  test('adopts it by init, push and backfill, and keeps its slugs', async () => {
    const project = await withRows(
      'slug: s.text({ length: 64 }).unique()',
      "(1, 1, 'Hello', 'hello'), (2, 1, 'Hello', null), (3, 2, 'Old', 'old-link')",
    )
    await project.ok('init', '--write', '--url', 'app.db')
    expect(project.read('friendly.config.ts')).toMatch('maxLength: 64')
    expect(project.read('src/db/index.ts')).toMatch(/withFriendly\(drizzle\('app.db'\)\)/)
    await project.push()
    expect(await project.push()).toBe('no changes')
    expect((await project.friendly('doctor')).output).toMatch(/1 row with none/)
    await project.ok('backfill')
    await project.ok('doctor')
    expect(await project.column('select slug from posts')).toEqual([
      'hello',
      expect.stringMatching(/^hello-+2$/),
      'old-link',
    ])
    expect(await project.typeErrors()).toBe('')
  })

  test('gets its columns from sql --tables, after which a push has nothing to do', async () => {
    const project = await withRows()
    project.configure(
      "posts: { slug: slug({ from: 'title' }), number: sequence({ scope: 'blogId', format: 'P{n}' }), code: encoded() }",
    )
    await project.ok('generate', '--write')
    expect((await project.ok('sql', '--tables')).stdout).toMatch(/alter table "posts" add column "slug" text;/)
    expect((await project.friendly('backfill')).stderr).toMatch(/drizzle-kit push/)
    await project.ok('sql', '--tables', '--apply')
    expect(await project.push()).toBe('no changes')
    expect((await project.ok('backfill', '--dry-run')).stdout).toMatch(/3/)
    await project.ok('backfill')
    expect(await project.column("select slug || ' ' || number_label || ' ' || code from posts")).toEqual([
      'hello P1 b',
      'hello--2 P2 c',
      'privet P1 d',
    ])
    await project.ok('doctor')
  })
})

test('doctor finds a counter that is behind and a gap, and prune forgets old links', async () => {
  const project = await pushedProject()
  await project.run(
    "friendly.posts.create(db, { blogId: 1, title: 'A' }); friendly.posts.update(db, 1, { title: 'B' })",
  )
  await project.query("insert into posts (blog_id, slug, number) values (1, 'c', 4)")
  expect((await project.friendly('doctor')).output).toMatch(/counter.*missing 2-3/s)
  await project.friendly('doctor', '--fix')
  expect(await project.column('select last from friendly_counters')).toEqual([4])
  await project.ok('prune', '--days', '0')
  expect(await project.column('select value from friendly_history')).toEqual(['b'])
})

test.each([
  ['a file that is not there', 'gone.db', /There is no file gone.db \(from --url\)/],
  ['the URL of another database', 'postgres://localhost/app', /not the address of a SQLite database/],
  ['a file that is no database', 'package.json', /not a database/],
])('%s gets a clear error, and no file is made', async (_, url, message) => {
  const project = sqliteProject()
  await project.ok('generate')
  expect(await project.friendly('doctor', '--url', url)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(message),
  })
  expect(project.has('gone.db')).toBe(false)
})

test('a helper is typed by its driver, and so is a function of the config', async () => {
  const project = sqliteProject({
    'src/db/schema.ts': schemaFile(
      `export const posts = s.sqliteTable('posts', { ${COLUMNS}, ...f.postsColumns() }, f.postsIndexes)`,
    ),
    'src/usage.ts': `import type { BetterSQLite3Database } from 'drizzle-orm/better-sqlite3'
      import type { DrizzleD1Database } from 'drizzle-orm/d1'
      import type { LibSQLDatabase } from 'drizzle-orm/libsql'
      import type { NodePgDatabase } from 'drizzle-orm/node-postgres'
      import { backfill } from 'drizzle-friendly/runtime'
      import { expectTypeOf } from 'vitest'
      import { friendly, withFriendly } from './db/friendly'
      import { posts } from './db/schema'
      declare const [sync, d1, libsql, pg]: [BetterSQLite3Database, DrizzleD1Database, LibSQLDatabase, NodePgDatabase]
      type Post = typeof posts.$inferSelect
      const scope = { blogId: 1 }
      expectTypeOf(friendly.posts.create(sync, scope).number).toEqualTypeOf<number>()
      expectTypeOf(friendly.posts.find(sync, 'a', { scope })).toEqualTypeOf<Post | undefined>()
      expectTypeOf(sync.transaction((tx) => friendly.posts.fields.number.next(tx, scope)).label).toEqualTypeOf<string>()
      expectTypeOf(friendly.posts.find(d1, 'a', { scope })).toEqualTypeOf<Promise<Post | undefined>>()
      expectTypeOf(await libsql.transaction((tx) => friendly.posts.exists(tx, 'a', { scope }))).toEqualTypeOf<boolean>()
      expectTypeOf(withFriendly(d1)).toEqualTypeOf<typeof d1>()
      await backfill(sync, friendly)
      // @ts-expect-error: no scope
      friendly.posts.find(sync, 'a')
      // @ts-expect-error: another database
      friendly.posts.find(pg, 'a', { scope })`,
  })
  project.configure(`posts: {
    slug: slug({ from: (row, { db }) => (db.select().from(posts).get() as typeof row).id + (row.title ?? ''), scope: 'blogId' }),
    number: sequence({ scope: 'blogId' }) }`)
  const config = project.read('friendly.config.ts').replace('defineConfig(', 'defineConfig<typeof schema>(')
  project.write({
    'friendly.config.ts': `import type * as schema from './src/db/schema'\nimport { posts } from './src/db/schema'\n${config}`,
  })
  await project.ok('generate')
  expect(await project.typeErrors()).toBe('')
})
