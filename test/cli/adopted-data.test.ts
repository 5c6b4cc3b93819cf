// Columns that had values, and defaults, before they had a field.
import { expect, test } from 'vitest'
import { createProject, friendlyConfig, pushedProject, schemaFile, wiredPosts } from '../support/project'

const files = (fields, own) => ({
  'friendly.config.ts': friendlyConfig(`posts: { ${fields} }`),
  'src/db/schema.ts': schemaFile(wiredPosts(own)),
})

test('adopted numbers need no counter, and the way up to startAt is no gap', async () => {
  const project = await pushedProject(
    files("number: sequence({ scope: 'blogId', startAt: 1000 })", 'number: pg.integer(),'),
  )
  await project.query('insert into posts (blog_id, number) values (1, 5), (2, 1000), (2, 1001)')
  const doctor = async () => JSON.parse((await project.ok('doctor', '--strict', '--json')).stdout)
  expect(await doctor()).toMatchObject({ ok: true, findings: [], advice: [{ check: 'counter-behind' }] })
  await project.ok('doctor', '--fix')
  expect(await doctor()).toEqual({ ok: true, findings: [] })
  expect(await project.run('return friendly.posts.create(db, { blogId: 1 })')).toMatchObject({ number: 1000 })
  expect(await doctor()).toEqual({ ok: true, findings: [] })

  await project.query(
    'delete from posts where blog_id = 1 and number = 1000; insert into posts (blog_id, number) values (1, 2), (2, 1002)',
  )
  const { code, stdout } = await project.friendly('doctor')
  expect([code, stdout]).toEqual([1, expect.stringMatching(/counter at 1001, rows up to 1002.*missing 3-4, 1000\n/s)])
})

test.each([
  ["separator: '-'", '-'],
  ["separator: '-', history: false", '-'],
  ['', '--'],
])(
  'with %j, a suffix starts above the adopted ones, but not above a title that ends in digits',
  async (options, dash) => {
    const project = await pushedProject(
      files(`slug: slug({ from: 'title', scope: 'blogId', ${options} })`, 'slug: pg.varchar({ length: 200 }),'),
    )
    await project.query(`insert into posts (blog_id, title, slug) select blog, title, replace(slug, '_', '${dash}')
    from generate_series(1, 4) as blog, (values ('Gap', 'gap'), ('Gap', 'gap_3'), ('Gap 2024', 'gap-2024'), ('Top', 'top'), ('Top 10', 'top-10')) as v(title, slug)`)
    const slugs = await project.run(`const { posts } = friendly
    const gap = (blogId, title = 'Gap') => ({ blogId, title })
    const previewed = await posts.fields.slug.preview(db, gap(1))
    const rows = [await posts.create(db, gap(1)), await posts.create(db, gap(1)), await db.transaction((tx) => posts.create(tx, gap(2))),
      ...(await posts.createMany(db, [gap(3), gap(3), gap(3, 'Top')])), await posts.update(db, (await posts.create(db, gap(4, 'X'))).id, gap(4))]
    return [previewed, ...rows.map(({ slug }) => slug)]`)
    expect(slugs).toEqual('gap_4 gap_4 gap_5 gap_4 gap_4 gap_5 top_2 gap_4'.replaceAll('_', dash).split(' '))
  },
)

test('generate says what an adopted code needs, and that works as it is printed', async () => {
  const fields = "code: random({ prefix: 'A-', length: 6 }), key: uuid()"
  const project = await createProject(files(fields, 'code: pg.text(), key: pg.uuid(),')).withDatabase()
  const { stderr } = await project.ok('generate')
  const [code, key] = stderr.match(/\.\$defaultFn.*/g)
  const schema = schemaFile(wiredPosts(`code: pg.text()${code}, key: pg.uuid()${key},`))
  project.write({ 'src/db/schema.ts': `${stderr.match(/import .*/g).join('\n')}\n${schema}` })
  expect((await project.ok('generate')).stderr).toBe('')
  await project.push()
  const script = "return db.insert((await import('./src/db/schema')).posts).values({ blogId: 1 }).returning()"
  expect(await project.run(script)).toMatchObject([
    { code: expect.stringMatching(/^A-.{6}$/), key: expect.stringMatching(/^.{36}$/) },
  ])
})

test.each([
  ['.default(1)', true],
  ['.default(0)', true],
  ['.$defaultFn(() => 1)', true],
  ['.$defaultFn(() => sql`null`)', false],
  ['.notNull()', false],
])('under a trigger, generate warns of the default %s: %s', async (modifier, warns) => {
  const own = files('number: sequence({ trigger: true })', `number: pg.integer()${modifier},`)
  const project = createProject({
    ...own,
    'src/db/schema.ts': `import { sql } from 'drizzle-orm'\n${own['src/db/schema.ts']}`,
  })
  expect(/posts\.number has a default.*second plain insert/.test((await project.ok('generate')).stderr)).toBe(warns)
})

test('an adopted slug or number that is part of the primary key can change, and leaves its link', async () => {
  const table = (name, column) =>
    `export const ${name} = pg.pgTable('${name}', { team: pg.integer().notNull(), name: pg.text(), ...f.${name}Columns(), ${column}.notNull() },
      (t) => [pg.primaryKey({ columns: [t.team, t.${column.split(':')[0]}] }), ...f.${name}Indexes(t)])`
  const project = await pushedProject({
    'friendly.config.ts': friendlyConfig(`tags: { slug: slug({ from: 'name', scope: 'team' }) },
      tasks: { slug: slug({ from: 'name', scope: 'team' }), number: sequence({ scope: 'team', history: true }) }`),
    'src/db/schema.ts': schemaFile(`${table('tags', 'slug: pg.text()')}\n${table('tasks', 'number: pg.integer()')}`),
  })
  await project.query(`insert into tags values (1, 'A', 'a'), (2, 'A', 'a'), (3, 'A', 'a');
    insert into tasks (team, name, slug, number) values (1, 'A', 'a', 7)`)
  const found = await project.run(`const { tags, tasks } = friendly
    await tags.update(db, { team: 1, slug: 'a' }, { name: 'B' })
    const schema = await import('./src/db/schema')
    const { gt } = await import('drizzle-orm')
    await generated.withFriendly(db).update(schema.tags).set({ name: 'C' }).where(gt(schema.tags.team, 1))
    await tasks.update(db, { team: 1, number: 7 }, { team: 2, name: 'B' })
    const scope = { team: 1 }
    return Promise.all([...[1, 2, 3].map((team) => tags.find(db, 'a', { scope: { team } })),
      tasks.find(db, 'a', { scope }), tasks.find(db, '7', { scope, by: 'number' })])`)
  const moved = { team: 2, number: 1 }
  expect(found).toMatchObject([{ slug: 'b' }, { slug: 'c' }, { slug: 'c' }, moved, moved])
})

test("doctor names the app's own trigger on an adopted column, and a type that the schema has wrong", async () => {
  const project = await pushedProject(files("number: sequence({ scope: 'blogId' })", 'number: pg.integer(),'))
  const trigger = (
    name,
    body,
  ) => `create function ${name}() returns trigger language plpgsql as $$ begin ${body} return new; end $$;
    create trigger ${name} before insert on posts for each row execute function ${name}();`
  await project.query(
    trigger('counts', 'NEW.number := 1;') + trigger('reads', "if new.number = 1 then new.title = 'x'; end if;"),
  )
  expect(JSON.parse((await project.ok('doctor', '--strict', '--json')).stdout).advice).toMatchObject([
    { check: 'trigger', actual: expect.stringContaining('"counts"') },
  ])
  await project.query('alter table posts alter blog_id type text')
  expect(await project.friendly('doctor')).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/posts\.number.*blogId as integer/s),
  })
})
