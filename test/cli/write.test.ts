// --write adds what is missing, in the file's own style, and changes nothing else.
import { expect, test } from 'vitest'
import { createProject, drizzleConfig, friendlyConfig } from '../support/project'

const SCHEMA = 'src/db/schema.ts'
const config = (...tables) =>
  friendlyConfig(tables.map((name) => `${name}: { slug: slug({ from: 'title' }) }`).join(', '))
const IMPORT = "import { index, pgTable, serial, text } from 'drizzle-orm/pg-core'"
const COLUMNS = '{ id: serial().primaryKey(), title: text() }'

test('tabs, quotes, semicolons, comments, line endings and a byte-order mark stay', async () => {
  const windows = (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`
  // What is between « and » is to be added.
  const schema = `import { index, pgTable, serial, text } from "drizzle-orm/pg-core"; // ours«
import { postsColumns, postsIndexes, tagsColumns, tagsIndexes } from "./friendly/columns";»

/** 投稿 🙂 */
const table = pgTable(
\t"posts",
\t{
\t\tid: serial().primaryKey(),
\t\ttitle: text(), // shown«
\t\t...postsColumns(),»
\t}«,»«
\t(t) => [...postsIndexes(t)]»
).enableRLS();
export { table as posts };

export const tags = pgTable("tags", {«
\t...tagsColumns(),»
\t// The key.
\tid: serial().primaryKey(),
\ttitle: text(),
\tslug: text()
}, (row) => [
\tindex().on(row.title)«,» // to search«
\t...tagsIndexes(row)»
]);
`
  const kit = `export default {
  dialect: "postgresql",
  schema: [
    "./src/db/schema.ts",«
    "./src/db/friendly/tables.ts",»
  ],
} satisfies object;
`
  const [before, after] = [(text) => text.replace(/«[^»]*»/g, ''), (text) => text.replace(/[«»]/g, '')]
  const project = createProject({
    [SCHEMA]: windows(before(schema)),
    'drizzle.config.ts': before(kit),
    'friendly.config.ts': config('posts', 'tags')
      .replace('tables:', 'rowSecurity: true, tables:')
      .replace('tags: {', 'tags: { number: sequence(),'),
  })
  for (const _ of [1, 2]) {
    expect((await project.ok('generate', '--write')).stderr).toBe('')
    expect([project.read(SCHEMA), project.read('drizzle.config.ts')]).toEqual([windows(after(schema)), after(kit)])
  }
})

test('a shape that defeats it gets what to paste, and the other tables are wired all the same', async () => {
  const theirs = `const extras = (t) => [index().on(t.title)]
export const named = pgTable('named', ${COLUMNS}, extras)
const deaf = (name, columns) => pgTable(name, columns)
export const wrapped = deaf('wrapped', ${COLUMNS})
const strict = (name, columns, more) => { if (more) throw new Error('no'); return pgTable(name, columns) }
export const thrown = strict('thrown', ${COLUMNS})
export const { made } = { made: pgTable('made', ${COLUMNS}) }
`
  const project = createProject({
    [SCHEMA]: `${IMPORT}\n${theirs}export const posts = pgTable('posts', ${COLUMNS}, () => [])\n`,
    'friendly.config.ts': config('named', 'wrapped', 'thrown', 'made', 'posts'),
    'base.ts': drizzleConfig("'./src/db/schema.ts'"),
    'drizzle.config.ts': "import base from './base'\nexport default { ...base }",
  })
  const { stderr } = await project.ok('generate', '--write')
  expect(stderr.match(/\w+(?= is not wired in.*In src\/db\/schema\.ts)/g)).toEqual([
    'named',
    'wrapped',
    'thrown',
    'made',
  ])
  expect(stderr).toMatch(/In drizzle\.config\.ts, set/)
  expect(project.read(SCHEMA)).toBe(`${IMPORT}
import { postsColumns, postsIndexes } from './friendly/columns'
${theirs}export const posts = pgTable('posts', { id: serial().primaryKey(), title: text(), ...postsColumns() }, (table) => [...postsIndexes(table)])\n`)
})

test.each([
  ['drizzle.config.json', '{ "dialect": "postgresql", "schema": "./src/db/schema.ts" }'],
  [
    'drizzle.config.cjs',
    "const files = ['./src/db/schema.ts']\nconst config = { dialect: 'postgresql', schema: files }\nmodule.exports = config",
  ],
])('it lists the tables in %s', async (name, text) => {
  const project = createProject({ 'drizzle.config.ts': undefined, [name]: text })
  expect((await project.ok('generate', '--write')).stderr).toBe('')
  expect(project.read(name)).toMatch(
    /schema"?: \[("\.\/src\/db\/schema\.ts"|\.\.\.files), .\.\/src\/db\/friendly\/tables\.ts.\]/,
  )
})
