// A user's project on MySQL, driven through the built CLI and drizzle-kit.
import { inject, onTestFinished } from 'vitest'
import { createProject } from '../../support/project'
import { createDatabase, query } from './admin'

const KIT_CONFIG = `export default { dialect: 'mysql', schema: ['./src/db/schema.ts', './src/db/friendly/tables.ts'], out: './drizzle',
  dbCredentials: { url: process.env.PROJECT_URL } }`

const COLUMNS = "id: m.int().autoincrement().primaryKey(), blogId: m.int('blog_id').notNull(), title: m.text()"
const IMPORT = "import * as m from 'drizzle-orm/mysql-core'"

export const posts = (more = '', name = 'posts') => `${IMPORT}
import * as f from './friendly/columns'
export const posts = m.mysqlTable('${name}', { ${COLUMNS}, ...f.postsColumns(), ${more} }, (t) => [...f.postsIndexes(t)])`

export const plainPosts = (more = '') =>
  `${IMPORT}\nexport const posts = m.mysqlTable('posts', { ${COLUMNS}, ${more} })`

export async function mysqlProject(files = {}) {
  const project = createProject({ 'drizzle.config.ts': KIT_CONFIG, 'src/db/schema.ts': posts(), ...files })
  const { url, drop } = await createDatabase(inject('database').mysql.serverUrl)
  onTestFinished(drop)
  project.env.PROJECT_URL = url
  const { run } = project
  return Object.assign(project, {
    query: (text) => query(url, text),
    column: async (text) => (await query(url, text)).map((row) => Object.values(row)[0]),
    run: (body) => run(body, { driver: 'mysql2' }),
    /** Brings the database up to the schema with no push, as MariaDB needs. */
    addTables: () => project.ok('sql', '--tables', '--apply'),
  })
}

export async function pushedProject(files) {
  const project = await mysqlProject(files)
  await project.ok('generate')
  await project.push()
  return project
}
