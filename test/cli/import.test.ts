import { expect, test } from 'vitest'
import { createProject, friendlyConfig, schemaFile } from '../support/project'

const files = {
  'friendly.config.ts': friendlyConfig(`
    posts: { slug: slug({ from: 'title', scope: 'blogId' }), sequentialId: sequence({ scope: 'blogId' }) },
    categories: { slug: slug({ from: 'name' }) }`),
  'src/db/schema.ts': schemaFile(`
    const id = () => pg.bigserial({ mode: 'number' }).primaryKey()
    export const posts = pg.pgTable('posts', {
      id: id(), blogId: pg.integer('blog_id').notNull(), title: pg.varchar(), ...f.postsColumns(),
      slug: pg.varchar({ length: 255 }), sequentialId: pg.integer('sequential_id').notNull(),
    }, f.postsIndexes)
    export const categories = pg.pgTable('categories', { id: id(), name: pg.varchar(), slug: pg.varchar() }, f.categoriesIndexes)`),
}

const RAILS = `
  create table posts (id bigserial primary key, blog_id integer not null, title varchar, slug varchar(255), sequential_id integer not null);
  create table categories (id bigserial primary key, name varchar, slug varchar);
  insert into posts (blog_id, title, slug, sequential_id) values (1, 'Now', 'now', 4), (2, 'Other', 'Other_Style', 9);
  insert into categories (name, slug) values ('News', 'news')`

test.each([4, 5])('every old URL of FriendlyId %i resolves, and what has no place is listed', async (version) => {
  const project = await createProject(files).withDatabase()
  await project.query(RAILS)
  await project.ok('generate')
  await project.push()
  expect(await project.friendly('import', 'friendly-id')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/no table "friendly_id_slugs"/),
  })

  await project.query(`create table friendly_id_slugs (
    id serial primary key, slug varchar not null, sluggable_id integer not null, sluggable_type varchar(50), scope varchar, created_at timestamp);
    insert into friendly_id_slugs (slug, sluggable_id, sluggable_type, scope) values
      ('old', 1, 'Post', 'blog_id:1'), ('old', 2, 'Post', 'blog_id:2'), ('now', 1, 'Post', 'blog_id:1'), ('moved', 2, 'Post', 'blog_id:3'),
      ('updates--2', 1, 'Category', null), ('legacy', 1, 'Shop::Topic', null), ('gone', 99, 'Post', 'blog_id:1'), ('thing', 1, 'Widget', null);
    ${version === 4 ? 'alter table friendly_id_slugs drop scope' : ''}`)
  const run = async (...flags) =>
    (await project.ok('import', 'friendly-id', '--map', 'Shop::Topic=categories', ...flags)).stdout
  expect(await run('--dry-run')).toMatch(/Would import 5/)
  expect(await project.query('select from posts_slug_history')).toEqual([])
  const report = await run()
  expect(report).toMatch(/Imported 5 old slugs\. Already there: 1\. Not placed: 2/)
  expect(report).toMatch(/id 7, Post "gone": its row no longer exists/)
  expect(report).toMatch(/id 8, Widget "thing": .*--map/)
  expect(await run()).toMatch(/Imported 0 old slugs\. Already there: 6/)

  const found = await project.run(`
    const post = async (blogId, slug) => (await friendly.posts.resolve(db, slug, { scope: { blogId } }))?.param
    const category = async (slug) => (await friendly.categories.resolve(db, slug))?.param
    return [await post(1, 'old'), await post(2, 'old'), await post(${version === 4 ? 2 : 3}, 'moved'), await category('updates--2'), await category('legacy'),
      await friendly.posts.create(db, { blogId: 1, title: 'Old' })]`)
  expect(found).toMatchObject([
    'now',
    'Other_Style',
    'Other_Style',
    'news',
    'news',
    { slug: 'old--2', sequentialId: 5 },
  ])
  expect(await project.column("select slug || ' ' || sequential_id from posts where id < 3 order by id")).toEqual([
    'now 4',
    'Other_Style 9',
  ])
})
