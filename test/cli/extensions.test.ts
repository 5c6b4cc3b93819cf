// A scope of the type citext, whose extension is outside `public`, as on Supabase.
import { expect, test } from 'vitest'
import { query } from '../support/admin'
import { createProject, drizzleConfig, friendlyConfig, schemaFile } from '../support/project'

async function projectWith(declaredType, actualType) {
  const project = await createProject({
    'drizzle.config.ts': drizzleConfig(undefined, "schemaFilter: ['public']"),
    'friendly.config.ts': friendlyConfig(`posts: {
      slug: slug({ from: 'title', scope: 'owner', trigger: true }), number: sequence({ scope: 'owner', trigger: true }) }`),
    'src/db/schema.ts': schemaFile(`const owner = pg.customType({ dataType: () => '${declaredType}' })
      export const posts = pg.pgTable('posts',
        { id: pg.serial().primaryKey(), owner: owner().notNull(), title: pg.text(), ...f.postsColumns() },
        (t) => [...f.postsIndexes(t)])`),
  }).withDatabase()
  const database = new URL(project.url).pathname.slice(1)
  await project.query(`create schema "Extensions"; create extension citext schema "Extensions";
    create domain handle as "Extensions".citext; alter database ${database} set search_path = public, "Extensions"`)
  // Only a new connection gets that path.
  await project.disconnect()
  await project.ok('generate')
  await project.push()
  for (const table of actualType ? ['posts', 'posts_slug_history', 'posts_number_counters'] : [])
    await project.query(`alter table ${table} alter owner type ${actualType}`)
  return project
}

async function expectCaseless(project) {
  await project.query("insert into posts (owner, slug) values ('Acme', 'a')")
  await project.query('alter table posts disable trigger user')
  await project.query("insert into posts (owner, number) values ('ACME', 5)")
  await project.query('alter table posts enable trigger user')
  // The writer's own path lacks the extension.
  await query(project.url, "set search_path = public; insert into posts (owner) values ('acme')")
  expect(await project.column('select number from posts order by id')).toEqual([1, 5, 6])
  await project.query("update posts set owner = 'aCME' where id = 1")
  expect(await project.column('select retired_at from posts_slug_history')).toEqual([null])
}

test.each(['citext', 'handle'])('the SQL file gives triggers that compare a scope of %s as that', async (type) => {
  const project = await projectWith(type)
  await project.query((await project.ok('sql')).stdout)
  await expectCaseless(project)
  expect(await project.column("select posts_number_next('ACme')")).toEqual(['7'])
  await project.friendly('backfill')
  expect((await project.friendly('doctor')).output).not.toMatch(/trigger/)
})

test('doctor finds a trigger that compares it as text, and mends it', async () => {
  const project = await projectWith('text', 'citext')
  await project.ok('sql', '--apply')
  for (const field of ['slug', 'number'])
    await project.query(`alter function posts_${field}_trigger set search_path = public, pg_temp`)
  const { code, stdout } = await project.friendly('doctor')
  expect([code, stdout]).toEqual([1, expect.stringContaining('cannot compare the types of the schema "Extensions"')])
  await project.ok('doctor', '--fix')
  await expectCaseless(project)
})
