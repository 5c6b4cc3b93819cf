// Each guide's app, built as a reader would: from the set-up page and the guide, by the guide's own commands.
import { expect, test } from 'vitest'
import { createProject } from './project'
import { edited, filesOf, follow, loadModule, readPage } from './recipes'

export const GUIDES = ['blog', 'docs-site', 'invoices', 'ticket-keys', 'public-ids', 'existing-app', 'testing']

/** The set-up page's table of the words that differ, from PostgreSQL's to those of the database. */
function wordsOf(database) {
  const rows = readPage('guides/setup.md')
    .text.match(/^\|.*/gm)
    .map((line) => line.split('|').map((cell) => cell.trim()))
  const [from, to] = ['PostgreSQL', database].map((name) => rows[0].indexOf(name))
  const inCode = rows.filter((row) => row[from].startsWith('`'))
  return new Map(inCode.map((row) => [row[from].slice(1, -1), row[to].slice(1, -1)]))
}

/** Makes the schema's import name what the rest of the file now uses. */
function withImports(code, words) {
  const [line, names] = /import \{ (.*) \} from 'drizzle-orm\/\w+-core'/.exec(code)
  const body = code.replace(line, '')
  const known = new Set([...names.matchAll(/\w+/g), ...[...words.values()].map((to) => /\w+/.exec(to))].map(String))
  const used = [...known].filter((name) => new RegExp(`(?<![.\\w])${name}(\\(| =>)`).test(body))
  return code.replace(names, used.map((name) => (name.startsWith('Any') ? `type ${name}` : name)).join(', '))
}

/** The files of a guide's project, with the changes that the set-up page asks for on that database. */
export function guideFiles(guide, database) {
  const files = filesOf(`guides/${guide}.md`)
  const words = wordsOf(database)
  const anyWord = new RegExp([...words.keys()].map((word) => word.replace(/[$(){}.]/g, '\\$&')).join('|'), 'g')
  for (const path of ['drizzle.config.ts', 'src/db/index.ts', 'src/db/schema.ts'])
    files[path] = files[path].replace(anyWord, (word) => words.get(word))
  return { ...files, 'src/db/schema.ts': withImports(files['src/db/schema.ts'], words) }
}

/** Runs a script, which must print what its comments show. An ellipsis there stands for a code. */
async function expectOutput(project, path) {
  const shown = [...project.read(path).matchAll(/console\.log.* \/\/ (.*)/g)].map(([, line]) => line)
  const { printed } = await loadModule(project.root, `import './${path}'`, { env: project.env })
  expect(shown).not.toEqual([])
  expect(printed.map((line) => line.replace(/(?<=\b[a-z]{3}_)\w{12}\b/g, '…'))).toEqual(shown)
}

async function fromEmpty(project, commands) {
  const [, before, script] = /(.*)\nnpx tsx (\S+)/s.exec(commands)
  await follow(project, before.replace(/^export DATABASE_URL.*\n/, ''))
  if (script.endsWith('.test.ts')) expect((await project.script(script)).stdout).toMatch(/pass 2\n.*fail 0\n/)
  else await expectOutput(project, script)
}

async function fromExistingApp(project, commands, database) {
  await project.push()
  await loadModule(
    project.root,
    `import { db, disconnect } from './src/db'
    import { posts } from './src/db/schema'
    await db.insert(posts).values({ title: 'From before', slug: 'Old_Style' })
    await disconnect()`,
    { env: project.env },
  )
  const push = 'npx drizzle-kit push'
  const steps = database === 'MySQL' ? edited(commands, push, `npx friendly sql --tables --apply\n${push}`) : commands
  expect((await follow(project, steps)).stdout).toBe('No problems found.\n')
  const [field] = /slug\(\{ from: 'title', verbatim.*?\}\)/.exec(readPage('guides/existing-app.md').text)
  expect(project.read('friendly.config.ts')).toContain(field)
  await expectOutput(project, 'src/main.ts')
}

/** `emptyDatabase` gives the URL of one for the test. Where `pushesTwice` is false, nothing that needs that is run. */
export function testGuides(database, emptyDatabase, { pushesTwice = true } = {}) {
  const guides = GUIDES.filter((guide) => pushesTwice || guide !== 'existing-app')
  test.each(guides)(`the guide %s works as it is written, on ${database}`, async (guide) => {
    const project = createProject(guideFiles(guide, database))
    const url = await emptyDatabase(project)
    Object.assign(project.env, { DATABASE_URL: url, PROJECT_URL: url })
    const [commands] = readPage(`guides/${guide}.md`).blocks('sh')
    await (guide === 'existing-app' ? fromExistingApp : fromEmpty)(project, commands, database)
    if (pushesTwice) expect(await project.push()).toBe('no changes')
  })
}
