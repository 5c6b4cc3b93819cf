import { readFileSync } from 'node:fs'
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

/** A Rails database, whose old slugs the schema keeps as the manual says. */
async function railsProject(fields, columns, rows, slugs) {
  const manual = readFileSync(
    new URL('../node_modules/drizzle-friendly/docs/reference/existing-data.md', import.meta.url),
    'utf8',
  )
  const kept = /## From Rails.*?```ts\n(.*?)```/s.exec(manual)[1]
  const project = await createProject({
    'friendly.config.ts': friendlyConfig(`posts: { ${fields} }`),
    'src/db/schema.ts': schemaFile(`${kept}
      export const posts = pg.pgTable('posts', { id: pg.serial().primaryKey(), title: pg.text(), ${columns} ...f.postsColumns() }, f.postsIndexes)`),
  }).withDatabase()
  await project.query(`create table friendly_id_slugs (
    id bigserial primary key, slug varchar not null, sluggable_id integer not null, sluggable_type varchar(50), scope varchar, created_at timestamp(6));
    create unique index index_friendly_id_slugs_on_slug_and_sluggable_type_and_scope on friendly_id_slugs (slug, sluggable_type, scope);
    insert into friendly_id_slugs (sluggable_type, sluggable_id, slug, scope) select 'Post', * from (values ${slugs}) as v`)
  await project.ok('generate')
  await project.push()
  await project.query(`insert into posts ${rows}`)
  return project
}

test('an old slug of no known locale can be taken in none, and history lists the latest first', async () => {
  const project = await railsProject(
    "slug: slug({ from: 'title', locales: ['en', 'es'] })",
    '',
    "(title, slug_en, slug_es) values ('Now', 'now', 'ahora')",
    "(1, 'm', null), (1, 'viejo', null), (1, 'a', null), (1, 'z', null), (1, 'now', null)",
  )
  expect(await project.push()).toBe('no changes')
  expect((await project.ok('import', 'friendly-id')).stdout).toMatch(/Not placed: 0/)
  const [link, made, history] = await project.run(`return [await friendly.posts.resolve(db, 'viejo', { locale: 'es' }),
    await friendly.posts.create(db, { title: 'Viejo' }, { locale: 'es' }), await friendly.posts.fields.slug.history(db, 1)]`)
  expect([link.param, made.slugEs]).toEqual(['ahora', 'viejo--2'])
  expect(history.filter(({ locale }) => locale === 'en').map(({ slug }) => slug)).toEqual(['z', 'a', 'viejo', 'm'])
})

test("empty scopes and a Rails enum's names find their rows", async () => {
  const project = await railsProject(
    "slug: slug({ from: 'title', scope: ['shelf', 'section', 'kind'] })",
    'shelf: pg.text(), section: pg.text().notNull(), kind: pg.integer().notNull(),',
    "(shelf, section, kind, slug) values ('', '', 1, 'one'), (null, 'a', 2, 'two'), ('top', 'a', 2, 'three')",
    `(1, 'old', 'kind:guide,section:,shelf:'), (2, 'moved', 'kind:guide,section:,shelf:'), (2, 'draft', 'kind:draft,section:a,shelf:'),
     (2, 'two', 'kind:news,section:a,shelf:'), (3, 'left', 'kind:news,section:a,shelf:'), (3, 'three', 'kind:news,section:a,shelf:top')`,
  )
  expect((await project.ok('import', 'friendly-id')).stdout).toMatch(
    /"draft": .*--map kind:draft=<value>.*Not placed: 1/s,
  )
  expect((await project.ok('import', 'friendly-id', '--map', 'kind:draft=0')).stdout).toMatch(
    /Imported 1 .*Not placed: 0/,
  )
  const links = [
    ['old', '', '', 1],
    ['moved', null, '', 1],
    ['draft', null, 'a', 0],
    ['left', '', 'a', 2],
    ['left', null, 'a', 2],
  ]
  const found =
    await project.run(`return Promise.all(${JSON.stringify(links)}.map(async ([slug, shelf, section, kind]) =>
    (await friendly.posts.resolve(db, slug, { scope: { shelf, section, kind } }))?.param))`)
  expect(found).toEqual(['one', 'two', 'two', 'three', 'three'])
})

test('a slug that Rails made of its title follows that, and one that somebody chose does not', async () => {
  const project = await railsProject(
    "slug: slug({ from: 'title' })",
    '',
    `(title, slug) values ('Don''t Panic', 'don-t-panic'), ('Q&A: Straße_1', 'q-a-strasse_1'),
      ('Tea', 'tea-0b0b5a3c-9c0b-4ef8-bb6d-6bb9bd380a11'), ('Tea', 'my-choice')`,
    "(1, 'don-t-panic', null), (4, 'new-1--7', null)",
  )
  await project.ok('import', 'friendly-id')
  const results = await project.run(`const slugs = [(await friendly.posts.update(db, 1, { title: "Don't Panic" })).slug]
    for (const id of [1, 2, 3, 4]) slugs.push((await friendly.posts.update(db, id, { title: 'New ' + id })).slug)
    return [...slugs, (await friendly.posts.resolve(db, 'don-t-panic')).param, (await friendly.posts.create(db, { title: 'New 1' })).slug]`)
  expect(results).toEqual(['don-t-panic', 'new-1', 'new-2', 'new-3', 'my-choice', 'new-1', 'new-1--8'])
})
