import { expect, onTestFinished, test } from 'vitest'
import { query, uniqueName } from '../support/admin'
import { needServer } from '../support/database'
import { inEachWay, refusal, WAYS, wholeDatabase } from '../support/migration'
import { createProject, drizzleConfig, friendlyConfig, schemaFile } from '../support/project'

const NAMES = ['users', 'teams', 'bots']
const table = (name, { sqlName = name, org = 'pg.integer().notNull().default(1)', after = '' } = {}) =>
  `export const ${name} = pg.pgTable('${sqlName}', { id: pg.serial().primaryKey(), org: ${org}, name: pg.text(), gone: pg.boolean(), ...f.${name}Columns() }, f.${name}Indexes)${after}`
const schema = (options = {}) => ({
  'src/db/schema.ts': schemaFile(NAMES.map((name) => table(name, options[name])).join('\n')),
})
/** `shared` names the tables in the namespace. */
const tables = (shared, more = '') =>
  NAMES.map(
    (name) =>
      `${name}: { slug: slug({ from: 'name', ${shared.includes(name) ? "namespace: 'handles'," : ''} ${more} }) }`,
  ).join()

const create = (project, name, title) =>
  project.run(`return (await friendly.${name}.create(db, { name: '${title}' })).slug`)

async function pushed(way, config, files = schema()) {
  const project = await createProject({ 'friendly.config.ts': config, ...files }).withDatabase()
  expect((await project.ok('generate')).stderr).toBe('')
  await way.update(project)
  return project
}

async function change(project, way, config) {
  project.configure(config)
  expect((await project.ok('generate')).stderr).toMatch(/Next: `friendly migrate`/)
  await way.carry(project)
  await project.ok('doctor', '--strict')
  expect(await project.ok('migrate')).toMatchObject({
    stdout: expect.stringMatching(/^-- Nothing to carry/),
    stderr: '',
  })
}

test.each([
  [
    'scopes of other types',
    tables(NAMES, "scope: 'org'"),
    { teams: { org: 'pg.text().notNull()' } },
    /teams\.slug: .*"handles" with users\.slug.*text not null against integer not null/,
  ],
  [
    'other locales',
    tables(NAMES).replace("'handles',", "'handles', locales: ['en'],"),
    {},
    /differs in locales: none against en/,
  ],
  [
    'two fields of one table',
    "users: { a: slug({ from: 'name', namespace: 'n' }), b: slug({ from: 'name', namespace: 'n' }) }",
    {},
    /b of the same table/,
  ],
])('a namespace with %s is refused', async (_, config, options, message) => {
  const project = createProject({ 'friendly.config.ts': friendlyConfig(config), ...schema(options) })
  expect(await project.friendly('generate')).toMatchObject(refusal(message))
})

inEachWay((way) => {
  test('tables join a namespace once their clashes are settled, and leave it, and lose no link or suffix', async () => {
    const project = await pushed(way, friendlyConfig(tables([], 'trigger: true')))
    await project.ok('sql', '--apply')
    await project.run(`await friendly.users.createMany(db, [{ name: 'Old' }, { name: 'Ada' }, { name: 'Ada' }, { name: 'Ada' }])
      await friendly.users.update(db, 1, { name: 'Now' })
      await friendly.teams.createMany(db, [{ name: 'Old' }, { name: 'Team' }])
      await friendly.bots.create(db, { name: 'Team' })`)
    await project.query("delete from users where slug = 'ada--3'")

    project.configure(tables(['users', 'teams'], 'trigger: true'))
    expect((await project.ok('generate')).stderr).toMatch(/teams\.slug: it joins the namespace "handles"/)
    const before = await wholeDatabase(project)
    expect(await project.friendly('migrate', '--apply')).toMatchObject(
      refusal(/several tables: old \(teams and users\)\. /),
    )
    expect(await wholeDatabase(project)).toEqual(before)
    await project.query('delete from teams where id = 1')
    await change(project, way, tables(['users', 'teams'], 'trigger: true'))
    expect([await create(project, 'teams', 'Old'), await create(project, 'teams', 'Ada')]).toEqual(['old--2', 'ada--4'])
    await expect(project.query("insert into teams (slug) values ('now')")).rejects.toMatchObject({ code: '23505' })

    project.configure(tables(NAMES, 'trigger: true'))
    expect(await project.friendly('migrate')).toMatchObject(refusal(/team \(bots and teams\)/))
    await project.query("update bots set slug = 'bot'; delete from bots_slug_history where value = 'team'")
    await change(project, way, tables(['teams', 'bots'], 'trigger: true'))
    expect([await create(project, 'users', 'Ada'), await create(project, 'teams', 'Bot')]).toEqual(['ada--5', 'bot--2'])
    await project.query("insert into teams (slug) values ('now')")

    await change(project, way, tables([], 'trigger: true'))
    expect(await project.column("select tablename from pg_tables where tablename like 'handles%'")).toEqual([])
    expect(await project.run("return (await friendly.users.resolve(db, 'old')).param")).toBe('now')
  })

  test('a namespace gains a scope, and one of its tables is renamed', async () => {
    const project = await pushed(way, friendlyConfig(tables(NAMES)))
    await project.run(
      "await friendly.users.create(db, { name: 'Old' }); await friendly.users.update(db, 1, { name: 'Now' })",
    )
    project.write(schema({ users: { sqlName: 'people' } }))
    await change(project, way, tables(NAMES, "scope: 'org'"))
    expect(
      await project.run(`const made = await friendly.teams.createMany(db, [{ name: 'Old', org: 1 }, { name: 'Old', org: 2 }])
        return [...made.map((row) => row.slug), (await friendly.lookup(db, 'old', { namespace: 'handles', scope: { org: 1 } })).param]`),
    ).toEqual(['old--2', 'old', 'now'])
  })
})

test('adopted columns are sent to migrate, the order of the config changes nothing, and the code compiles', async () => {
  const declared = (name, space) =>
    `export const ${name} = ${space}('users', { id: pg.serial().primaryKey(), name: pg.text(), slug: pg.text() }, f.${name}Indexes)`
  const config = (...names) =>
    names.map((name) => `${name}: { slug: slug({ from: 'name', namespace: 'handles' }) }`).join()
  const project = await createProject({
    'friendly.config.ts': friendlyConfig(config('staff', 'users')),
    'drizzle.config.ts': drizzleConfig(undefined, "schemaFilter: ['public', 'crm']"),
    'src/db/schema.ts': schemaFile(
      `export const crm = pg.pgSchema('crm')\n${declared('users', 'pg.pgTable')}\n${declared('staff', 'crm.table')}`,
    ),
  }).withDatabase()
  const rows = "select n, 's' || n from generate_series(1, 120) as n"
  await project.query(
    `create schema crm; ${['users', 'crm.users'].map((name) => `create table ${name} (id serial primary key, name text, slug text); insert into ${name} (name, slug) ${rows}`).join(';')}`,
  )
  expect((await project.ok('generate')).stdout).toMatch(/Next: `friendly migrate --apply`/)
  expect(await project.friendly('migrate')).toMatchObject(refusal(/s1 \(staff and users\); .*; and 20 more\. /))
  await project.query("update crm.users set slug = 'staff-' || id")
  await project.ok('migrate', '--apply')
  await project.push()
  expect(await project.typeErrors()).toBe('')
  expect(await project.column('select distinct member from handles_namespace_claims order by 1')).toEqual([
    'crm.users_slug_history',
    'users_slug_history',
  ])
  await project.run("await friendly.staff.create(db, { name: 'New one' })")
  expect(await project.column("select member from handles_namespace_claims where value = 'new-one'")).toEqual([
    'crm.users_slug_history',
  ])

  project.configure(config('users', 'staff'))
  expect((await project.ok('generate')).stderr).toBe('')
  expect(await project.push()).toBe('no changes')
  project.configure(config('users', 'staff').replace('handles', 'handle'))
  expect((await project.ok('generate')).stderr).toMatch(
    /Only one table has the namespace "handle"\. Did you mean "handles"/,
  )
})

test('on a join, a deleted row gives up the links that another table has, and its others are claimed', async () => {
  const release = "softDelete: { column: 'gone', release: true }"
  const project = await pushed(WAYS.push, friendlyConfig(tables([], release)))
  await project.run(`await friendly.users.create(db, { name: 'X' })
    await friendly.teams.create(db, { name: 'X' })
    for (const name of ['P', 'Now']) await friendly.teams.update(db, 1, { name, gone: true })`)
  await change(project, WAYS.push, tables(NAMES, release))
  expect(await project.column('select value from teams_slug_history order by 1')).toEqual(['now', 'p'])
  expect(
    await project.column("select value from handles_namespace_claims where member like 'teams%' order by 1"),
  ).toEqual(['now', 'p'])
})

test('the SQL of a join looks for clashes wherever it runs', async () => {
  const project = await pushed(WAYS.push, friendlyConfig(tables([])))
  project.configure(tables(NAMES))
  const { stdout } = await project.ok('migrate')
  await project.query("insert into users (slug) values ('a'); insert into bots (slug) values ('a')")
  await expect(project.query(stdout)).rejects.toThrow(/a \(bots and users\)/)
})

test("a role from which policies hide the other table's rows still cannot take their slugs", async () => {
  const [serverUrl, role] = [needServer(), uniqueName()]
  onTestFinished(() => query(serverUrl, `drop role ${role}`))
  const secured = Object.fromEntries(NAMES.map((name) => [name, { after: '.enableRLS()' }]))
  const config = (shared) =>
    `import { sql } from 'drizzle-orm'\n${friendlyConfig(tables(shared), 'rowSecurity: { counters: () => sql`true` },')}`
  const project = await pushed(WAYS.push, config([]), schema(secured))
  await project.ok('sql', '--apply')
  await project.query("insert into users (org, slug) values (2, 'adopted')")
  project.write({ 'friendly.config.ts': config(NAMES) })
  await project.ok('migrate', '--apply')
  await project.query(`create role ${role}; grant all on all tables in schema public to ${role}; grant all on all sequences in schema public to ${role};
    ${NAMES.map((name) => `create policy own on ${name} using (org = 1);`).join('')}`)
  await project.run(
    "await friendly.users.create(db, { org: 2, name: 'Old' }); await friendly.users.update(db, 2, { name: 'Now' })",
  )
  await project.ok('doctor', '--strict')
  const as = (body) =>
    project.run(`const { teams } = friendly\n${body}`, { connection: `connection: { options: '-c role=${role}' }` })
  const takeEach = (names) =>
    as(`const slugs = []
      for (const name of ${JSON.stringify(names)}) slugs.push((await db.transaction((tx) => teams.create(tx, { name }))).slug)
      return slugs`)
  expect(await takeEach(['Adopted', 'Old', 'Now', 'Free', 'Free'])).toEqual([
    'adopted--2',
    'old--2',
    'now--2',
    'free',
    'free--2',
  ])
  expect(
    await as(`await teams.fields.slug.prune(db)
      await teams.update(db, 4, { name: 'Other' })
      return [(await teams.update(db, 4, { name: 'Free' })).slug, await teams.fields.slug.addRedirect(db, 4, 'old').catch((error) => error.code)]`),
  ).toEqual(['free', 'SLUG_TAKEN'])

  // The role cannot tell a deleted row from a hidden one, and has no claim to go by for a row of plain SQL.
  await project.query("delete from users where id = 2; insert into bots (org, slug) values (2, 'plain')")
  expect((await project.friendly('doctor')).output).toMatch(/a claim in the namespace handles/)
  await project.ok('doctor', '--fix')
  await project.ok('prune')
  expect(await takeEach(['Old', 'Plain'])).toEqual(['old', 'plain--2'])
})
