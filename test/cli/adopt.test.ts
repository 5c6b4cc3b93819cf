import { expect, test } from 'vitest'
import {
  createProject,
  drizzleConfig,
  friendlyConfig,
  plainPosts,
  pushedProject,
  schemaFile,
  wiredPosts,
} from '../support/project'

const existing = {
  'friendly.config.ts': undefined,
  'src/db/schema.ts': schemaFile(plainPosts(), null),
  'drizzle.config.ts': drizzleConfig("'./src/db/schema.ts'"),
}
const migrate = async (project) => {
  await project.kit('generate')
  await project.kit('migrate')
}

test.each([
  ['push', (project) => project.push()],
  ['generate and migrate', migrate],
])('from init to NOT NULL columns with %s', async (_, apply) => {
  const project = await createProject(existing).withDatabase()
  await apply(project)
  await project.query("insert into posts (blog_id, title) values (1, 'Same'), (1, 'Same'), (1, null)")

  const { stdout } = await project.ok('init')
  expect(stdout).toMatch(/friendly init --write.*drizzle-kit push.*friendly backfill/s)
  const written = project.read('friendly.config.ts')
  expect(written).toContain("posts: { slug: slug({ from: 'title' }) }")
  expect(await project.friendly('init')).toMatchObject({ code: 1, stderr: expect.stringMatching(/left alone/) })
  expect(project.read('friendly.config.ts')).toBe(written)

  await project.ok('generate')
  project.write({ 'src/db/schema.ts': schemaFile(wiredPosts()), 'drizzle.config.ts': drizzleConfig() })
  await apply(project)
  expect(await project.friendly('doctor')).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/friendly backfill/),
  })
  // The row with no title would fail SET NOT NULL, so backfill says that it is left.
  expect((await project.ok('backfill')).stdout).toMatch(/filled 2 rows.*1 row/)

  project.write({ 'friendly.config.ts': written.replace("'title' }", "'title', notNull: true }") })
  expect((await project.ok('generate')).stderr).toBe('')
  await project.ok('backfill')
  await apply(project)
  expect(await project.column('select slug from posts order by id')).toEqual(['same', 'same--2', 'untitled'])
  expect(await project.column("select is_nullable from information_schema.columns where column_name = 'slug'")).toEqual(
    ['NO'],
  )
  expect((await project.ok('doctor', '--strict')).stdout).toMatch(/No problems/)
})

test('init puts a config that compiles under rootDir, and needs a Drizzle project', async () => {
  const project = createProject({
    ...existing,
    'tsconfig.json':
      '{ "include": ["src"], "compilerOptions": { "strict": true, "noUnusedLocals": true, "module": "nodenext", "rootDir": "src", "skipLibCheck": true } }',
  })
  await project.ok('init')
  await project.ok('generate')
  expect(project.has('src/friendly.config.ts')).toBe(true)
  expect(await project.typeErrors()).toBe('')
  expect(await createProject({ ...existing, 'drizzle.config.ts': undefined }).friendly('init')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/no drizzle\.config/),
  })
})

test('sql prints, applies and migrates the triggers, and each is safe to repeat', async () => {
  const project = await createProject({
    'friendly.config.ts': friendlyConfig("posts: { number: sequence({ scope: 'blogId', trigger: true }) }"),
  }).withDatabase()
  await project.ok('generate')
  expect((await project.ok('sql')).stdout).toBe(project.read('src/db/friendly/triggers.sql'))
  expect(await project.friendly('sql', '--migration')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/drizzle-kit generate/),
  })
  await project.kit('generate')
  expect((await project.ok('sql', '--migration')).stdout).toMatch(/friendly_triggers/)
  expect((await project.ok('sql', '--migration')).stdout).toMatch(/already/)
  await project.kit('migrate')
  await project.ok('doctor')
  await project.ok('sql', '--apply')
  expect(await project.push()).toBe('no changes')
  expect(await project.column('insert into posts (blog_id) values (1), (1) returning number')).toEqual([1, 2])

  project.configure('')
  const { stderr } = await project.ok('generate')
  expect(stderr).toMatch(/Remove postsColumns and postsIndexes/)
  expect(project.has('src/db/friendly/triggers.sql')).toBe(false)
  await project.query('drop table posts_number_counters')
  const leftover = /the trigger "posts_number_trigger".*friendly migrate/s
  expect(await project.friendly('doctor')).toMatchObject({ code: 1, stdout: expect.stringMatching(leftover) })
  project.configure('posts: { title: natural() }')
  expect((await project.friendly('doctor', 'posts')).stdout).toMatch(leftover)
  await project.ok('migrate', '--apply')
  await project.query('insert into posts (blog_id) values (1)')
  expect((await project.friendly('doctor')).stdout).not.toMatch(/trigger/)
})

test('says where the spread goes beside an adopted column, and warns where it has replaced one', async () => {
  const own = 'slug: pg.text().notNull(),'
  const project = await createProject({ 'src/db/schema.ts': schemaFile(plainPosts(own), null) }).withDatabase()
  expect((await project.ok('generate')).stderr).toMatch(/BEFORE your own slug/)
  project.write({ 'src/db/schema.ts': schemaFile(wiredPosts('', own)) })
  expect((await project.ok('generate')).stderr).toMatch(/"slug" was your own column/)

  await project.query('create table posts (id serial primary key, blog_id integer, title text, slug text)')
  expect(JSON.parse((await project.friendly('doctor', '--json')).stdout).findings).toContainEqual(
    expect.objectContaining({ field: 'number', check: 'missing-column' }),
  )
})

test('a policy linked to one of our tables survives push', async () => {
  const project = await pushedProject({
    'drizzle.config.ts': drizzleConfig("['./src/db/*.ts', './src/db/friendly/tables.ts']"),
    'src/db/policies.ts': schemaFile(`import { sql } from 'drizzle-orm'
      import { postsSlugHistory } from './friendly/tables'
      export const tenant = pg.pgPolicy('tenant', { using: sql\`blog_id = 1\` }).link(postsSlugHistory)`),
  })
  await project.push()
  expect(
    await project.column(
      'select c.relname from pg_policy p join pg_class c on c.oid = p.polrelid where c.relrowsecurity',
    ),
  ).toEqual(['posts_slug_history'])
})
