import { expect, test } from 'vitest'
import { createProject, POST_FIELDS, pushedProject, schemaFile, wiredPosts } from '../support/project'

const warningsOf = async (project) => (await project.ok('generate')).stderr

const inBlogs = (actions) =>
  schemaFile(`export const blogs = pg.pgTable('blogs', { id: pg.integer().primaryKey() })
  ${wiredPosts().replace('.notNull()', `.references(() => blogs.id, { ${actions} })`)}`)

test('warns of a slug that a foreign key points at, unless that key follows it or the slug stays', async () => {
  const schema = (actions) => ({
    'src/db/schema.ts': schemaFile(`${wiredPosts('slug: pg.text().unique()')}
      export const likes = pg.pgTable('likes', { post: pg.text().references(() => posts.slug, { ${actions} }) })
      export const notes = pg.pgTable('notes', { post: pg.integer().references(() => posts.id) })`),
  })
  const project = createProject(schema(''))
  expect(await warningsOf(project)).toMatch(/posts.slug: a foreign key of likes points.*regenerate: 'never'/)
  project.write(schema("onUpdate: 'cascade'"))
  expect(await warningsOf(project)).toBe('')
  project.write(schema(''))
  project.configure(`posts: { ${POST_FIELDS.replace('from:', "regenerate: 'never', from:")} }`)
  expect(await warningsOf(project)).toBe('')
})

test('warns of a scope that a foreign key empties', async () => {
  const project = createProject({ 'src/db/schema.ts': inBlogs("onDelete: 'set null'") })
  expect(await warningsOf(project)).toMatch(/posts.number: .* blogId has ON DELETE SET NULL.*'restrict'/)
  project.write({ 'src/db/schema.ts': inBlogs("onDelete: 'cascade'") })
  expect(await warningsOf(project)).toBe('')
})

test('doctor finds what ON UPDATE CASCADE left behind, and renameScope, which it and generate name, mends that', async () => {
  const project = await pushedProject({ 'src/db/schema.ts': inBlogs("onUpdate: 'cascade'") })
  const doctor = async () => JSON.parse((await project.friendly('doctor', '--json')).stdout).findings
  const leftBehind = async () => (await doctor()).filter(({ check }) => check === 'left-behind')
  await project.query('insert into blogs values (1)')
  await project.run(`await friendly.posts.createMany(db, [{ blogId: 1, title: 'Old' }, { blogId: 1, title: 'Gone' }])
    await friendly.posts.update(db, 1, { title: 'Now' })`)
  expect(await doctor()).toEqual([])

  await project.query('delete from posts where id = 2; update blogs set id = 7')
  const found = await leftBehind()
  expect(found).toMatchObject(['slug', 'number'].map((field) => ({ field, actual: 'blogId=1' })))
  for (const text of [found[0].remedy, await warningsOf(project)])
    expect(text).toContain('friendly.posts.renameScope(tx, { blogId: before }, { blogId: after })')
  await project.run('await friendly.posts.renameScope(db, { blogId: 1 }, { blogId: 7 })')
  expect(await leftBehind()).toEqual([])
  const next = await project.run("return friendly.posts.create(db, { blogId: 7, title: 'Old' })")
  expect(next).toMatchObject({ slug: 'old--2', number: 3 })
})
