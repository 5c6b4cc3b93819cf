// No migration loses a counter or an old link.
import { describe, expect, test } from 'vitest'
import { friendlyConfig } from '../support/project'
import { posts, pushedProject, sqliteProject } from './support/project'

const FIELDS = (scope = "'blogId'", more = '') =>
  `posts: { slug: slug({ from: 'title', scope: ${scope} }), number: sequence({ scope: ${scope}, ${more} }) }`

/** Row 1 was a, and is b. Number 2 is used up. */
const WRITES = `friendly.posts.createMany(db, [{ blogId: 1, title: 'A' }, { blogId: 1, title: 'Gone' }])
  friendly.posts.update(db, 1, { title: 'B' })
  db.$client.exec('delete from posts where id = 2')`

const outcome = (project, scope = '{ blogId: 1 }') =>
  project.run(`const { slug, number } = friendly.posts.create(db, { blogId: 1, title: 'A' })
    return [friendly.posts.resolve(db, 'a', { scope: ${scope} })?.param, slug, number]`)
const KEPT = ['b', 'a--2', 3]

const MIGRATE =
  "(await import('drizzle-orm/better-sqlite3/migrator')).migrate(db, { migrationsFolder: new URL('drizzle', import.meta.url).pathname })"

async function byMigrations(project) {
  await project.kit('generate')
  await project.run(MIGRATE)
}

test.each([
  // drizzle-kit 0.31 ends a rebuild by making each index twice, and so fails once it is done.
  [
    'push',
    (project) =>
      project
        .kit('push')
        .catch(() => {})
        .then(() => project.push()),
  ],
  ['migrations', byMigrations],
])("old links and counters survive a rebuild of the user's table, by %s", async (_, apply) => {
  const project = sqliteProject({ 'src/db/schema.ts': posts("state: s.text().default('a')") })
  await project.ok('generate')
  await apply(project)
  await project.run(WRITES)
  project.write({ 'src/db/schema.ts': posts("state: s.text().default('b')") })
  await project.ok('generate')
  await apply(project)
  // A table that was made anew and renamed has its name in double quotes.
  expect(await project.column("select sql from sqlite_master where name = 'posts'")).toEqual([
    expect.stringMatching(/^CREATE TABLE "posts"/),
  ])
  expect(await outcome(project)).toEqual(KEPT)
  expect((await project.friendly('doctor')).code).toBe(0)
})

describe('migrate', () => {
  async function written(more = '') {
    const project = await pushedProject({ 'src/db/schema.ts': posts(more) })
    await project.run(WRITES)
    return project
  }

  test('carries them across a renamed table, and a second run changes nothing', async () => {
    const project = await written()
    project.write({ 'src/db/schema.ts': posts('', 'articles') })
    expect((await project.friendly('generate')).output).toMatch(/friendly migrate/)
    await project.query('alter table posts rename to articles')
    await project.push()
    await project.ok('migrate', '--apply')
    await project.ok('migrate', '--apply')
    expect(await outcome(project)).toEqual(KEPT)
  })

  test('carries them across a renamed column', async () => {
    const project = await written()
    project.configure(
      "posts: { slug: slug({ from: 'title', scope: 'blogId', column: 'permalink' }), number: sequence({ scope: 'blogId' }) }",
    )
    await project.friendly('generate')
    await project.query('alter table posts rename slug to permalink')
    await project.push()
    await project.ok('migrate', '--apply')
    expect(await outcome(project)).toEqual(KEPT)
  })

  test.each([
    ['a wider scope', "['blogId', 'lang']", "{ blogId: 1, lang: 'en' }"],
    ['no scope', 'undefined', 'undefined'],
  ])('carries them to %s, which doctor asks for', async (_, scope, values) => {
    const project = await written("lang: s.text().notNull().default('en')")
    project.configure(FIELDS(scope))
    expect((await project.friendly('generate')).output).toMatch(/friendly migrate/)
    await project.push()
    expect(await project.friendly('doctor')).toMatchObject({
      code: 1,
      output: expect.stringMatching(/friendly migrate/),
    })
    await project.ok('migrate', '--apply')
    expect(await outcome(project, values)).toEqual(KEPT)
    expect((await project.friendly('doctor')).code).toBe(0)
  })

  test('refuses a scope in which an old link would lead to two rows, and changes nothing', async () => {
    const project = await written()
    await project.run(
      "friendly.posts.create(db, { blogId: 2, title: 'A', number: 9 }); friendly.posts.update(db, 2, { title: 'C' })",
    )
    const before = await project.query('select * from friendly_history')
    project.configure(FIELDS('undefined'))
    await project.friendly('generate')
    await project.push()
    expect(await project.friendly('migrate', '--apply')).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/would lead to two rows/),
    })
    expect(await project.query('select * from friendly_history')).toEqual(before)
  })

  test('writes a migration for a new reset, which goes on from the old counter', async () => {
    const project = sqliteProject({
      'src/db/schema.ts': posts("at: s.integer({ mode: 'timestamp' }).$defaultFn(() => new Date())"),
    })
    await project.ok('generate')
    await byMigrations(project)
    await project.run(WRITES)
    project.configure(FIELDS(undefined, "reset: 'year', date: 'at'"))
    await project.friendly('generate')
    await project.kit('generate')
    expect((await project.ok('migrate', '--migration')).stdout).toMatch(/Wrote drizzle/)
    await project.run(MIGRATE)
    await project.ok('backfill')
    expect(await outcome(project)).toEqual(KEPT)
  })

  test('refuses another primary key, with what to do', async () => {
    const project = await written('uid: s.text()')
    project.write({
      'src/db/schema.ts': posts('uid: s.text().primaryKey()').replace(
        'id: s.integer().primaryKey()',
        'id: s.integer()',
      ),
    })
    await project.friendly('generate')
    expect(await project.friendly('migrate')).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/another primary key.*Put the key back/),
    })
  })
})

test('parent is added to a field in use, and its flat slugs redirect to the paths', async () => {
  const configOf = (more) => ({
    'friendly.config.ts': friendlyConfig(`posts: { slug: slug({ from: 'title', ${more} }) }`),
  })
  const project = await pushedProject({ ...configOf(''), 'src/db/schema.ts': posts('parentId: s.integer()') })
  await project.run(
    "friendly.posts.createMany(db, [{ blogId: 1, title: 'Guide' }, { blogId: 1, title: 'Install', parentId: 1 }])",
  )
  await project.query("insert into posts (blog_id, parentId, slug) values (1, 2, 'adopted')")
  project.write(configOf("parent: 'parentId'"))
  expect((await project.ok('generate')).stderr).toMatch(/gains a parent/)
  await project.push()
  await project.ok('migrate', '--apply')
  await project.ok('backfill')
  expect(await project.push()).toBe('no changes')
  expect((await project.ok('doctor', '--strict')).stdout).toBe('No problems found.\n')
  const { stdout } = await project.ok('export', 'redirects', 'posts', '--format', 'netlify')
  expect(stdout).toBe('/adopted /guide/install/adopted 301\n/install /guide/install 301\n')
})

test("a tree's first locales rename its columns, and doctor fails until migrate has carried its old links", async () => {
  const fields = (more) => `posts: { slug: slug({ from: 'title', parent: 'parentId', ${more} }) }`
  const project = await pushedProject({
    'friendly.config.ts': friendlyConfig(fields('')),
    'src/db/schema.ts': posts('parentId: s.integer()'),
  })
  await project.run(
    "friendly.posts.create(db, { blogId: 1, title: 'A' }); friendly.posts.update(db, 1, { title: 'B' })",
  )
  project.configure(fields("locales: ['en']"))
  const { output } = await project.friendly('generate')
  expect(output).toMatch(/"slug_path" is now "slug_en_path"/)
  expect(output).not.toMatch(/would DROP/)
  await project.run(
    "db.$client.exec('alter table posts rename slug to slug_en; alter table posts rename slug_path to slug_en_path')",
  )
  await project.push()
  expect(await project.friendly('doctor')).toMatchObject({
    code: 1,
    output: expect.stringMatching(/left-behind.*friendly migrate/s),
  })
  await project.ok('migrate', '--apply')
  await project.ok('doctor')
  expect(await project.run("return friendly.posts.resolve(db, 'a').param")).toBe('b')
})
