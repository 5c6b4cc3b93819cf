// The guides and recipes of the manual, as projects whose files and commands are the ones on the page.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import { afterAll, inject } from 'vitest'
import { createDatabase, query, uniqueName } from './admin'
import { TEST_ROOT } from './commands'
import { createTestDatabase } from './database'
import { createProject } from './project'

/** The path in the comment on a sample's first line, if it has one. */
export const pathOf = (code) => /^\/\/ (\S+\.tsx?)\n/.exec(code)?.[1]

/** The code blocks of a page under docs/, and as `files`, those that start with a path. */
export function readPage(path) {
  const text = readFileSync(join(TEST_ROOT, 'node_modules/drizzle-friendly/docs', path), 'utf8')
  const blocks = (language) =>
    [...text.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs'))].map(([, code]) => code)
  const named = blocks('tsx?').map((code) => [pathOf(code), code])
  return { text, blocks, files: Object.fromEntries(named.filter(([name]) => name)) }
}

/** Replaces a part of a sample, and fails where the page no longer has that part. */
export function edited(code, part, replacement) {
  const result = code.replaceAll(part, replacement)
  if (result === code) throw new Error(`The sample has no ${part}:\n${code}`)
  return result
}

/** What a page takes it that the reader has already, beside the files of the set-up page. */
const GIVEN = {
  'guides/existing-app.md': (setup) => ({
    'friendly.config.ts': undefined,
    'drizzle.config.ts': edited(setup['drizzle.config.ts'], ", './src/db/friendly/tables.ts'", ''),
    'src/db/index.ts': edited(setup['src/db/index.ts'], /import \{ withFriendly.*\n|withFriendly\((.*)\)/g, '$1'),
  }),
  'recipes/better-auth.md': (setup) => ({
    'src/db/schema.ts': readFileSync(join(TEST_ROOT, 'fixtures/auth/schema.ts'), 'utf8'),
    'drizzle.config.ts': edited(setup['drizzle.config.ts'], ", './src/db/friendly/tables.ts'", ''),
  }),
  'recipes/seeding.md': () => readPage('guides/testing.md').files,
}

/** All the files of a page's project. */
export function filesOf(path) {
  const setup = readPage('guides/setup.md').files
  return { ...setup, ...GIVEN[path]?.(setup), ...readPage(path).files }
}

/** Runs lines of `npx friendly` and `npx drizzle-kit`, and gives the result of the last. */
export async function follow(project, commands) {
  let result
  for (const line of commands.trim().split('\n')) {
    const expanded = line.replace(/ +#.*/, '').replace(/"\$(\w+)"/g, (_, name) => project.env[name])
    const [, tool, ...args] = expanded.split(' ')
    if (tool === 'friendly') result = await project.ok(...args)
    // The script that ends a guide is run by guides.ts.
    else if (tool !== 'tsx') result = await (args[0] === 'push' ? project.push() : project.kit(...args))
  }
  return result
}

/** A page's project, with a database of its own, for all the tests of a file. Call `open` before them. */
export function useRecipe(path) {
  const [{ blocks }, files] = [readPage(path), filesOf(path)]
  const closers = []
  afterAll(async () => {
    for (const close of closers.reverse()) await close()
  })
  const t = {
    blocks,
    files,
    onClose: (close) => closers.push(close),
    async open(serverUrl = undefined) {
      const { url, drop } = await (serverUrl ? createDatabase(serverUrl) : createTestDatabase())
      closers.push(drop)
      t.url = url
      t.project = createProject(files)
      Object.assign(t.project.env, { PROJECT_URL: url, DATABASE_URL: url })
    },
    query: (text, values) => query(t.url, text, values),
    column: async (text) => (await t.query(text)).map((row) => Object.values(row)[0]),
    follow: (commands) => follow(t.project, commands),
    /** Runs a module of the project. `printed` is what it logged. */
    async load(contents, { env, ...options } = {}) {
      return loadModule(t.project.root, contents, { env: { DATABASE_URL: t.url, ...env }, ...options })
    },
  }
  return t
}

/** Bundles a module and runs it in this process, which saves a second. Its variables are set in the bundle alone. */
export async function loadModule(resolveDir, contents, { env = {}, alias } = {}) {
  const outfile = join(inject('database').scratch, `${uniqueName()}.bundle.mjs`)
  await build({
    stdin: { contents, resolveDir, loader: 'ts' },
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    logLevel: 'silent',
    alias,
    define: { 'process.env': JSON.stringify(env) },
    banner: {
      js: 'export const printed = []; const console = { log: (...parts) => printed.push(parts.map(String).join(" ")) };',
    },
  })
  return import(outfile)
}

/** The status of a response, and where it leads or else its JSON. */
export async function answerOf(responding) {
  const response = await responding
  const isJson = response.headers.get('content-type')?.includes('json')
  const detail = response.headers.get('location') ?? (isJson ? await response.json() : undefined)
  return detail === undefined ? [response.status] : [response.status, detail]
}
