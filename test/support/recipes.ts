// The recipes of the manual, as projects whose files and commands are the ones on the page.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import { afterAll, inject } from 'vitest'
import { createDatabase, query, uniqueName } from './admin'
import { TEST_ROOT } from './commands'
import { createTestDatabase } from './database'
import { createProject } from './project'

/** The code blocks of a page under docs/, and as `files`, those that start with a path. */
export function readPage(path) {
  const text = readFileSync(join(TEST_ROOT, 'node_modules/drizzle-friendly/docs', path), 'utf8')
  const blocks = (language) =>
    [...text.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs'))].map(([, code]) => code)
  const named = blocks('tsx?').map((code) => [/^\/\/ (\S+\.tsx?)\n/.exec(code)?.[1], code])
  return { blocks, files: Object.fromEntries(named.filter(([name]) => name)) }
}

/** What a recipe takes it that the reader has already. */
export const GIVEN_FILES = {
  'recipes/better-auth.md': {
    'src/db/schema.ts': readFileSync(join(TEST_ROOT, 'fixtures/auth/schema.ts'), 'utf8'),
    'drizzle.config.ts':
      "export default { dialect: 'postgresql', schema: './src/db/schema.ts', dbCredentials: { url: process.env.PROJECT_URL } }",
  },
}

/** Replaces a part of a sample, and fails where the page no longer has that part. */
export function edited(code, part, replacement) {
  const result = code.replaceAll(part, replacement)
  if (result === code) throw new Error(`The sample has no ${part}:\n${code}`)
  return result
}

/** A recipe's project, with a database of its own, for all the tests of a file. Call `open` before them. */
export function useRecipe(path) {
  const { blocks, files } = readPage(path)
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
      t.project = createProject({ ...GIVEN_FILES[path], ...files })
      t.project.env.PROJECT_URL = url
    },
    query: (text, values) => query(t.url, text, values),
    column: async (text) => (await t.query(text)).map((row) => Object.values(row)[0]),
    /** Runs lines of `npx friendly` and `npx drizzle-kit`, and gives the result of the last. */
    async follow(commands) {
      const { project } = t
      let result
      for (const line of commands.trim().split('\n')) {
        const expanded = line.replace(/ +#.*/, '').replace(/"\$(\w+)"/g, (_, name) => project.env[name])
        const [, tool, ...args] = expanded.split(' ')
        if (tool === 'friendly') result = await project.ok(...args)
        else result = await (args[0] === 'push' ? project.push() : project.kit(...args))
      }
      return result
    },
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
    banner: { js: 'export const printed = []; const console = { log: (line) => printed.push(line) };' },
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
