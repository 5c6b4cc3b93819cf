// docs/guides/leaving.md, step by step.
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { DRIZZLE_1 } from '../support/drivers'
import { inEachWay, WAYS } from '../support/migration'
import { createProject, drizzleConfig, friendlyConfig } from '../support/project'
import { edited, readPage } from '../support/recipes'

const SCHEMA = 'src/db/schema.ts'

const TABLES = `posts: {
    slug: slug({ from: 'title', scope: 'blogId', trigger: true, softDelete: { column: 'goneAt', release: true } }),
    number: sequence({ scope: 'blogId', format: '{YYYY}-{n}', reset: 'year', history: true, trigger: true }),
    code: encoded({ length: 4 }), copied: encoded({ length: 5 }), token: random({ neverReuse: true }), uid: uuid(),
  },
  teams: { slug: slug({ from: 'name', namespace: 'handles' }), name: natural() }`

const APP = {
  'drizzle.config.ts': drizzleConfig(`['./${SCHEMA}']`),
  'friendly.config.ts': friendlyConfig(TABLES, 'rowSecurity: true,'),
  [SCHEMA]: `import { integer, pgTable, serial, text, timestamp } from 'drizzle-orm/pg-core'
export const posts = pgTable('posts', { id: serial().primaryKey(), blogId: integer(), title: text(), goneAt: timestamp() }).enableRLS()
export const teams = pgTable('teams', { id: serial().primaryKey(), name: text(), slug: text().notNull().unique() })
export const postRedirects = pgTable('post_redirects', { slug: text(), postId: integer('post_id') })
`,
}

/** The app's own tables: their indexes, constraints, columns and rows. */
const contentsOf = (project) =>
  project.column(`select indexdef from pg_indexes where tablename in ('posts', 'teams')
    union all select conname from pg_constraint where conrelid in ('posts'::regclass, 'teams'::regclass)
    union all select concat_ws(' ', column_name, data_type, is_nullable)
      from information_schema.columns where table_name in ('posts', 'teams')
    union all select to_jsonb(posts)::text from posts union all select to_jsonb(teams)::text from teams order by 1`)

/** The schema above, with the lines of the warnings. Each warning starts with its table. */
function pasted(schema, warnings) {
  const linesFor = (table, isIndex) =>
    warnings
      .split('Warning: ')
      .filter((warning) => warning.startsWith(`${table}.`))
      .flatMap((warning) => warning.match(/^ {2}.*,$/gm) ?? [])
      .filter((line) => line.startsWith('  uniqueIndex(') === isIndex)
      .join('')
  const tables = schema.replace(
    /(const (posts|teams) = .*) }\)/g,
    (_, start, table) => `${start}, ${linesFor(table, false)} }, (t) => [${linesFor(table, true)}])`,
  )
  return `import { sql } from 'drizzle-orm'\nimport { uniqueIndex, uuid } from 'drizzle-orm/pg-core'\n${tables}`
}

async function inUse(way) {
  const project = await createProject(APP).withDatabase()
  await project.ok('generate', '--write')
  await way.update(project)
  await project.ok('sql', '--apply')
  await project.run(`await friendly.posts.create(db, { blogId: 1, title: 'Old' })
    await friendly.posts.update(db, 1, { title: 'Now' })
    await friendly.teams.create(db, { name: 'Acme' })`)
  return project
}

/** A push asks before it drops a table that has rows. With no terminal, drizzle-kit 1.0 fails with the answers to give. */
async function confirmedPush(project) {
  if (!DRIZZLE_1) return project.kit('push', '--force')
  const { message } = await project.kit('push').catch((error) => error)
  return project.kit('push', '--hints', `[${message.match(/{ "type": "confirm_data_loss", "kind": "table".*}/g)}]`)
}

async function leave(project, way) {
  await project.query(readPage('guides/leaving.md').blocks('sql')[0])
  const [declaration] = /copied: .*/.exec(project.read('src/db/friendly/columns.ts'))
  project.configure('')
  const { stderr } = await project.ok('generate', '--write')
  project.write({ [SCHEMA]: edited(pasted(project.read(SCHEMA), stderr), "copied: text('copied'),", declaration) })
  await project.ok('migrate', way === WAYS.push ? '--apply' : '--migration')
  project.write({ 'drizzle.config.ts': APP['drizzle.config.ts'] })
  await (way === WAYS.push ? confirmedPush(project) : way.update(project))
  for (const path of ['friendly.config.ts', 'src/db/friendly']) rmSync(join(project.root, path), { recursive: true })
}

inEachWay((way) => {
  test('the values and their uniqueness stay, and nothing else of the package', async () => {
    const project = await inUse(way)
    const before = await contentsOf(project)
    await leave(project, way)

    const isDropped = (line) => /^posts_\w+_negative_source$|INDEX teams_slug_friendly/.test(line)
    expect(await contentsOf(project)).toEqual(before.filter((line) => !isDropped(line)))
    expect(await project.query('select * from post_redirects')).toEqual([{ slug: 'old', post_id: 1 }])
    const tablesAndFunctions = await project.column(`select tablename from pg_tables where schemaname = 'public'
      union all select proname from pg_proc where pronamespace = 'public'::regnamespace order by 1`)
    expect(tablesAndFunctions).toEqual(['post_redirects', 'posts', 'teams'])
    expect(await project.query("insert into posts (title) values ('New') returning slug, code, copied")).toEqual([
      { slug: null, code: null, copied: 'aaaac' },
    ])
    expect(await project.typeErrors()).toBe('')
    expect(await project.push()).toBe('no changes')
  })
})
