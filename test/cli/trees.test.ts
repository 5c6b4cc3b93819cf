// `parent` and `published`, from the config to the database and back.
import { describe, expect, test } from 'vitest'
import { createProject, friendlyConfig, pushedProject, schemaFile } from '../support/project'
import { REPEAT } from '../support/tags'

const COLUMNS =
  "id: pg.serial().primaryKey(), parentId: pg.integer('parent_id'), title: pg.text(), publishedAt: pg.timestamp('published_at')"
const table = (name, more = '') =>
  `export const ${name} = pg.pgTable('${name}', { ${COLUMNS}, ${more} ...f.${name}Columns() }, f.${name}Indexes)\n`
const pages = (options) => `pages: { slug: slug({ from: 'title', ${options} }) }`
const filesOf = (options, schema = table('pages')) => ({
  'friendly.config.ts': friendlyConfig(pages(options)),
  'src/db/schema.ts': schemaFile(schema),
})
const resolving = (...params) =>
  `return Promise.all(${JSON.stringify(params)}.map(async (each) => (await friendly.pages.resolve(db, each))?.param))`
const isSettled = async (project) => expect(await project.push()).toBe('no changes')

async function flatSite() {
  const project = await pushedProject(filesOf(''))
  await project.run(`await friendly.pages.createMany(db, [{ title: 'Guide' }, { title: 'Setup', parentId: 1 }, { title: 'Linux', parentId: 2 }])
    await friendly.pages.update(db, 2, { title: 'Install' })`)
  await project.query("insert into pages (parent_id, title, slug) values (1, 'Adopted', 'From_Before')")
  return project
}

const FLAT = ['guide', 'setup', 'install', 'linux', 'From_Before']
const NESTED = ['guide', 'guide/install', 'guide/install', 'guide/install/linux', 'guide/From_Before']

test('parent and published are added to a field in use: its flat slugs work throughout, and then redirect to the paths', async () => {
  const project = await flatSite()
  project.configure(pages("parent: 'parentId', published: 'publishedAt'"))
  expect((await project.ok('generate')).stderr).toMatch(/pages.slug: it gains a parent/)
  await project.ok('migrate', '--apply')
  await project.push()
  await isSettled(project)
  expect(await project.run(resolving(...FLAT))).toEqual(['guide', 'install', 'install', 'linux', 'From_Before'])
  expect(await project.friendly('doctor')).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/3 rows: id=2 is at install, and not guide\/install/),
  })
  expect((await project.ok('backfill')).stdout).toContain('pages: filled 3 rows.\n')
  expect(await project.run(resolving(...FLAT))).toEqual(NESTED)
  expect(await project.column('select count(*)::integer from pages_slug_history')).toEqual([8])
  expect((await project.ok('doctor', '--strict')).stdout).toBe('No problems found.\n')
})

test('with migrations too, and a renamed table, a renamed column and new locales keep the paths', REPEAT, async () => {
  const project = await createProject(filesOf('')).withDatabase()
  const deploy = async () => [await project.kit('generate'), await project.kit('migrate')]
  await project.ok('generate')
  await deploy()
  await project.run("await friendly.pages.createMany(db, [{ title: 'Guide' }, { title: 'Install', parentId: 1 }])")
  for (const [options, name] of [
    ["parent: 'parentId'", 'pages'],
    ["parent: 'parentId', column: 'handle'", 'articles'],
    ["parent: 'parentId', column: 'handle', locales: ['en', 'es']", 'articles'],
  ]) {
    project.write(filesOf(options, table('pages').replace("('pages'", `('${name}'`)))
    await project.ok('generate')
    await project.ok('migrate', '--migration')
    await deploy()
    await project.ok('backfill')
    expect(await project.run(resolving('install'))).toEqual(['guide/install'])
    await isSettled(project)
  }
})

test('parent is removed only once no two rows share a slug, and the paths then redirect', REPEAT, async () => {
  const project = await pushedProject(filesOf("parent: 'parentId'"))
  await project.run(
    "await friendly.pages.createMany(db, [{ id: 1, title: 'Guide' }, { id: 2, title: 'Guide', parentId: 1 }])",
  )
  project.configure(pages(''))
  expect((await project.ok('generate')).stderr).toMatch(/DROP "slug_path"/)
  expect((await project.friendly('migrate', '--apply')).stderr).toMatch(/would be on several rows: guide \(2 rows\)/)
  await project.query("update pages set slug = 'inner' where id = 2")
  await project.ok('migrate', '--apply')
  await project.kit('push', '--force')
  expect(await project.run(resolving('guide/guide'))).toEqual(['inner'])
})

test('sql --tables makes what a tree needs, after which push has nothing to do', async () => {
  const project = await createProject(filesOf("parent: 'parentId', published: 'publishedAt'")).withDatabase()
  await project.query(
    'create table pages (id serial primary key, parent_id integer, title text, published_at timestamp)',
  )
  await project.ok('generate')
  await project.ok('sql', '--tables', '--apply')
  await isSettled(project)
  expect(
    await project.run(
      'return (await friendly.pages.createMany(db, [{ id: 1 }, { id: 2, parentId: 1 }, { id: 3, parentId: 1 }])).at(-1).slugPath',
    ),
  ).toBe('untitled/untitled--2')
})

test("a slug in the parents' table must be one part of a path", REPEAT, async () => {
  const config = `tags: { slug: slug({ from: 'title', verbatim: true }) }, ${pages("parent: { column: 'parentId', table: 'tags' }")}`
  const project = await pushedProject({
    ...filesOf('', table('tags') + table('pages')),
    'friendly.config.ts': friendlyConfig(config),
  })
  const outcomes = await project.run(`const code = (error) => error.code
    const { id } = await friendly.tags.create(db, { slug: 'AC_DC' })
    return [
      (await friendly.pages.create(db, { parentId: id, title: 'Live' })).slugPath,
      await friendly.tags.create(db, { slug: '..' }).catch(code),
      await friendly.tags.update(db, id, { slug: 'AC/DC' }).catch(code),
    ]`)
  expect(outcomes).toEqual(['AC_DC/live', 'INVALID_VALUE', 'INVALID_VALUE'])
})

test("under regenerate: 'never', a slug that has been public stays so when its row is carried", REPEAT, async () => {
  const project = await pushedProject(filesOf("parent: 'parentId', published: 'publishedAt', regenerate: 'never'"))
  const path = await project.run(`const { pages } = friendly
    await pages.createMany(db, [{ id: 1, title: 'A' }, { id: 2, title: 'B', parentId: 1, publishedAt: new Date() }])
    await pages.update(db, 2, { publishedAt: null })
    await pages.update(db, 1, { slug: 'z' })
    return (await pages.update(db, 2, { title: 'Other' })).slugPath`)
  expect(path).toBe('z/b')
})

describe('generate refuses', () => {
  const others = "tags: { slug: slug({ from: 'title', scope: 'siteId' }) }"
  const SCHEMA =
    table('tags', 'siteId: pg.integer(),') +
    table(
      'pages',
      "status: pg.text({ enum: ['draft', 'live'] }).notNull(), tagId: pg.integer().references(() => tags.id),",
    )
  test.each([
    ["parent: 'parent'", /"parent" names "parent", which is not a column.*parentId/],
    ["parent: 'id'", /gets its value only as the row is inserted/],
    ["parent: 'publishedAt'", /cannot hold a parent/],
    ["parent: 'parentId', scope: 'parentId'", /both the parent and in the scope/],
    ["parent: 'parentId', history: false", /parent needs history/],
    ["parent: 'parentId', trigger: true", /trigger cannot carry/],
    ["parent: 'tagId'", /foreign key of "tagId" leads to tags.id/],
    ["parent: { column: 'tagId', table: 'tag' }", /no slug\(\) in the config.*tags/],
    ["parent: { column: 'tagId', table: 'tags' }", /have the scope siteId/],
    ["published: 'publishedAt', history: false", /published needs history/],
    ["published: 'status'", /NOT NULL, so every row would count as published/],
    ["published: { column: 'status' }", /needs a column and its value/],
    ["published: { column: 'status', is: 'public' }", /is never "public".*"live"/],
  ])('%s', async (options, message) => {
    const project = createProject({
      'src/db/schema.ts': schemaFile(SCHEMA),
      'friendly.config.ts': friendlyConfig(`${pages(options)}, ${others}`),
    })
    expect(await project.friendly('generate')).toMatchObject({ code: 1, stderr: expect.stringMatching(message) })
  })

  test('two trees in one table', async () => {
    const both =
      "pages: { slug: slug({ from: 'title', parent: 'parentId' }), alt: slug({ from: 'title', parent: 'parentId' }) }"
    const project = createProject({ ...filesOf(''), 'friendly.config.ts': friendlyConfig(both) })
    expect(await project.friendly('generate')).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/one tree only/),
    })
  })

  test("tables that are each other's parents", async () => {
    const under = (name, other) =>
      `${name}: { slug: slug({ from: 'title', parent: { column: 'parentId', table: '${other}' } }) }`
    const project = createProject({
      'src/db/schema.ts': schemaFile(table('tags') + table('pages')),
      'friendly.config.ts': friendlyConfig(`${under('pages', 'tags')}, ${under('tags', 'pages')}`),
    })
    expect((await project.friendly('generate')).stderr).toMatch(/make a circle of tables/)
  })
})

test('init offers parent, as a comment, where a slugged table points at itself', async () => {
  const plain = (name, more) =>
    `export const ${name} = pg.pgTable('${name}', { id: pg.serial().primaryKey(), title: pg.text(), slug: pg.text().unique(), ${more} })\n`
  const schema =
    plain('pages', 'above: pg.integer().references((): pg.AnyPgColumn => pages.id)') +
    plain('posts', 'parentId: pg.integer().references(() => pages.id)')
  const project = createProject({ 'friendly.config.ts': undefined, 'src/db/schema.ts': schemaFile(schema, '') })
  await project.ok('init')
  const lines = project
    .read('friendly.config.ts')
    .split('\n')
    .filter((line) => line.includes('parent'))
  expect(lines).toEqual(["    // For nested paths such as guide/install, add parent: 'above'."])
})

test('under row-level security, a rename carries what the role may update, and doctor lists the rest', async () => {
  const policies = `export const pages = pg.pgTable('pages', { ${COLUMNS}, ...f.pagesColumns() }, (t) => [...f.pagesIndexes(t)]).enableRLS()`
  const project = await pushedProject({
    'src/db/schema.ts': schemaFile(policies),
    'friendly.config.ts': `import { sql } from 'drizzle-orm'\n${friendlyConfig(pages("parent: 'parentId', published: 'publishedAt'"), 'rowSecurity: { counters: () => sql`true` },')}`,
  })
  await project.ok('sql', '--apply')
  await project.run(
    "await friendly.pages.createMany(db, ['Guide', 'Open', 'Hidden', 'Locked'].map((title, i) => ({ id: i + 1, title, parentId: i ? 1 : null, publishedAt: i ? new Date() : null })))",
  )
  const role = `writer_${new URL(project.url).pathname.slice(1)}`
  await project.query(`create role ${role}; grant select, insert, update, delete on all tables in schema public to ${role};
    create policy reads on pages for select using (title <> 'Hidden');
    create policy adds on pages for insert with check (true);
    create policy changes on pages for update using (title <> 'Locked')`)
  await project.run(`await db.transaction(async (tx) => {
    await tx.execute('set local role ${role}')
    await friendly.pages.create(tx, { id: 5, title: 'Below', parentId: 4, publishedAt: new Date() })
    await friendly.pages.update(tx, 1, { title: 'Manual' })
  })`)
  await project.query(`drop owned by ${role}; drop role ${role}`)
  expect((await project.friendly('doctor')).stdout).toMatch(
    /2 rows: id=3 is at guide\/hidden.*id=4 is at guide\/locked/,
  )
  await project.ok('backfill')
  expect(await project.run(resolving('guide', 'guide/open', 'guide/hidden', 'guide/locked/below'))).toEqual([
    null,
    'manual/open',
    'manual/hidden',
    'manual/locked/below',
  ])
})
