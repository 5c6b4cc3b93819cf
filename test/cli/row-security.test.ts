import { expect, onTestFinished, test } from 'vitest'
import { query, uniqueName } from '../support/admin'
import { needServer } from '../support/database'
import { postsSchema, WAYS } from '../support/migration'
import { createProject, friendlyConfig, schemaFile, wiredPosts } from '../support/project'
import { REPEAT } from '../support/tags'

const FIELDS = `slug: slug({ from: 'title', scope: 'blogId', trigger: true }), code: random({ neverReuse: true }),
  number: sequence({ scope: 'blogId', history: true, trigger: true })`
const OWN = "counters: (t) => sql`${t.blogId} = current_setting('app.blog')::integer and ${\"it's\"} <> ''`"
const config = (option, fields = FIELDS) =>
  `import { sql } from 'drizzle-orm'\n${friendlyConfig(`posts: { ${fields} }`, option)}`
const SECURED = { 'src/db/schema.ts': `${postsSchema().trimEnd()}.enableRLS()` }

/** `as` runs a script as a role that owns nothing, and that sees one blog. */
async function securedProject(option, way = WAYS.push) {
  const [serverUrl, role] = [needServer(), uniqueName()]
  onTestFinished(() => query(serverUrl, `drop role ${role}`))
  const project = await createProject({ ...SECURED, 'friendly.config.ts': config(option) }).withDatabase()
  await project.ok('generate')
  await way.update(project)
  await project.query(`create role ${role}; grant all on all tables in schema public to ${role}; insert into blogs values (1), (2);
    create policy own on posts using (blog_id = current_setting('app.blog')::integer)`)
  const as = (blog, body) =>
    project.run(
      `const { posts } = friendly
      const outcome = (call) => call.then(() => 'done', (error) => error.code ?? error.cause?.code)
      ${body}`,
      { connection: `connection: { options: '-c role=${role} -c app.blog=${blog}' }` },
    )
  const plain = (blog, text) => project.query(`set role ${role}; set app.blog = ${blog}; ${text}`)
  return { ...project, as, plain, role }
}

test.each(Object.entries(WAYS))("with %s, the app's role keeps working, and sees only its own", async (_, way) => {
  const project = await securedProject(`rowSecurity: { ${OWN} },`, way)
  if (way === WAYS.migrations) expect((await project.friendly('doctor')).stdout).not.toMatch(/row-security/)
  await project.ok('sql', '--apply')
  await project.ok('doctor', '--strict')
  const script = (blogId) => `const scope = { blogId: ${blogId} }
    const peeked = await posts.fields.number.peek(db, scope)
    const { id } = await posts.create(db, { ...scope, title: 'A' })
    await posts.createMany(db, [{ ...scope, title: 'A' }, { ...scope, title: 'A' }])
    const last = await db.transaction((tx) => posts.create(tx, { ...scope, title: 'A' }))
    for (const title of ['B', 'C', 'D', 'B']) await posts.update(db, id, { title })
    await db.execute("update posts set slug = 'plain' where id = " + id)
    const released = await posts.fields.slug.release(db, 'c', { scope })
    const links = await Promise.all(['a', 'b', 'c', 'd'].map((slug) => posts.resolve(db, slug, { scope })))
    const seen = await db.execute('select (select count(*)::int from posts_code_history) as codes, array_agg(distinct blog_id) as blogs from posts_slug_history')
    return [peeked.number, last.slug, last.number, released, links.map((hit) => hit?.param ?? null), { ...seen[0] }]`
  for (const blog of [1, 2]) {
    const seen = { codes: 4, blogs: [blog] }
    expect(await project.as(blog, script(blog))).toEqual([1, 'a--4', 4, true, ['plain', 'plain', null, 'plain'], seen])
  }

  const entries = () => project.column('select to_jsonb(h)::text from posts_slug_history as h order by 1')
  const before = await entries()
  await project.plain(1, "delete from posts_slug_history; update posts_slug_history set value = value || 'x'")
  const squat = "insert into posts_slug_history (blog_id, value, row_id) values (1, 'squat', 1)"
  await expect(project.plain(1, squat)).rejects.toMatchObject({ code: '42501' })
  expect(await entries()).toEqual(before)
  expect(
    await project.as(
      2,
      'return [await outcome(posts.fields.number.peek(db, { blogId: 1 })), await posts.fields.slug.prune(db, { days: 0 })]',
    ),
  ).toEqual(['INVALID_CONFIG', 3])
})

test('counters with no policy are closed, and a role that they shut out is told so', async () => {
  const project = await securedProject('rowSecurity: true,')
  await project.ok('doctor', '--fix')
  await project.run(
    "await friendly.posts.fields.number.reserve(db, { blogId: 1 }, 5); await friendly.posts.createMany(db, ['A', 'B'].map((title) => ({ blogId: 1, title })))",
  )
  const messages = await project.as(
    1,
    `const scope = { blogId: 1 }
    const { peek, next, configure } = posts.fields.number
    const calls = [posts.create(db, scope), peek(db, scope), next(db, scope), configure(db, scope, { next: 9 }), posts.update(db, 1, { title: 'B' })]
    return Promise.all(calls.map((call) => call.catch((error) => error.message)))`,
  )
  expect(messages).toEqual(Array(5).fill(expect.stringMatching(/may not use the counter.*rowSecurity: { counters }/)))

  await project.query('drop policy own on posts')
  expect(await project.push()).toBe('no changes')
  project.write({
    'friendly.config.ts': config('rowSecurity: true,', FIELDS.replaceAll("'blogId'", "['blogId', 'kind']")),
  })
  await WAYS.push.carry(project)
  expect((await project.ok('doctor')).stdout).not.toMatch(/row-security/)
})

test('without the option it is advised, which fails nothing', async () => {
  const project = await securedProject('')
  await project.ok('sql', '--apply')
  expect((await project.ok('generate')).stderr).toMatch(/Row-level security is on for posts.*rowSecurity: true/)
  expect((await project.ok('doctor', '--strict')).stdout).toMatch(
    /advice: posts\.slug: row-security.*rowSecurity: true/s,
  )
  expect(JSON.parse((await project.ok('doctor', '--strict', '--json')).stdout)).toMatchObject({
    ok: true,
    findings: [],
    advice: { length: 5 },
  })
  project.write({ 'friendly.config.ts': config('rowSecurity: false,') })
  expect((await project.ok('generate')).stderr).toBe('')
  expect((await project.ok('doctor')).stdout).toBe('No problems found.\n')

  project.write({ 'friendly.config.ts': config(`rowSecurity: { ${OWN} },`) })
  expect(await project.friendly('doctor')).toMatchObject({ code: 1, stdout: expect.stringMatching(/not enabled/) })
  await project.ok('sql', '--apply')
  project.write({ 'friendly.config.ts': config(`rowSecurity: { ${OWN.replace('<>', '>')} },`) })
  expect(await project.friendly('doctor')).toMatchObject({ code: 1, stdout: expect.stringMatching(/earlier config/) })
})

test('only a table that has it is secured, and a policy cannot read a column that its counter lacks', async () => {
  const open = createProject({
    'friendly.config.ts': config('rowSecurity: true,'),
    'src/db/schema.ts': schemaFile(wiredPosts()),
  })
  await open.ok('generate')
  expect(open.generated()['tables.ts']).not.toMatch(/RLS|Policy/)
  const project = createProject({
    ...SECURED,
    'friendly.config.ts': config(`rowSecurity: { ${OWN} },`, 'number: sequence()'),
  })
  expect(await project.friendly('generate')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/posts\.number: .*not in the scope \(none\)/),
  })
})

test("a hidden row's old slug is taken, and adopted numbers need their counter", async () => {
  const project = await securedProject(`rowSecurity: { ${OWN} },`)
  await project.ok('sql', '--apply')
  await project.query("create policy shown on posts as restrictive using (kind = 'a')")
  await project.run(`const { id } = await friendly.posts.create(db, { blogId: 1, kind: 'b', title: 'Old' })
    await friendly.posts.update(db, id, { title: 'Now' })`)
  const script = `const { id } = await posts.create(db, { blogId: 1, title: 'Mine' })
    const redirect = (slug) => outcome(posts.fields.slug.addRedirect(db, id, slug))
    return [await outcome(posts.update(db, id, { slug: 'old' })), await outcome(posts.create(db, { blogId: 1, slug: 'old' })),
      await redirect('old'), await redirect('free'), await redirect('free'), (await posts.update(db, id, { title: 'Old' })).slug]`
  expect(await project.as(1, script)).toEqual([
    'SLUG_TAKEN',
    'SLUG_TAKEN',
    'SLUG_TAKEN',
    'done',
    'done',
    expect.stringMatching(/^old--\d+$/),
  ])

  project.write({
    'src/db/schema.ts': SECURED['src/db/schema.ts'].replace('Columns(),', 'Columns(), number: pg.integer(),'),
  })
  await project.query('delete from posts_number_counters')
  expect(await project.friendly('doctor')).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/error: .*counter-behind/),
  })
})

test("renameScope moves only the role's own rows, and their $onUpdate fires", REPEAT, async () => {
  const [serverUrl, role] = [needServer(), uniqueName()]
  onTestFinished(() => query(serverUrl, `drop role ${role}`))
  const project = await createProject({
    'src/db/schema.ts':
      schemaFile(`export const posts = pg.pgTable('posts', { id: pg.serial().primaryKey(), blogId: pg.integer('blog_id').notNull(),
      key: pg.text().notNull(), edits: pg.jsonb().$onUpdate(() => ({ by: 'app' })), ...f.postsColumns() }, (t) => [...f.postsIndexes(t)]).enableRLS()`),
    'friendly.config.ts': config(
      `rowSecurity: { ${OWN} },`,
      "number: sequence({ scope: ['blogId', 'key'], format: '{key}-{n}', history: true })",
    ),
  }).withDatabase()
  await project.ok('generate')
  await WAYS.push.update(project)
  await project.ok('sql', '--apply')
  await project.run(
    "await friendly.posts.createMany(db, [1, 2].map((blogId) => ({ blogId, key: 'WEB', edits: null })))",
  )
  await project.query(`create role ${role}; grant all on all tables in schema public to ${role};
    create policy own on posts using (blog_id = current_setting('app.blog')::integer)`)
  const script = `await friendly.posts.renameScope(db, { key: 'WEB' }, { key: 'SITE' })
    return (await friendly.posts.resolve(db, 'WEB-1', { scope: { blogId: 1 }, fromParam: true })).row`
  const row = await project.run(script, { connection: `connection: { options: '-c role=${role} -c app.blog=1' }` })
  expect(row).toMatchObject({ numberLabel: 'SITE-1', edits: { by: 'app' } })
  expect(await project.column('select number_label from posts order by id')).toEqual(['SITE-1', 'WEB-1'])
})
