import { beforeAll, expect, test } from 'vitest'
import { createProject, drizzleConfig, friendlyConfig, POST_FIELDS, schemaFile, wiredPosts } from '../support/project'

const config = (tables, more) => ({ 'friendly.config.ts': friendlyConfig(tables, more) })
const field = (text) => config(`posts: { ${text} }`)
const schema = (text) => ({ 'src/db/schema.ts': schemaFile(text) })
const pulls = schema(
  `${wiredPosts()}\nexport const pulls = pg.pgTable('pulls', { id: pg.serial().primaryKey(), repo: pg.text() })`,
)

let earlier
beforeAll(async () => {
  const project = createProject()
  await project.ok('generate')
  earlier = project.generated()
})

test.concurrent.for([
  ['a missing config', { 'friendly.config.ts': undefined }, /no friendly\.config\.ts.*friendly init/],
  ['a syntax error', { 'friendly.config.ts': '\nexport default {' }, /friendly\.config\.ts:2: .*Correct the file/],
  [
    'a config that throws',
    { 'friendly.config.ts': "throw new Error('boom')" },
    /friendly\.config\.ts failed to load: boom/,
  ],
  [
    'a legacy code page',
    { 'friendly.config.ts': Buffer.from('\n// Nº', 'latin1') },
    /friendly\.config\.ts:2: .*not UTF-8/,
  ],
  ['an empty config', { 'friendly.config.ts': '' }, /friendly\.config\.ts: .*export default defineConfig/],
  ['a missing import', schema("import './gone'"), /src\/db\/schema\.ts:3: Could not resolve "\.\/gone"/],
  [
    'a schema that throws',
    { ...schema("import './deep'"), 'src/db/deep.ts': 'null.x' },
    /src\/db\/deep\.ts failed to load/,
  ],
  ['a schema that matches nothing', config('', "schema: './nope.ts',"), /"\.\/nope\.ts" matches no file/],
  [
    'another dialect',
    { 'drizzle.config.ts': drizzleConfig(undefined, "dialect: 'singlestore'") },
    /needs "postgresql"/,
  ],
  [
    'an unknown table',
    config("post: { slug: slug({ from: 'title' }) }"),
    /friendly\.config\.ts: post: .*Did you mean "posts"/,
  ],
  [
    'an unknown column',
    field("slug: slug({ from: 'titel' })"),
    /posts\.slug: "from" names "titel".*Did you mean "title"/,
  ],
  ['an unknown scope', field("number: sequence({ scope: 'blog_id' })"), /posts\.number: .*Did you mean "blogId"/],
  [
    'an unknown option',
    field("slug: slug({ from: 'title', seperator: '-' })"),
    /posts\.slug: .*Did you mean "separator"/,
  ],
  ['an unknown token', field("number: sequence({ format: '{YYY}-{n}' })"), /unknown token \{YYY\}/],
  ['an unknown zone', field("number: sequence({ timeZone: 'Mars/Olympus' })"), /IANA time zone/],
  ['a date that is none', field("number: sequence({ date: 'title' })"), /date or timestamp column/],
  [
    'no primary key',
    schema("export const posts = pg.pgTable('posts', { blogId: pg.integer(), title: pg.text() })"),
    /posts: .*no primary key.*Add one/,
  ],
  ['two primary keys', field('code: random({ primaryKey: true })'), /another primary key/],
  ['a slug from a serial', field("slug: slug({ from: ['id', 'title'] })"), /selfHealing: 'id'/],
  [
    'selfHealing on a value that repeats',
    field("slug: slug({ from: 'title', selfHealing: 'blogId' })"),
    /needs a unique value/,
  ],
  ['an adopted column of the wrong type', schema(wiredPosts('slug: pg.integer()')), /"slug" as integer.*needs text/],
  [
    'an adopted column that is too short',
    schema(wiredPosts('slug: pg.varchar({ length: 20 })')),
    /varchar\(20\).*maxLength/,
  ],
  ["a column's name that is taken", field("slug: slug({ from: 'title', column: 'title' })"), /"title" already/],
  ['a code from text', field("mark: encoded({ from: 'title' })"), /integer column/],
  ['a repeated symbol', field("code: random({ alphabet: { symbols: 'aba' } })"), /repeats "a"/],
  [
    'prefixes that could be confused',
    field("a: random({ prefix: 'INV' }), b: encoded({ prefix: 'inv-' })"),
    /could be confused/,
  ],
  [
    'a shared counter whose scopes differ',
    {
      ...pulls,
      ...config(
        "posts: { n: sequence({ scope: 'blogId', counter: 'c' }) }, pulls: { n: sequence({ scope: 'repo', counter: 'c' }) }",
      ),
    },
    /differs in scope types/,
  ],
  [
    'a slug trigger with no history',
    field("slug: slug({ from: 'title', trigger: true, history: false })"),
    /with history: false there is none/,
  ],
  [
    'a trigger on a self-healing slug',
    field("slug: slug({ from: 'title', trigger: true, selfHealing: 'id' })"),
    /with selfHealing there is none/,
  ],
  ['a trigger with a function', field('number: sequence({ trigger: true, skip: () => true })'), /"skip" is a function/],
])('%s: exit 1, the place and the remedy, and the earlier files untouched', async ([, files, message], { expect }) => {
  const kept = Object.entries(earlier).map(([name, text]) => [`src/db/friendly/${name}`, text])
  const project = createProject({ ...Object.fromEntries(kept), ...files })
  const { code, stderr } = await project.friendly('generate')
  expect(stderr).toMatch(message)
  expect(stderr).not.toMatch(/^\s+at /m)
  expect(code).toBe(1)
  expect(project.generated()).toEqual(earlier)
})

test.each(['index.ts', 'columns.ts'])("never overwrites a user's own %s", async (name) => {
  const project = createProject({ [`src/db/friendly/${name}`]: 'export const mine = 1' })
  expect(await project.friendly('generate')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/\.ts is not a generated file/),
  })
  expect(project.generated()).toEqual({ [name]: 'export const mine = 1' })
})

test('says where the files go, when the schema looks elsewhere', async () => {
  const project = createProject(config(`posts: { ${POST_FIELDS} }`, "out: './generated',"))
  expect((await project.friendly('generate')).stderr).toMatch(/go to generated\. Set "out" to src\/db\/friendly/)
})

test('--verbose adds the stack trace', async () => {
  expect((await createProject(field('slug: slug()')).friendly('generate', '--verbose')).stderr).toMatch(/^\s+at /m)
})

test.concurrent.for(['init', 'generate', 'backfill', 'doctor', 'prune', 'sql', 'import friendly-id'])(
  '%s --help has an example',
  async (command, { expect }) => {
    expect((await createProject().ok(...command.split(' '), '--help')).stdout).toContain(
      `Example:\n  friendly ${command}`,
    )
  },
)

test.concurrent.for([[], ['genrate'], ['prune', '--days', 'x'], ['generate', '--check', '--watch']])(
  'bad usage %# exits 1',
  async (args, { expect }) => {
    expect(await createProject().friendly(...args)).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringMatching(/usage/i),
    })
  },
)
