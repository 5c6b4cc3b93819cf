// A user's project in a folder of its own, driven only through the built CLI, drizzle-kit, tsc and Node.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { build } from 'esbuild'
import { inject, onTestFinished } from 'vitest'
import { keptConnection, uniqueName } from './admin'
import { BINS, node, push, start, succeeds } from './commands'
import { createTestDatabase } from './database'
import { IS_FULL } from './full'
import { askTypeChecker } from './type-checker'
import { V8_FLAGS } from './v8-flags'
import { warmCli } from './warm-cli'
import { warmKit } from './warm-kit'

export const drizzleConfig = (schema = "['./src/db/schema.ts', './src/db/friendly/tables.ts']", more = '') =>
  `export default { dialect: 'postgresql', schema: ${schema}, dbCredentials: { url: process.env.PROJECT_URL }, ${more} }`

export const friendlyConfig = (tables, more = '') =>
  `import { defineConfig, encoded, natural, random, sequence, slug, uuid } from 'drizzle-friendly'
export default defineConfig({ ${more} tables: { ${tables} } })`

export const schemaFile = (body, columns = './friendly/columns') =>
  `import * as pg from 'drizzle-orm/pg-core'\n${columns ? `import * as f from '${columns}'` : ''}\n${body}`

export const POST_COLUMNS = "id: pg.serial().primaryKey(), blogId: pg.integer('blog_id').notNull(), title: pg.text()"
export const plainPosts = (more = '') => `export const posts = pg.pgTable('posts', { ${POST_COLUMNS}, ${more} })`
export const wiredPosts = (after = '', before = '') =>
  `export const posts = pg.pgTable('posts', { ${POST_COLUMNS}, ${before} ...f.postsColumns(), ${after} }, (t) => [...f.postsIndexes(t)])`
export const POST_FIELDS = "slug: slug({ from: 'title', scope: 'blogId' }), number: sequence({ scope: 'blogId' })"

const DEFAULTS = {
  'package.json': '{ "type": "module" }',
  'tsconfig.json':
    '{ "compilerOptions": { "strict": true, "module": "preserve", "target": "es2022", "skipLibCheck": true, "types": ["node"] } }',
  'drizzle.config.ts': drizzleConfig(),
  'friendly.config.ts': friendlyConfig(`posts: { ${POST_FIELDS} }`),
  'src/db/schema.ts': schemaFile(wiredPosts()),
}

// Each module that loads after tsx passes through its hooks, which takes three times as long. These need none.
const PACKAGES = ['drizzle-orm', 'drizzle-orm/pg-core', 'drizzle-orm/postgres-js', 'drizzle-friendly/runtime']
const LOADED_FIRST = IS_FULL ? [] : PACKAGES.map((name) => `--import=${name}`)

const workModule = (
  body,
  { from = './src/db/friendly/index', options = '', connection, driver = 'postgres-js' } = {},
) =>
  `import { drizzle } from 'drizzle-orm/${driver}'
  import * as generated from '${from}'
  const { friendly } = generated.default ?? generated
  export async function work(url) {
    const db = drizzle({ connection: ${connection ? `{ url, ${connection} }` : 'url'}, ${options} })
    const result = await (async () => { ${body} })().finally(() => (db.$client.end ? db.$client.end() : db.$client.close()))
    return JSON.stringify(result ?? null)
  }`

/** A file given as undefined is left out. */
export function createProject(files = {}, folder = uniqueName()) {
  const root = join(inject('database').scratch, folder)
  const env = {}
  const project = {
    root,
    env,
    write(changes) {
      for (const [path, text] of Object.entries(changes)) {
        if (text === undefined) continue
        mkdirSync(dirname(join(root, path)), { recursive: true })
        writeFileSync(join(root, path), text)
      }
    },
    configure: (tables, more) => project.write({ 'friendly.config.ts': friendlyConfig(tables, more) }),
    has: (path) => existsSync(join(root, path)),
    read: (path) => readFileSync(join(root, path), 'utf8'),
    generated: (out = 'src/db/friendly') =>
      Object.fromEntries(readdirSync(join(root, out)).map((name) => [name, project.read(`${out}/${name}`)])),
    start: (...args) => start(process.execPath, [...V8_FLAGS, BINS.friendly, ...args], { cwd: root, env }),
    friendly: (...args) => warmCli(args, { cwd: root, env }),
    ok: (...args) => succeeds(project.friendly(...args)),
    kit: (...args) => succeeds(warmKit(args, { cwd: root, env })),
    push: (...flags) => push({ cwd: root, env }, flags, warmKit),
    async typeErrors() {
      const url = inject('typeChecker')
      return url ? askTypeChecker(url, root) : (await import('./typecheck')).typeErrors(root)
    },
    script: (path) => succeeds(node([...LOADED_FIRST, '--import', 'tsx', path], { cwd: root, env })),
    /** Runs a script with `db` and `friendly` in scope, and gives what it returns. Its modules load as an app's do. */
    async runAsApp(body, settings) {
      project.write({ 'script.mts': `${workModule(body, settings)}\nconsole.log(await work(process.env.PROJECT_URL))` })
      return JSON.parse((await project.script('script.mts')).stdout)
    },
    /** The same, bundled and run in this process, which saves a second. */
    async run(body, settings) {
      const outfile = join(root, `${uniqueName()}.bundle.mjs`)
      const stdin = { contents: workModule(body, settings), resolveDir: root, loader: 'ts' }
      await build({
        stdin,
        outfile,
        bundle: true,
        format: 'esm',
        platform: 'node',
        packages: 'external',
        logLevel: 'silent',
      })
      const { work } = await import(outfile)
      return JSON.parse(await work(env.PROJECT_URL))
    },
    /** Gives the project a database of its own, empty or cloned. */
    async withDatabase(template = undefined) {
      const { url, drop } = await createTestDatabase(template)
      const { query, disconnect } = keptConnection(url)
      onTestFinished(() => disconnect().then(drop))
      env.PROJECT_URL = url
      const column = async (text) => (await query(text)).map((row) => Object.values(row)[0])
      return Object.assign(project, { url, query, column, disconnect })
    },
  }
  project.write({ ...DEFAULTS, ...files })
  return project
}

/** A project that is generated and pushed. */
export async function pushedProject(files) {
  const project = await createProject(files).withDatabase()
  await project.ok('generate')
  await project.push()
  return project
}
