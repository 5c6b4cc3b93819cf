// Changes after which a number could come back, or its URL stop working.
import { expect, test } from 'vitest'
import { inEachWay, next, postsSchema, projectWithPosts, WAYS } from '../support/migration'
import { schemaFile } from '../support/project'
import { REPEAT } from '../support/tags'

const notes = (name) =>
  `export const ${name} = pg.pgTable('${name}', { id: pg.serial().primaryKey(), siteId: pg.integer('site_id').notNull(), ...f.${name}Columns() }, (t) => [...f.${name}Indexes(t)])`
const number = (scope, more = '') => `number: sequence({ scope: '${scope}', ${more} })`
const SHARED = "counter: 'items'"

inEachWay((way) => {
  test('tables that leave a series go on from it', async () => {
    const project = await projectWithPosts(number('blogId', SHARED), { way })
    const configure = (posts, others) =>
      project.configure(
        `posts: { ${number('blogId', posts)} }, notes: { ${number('siteId', others)} }, memos: { ${number('siteId', others)} }`,
      )
    project.write({ 'src/db/schema.ts': postsSchema({ after: `${notes('notes')}\n${notes('memos')}` }) })
    configure(SHARED, SHARED)
    await project.ok('generate')
    await way.update(project)
    configure('', '')
    await way.carry(project)
    const created = await project.run(`const { posts, notes, memos } = friendly
    return [await posts.create(db, { blogId: 1 }), await notes.create(db, { siteId: 1 }), await memos.create(db, { siteId: 1 })]`)
    expect(created.map((row) => row.number)).toEqual([3, 3, 3])
  })
})

test('a table joins a series that a new table declares', async () => {
  const project = await projectWithPosts(number('blogId'))
  project.write({ 'src/db/schema.ts': postsSchema({ after: notes('notes') }) })
  project.configure(`notes: { ${number('siteId', SHARED)} }, posts: { ${number('blogId', SHARED)} }`)
  await project.ok('migrate', '--apply')
  expect(await project.push()).not.toMatch(/DROP/)
  expect(await next(project)).toMatchObject({ number: 3 })
})

test('the scope that a row has left keeps its counter, and its link', async () => {
  const fields = (scope) => `number: sequence({ history: true, param: true, format: 'N-{n}', scope: ${scope} })`
  const project = await projectWithPosts(fields("'blogId'"))
  await project.run('await friendly.posts.update(db, 1, { blogId: 2 })')
  project.configure(`posts: { ${fields("['blogId', 'kind']")} }`)
  await WAYS.push.carry(project)
  expect(await next(project)).toMatchObject({ number: 3 })
  expect(await project.run("return friendly.posts.find(db, 'N-1', { scope: { blogId: 1, kind: 'a' } })")).toMatchObject(
    { id: 1 },
  )
})

test('the URL of an adopted number outlives a first reset, and its removal', async () => {
  const schema = schemaFile(`export const blogs = pg.pgTable('blogs', { id: pg.serial().primaryKey() })
    export const posts = pg.pgTable('posts', { id: pg.serial().primaryKey(), blogId: pg.integer(), title: pg.text(), ...f.postsColumns(), invoiceNo: pg.integer() },
      (t) => [...f.postsIndexes(t)])`)
  const fields = (more) => `invoiceNo: sequence({ param: true, history: true, startAt: 70, ${more} })`
  const project = await projectWithPosts(fields(''), { schema })
  project.configure(`posts: { ${fields("reset: 'year'")} }`)
  await WAYS.push.carry(project)
  const { param } = await project.run("return friendly.posts.resolve(db, '70')")
  expect(param).toMatch(/^\d{4}-70$/)
  project.configure(`posts: { ${fields('')} }`)
  await WAYS.push.carry(project)
  expect(await project.run(`return friendly.posts.resolve(db, '${param}')`)).toMatchObject({ param: '70' })

  project.configure("posts: { invoiceNo: sequence({ param: true, reset: 'year' }) }")
  expect((await project.ok('migrate')).stderr).toMatch(/old ones will stop resolving.*history: true/)
})

test('a second database follows a reset there and back', async () => {
  const fields = (reset) => `number: sequence({ reset: '${reset}' })`
  const [project, other] = await Promise.all([0, 1].map(() => projectWithPosts(fields('year'))))
  const numbers = []
  for (const reset of ['month', 'year']) {
    project.configure(`posts: { ${fields(reset)} }`)
    for (const { url, query } of [project, other]) {
      project.env.PROJECT_URL = url
      await project.ok('migrate', '--apply')
      numbers.push((await next(project)).number)
      await query('delete from posts where number = 3')
    }
  }
  expect(numbers).toEqual([3, 3, 4, 4])
})

test("a new reset goes by each scope's own zone, and leaves a scope's own reset alone", REPEAT, async () => {
  const schema = schemaFile(`export const blogs = pg.pgTable('blogs', { id: pg.serial().primaryKey() })
    export const posts = pg.pgTable('posts', { id: pg.serial().primaryKey(), blogId: pg.integer(), title: pg.text(), at: pg.timestamp({ withTimezone: true }), ...f.postsColumns() },
      (t) => [...f.postsIndexes(t)])`)
  const fields = (reset) =>
    number('blogId', `reset: '${reset}', date: 'at', format: '{n}/{MM}/{YYYY}', configurable: { reset: true }`)
  const project = await projectWithPosts(fields('year'), { schema })
  const create = `const rows = await friendly.posts.createMany(db, [1, 2].map((blogId) => ({ blogId, at: new Date('2020-03-31T20:00:00Z') })))
    return rows.map((row) => row.numberLabel)`
  const first = await project.run(`const { configure } = friendly.posts.fields.number
    await configure(db, { blogId: 1 }, { timeZone: 'Asia/Tokyo' })
    await configure(db, { blogId: 2 }, { reset: 'never' })
    ${create}`)
  expect(first).toEqual(['1/04/2020', '1/03/2020'])
  expect((await project.ok('migrate')).stdout).toMatch(/Nothing/)
  project.configure(`posts: { ${fields('month')} }`)
  await WAYS.push.carry(project)
  expect(await project.run(create)).toEqual(['2/04/2020', '2/03/2020'])
})
