// Databases that are not filled by the app: restored, emptied and seeded, or one schema for each tenant.
import { execFileSync } from 'node:child_process'
import { realpathSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { query } from '../support/admin'
import { postgresFolder } from '../support/postgres-folder'
import { friendlyConfig, pushedProject } from '../support/project'

const files = {
  'friendly.config.ts': friendlyConfig(`posts: { slug: slug({ from: 'title', scope: 'blogId', trigger: true }),
    number: sequence({ scope: 'blogId', format: '{prefix}{n}', trigger: true }) }`),
}
const INSERT = 'insert into posts (blog_id) values (1) returning number_label'

async function withTriggers() {
  const project = await pushedProject(files)
  await project.ok('sql', '--apply')
  return project
}

// The server's own, as pg_dump refuses a server that is newer than itself.
const program = (name) => join(dirname(realpathSync(join(postgresFolder(), 'initdb'))), name)
const dump = (url, ...flags) => execFileSync(program('pg_dump'), [...flags, url])
const restore = (url, input) =>
  execFileSync(program('psql'), ['-qX', '--set=ON_ERROR_STOP=1', url], { input, stdio: 'pipe' })

test('every kind of restore ends with the counters, settings and links that were dumped', async () => {
  const [source, target] = await Promise.all([withTriggers(), withTriggers()])
  await source.run(`await friendly.posts.fields.number.configure(db, { blogId: 1 }, { prefix: 'X-' })
    await friendly.posts.createMany(db, ['Old', 'B', 'C'].map((title) => ({ blogId: 1, title })))
    await friendly.posts.update(db, 1, { title: 'Now' })`)
  await source.query('delete from posts where number = 3')
  const history = (project) => project.column('select h::text from posts_slug_history as h order by 1')
  const empty = 'truncate posts, posts_number_counters, posts_slug_counters cascade'
  for (const flags of [['--data-only'], ['--data-only', '--column-inserts'], ['--clean', '--if-exists']]) {
    await target.query(empty)
    restore(target.url, dump(source.url, ...flags))
    expect(await history(target)).toEqual(await history(source))
    expect(await target.column(INSERT)).toEqual(['X-4'])
  }

  await target.query(empty)
  restore(target.url, dump(source.url, '--data-only', '--table=posts'))
  expect(await target.friendly('doctor')).toMatchObject({ code: 1, stdout: expect.stringMatching(/counter-behind/) })
  await target.ok('doctor', '--fix')
  expect(await target.column(`with gone as (delete from posts returning 1) select count(*)::int from gone`)).toEqual([
    2,
  ])
  expect(await target.column(INSERT)).toEqual(['3'])
})

test("triggers go on the tables that the search path finds, and keep to that tenant's", async () => {
  const project = await pushedProject(files)
  const schema = dump(project.url, '--schema-only').toString()
  for (const tenant of ['north', '"So uth"'])
    restore(project.url, `create schema ${tenant};\n${schema.replaceAll('public.', `${tenant}.`)}`)
  const urlOf = (path) =>
    `${project.url}?options=${encodeURIComponent(`-c search_path=${path.replaceAll(' ', '\\ ')}`)}`
  const triggered = () =>
    project.column('select distinct tgrelid::regclass::text from pg_trigger where not tgisinternal order by 1')

  await project.ok('sql', '--apply', '--url', urlOf('north,public'))
  expect(await triggered()).toEqual(['north.posts'])
  await project.ok('sql', '--apply')
  await query(urlOf('"So uth",public'), project.read('src/db/friendly/triggers.sql'))
  expect(await triggered()).toHaveLength(3)
  for (const table of ['north.posts', '"So uth".posts', 'posts'])
    expect(await project.column(INSERT.replace('posts', table))).toEqual(['1'])
  expect(
    await project.column('select north.posts_number_next(1) union all select public.posts_number_next(1)'),
  ).toEqual(['2', '2'])
  expect((await project.ok('doctor', '--url', urlOf('north,public'))).stdout).not.toMatch(/trigger/)

  project.configure("posts: { slug: slug({ from: 'title' }), number: sequence({ format: '{prefix}{n}' }) }")
  await project.ok('migrate', '--apply', '--url', urlOf('north,public'))
  expect(await triggered()).not.toContain('north.posts')
  expect(
    await project.column(
      "select table_schema from information_schema.columns where table_name = 'posts_slug_history' and column_name = 'blog_id'",
    ),
  ).toHaveLength(2)
})
