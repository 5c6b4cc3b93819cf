// The tables around a distributed one: those that it points at, and those that point at it.
import { expect, test } from 'vitest'
import { refusal, WAYS } from '../support/migration'
import { createProject, friendlyConfig } from '../support/project'
import { change, DISTRIBUTED, FIELDS, KIT_CONFIG, tenantPosts } from '../tenants/project'

const blogs = (more = '', indexes = '') => ({
  blog: "blogId: pg.integer('blog_id').notNull().references(() => blogs.id, { onDelete: 'cascade' })",
  after: `\nexport const blogs = pg.pgTable('blogs', { id: pg.serial().primaryKey(), name: pg.text(), ${more} }, ${indexes})`,
})

const RENAME = `const post = await friendly.posts.create(db, { blogId: 1, title: 'Old' })
  await friendly.posts.update(db, post, { title: 'Now' })`

const UNCONVERTED = 'set citus.enable_local_reference_table_foreign_keys = off'
const ADD_KEY =
  'alter table comments add constraint of_post foreign key (blog, post_id) references posts on delete cascade'

async function expectWorking(project) {
  expect(await project.push()).toBe('no changes')
  expect(await project.friendly('doctor')).toMatchObject({ code: 0 })
  const result =
    await project.run(`const { slug, number } = await friendly.posts.create(db, { blogId: 1, title: 'Old' })
    return [slug, number, (await friendly.posts.resolve(db, 'old', { scope: { blogId: 1 } })).param]`)
  expect(result).toEqual(['old--2', 2, 'now'])
  await project.query('delete from blogs')
  expect(await project.query('select from posts_slug_history')).toEqual([])
}

test('a table that points at a reference table is distributed, and keeps its foreign keys', async () => {
  const project = await createProject(KIT_CONFIG).withDatabase()
  await change(project, blogs())
  await project.push()
  await project.query("select create_reference_table('blogs')")
  expect((await project.ok('sql', '--apply')).stdout).toMatch(/Distributed 5 tables/)
  expect((await project.ok('sql', '--apply')).stdout).toMatch(/distributed already/)
  await project.query('insert into blogs default values')
  await project.run(RENAME)
  await expectWorking(project)
})

test.each(Object.keys(WAYS))('so is one that has rows, by %s', async (name) => {
  const project = await createProject(KIT_CONFIG).withDatabase()
  await change(project, { ...blogs(), key: '', options: '' })
  await WAYS[name].update(project)
  await project.query('insert into blogs default values')
  await project.run(RENAME)
  await project.query("select create_reference_table('blogs')")
  await change(project, blogs())
  await WAYS[name].carry(project)
  await expectWorking(project)
})

test('the tenants themselves have slugs in a reference table', async () => {
  const project = await createProject({
    ...KIT_CONFIG,
    'friendly.config.ts': friendlyConfig(`posts: { ${FIELDS} }, blogs: { slug: slug({ from: 'name' }) }`, DISTRIBUTED),
    'src/db/schema.ts': tenantPosts(blogs('...f.blogsColumns()', 'f.blogsIndexes')),
  }).withDatabase()
  await project.ok('generate')
  await project.push()
  await project.query(`${UNCONVERTED}; select create_reference_table('blogs')`)
  expect((await project.ok('sql', '--apply')).stderr).toContain("create_reference_table('blogs_slug_history')")
  await project.query("select create_reference_table('blogs_slug_history')")
  const result = await project.run(`const { blogs } = friendly
    const first = await blogs.create(db, { name: 'Acme' })
    await blogs.update(db, first.id, { name: 'Beta' })
    const batch = await blogs.createMany(db, [{ name: 'Acme' }, { name: 'Beta' }])
    const signedUp = await db.transaction(async (tx) => {
      const blog = await blogs.create(tx, { name: 'Acme' })
      return [blog.slug, (await friendly.posts.create(tx, { blogId: blog.id, title: 'Welcome' })).slug]
    })
    ${RENAME}
    return [(await blogs.resolve(db, 'acme')).param, ...batch.map(({ slug }) => slug), ...signedUp]`)
  expect(result).toEqual(['beta', 'acme--2', 'beta--2', 'acme--3', 'welcome'])
  await expectWorking(project)
  expect(await project.query('select from blogs_slug_history')).toEqual([])
})

test.each(['sql', 'migrate'])('%s names a child table until that is distributed too', async (command) => {
  const project = await createProject(KIT_CONFIG).withDatabase()
  await change(project)
  await project.push()
  await project.query(`create table comments (post_id integer, blog integer); ${ADD_KEY}`)
  const warning = /comments is not distributed, so Citus neither checks nor cascades its foreign key "of_post"/
  expect((await project.ok(command, '--apply')).stderr).toMatch(warning)
  const { code, stdout } = await project.friendly('doctor')
  expect([code, stdout]).toEqual([1, expect.stringMatching(warning)])

  await project.query(`select ${/create_distributed_table\(.*\)/.exec(stdout)[0]}`)
  expect(await project.friendly('doctor')).toMatchObject({ code: 0 })
  await project.run(RENAME)
  await project.query('insert into comments values (1, 1)')
  await project.query('delete from posts')
  expect(await project.query('select from comments')).toEqual([])
})

test('under a reference table, such a key must be dropped first', async () => {
  const project = await createProject(KIT_CONFIG).withDatabase()
  await change(project, blogs())
  await project.push()
  await project.query(`create table comments (post_id integer, blog integer); ${ADD_KEY}`)
  await project.query("select create_reference_table('blogs')")
  expect(await project.friendly('sql', '--apply')).toMatchObject(refusal(/of_post of comments\. Drop them/))

  await project.query('alter table comments drop constraint of_post')
  await project.ok('sql', '--apply')
  await project.query("select create_distributed_table('comments', 'blog', colocate_with => 'posts')")
  await project.query(ADD_KEY)
  expect(await project.friendly('doctor')).toMatchObject({ code: 0 })
})

test("with the manual's setting, an identity column, a child and both kinds of parent need no key dropped", async () => {
  const project = await createProject(KIT_CONFIG).withDatabase()
  await change(project, { ...blogs(), more: "place: pg.bigint({ mode: 'number' }).generatedAlwaysAsIdentity()," })
  await project.push()
  await project.query(`create table comments (post_id integer, blog integer); ${ADD_KEY};
    create table kinds (name text primary key); insert into kinds values ('a');
    alter table posts add foreign key (kind) references kinds`)
  await project.query("select create_distributed_table('blogs', 'id')")
  await project.query(`${UNCONVERTED}; select create_reference_table('kinds')`)
  await project.ok('sql', '--apply')
  await project.query("select create_distributed_table('comments', 'blog', colocate_with => 'posts')")
  await project.query('insert into blogs default values')
  await project.run(RENAME)
  expect(await project.friendly('doctor')).toMatchObject({ code: 0 })
  await expect(project.query("update posts set kind = 'b'")).rejects.toMatchObject({ code: '23503' })
})
