import { join } from 'node:path'
import { expect, test } from 'vitest'
import { uniqueName } from '../support/admin'
import { BINS, node, succeeds } from '../support/commands'
import { createProject, drizzleConfig, friendlyConfig, schemaFile, wiredPosts } from '../support/project'
import { sampled } from '../support/sampled'

// A function in the config makes the generated code import the config itself.
const fields = 'posts: { slug: slug({ from: (row) => `${row.title} post` }) }'
const config = friendlyConfig(fields)
const commonJs = `const { defineConfig, slug } = require('drizzle-friendly')\nmodule.exports = defineConfig({ tables: { ${fields} } })`
const nodeNext = (more = '') => ({
  'tsconfig.json': `{ "include": ["src"], "compilerOptions": { "strict": true, "module": "nodenext", "skipLibCheck": true, "declaration": true, "types": [] ${more} } }`,
  'src/db/schema.ts': schemaFile(wiredPosts(), './friendly/columns.js'),
})
const elsewhere = { 'friendly.config.ts': undefined }
const windows = (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`

sampled(2, [
  ['CommonJS', { ...nodeNext(), 'package.json': '{}', 'friendly.config.ts': config }],
  ['an ES module .js config', { ...elsewhere, ...nodeNext(), 'friendly.config.js': config }],
  ['CommonJS with a .js config', { ...elsewhere, 'package.json': '{}', 'friendly.config.js': commonJs }],
  [
    'an .mts config with a byte-order mark and CRLF',
    { ...elsewhere, 'friendly.config.mts': windows(config), 'drizzle.config.ts': windows(drizzleConfig()) },
  ],
  [
    'a config in src/ under rootDir',
    {
      ...elsewhere,
      ...nodeNext(', "rootDir": "src"'),
      'src/friendly.config.ts': friendlyConfig(fields, "schema: './db/schema.ts',"),
    },
  ],
])('%s: generates, compiles, pushes and runs, in a path with spaces', async (_, files) => {
  const project = await createProject(files, `my app (${uniqueName()})`).withDatabase()
  await project.ok('generate')
  expect(await project.typeErrors()).toBe('')
  await project.push()
  expect(await project.runAsApp("return friendly.posts.create(db, { blogId: 1, title: 'First' })")).toMatchObject({
    slug: 'first-post',
  })
})

test('paths in a config in src/ may also start at the root', async () => {
  const paths = "schema: './src/db/schema.ts', out: './src/db/friendly',"
  const project = createProject({ ...elsewhere, 'src/friendly.config.ts': friendlyConfig(fields, paths) })
  await project.ok('generate')
  expect(project.has('src/db/friendly/index.ts')).toBe(true)
})

test('a package within a monorepo, from its own folder or the root', async () => {
  const repository = createProject({
    ...elsewhere,
    'drizzle.config.ts': undefined,
    'packages/shared/id.ts': schemaFile('export const here = import.meta.url', null),
  })
  const project = createProject(
    {
      'src/db/schema.ts': schemaFile(
        `import { here } from '../../../shared/id'\nif (!here.endsWith('/shared/id.ts')) throw new Error(here)\n${wiredPosts()}`,
      ),
    },
    join(repository.root.split(/[\\/]/).at(-1), 'packages/db'),
  )
  await repository.ok('generate', '--config', 'packages/db/friendly.config.ts')
  await project.ok('generate', '--check')
  expect(
    (await succeeds(node([BINS.friendly, 'generate', '--check'], { cwd: join(project.root, 'src/db') }))).stdout,
  ).toMatch(/up to date/)
})

test('a schema folder, and a glob that covers the generated files', async () => {
  for (const schema of ["'./src/db'", "'./src/db/**/*.ts'"]) {
    const project = createProject({ 'drizzle.config.ts': drizzleConfig(schema), 'src/db/notes.md': '# notes' })
    const { stderr } = await project.ok('generate')
    expect(stderr.includes('tables.ts')).toBe(!schema.includes('*'))
    await project.ok('generate', '--check')
  }
})
