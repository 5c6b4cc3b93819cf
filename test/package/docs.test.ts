// Every code block and every link of the manual. CONTRIBUTING.md says how each kind of block is checked.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { basename, dirname, join, relative } from 'node:path'
import { expect, test } from 'vitest'
import { REPOSITORY } from '../support/consumer'
import { GUIDES, guideFiles } from '../support/guides'
import { createProject } from '../support/project'
import { filesOf, pathOf, readPage } from '../support/recipes'
import { OTHER_SAMPLES, POSTGRES_SAMPLES } from '../support/sample-tables'
import { REPEAT } from '../support/tags'

const read = (path) => readFileSync(join(REPOSITORY, path), 'utf8')
const docs = readdirSync(join(REPOSITORY, 'docs'), { recursive: true }).filter((name) => name.endsWith('.md'))
const pages = ['README.md', 'CHANGELOG.md', 'CONTRIBUTING.md', ...docs.map((name) => `docs/${name}`)]

const FENCED = /^ *```(.*?)\n(.*?)^ *```$/gms
const blocks = pages.flatMap((page) =>
  [...read(page).matchAll(FENCED)].map(([, language, code]) => ({ page, language, code })),
)
const isScript = ({ language }) => /^[jt]sx?$/.test(language)
const pagesOf = (some) => [...new Set(some.map(({ page }) => page))]

const TSCONFIG = JSON.stringify({
  include: ['src'],
  compilerOptions: {
    strict: true,
    module: 'preserve',
    moduleDetection: 'force',
    jsx: 'preserve',
    target: 'es2022',
    skipLibCheck: true,
    paths: { '@/*': ['./src/docs/recipes/nextjs/src/*'] },
  },
})

// Next.js is not installed, so its functions are declared. `npm run test:next` compiles against the real ones.
const NEXT = `
  declare module 'next/navigation' { export function notFound(): never; export function redirect(url: string): never; export function permanentRedirect(url: string): never }
  declare module 'next/cache' { export function revalidatePath(path: string, type?: 'page' | 'layout'): void }
  declare namespace JSX { interface IntrinsicElements { h1: object } }`

/** A page's project goes within another, so that one run of the compiler covers them all. */
async function addProject(outer, name, files) {
  const project = createProject(files, join(basename(outer.root), 'src', name))
  const { stderr } = await project.ok(project.has('friendly.config.ts') ? 'generate' : 'init', '--write')
  // That guide says why.
  expect(stderr, name).toMatch(name.endsWith('ticket-keys') ? /^\nWarning: .* ON UPDATE CASCADE.*\n$/ : /^$/)
}

const asFiles = (samples, ending = '') =>
  Object.fromEntries(samples.map(({ page, code }, i) => [`src/${basename(page, '.md')}-${i}.tsx`, code + ending]))

test('every script compiles against generated code', async () => {
  const loose = blocks.filter((block) => isScript(block) && !pathOf(block.code))
  const manual = createProject({
    ...POSTGRES_SAMPLES,
    ...asFiles(loose.filter(({ page }) => !OTHER_SAMPLES[page])),
    'tsconfig.json': TSCONFIG,
    'src/next.d.ts': NEXT,
  })
  expect((await manual.ok('generate')).stderr).toBe('')
  for (const [page, { files, declarations }] of Object.entries(OTHER_SAMPLES)) {
    const own = loose.filter((block) => block.page === page)
    await addProject(manual, page.slice(0, -3), { ...files, ...asFiles(own, declarations) })
  }
  const named = blocks.filter((block) => isScript(block) && pathOf(block.code))
  // The set-up page's files are in each guide's project.
  for (const page of pagesOf(named).filter((page) => page !== 'docs/guides/setup.md')) {
    const files = page === 'README.md' ? readPage('../README.md').files : filesOf(relative('docs', page))
    for (const { code } of named.filter((block) => block.page === page)) expect(files[pathOf(code)], page).toBe(code)
    await addProject(manual, page.slice(0, -3), files)
  }
  expect(Math.min(loose.length, named.length)).toBeGreaterThan(15)
  expect(await manual.typeErrors()).toBe('')
})

test("the guides compile on SQLite and MySQL, with the set-up page's changes", REPEAT, async () => {
  const outer = createProject({ 'tsconfig.json': TSCONFIG, 'src/db/schema.ts': undefined })
  for (const database of ['SQLite', 'MySQL'])
    for (const guide of GUIDES) await addProject(outer, `${database}-${guide}`, guideFiles(guide, database))
  expect(await outer.typeErrors()).toBe('')
})

test('every command of ours, in a block or a sentence, exists and has the flags that it is given', async () => {
  const project = createProject()
  const manual = pages.map(read).join('\n')
  const calls = [...manual.matchAll(/(?:npx |`)friendly ((?:export |import )?[a-z-]+)([^`#\n]*)/g)]
  expect(calls.length).toBeGreaterThan(50)
  for (const command of new Set(calls.map(([, command]) => command))) {
    const { stdout: help } = await project.ok(...command.split(' '), '--help')
    expect(help).toContain(`Usage: friendly ${command} `)
    const flags = calls.flatMap(([, each, rest]) => (each === command && rest.match(/(?<= )--[\w-]+/g)) || [])
    expect(help.match(/(?<=^ +(-\w, )?)--[\w-]+/gm), command).toEqual(expect.arrayContaining(flags))
  }
  const scripts = [...manual.matchAll(/npm run ([\w:]+)/g)].map(([, name]) => name)
  expect(Object.keys(JSON.parse(read('package.json')).scripts)).toEqual(expect.arrayContaining(scripts))
})

/** The test that runs a page's SQL, or compares its output, and how many such blocks it takes. */
const RUN_BY = {
  'guides/docs-site.md': ['server/recipes/docs-site', 1],
  'guides/leaving.md': ['cli/leaving', 1],
  'postgresql.md': ['server/partitions', 2],
  'recipes/seeding.md': ['server/recipes/seeding', 1],
  'recipes/supabase.md': ['server/recipes/supabase', 1],
  'reference/triggers.md': ['server/recipes/triggers', 3],
}

test('every other block has a test of its own', () => {
  const others = blocks.filter((block) => !isScript(block) && block.language !== 'sh')
  const expected = Object.entries(RUN_BY).flatMap(([page, [, count]]) => Array(count).fill(`docs/${page}`))
  expect(others.map(({ page }) => page).sort()).toEqual(expected)
  for (const [page, [file]] of Object.entries(RUN_BY)) expect(read(`test/${file}.test.ts`)).toContain(`'${page}'`)
})

const prose = (page) => read(page).replace(FENCED, '')
const headingsOf = (page) => [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) => heading)
const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-')

const links = pages.flatMap((page) =>
  [...prose(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].map(([, path, anchor]) => ({
    page,
    to: path ? join(dirname(page), path) : page,
    anchor,
  })),
)

test('every link leads to a file and a heading', () => {
  const isSound = ({ to, anchor }) =>
    existsSync(join(REPOSITORY, to)) && (!anchor || headingsOf(to).map(anchorOf).includes(anchor))
  expect(links.length).toBeGreaterThan(100)
  expect(links.filter((link) => !isSound(link))).toEqual([])
})

test('the README links to every page', () => {
  const linked = links.filter(({ page }) => page === 'README.md').map(({ to }) => to)
  expect(pages.filter((page) => page !== 'README.md' && !linked.includes(page))).toEqual([])
})

test('every page that the source names is there, with the headings that its messages quote', () => {
  const sources = ['core', 'drizzle', 'cli'].flatMap((name) =>
    readdirSync(join(REPOSITORY, 'packages', name, 'src'), { recursive: true })
      .filter((path) => path.endsWith('.ts'))
      .map((path) => read(join('packages', name, 'src', path))),
  )
  const found = (pattern) => sources.flatMap((text) => text.match(pattern) ?? [])
  const [named, quoted] = [found(/\bdocs\/[\w/-]+\.md/g), found(/(?<=See ")[^"]+(?=" in \$\{MANUAL)/g)]
  expect(Math.min(named.length, quoted.length)).toBeGreaterThan(3)
  expect(pages).toEqual(expect.arrayContaining(named))
  expect(headingsOf('docs/reference/changes.md')).toEqual(expect.arrayContaining(quoted))
})
