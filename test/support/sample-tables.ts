// The projects beside which the manual's loose samples are compiled. Those may leave out the imports of `db`, `friendly` and the tables.
import { friendlyConfig, schemaFile } from './project'

const TABLES = {
  posts: [
    'blogId: pg.integer().notNull(), title: pg.text().notNull(), body: pg.text()',
    "slug: slug({ from: 'title', scope: 'blogId' })",
  ],
  films: ['title: pg.text().notNull()', "slug: slug({ from: 'title', locales: ['en', 'es'] })"],
  people: ['name: pg.text().notNull(), cityId: pg.integer().notNull()', "slug: slug({ from: 'name' })"],
  accounts: ['name: pg.text().notNull()', "slug: slug({ from: 'name', namespace: 'handles' })"],
  teams: ['name: pg.text().notNull(), deletedAt: pg.timestamp()', "slug: slug({ from: 'name', namespace: 'handles' })"],
  invoices: [
    'accountId: pg.integer().notNull(), issuedAt: pg.timestamp().notNull().defaultNow()',
    "number: sequence({ scope: 'accountId', format: '{prefix}{n}', label: 'invoiceNumber', date: 'issuedAt' })",
  ],
  tickets: ['projectKey: pg.text().notNull()', "number: sequence({ scope: 'projectKey', format: '{projectKey}-{n}' })"],
  organizations: ['name: pg.text()', "code: random({ prefix: 'ORG-' })"],
}

const each = (line) =>
  Object.entries(TABLES)
    .map(([name, parts]) => line(name, ...parts))
    .join('\n')

export const POSTGRES_SAMPLES = {
  'friendly.config.ts': friendlyConfig(each((name, _, fields) => `${name}: { ${fields} },`)),
  'src/db/schema.ts':
    schemaFile(`export const cities = pg.pgTable('cities', { id: pg.serial().primaryKey(), name: pg.text().notNull() })
    ${each((name, columns) => `export const ${name} = pg.pgTable('${name}', { id: pg.serial().primaryKey(), ${columns}, ...f.${name}Columns() }, f.${name}Indexes)`)}`),
  'src/ambient.d.ts': `
    declare const db: import('drizzle-orm/postgres-js').PostgresJsDatabase<typeof import('./db/schema')>
    declare const friendly: typeof import('./db/friendly').friendly
    declare const sql: typeof import('drizzle-orm').sql
    ${each((name) => `declare const ${name}: typeof import('./db/schema').${name}`)}`,
}

/** `declarations` go into each sample, where they hide PostgreSQL's. */
const postsOn = (dialect, text, database) => ({
  files: {
    'drizzle.config.ts': `export default { dialect: '${dialect}', schema: ['./src/db/schema.ts', './src/db/friendly/tables.ts'] }`,
    'friendly.config.ts': friendlyConfig("posts: { slug: slug({ from: 'title' }) }"),
    'src/db/schema.ts': `import * as d from 'drizzle-orm/${dialect}-core'
      import * as f from './friendly/columns'
      export const posts = d.${dialect}Table('posts', { id: d.int().primaryKey().default(1), title: ${text}.notNull(), email: ${text}.unique(), ...f.postsColumns() }, f.postsIndexes)`,
  },
  declarations: `
    declare const db: ${database}
    declare const friendly: typeof import('./db/friendly').friendly
    declare const posts: typeof import('./db/schema').posts
    declare const email: string, title: string`,
})

export const OTHER_SAMPLES = {
  'docs/sqlite.md': postsOn('sqlite', 'd.text()', "import('drizzle-orm/better-sqlite3').BetterSQLite3Database"),
  'docs/mysql.md': postsOn('mysql', 'd.varchar({ length: 99 })', "import('drizzle-orm/mysql2').MySql2Database"),
}
