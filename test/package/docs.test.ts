import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { basename, dirname, join, relative } from 'node:path'
import { expect, test } from 'vitest'
import { REPOSITORY } from '../support/consumer'
import { createProject, friendlyConfig, schemaFile } from '../support/project'
import { GIVEN_FILES, readPage } from '../support/recipes'

const pagesIn = (folder) =>
  readdirSync(join(REPOSITORY, folder))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `${folder}/${name}`)
const recipes = [...pagesIn('docs/recipes'), 'docs/citus.md']
const manualPages = ['README.md', ...pagesIn('docs')].filter((page) => !recipes.includes(page))
const pages = [...manualPages, ...recipes]
const read = (page) => readFileSync(join(REPOSITORY, page), 'utf8')
const samples = manualPages.flatMap((page) =>
  [...read(page).matchAll(/```tsx?\n(.*?)```/gs)].map(([, code], i) => ({ page, i, code })),
)
const pathOf = ({ code }) => /^\/\/ (\S+\.ts)\n/.exec(code)?.[1]

const TABLES = {
  posts: [
    'blogId: pg.integer().notNull(), title: pg.text().notNull(), body: pg.text()',
    "slug: slug({ from: 'title', scope: 'blogId' })",
  ],
  films: ['title: pg.text().notNull(), titleEs: pg.text()', "slug: slug({ from: 'title', locales: ['en', 'es'] })"],
  people: ['name: pg.text().notNull(), cityId: pg.integer().notNull()', "slug: slug({ from: 'name' })"],
  accounts: ['name: pg.text().notNull()', "slug: slug({ from: 'name', namespace: 'handles' })"],
  teams: ['name: pg.text().notNull(), deletedAt: pg.timestamp()', "slug: slug({ from: 'name', namespace: 'handles' })"],
  users: ['login: pg.text().notNull()', 'login: natural()'],
  invoices: [
    'accountId: pg.integer().notNull(), issuedAt: pg.timestamp().notNull().defaultNow(), eventId: pg.text().unique()',
    "number: sequence({ scope: 'accountId', format: '{prefix}{n}', label: 'invoiceNumber', date: 'issuedAt' })",
  ],
  tickets: ['projectKey: pg.text().notNull()', "number: sequence({ scope: 'projectKey', format: '{projectKey}-{n}' })"],
  parts: ['name: pg.text()', "mark: encoded({ prefix: 'P-' })"],
  organizations: ['name: pg.text()', "code: random({ prefix: 'ORG-' })"],
}
const each = (line) =>
  Object.entries(TABLES)
    .map(([name, parts]) => line(name, ...parts))
    .join('\n')

// Samples may leave out the imports of these names.
const AMBIENT = `
  declare const db: import('drizzle-orm/postgres-js').PostgresJsDatabase<typeof import('./db/schema')>
  declare const friendly: typeof import('./db/friendly').friendly
  ${each((name) => `declare const ${name}: typeof import('./db/schema').${name}`)}`

// Next.js is not installed, so its functions are declared. `npm run test:next` compiles against the real ones.
const NEXT = `
  declare module 'next/navigation' { export function notFound(): never; export function redirect(url: string): never; export function permanentRedirect(url: string): never }
  declare module 'next/cache' { export function revalidatePath(path: string, type?: 'page' | 'layout'): void }
  declare namespace JSX { interface IntrinsicElements { h1: object } }`

/** A recipe is a project of its own. It goes within the manual's, so that one run of the compiler covers them all. */
async function addRecipe(page, manual) {
  const path = relative('docs', page)
  const { blocks, files } = readPage(path)
  expect(Object.values(files), `Each sample of ${page} starts with a path of its own`).toEqual(blocks('tsx?'))
  const folder = join(basename(manual.root), 'src', path.slice(0, -3))
  const project = createProject({ ...GIVEN_FILES[path], ...files }, folder)
  const { stderr } = await project.ok('generate', '--write')
  // That page says why.
  expect(stderr).toMatch(path.endsWith('ticket-keys.md') ? /^\nWarning: .* ON UPDATE CASCADE.*\n$/ : /^$/)
}

test("every TypeScript sample compiles against generated code, and the README's against its own", async () => {
  const walkThrough = createProject(
    Object.fromEntries(
      samples.filter(({ page }) => page === 'README.md').map((sample) => [pathOf(sample), sample.code]),
    ),
  )
  const manual = createProject({
    'tsconfig.json':
      '{ "include": ["src"], "compilerOptions": { "strict": true, "module": "preserve", "moduleDetection": "force", "jsx": "preserve", "target": "es2022", "skipLibCheck": true, "paths": { "@/*": ["./src/recipes/nextjs/src/*"] } } }',
    'friendly.config.ts': friendlyConfig(each((name, _, fields) => `${name}: { ${fields} },`)),
    'src/db/schema.ts':
      schemaFile(`export const cities = pg.pgTable('cities', { id: pg.serial().primaryKey(), name: pg.text().notNull() })
      ${each((name, columns) => `export const ${name} = pg.pgTable('${name}', { id: pg.serial().primaryKey(), ${columns}, ...f.${name}Columns() }, f.${name}Indexes)`)}`),
    'src/ambient.d.ts': AMBIENT + NEXT,
    ...Object.fromEntries(
      samples
        .filter(({ page }) => page !== 'README.md')
        .map(({ page, i, code }) => [`src/${page.slice(5, -3)}-${i + 1}.tsx`, code]),
    ),
  })
  expect(samples.length).toBeGreaterThan(15)
  for (const page of recipes) await addRecipe(page, manual)
  for (const project of [walkThrough, manual]) {
    expect((await project.ok('generate')).stderr).toBe('')
    expect(await project.typeErrors()).toBe('')
  }
})

test('every link between the pages leads somewhere', () => {
  const slugOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-')
  const links = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].map(([, path, anchor]) => [
      path ? join(dirname(page), path) : page,
      anchor,
    ]),
  )
  const anchors = (page) => [...read(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) => slugOf(heading))
  expect(links.length).toBeGreaterThan(10)
  expect(
    links.filter(
      ([path, anchor]) => !existsSync(join(REPOSITORY, path)) || (anchor && !anchors(path).includes(anchor)),
    ),
  ).toEqual([])
})
