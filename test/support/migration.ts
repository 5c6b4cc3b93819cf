// A project with data, and the two ways in which its owner brings a database up to date.
import { describe, expect } from 'vitest'
import { createProject, friendlyConfig, schemaFile } from './project'
import { madeOnce } from './saved-projects'
import { REPEAT } from './tags'

const BLOGS = "export const blogs = pg.pgTable('blogs', { id: pg.serial().primaryKey() })"

/** One table of posts, any of whose names a test may change. */
export function postsSchema({
  name = 'posts',
  table = name,
  id = 'id: pg.integer().primaryKey().generatedByDefaultAsIdentity()',
  blog = "blogId: pg.integer('blog_id').notNull()",
  more = '',
  after = '',
} = {}) {
  return schemaFile(`${BLOGS}
export const ${name} = pg.pgTable('${table}', {
  ${id}, ${blog}.references(() => blogs.id), title: pg.text(), ref: pg.text().unique(), kind: pg.text().notNull().default('a'),
  at: pg.timestamp({ withTimezone: true }).notNull().defaultNow(), ${more} ...f.${name}Columns(),
}, (t) => [...f.${name}Indexes(t)])
${after}`)
}

const NOTHING = /No schema changes/

export const WAYS = {
  push: {
    update: (project) => project.push(),
    async carry(project, ...flags) {
      await project.ok('migrate', '--apply', ...flags)
      expect(await project.push()).toBe('no changes')
    },
  },
  migrations: {
    async update(project) {
      await project.kit('generate')
      await project.kit('migrate')
    },
    async carry(project, ...flags) {
      await project.ok('migrate', '--migration', ...flags)
      expect((await project.kit('generate')).output).toMatch(NOTHING)
      await project.kit('migrate')
    },
  },
}

/** Both ways run the same SQL, so the second is a repeat. */
export function inEachWay(defineTests) {
  describe('with push', () => defineTests(WAYS.push))
  describe('with migrations', REPEAT, () => defineTests(WAYS.migrations))
}

export const refusal = (text) => ({ code: 1, stderr: expect.stringMatching(text) })

export const next = (project, values = "blogId: 1, title: 'Old'", table = 'posts') =>
  project.run(`return friendly.${table}.create(db, { ${values} })`)

/** Blog 1 has Now, once Old, as its number 1, and has deleted its number 2. */
export function projectWithPosts(fields, { way = WAYS.push, schema = postsSchema(), options = '' } = {}) {
  const key = JSON.stringify([fields, way === WAYS.push, schema, options])
  return madeOnce(key, () => makeProjectWithPosts(fields, way, schema, options))
}

async function makeProjectWithPosts(fields, way, schema, options) {
  const project = await createProject({
    'friendly.config.ts': friendlyConfig(`posts: { ${fields} }`, options),
    'src/db/schema.ts': schema,
  }).withDatabase()
  await project.ok('generate')
  await way.update(project)
  if (/trigger/.test(fields) || options) await project.ok('sql', '--apply')
  await project.query('insert into blogs values (1), (2)')
  await project.run(`await friendly.posts.createMany(db, [{ blogId: 1, title: 'Old' }, { blogId: 1, title: 'Gone' }])
    await friendly.posts.update(db, 1, { title: 'Now' })`)
  await project.query('delete from posts where id = 2')
  return project
}

/** Every table's structure and rows, with the triggers. */
export async function wholeDatabase(project) {
  const tables = await project.column("select tablename from pg_tables where schemaname = 'public' order by 1")
  const rows = tables.map((table) => `select '${table} ' || to_jsonb(t)::text from ${table} as t`)
  return project.column(`${rows.join(' union all ')} union all select indexdef from pg_indexes where schemaname = 'public'
    union all select tgname from pg_trigger where not tgisinternal order by 1`)
}
