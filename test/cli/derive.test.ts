// `trigger: { derive: true }`, from the config to the database.
import { expect, onTestFinished, test } from 'vitest'
import { query, uniqueName } from '../support/admin'
import { needServer } from '../support/database'
import { createProject, friendlyConfig, pushedProject, schemaFile, wiredPosts } from '../support/project'
import { REPEAT } from '../support/tags'

const field = (more = '') => `posts: { slug: slug({ from: 'title', trigger: { derive: true }, ${more} }) }`
const insert = (project, ...titles) =>
  project.column(`insert into posts (blog_id, title) select 1, unnest(array['${titles.join("', '")}']) returning slug`)

async function installed(tables, files = {}, more = '') {
  const project = await pushedProject({ 'friendly.config.ts': friendlyConfig(tables, more), ...files })
  await project.ok('sql', '--apply')
  return project
}

test('generate refuses it beside what SQL cannot honour', async () => {
  const project = createProject({ 'src/db/schema.ts': schemaFile(wiredPosts('', 'at: pg.timestamp(),')) })
  for (const [option, reason] of [
    ['normalize: (text) => text', /a function as "normalize"/],
    ["candidates: ['blogId']", /under "candidates"/],
    ['unicode: true', /under "unicode"/],
    ['slugify: {}', /under "slugify"/],
    ["locales: ['en', 'de']", /under "locales"/],
    ['reserved: [/^(a)\\1/]', /the reserved pattern/],
    ['reserved: [/^api[a-z0-9-_]*$/]', /the reserved pattern/],
    ["replace: { a: '\\0' }", /cannot store/],
    ["from: ['title', 'at']", /from "at", as SQL writes a timestamp/],
    ['history: false', /the trigger keeps history/],
    ['trigger: { derived: true }', /Did you mean "derive"/],
    ["keepCharacters: '/'", /some of the characters/],
  ]) {
    project.configure(field(option))
    expect(await project.friendly('generate')).toMatchObject({ code: 1, stderr: expect.stringMatching(reason) })
  }
})

test('doctor notices a function that is older than the rules, and migrate drops it once the option is gone', async () => {
  const project = await installed(field())
  await project.ok('doctor', '--strict')
  await project.query(
    "update pg_proc set prosrc = replace(prosrc, ',ss,', ',s,') where proname = 'zz_posts_slug_derive_trigger'",
  )
  expect(await project.friendly('doctor')).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/by earlier rules.*friendly sql --apply/s),
  })
  await project.ok('doctor', '--fix')
  expect(await insert(project, 'Straße')).toEqual(['strasse'])

  project.configure(field('trigger: true'))
  await project.ok('migrate', '--apply')
  expect(await insert(project, 'Tea')).toEqual([null])
  expect(await project.column("select proname from pg_proc where proname ~ 'posts_slug'")).toEqual([
    'posts_slug_trigger',
  ])
})

test('it honours reserved patterns, a separator, a list of sources, a number and takeOver', REPEAT, async () => {
  const options =
    "from: ['title', 'blogId'], separator: '-', reserved: [/^API\\b/i, /^v[a-z0-9_-]{2,3}\\d(?:x|y)$/, 'tea-1-2'], takeOver: true"
  const project = await installed(field(options))
  expect(await insert(project, 'Api', 'Apis', 'Tea', 'Tea', 'Tea 1')).toEqual([
    'api-1-2',
    'apis-1',
    'tea-1',
    'tea-1-3',
    'tea-1-1',
  ])
  await project.query("update posts set title = 'Other', slug = null where slug = 'tea-1'")
  expect(await insert(project, 'Tea')).toEqual(['tea-1-4'])
  await project.query("insert into posts (blog_id, title, slug) values (1, 'Tea', 'tea-1-2024')")
  expect(await insert(project, 'Tea')).toEqual(['tea-1-5'])
  await project.query("insert into posts (id, blog_id, title, slug) values (99, 1, 'Tea', 'tea-1')")
  expect(await project.run("return friendly.posts.find(db, 'tea-1')")).toMatchObject({ id: 99 })

  project.configure(
    `posts: { ticket: sequence({ trigger: true }), slug: slug({ from: ['title', 'ticket'], reserved: [/^x/], onReserved: 'error', trigger: { derive: true } }) }`,
  )
  await project.ok('generate')
  await project.push()
  await project.ok('sql', '--apply')
  expect(await insert(project, 'Bug')).toEqual(['bug-1'])
  await expect(insert(project, 'X')).rejects.toThrow(/"x-2" is reserved/)
})

test('under row-level security, a role with the documented grants gets past rows that it cannot see', async () => {
  const [serverUrl, role] = [needServer(), uniqueName()]
  onTestFinished(() => query(serverUrl, `drop role ${role}`))
  const project = await installed(field(), {
    'src/db/schema.ts': `${schemaFile(wiredPosts())}.enableRLS()`,
    'friendly.config.ts': `import { sql } from 'drizzle-orm'\n${friendlyConfig(field(), 'rowSecurity: { counters: () => sql`true` },')}`,
  })
  await project.query(`create role ${role}; grant select, insert, update, delete on posts, posts_slug_history, posts_slug_counters to ${role};
    grant usage on posts_id_seq to ${role}; create policy own on posts using (blog_id = current_setting('app.blog')::integer)`)
  const as = (blog, text) => project.query(`set role ${role}; set app.blog = ${blog}; ${text}`)
  const add = (blog) => as(blog, `insert into posts (blog_id, title) values (${blog}, 'Tea'), (${blog}, 'Tea')`)
  await add(1)
  await as(1, "update posts set title = 'Coffee', slug = null where slug = 'tea'")
  await add(2)
  await as(2, "update posts set title = 'Coffee', slug = null where slug = 'tea--3'")
  await as(1, "update posts set title = 'Tea', slug = null where slug = 'coffee'")
  expect(await project.column('select slug from posts order by id')).toEqual(['tea', 'tea--2', 'coffee--2', 'tea--4'])
  expect(await project.column('select count(*)::integer from posts_slug_history')).toEqual([6])
})
