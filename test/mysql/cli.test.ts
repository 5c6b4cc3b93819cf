// The commands on MySQL, with real drizzle-kit.
import { describe, expect, inject, test } from 'vitest'
import { friendlyConfig } from '../support/project'
import { REPEAT } from '../support/tags'
import { mysqlProject, plainPosts, posts, pushedProject } from './support/project'

// There a second push is never empty, whatever the schema.
const { isMaria } = inject('database').mysql

const fields = (scope = "'blogId'", more = '') =>
  `posts: { slug: slug({ from: 'title', scope: ${scope} }), number: sequence({ scope: ${scope}, ${more} }) }`

const WRITES = `await friendly.posts.createMany(db, [{ blogId: 1, title: 'A' }, { blogId: 1, title: 'X' }])
  await friendly.posts.update(db, 1, { title: 'B' })`

/** Where the old link leads, and the next number. The row with the highest is deleted, so only the counter knows. */
async function outcome(project, scope = '{ blogId: 1 }', table = 'posts') {
  await project.query(`delete from ${table} where id = 2`)
  return project.run(`return [(await friendly.posts.find(db, 'a', { scope: ${scope} }))?.slug,
    (await friendly.posts.create(db, { blogId: 1, title: 'N' })).number]`)
}

test('an app with rows adopts it by what generate prints, and no push offers to truncate', async () => {
  const project = await mysqlProject({ 'src/db/schema.ts': plainPosts(), 'src/db/friendly/tables.ts': undefined })
  await project.query(`create table posts (id int auto_increment primary key, blog_id int not null, title text);
    insert into posts (blog_id, title) values (1, 'A'), (1, 'A'), (2, 'A')`)
  expect((await project.ok('generate', '--write')).stdout).toMatch(
    /Next: `friendly sql --tables --apply` if the tables have rows/,
  )
  await project.addTables()
  if (!isMaria) expect(await project.push()).toBe('no changes')
  expect((await project.friendly('doctor')).output).toMatch(/3 rows with none/)
  await project.ok('backfill')
  expect(await project.column("select concat(slug, ' ', number) from posts order by id")).toEqual([
    'a 1',
    'a--2 2',
    'a 1',
  ])
  await project.ok('doctor')
  expect((await project.addTables()).stdout).toMatch(/lacks nothing/)
})

test('a key that is only equal to a deleted one inherits no link, and a value with no index is skipped whole', async () => {
  const project = await pushedProject({
    'friendly.config.ts': friendlyConfig("posts: { slug: slug({ from: 'title' }), sku: natural({ scope: 'orgId' }) }"),
    'src/db/schema.ts': posts(
      "id: m.varchar({ length: 9 }).primaryKey(), orgId: m.int('org_id'), sku: m.varchar({ length: 9 })",
    ),
  })
  await project.run("await friendly.posts.create(db, { id: 'ABC', blogId: 1, title: 'A' })")
  await project.query('delete from posts')
  const outcome = await project.run(`await friendly.posts.create(db, { id: 'abc', blogId: 1, title: 'B', sku: 'x' })
    const options = { onConflictDoNothing: { target: ['orgId', 'sku'] } }
    return [await friendly.posts.find(db, 'a', { by: 'slug' }), await friendly.posts.create(db, { id: 'd', blogId: 1, sku: 'x' }, options)]`)
  expect(outcome).toEqual([null, null])
  expect(await project.column('select id from posts')).toEqual(['abc'])
})

test("a backfill and a parent's rename leave the rows' own stamps, and an update of the row does not", async () => {
  const stamps = 'parentId: m.int(), changed: m.timestamp().onUpdateNow()'
  const bySql = 'touched: m.datetime().default(sql`CURRENT_TIMESTAMP on update CURRENT_TIMESTAMP`)'
  const project = await pushedProject({
    'friendly.config.ts': friendlyConfig(
      "posts: { slug: slug({ from: 'title', parent: 'parentId' }), number: sequence() }",
    ),
    'src/db/schema.ts': posts(stamps),
  })
  // drizzle-kit 1.0 cannot make this one, though a schema may declare it so.
  await project.query('alter table posts add touched datetime default current_timestamp on update current_timestamp')
  project.write({ 'src/db/schema.ts': `import { sql } from 'drizzle-orm'\n${posts(`${stamps}, ${bySql}`)}` })
  await project.query(`insert into posts (blog_id, title, parentId, changed, touched)
    values (1, 'A', null, '2020-01-01', '2020-01-01'), (1, 'B', 1, '2020-01-01', '2020-01-01')`)
  await project.ok('backfill')
  const unstamped = () =>
    project.column("select slug_path from posts where changed = '2020-01-01' and touched = changed order by id")
  expect(await unstamped()).toEqual(['a', 'a/b'])
  await project.run("await friendly.posts.update(db, 1, { title: 'C' })")
  expect(await unstamped()).toEqual(['c/b'])
  const exported = await project.ok('export', 'redirects', 'posts', '--format', 'netlify')
  expect(exported.stdout).toBe('/a /c 301\n/a/b /c/b 301\n')
})

test('init names that step too', async () => {
  const project = await mysqlProject({
    'src/db/schema.ts': plainPosts('slug: m.varchar({ length: 50 }).unique()'),
    'friendly.config.ts': undefined,
  })
  expect((await project.ok('init', '--write')).stdout).toMatch(/sql --tables --apply.*drizzle-kit push/s)
})

test('every kind of field is typed, pushed once, and exact where its column is', REPEAT, async () => {
  const tables = `posts: { slug: slug({ from: 'title', scope: 'site', parent: 'parentId' }), number: sequence({ scope: 'site', format: '{YYYY}-{n}', reset: 'year' }),
    code: random({ alphabet: 'base58', length: 3, neverReuse: true }), mark: encoded(), key: uuid() }`
  const project = await mysqlProject({
    'friendly.config.ts': friendlyConfig(tables),
    'src/db/schema.ts': posts("site: m.varbinary({ length: 20 }).notNull(), parentId: m.int('parent_id')"),
    'src/use.ts': `import { drizzle } from 'drizzle-orm/mysql2'
      import { friendly, withFriendly } from './db/friendly/index'
      import { posts } from './db/schema'
      const db = withFriendly(drizzle(''))
      export const slug: string | null = (await friendly.posts.create(db, { blogId: 1, site: 'a' })).slug
      export const ids: { id: number }[] = await db.transaction((tx) => tx.insert(posts).values({ blogId: 1, site: 'a' }).$returningId())
      // @ts-expect-error
      await friendly.posts.find(db, 'a')`,
  })
  expect((await project.ok('generate')).stdout).toMatch(/a path has at most 400 characters/)
  expect(await project.typeErrors()).toBe('')
  await project.push()
  const rows =
    await project.run(`const create = (site, code) => friendly.posts.create(db, { blogId: 1, title: 'A', site, code })
    return [await create('a', 'aB3'), await create('A', 'Ab3'), await create('A'), await friendly.posts.find(db, 'a', { scope: { site: 'A' } })]`)
  expect(rows.map(({ id, slug, number }) => `${id} ${slug} ${number}`)).toEqual(['1 a 1', '2 a 1', '3 a--2 2', '2 a 1'])
  expect(new Set(rows.map(({ mark }) => mark)).size).toBe(3)
  if (!isMaria) expect(await project.push()).toBe('no changes')
  await project.ok('doctor')
})

test.each([
  [
    'a text column in a scope',
    "slug: slug({ from: 'title', scope: 'site' })",
    'site: m.text()',
    /"site" is text.*varchar/,
  ],
  [
    'a key that is too long',
    "slug: slug({ from: 'title', scope: 'site' })",
    'site: m.varchar({ length: 600 })',
    /3420 bytes.*Shorten/,
  ],
  ['an adopted text column', "slug: slug({ from: 'title' })", 'slug: m.text()', /"slug" is text/],
  ['a slug longer than its column', "slug: slug({ from: 'title', maxLength: 300 })", '', /can be 255 long/],
  [
    'mixed case in a column that ignores it',
    "code: random({ alphabet: 'base58' })",
    'code: m.varchar({ length: 20 })',
    /varbinary/,
  ],
  ['a required code of the id', 'code: encoded({ notNull: true })', '', /Remove notNull/],
  ['a trigger', 'number: sequence({ trigger: true })', '', /trigger does not work on MySQL/],
])('generate refuses %s', async (_, field, column, message) => {
  const project = await mysqlProject({
    'friendly.config.ts': friendlyConfig(`posts: { ${field} }`),
    'src/db/schema.ts': posts(column),
  })
  expect(await project.friendly('generate')).toMatchObject({ code: 1, stderr: expect.stringMatching(message) })
})

test.each([
  ['alter table posts drop index posts_blog_id_slug_friendly, engine = MyISAM', /InnoDB/],
  [
    'alter table posts modify slug varchar(255) collate utf8mb4_bin',
    /convert to character set utf8mb4 collate utf8mb4_bin/,
  ],
  ['alter table posts drop index posts_blog_id_slug_friendly', /sql --tables --apply` and `drizzle-kit push/],
  ['drop table friendly_locks', /friendly_locks/],
])('doctor notices `%s`', async (change, message) => {
  const project = await pushedProject()
  await project.query(change)
  expect(await project.friendly('doctor')).toMatchObject({ code: 1, output: expect.stringMatching(message) })
})

describe('migrate', REPEAT, () => {
  async function written(more = '') {
    const project = await pushedProject({ 'src/db/schema.ts': posts(more) })
    await project.run(WRITES)
    return project
  }

  test('carries counters and old links across a renamed table, and a second run changes nothing', async () => {
    const project = await written()
    project.write({ 'src/db/schema.ts': posts('', 'articles') })
    expect((await project.friendly('generate')).output).toMatch(/friendly migrate/)
    await project.query('rename table posts to articles')
    await project.ok('migrate', '--apply')
    await project.ok('migrate', '--apply')
    expect(await outcome(project, undefined, 'articles')).toEqual(['b', 3])
  })

  test.each([
    ['a wider scope', "['blogId', 'lang']", "{ blogId: 1, lang: 'en' }"],
    ['no scope', 'undefined', '{}'],
  ])('carries them to %s, which doctor asks for', async (_, scope, values) => {
    const project = await written("lang: m.varbinary({ length: 5 }).notNull().default('en')")
    project.configure(fields(scope))
    await project.friendly('generate')
    await project.addTables()
    expect(await project.friendly('doctor')).toMatchObject({
      code: 1,
      output: expect.stringMatching(/friendly migrate/),
    })
    await project.ok('migrate', '--apply')
    await project.ok('doctor')
    expect(await outcome(project, values)).toEqual(['b', 3])
  })

  test('carries old links to a column that is now compared exactly', async () => {
    const project = await written('slug: m.varchar({ length: 255 })')
    project.write({ 'src/db/schema.ts': posts('slug: m.varbinary({ length: 255 })') })
    expect((await project.friendly('generate')).output).toMatch(/compares differently.*friendly migrate/s)
    await project.query('alter table posts modify slug varbinary(255)')
    expect((await project.friendly('doctor')).output).toMatch(/friendly migrate/)
    await project.ok('migrate', '--apply')
    await project.ok('doctor')
    expect(await outcome(project)).toEqual(['b', 3])
  })

  test('refuses a scope in which an old link would lead to two rows, and changes nothing', async () => {
    const project = await written()
    await project.run(
      "await friendly.posts.create(db, { blogId: 2, title: 'A', number: 9 }); await friendly.posts.update(db, 3, { title: 'C' })",
    )
    const before = await project.query('select * from friendly_history')
    project.configure(fields('undefined'))
    await project.friendly('generate')
    expect(await project.friendly('migrate', '--apply')).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/would lead to two rows/),
    })
    expect(await project.query('select * from friendly_history')).toEqual(before)
  })

  test('writes a migration for a new reset, which goes on from the old counter', async () => {
    const project = await mysqlProject()
    const byMigrations = () => project.kit('generate').then(() => project.kit('migrate'))
    await project.ok('generate')
    await byMigrations()
    await project.run(WRITES)
    project.configure(fields(undefined, "reset: 'year'"))
    await project.friendly('generate')
    await project.kit('generate')
    expect((await project.ok('migrate', '--migration')).stdout).toMatch(/Wrote drizzle/)
    await project.kit('migrate')
    expect(await outcome(project)).toEqual(['b', 3])
  })
})

test("FriendlyId's old URLs are imported", REPEAT, async () => {
  const project = await pushedProject()
  await project.query(`insert into posts (blog_id, title, slug) values (1, 'A', 'a'), (1, 'C', 'c');
    create table friendly_id_slugs (id int auto_increment primary key, slug varchar(99), sluggable_id int, sluggable_type varchar(50), scope varchar(99));
    insert into friendly_id_slugs (slug, sluggable_id, sluggable_type, scope) values
    ('older', 1, 'Post', null), ('old', 1, 'Post', 'blog_id:1'), ('c', 1, 'Post', 'blog_id:1'), ('gone', 9, 'Post', 'blog_id:1')`)
  expect((await project.ok('import', 'friendly-id')).stdout).toMatch(
    /Imported 2 old slugs\. Already there: 0\. Not placed: 2/,
  )
  expect((await project.ok('import', 'friendly-id')).stdout).toMatch(/Imported 0 old slugs\. Already there: 2/)
  expect(await project.run("return (await friendly.posts.find(db, 'older', { scope: { blogId: 1 } })).id")).toBe(1)
})
