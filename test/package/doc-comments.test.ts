// People read these comments in their editor before they read the manual. They are checked in the built types, as the
// build misplaces a comment of one line within an inline object type.
import * as builders from 'drizzle-friendly'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { checkConfig } from '../../packages/core/src/config/resolve'
import { createProject, friendlyConfig, schemaFile } from '../support/project'
import { examplesOf, publicOptions } from '../support/public-options'

const options = publicOptions('import')
const examples = options.flatMap(({ place, examples }) => examples.map((code) => ({ place, code })))

test('the search finds options of every sort, and the same in both builds', () => {
  const some = ['SlugOptions.from', 'CommonOptions.notNull', 'softDelete.release', 'Config.out', 'backfill']
  const ofHelpers = ['SequenceHelpers.assign', 'Settings.rewind', 'ResolveOptions.forgive', 'addRedirect.permanent']
  expect(options.map(({ place }) => place)).toEqual(expect.arrayContaining([...some, ...ofHelpers]))
  expect(publicOptions('require')).toEqual(options)
})

test('each public function, helper and option has a comment, with an example that uses it', () => {
  const isShown = ({ name = '', examples }) => examples.some((code) => code.includes(name))
  const lacking = options.filter((option) => !option.text || !isShown(option))
  expect(lacking.map(({ place }) => place)).toEqual([])
})

test("each example of a field passes the config's checks", () => {
  const fields = examples
    .flatMap(({ code }) => code.split('\n'))
    .filter((line) => /^(slug|natural|sequence|encoded|random|uuid)\(/.test(line))
  expect(fields.length).toBeGreaterThan(60)
  for (const line of fields) {
    const field = new Function(...Object.keys(builders), `return ${line}`)(...Object.values(builders))
    expect(() => checkConfig({ tables: { rows: { field } } }), line).not.toThrow()
  }
})

const TABLES = {
  posts: [
    'blogId: pg.integer().notNull(), title: pg.text().notNull(), publishedAt: pg.timestamp(), deletedAt: pg.timestamp()',
    "slug: slug({ from: 'title', scope: 'blogId' }), code: random()",
  ],
  pages: [
    'siteId: pg.integer().notNull(), parentId: pg.integer(), title: pg.text()',
    "slug: slug({ from: 'title', scope: 'siteId', parent: 'parentId', namespace: 'urls' })",
  ],
  films: ['title: pg.text()', "slug: slug({ from: 'title', locales: ['en', 'es'], namespace: 'titles' })"],
  teams: ['name: pg.text()', "slug: slug({ from: 'name', namespace: 'handles' })"],
  invoices: [
    'accountId: pg.integer().notNull(), status: pg.text(), total: pg.integer(), issuedAt: pg.timestamp(), eventId: pg.text()',
    "number: sequence({ scope: 'accountId', format: '{prefix}{n}', date: 'issuedAt' })",
  ],
  tickets: ['projectKey: pg.text().notNull()', "number: sequence({ scope: 'projectKey', format: '{projectKey}-{n}' })"],
  issues: [
    'orgId: pg.integer().notNull(), projectKey: pg.text().notNull()',
    "number: sequence({ scope: ['orgId', 'projectKey'], format: '{projectKey}-{n}' })",
  ],
  parts: ['name: pg.text()', 'mark: encoded({ length: 9 })'],
  organizations: ['name: pg.text()', "code: random({ prefix: 'ORG-' })"],
}

const each = (line) => Object.entries(TABLES).map(([name, parts]) => line(name, ...parts))

const IMPORTS = {
  'drizzle-friendly': Object.keys(builders),
  'drizzle-friendly/runtime': ['audit', 'backfill', 'prune', 'reset'],
  'drizzle-orm': ['eq', 'isNotNull', 'sql'],
  'drizzle-orm/pg-core': ['alias'],
  'drizzle-orm/postgres-js': ['drizzle'],
  './db/friendly': ['friendly', 'withFriendly'],
  './db/schema': ['posts', 'invoices'],
}

/** The names that an example may use without a word. */
const AMBIENT = [
  ...Object.entries(IMPORTS).flatMap(([from, names]) =>
    names.map((name) => `${name}: typeof import('${from}').${name}`),
  ),
  ...['post', 'page', 'film', 'invoice'].map((name) => `${name}: typeof schema.${name}s.$inferSelect`),
  "schema: typeof import('./db/schema')",
  "db: import('drizzle-orm/postgres-js').PostgresJsDatabase",
  'tx: Parameters<Parameters<typeof db.transaction>[0]>[0]',
  "tables: import('drizzle-friendly').Config['tables']",
  'values: typeof invoices.$inferInsert',
  'id: number, param: string, url: string, error: unknown',
]

test("every example compiles against generated code, and so does withFriendly's", async () => {
  const table = (name, columns) =>
    `export const ${name} = pg.pgTable('${name}', { id: pg.serial().primaryKey(), ${columns}, ...f.${name}Columns() }, f.${name}Indexes)`
  const project = createProject({
    // With a label, a piece of a config such as `storage: 'steps'` would pass unchecked.
    'tsconfig.json':
      '{ "include": ["src"], "compilerOptions": { "strict": true, "module": "preserve", "moduleDetection": "force", "target": "es2022", "skipLibCheck": true, "types": ["node"], "allowUnusedLabels": false } }',
    'friendly.config.ts': friendlyConfig(each((name, _, fields) => `${name}: { ${fields} }`).join()),
    'src/db/schema.ts': schemaFile(each(table).join('\n')),
    'src/ambient.d.ts': AMBIENT.map((line) => `declare const ${line}`).join('\n'),
  })
  await project.ok('generate')
  const generated = ts.createSourceFile('index.ts', project.read('src/db/friendly/index.ts'), ts.ScriptTarget.Latest)
  const [ofPlugin] = examplesOf(generated.statements.find(({ name }) => name?.text === 'withFriendly'))
  for (const [i, { place, code }] of [...examples, { place: 'withFriendly', code: ofPlugin }].entries())
    project.write({
      [`src/${place}-${i}.ts`]: code.startsWith('export') ? code : `async function example() {\n${code}\n}`,
    })
  expect(await project.typeErrors()).toBe('')
})
