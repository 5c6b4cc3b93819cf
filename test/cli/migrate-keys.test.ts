// Changes to the user's keys, types and constraints, which our tables point at or have copies of.
import { readdirSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { DRIZZLE_1 } from '../support/drivers'
import { inEachWay, next, postsSchema, projectWithPosts, refusal, WAYS } from '../support/migration'
import { POST_FIELDS, schemaFile } from '../support/project'

const SCHEMA = 'src/db/schema.ts'
const posts = (columns, constraints = '') =>
  schemaFile(`export const blogs = pg.pgTable('blogs', { id: pg.serial().primaryKey() })
export const posts = pg.pgTable('posts', { ${columns}, blogId: pg.integer('blog_id').notNull(), title: pg.text(), ...f.postsColumns() },
  (t) => [...f.postsIndexes(t), ${constraints}])`)
const findOld = (project, scope = 'blogId: 1') =>
  project.run(`return friendly.posts.find(db, 'old', { scope: { ${scope} } })`)

test('where another integer has become the key, each link keeps its row', async () => {
  const project = await projectWithPosts(POST_FIELDS, {
    schema: posts('id: pg.serial().primaryKey(), ext: pg.integer()'),
  })
  await next(project, "blogId: 1, title: 'Other'")
  await project.query(
    'update posts set ext = 4 - id; alter table posts drop constraint posts_pkey cascade, add primary key (ext)',
  )
  project.write({ [SCHEMA]: posts('id: pg.serial(), ext: pg.integer().primaryKey()') })
  await project.query('alter table posts rename id to former')
  expect(await project.friendly('migrate', '--apply', '--removed', 'posts.former')).toMatchObject(
    refusal(/Nothing says which row/),
  )
  await project.query('alter table posts rename former to id')
  await project.ok('migrate', '--apply')
  await project.push()
  expect(await findOld(project)).toMatchObject({ id: 1, ext: 3 })
})

test('a scope column that points at another table is not taken for a renamed one', async () => {
  const project = await projectWithPosts(POST_FIELDS)
  const teams = "export const teams = pg.pgTable('teams', { id: pg.serial().primaryKey() })"
  const schema = postsSchema({ blog: "teamId: pg.integer('team_id').notNull()", after: teams })
  project.write({ [SCHEMA]: schema.replace('=> blogs.id', '=> teams.id') })
  project.configure(`posts: { ${POST_FIELDS.replaceAll('blogId', 'teamId')} }`)
  expect(await project.friendly('migrate', '--apply')).toMatchObject(refusal(/"team_id".*does not have yet/))
})

test("a renamed table leaves drizzle-kit nothing to do where a foreign key's name is too long", async () => {
  const schema = (name) =>
    postsSchema({
      name,
      after: `export const readers = pg.pgTable('organization_newsletter_subscriptions', {
        a: pg.integer('last_post_id').references(() => ${name}.id),
        b: pg.integer('last_post_that_was_delivered_id').references(() => ${name}.id) })`,
    })
  const project = await projectWithPosts(POST_FIELDS, { way: WAYS.migrations, schema: schema('posts') })
  project.write({ [SCHEMA]: schema('articles') })
  project.configure(`articles: { ${POST_FIELDS} }`)
  await WAYS.migrations.carry(project)
  expect(await next(project, undefined, 'articles')).toMatchObject({ slug: 'old--2', number: 3 })
})

inEachWay((way) => {
  test('a key and a scope are widened under triggers and policies', async () => {
    const schema = (more) => `${postsSchema(more).trimEnd()}.enableRLS()`
    const fields = POST_FIELDS.replaceAll('scope', 'trigger: true, scope')
    const project = await projectWithPosts(fields, { way, schema: schema(), options: 'rowSecurity: true,' })
    project.write({
      [SCHEMA]: schema({
        blog: "blogId: pg.bigint('blog_id', { mode: 'number' }).notNull()",
        id: "id: pg.bigint({ mode: 'number' }).primaryKey().generatedByDefaultAsIdentity()",
      }),
    })
    expect((await project.ok('generate')).stderr).toMatch(/id was integer, and is now bigint.*friendly migrate/s)
    await way.carry(project)
    expect(await findOld(project)).toMatchObject({ id: 1 })
    expect(await next(project, "id: 2 ** 40, blogId: 1, title: 'Old'")).toMatchObject({ slug: 'old--2', number: 3 })
  })
})

test("any other type is the user's to change first", async () => {
  const schema = (length) =>
    posts(`id: pg.serial().primaryKey(), site: pg.char({ length: ${length} }).notNull().default('a')`)
  const project = await projectWithPosts(POST_FIELDS.replaceAll('blogId', 'site'), { schema: schema(1) })
  project.write({ [SCHEMA]: schema(2) })
  expect(await project.friendly('migrate', '--apply')).toMatchObject(refusal(/Change that column first/))
  await project.query('alter table posts alter site type char(2)')
  await project.ok('migrate', '--apply')
  expect(await project.push()).not.toMatch(/truncate/i)
  expect(await findOld(project, "site: 'a'")).toMatchObject({ id: 1 })
})

test.runIf(DRIZZLE_1)("drizzle-kit reports another branch's change of a table that was renamed", async () => {
  const fields = "slug: slug({ from: 'title', scope: 'blogId' })"
  const project = await projectWithPosts(fields, { way: WAYS.migrations })
  const folder = join(project.root, 'drizzle')
  async function branch(name, schema) {
    project.write({ [SCHEMA]: schema })
    await project.kit('generate', `--name=${name}`)
    const made = readdirSync(folder).find((each) => each.endsWith(name))
    renameSync(join(folder, made), join(project.root, made))
    return () => renameSync(join(project.root, made), join(folder, made))
  }
  const mergeTags = await branch(
    'tags',
    postsSchema({ after: "export const tags = pg.pgTable('tags', { id: pg.integer() })" }),
  )
  const mergeBody = await branch('body', postsSchema({ more: 'body: pg.text(),' }))
  project.write({ [SCHEMA]: postsSchema({ name: 'articles' }) })
  project.configure(`articles: { ${fields} }`)
  await project.ok('migrate', '--migration')
  mergeTags()
  await project.kit('check')
  mergeBody()
  await expect(project.kit('check')).rejects.toThrow(/friendly_migrate on posts/)
})

// From 1.0, drizzle-kit can be told of a rename with no prompt.
test.runIf(DRIZZLE_1)("it follows a migration of drizzle-kit's own that renamed a table", async () => {
  const fields = "slug: slug({ from: 'title', scope: 'blogId' })"
  const project = await projectWithPosts(fields, { way: WAYS.migrations })
  const schema = (name) => postsSchema({ name }).replace("'blogs', { id: pg.serial()", "'sites', { id: pg.serial()")
  project.write({ [SCHEMA]: schema('posts') })
  const hints = [{ type: 'rename', kind: 'table', from: ['public', 'blogs'], to: ['public', 'sites'] }]
  await project.kit('generate', '--hints', JSON.stringify(hints))
  await project.kit('migrate')
  project.write({ [SCHEMA]: schema('articles') })
  project.configure(`articles: { ${fields} }`)
  await WAYS.migrations.carry(project)
  expect(await next(project, undefined, 'articles')).toMatchObject({ slug: 'old--2' })
})
