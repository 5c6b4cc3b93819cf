// The reference names every public option, helper, error code, command and flag, each on its own page.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { REPOSITORY } from '../support/consumer'
import { createProject } from '../support/project'
import { readPage } from '../support/recipes'

/** What each page must name: the members of these types, with those of the types that they extend. */
const TYPES = {
  config: ['Config', 'CommonOptions'],
  slugs: ['SlugOptions', 'SlugifyOptions', 'NaturalOptions', 'SlugHelpers', 'TreeHelpers'],
  text: ['ToSlugOptions'],
  numbers: ['SequenceOptions', 'Reset', 'SequenceHelpers', 'Settings'],
  codes: ['EncodedOptions', 'RandomOptions', 'UuidOptions', 'EncodedHelpers'],
  helpers: ['TableHelpers', 'FindOptions', 'ResolveOptions', 'Resolved'],
  errors: ['FriendlyErrorCode', 'TakenDetails'],
  upkeep: ['BackfillOptions', 'AuditOptions', 'PruneOptions', 'ResetOptions'],
  'row-security': ['RowSecurity'],
}

const sources = ['core', 'drizzle'].flatMap((name) => {
  const folder = join(REPOSITORY, 'packages', name, 'src')
  const paths = readdirSync(folder, { recursive: true }).filter((path) => path.endsWith('.ts'))
  // These have private types of the same names, or only each dialect's aliases.
  const own = paths.filter((path) => !/^(dialects|sqlite|mysql)\b/.test(path))
  return own.map((path) => readFileSync(join(folder, path), 'utf8'))
})

function declarationOf(name) {
  const texts = sources.filter((text) => new RegExp(`^(export )?(interface|type) ${name}\\b`, 'm').test(text))
  expect(texts.length, `The files that declare ${name}`).toBe(1)
  const { statements } = ts.createSourceFile('source.ts', texts[0], ts.ScriptTarget.Latest)
  return statements.find((each) => each.name?.text === name)
}

/** The keys, with the nested ones, and the texts that they may be. */
function namesIn(node, names = []) {
  if (ts.isPropertySignature(node) || ts.isMethodSignature(node)) names.push(node.name.text)
  if (ts.isUnionTypeNode(node)) names.push(...node.types.flatMap((type) => type.literal?.text ?? []))
  // What every kind shares is on the page about the config.
  if (ts.isExpressionWithTypeArguments(node) && node.expression.text !== 'CommonOptions')
    namesIn(declarationOf(node.expression.text), names)
  ts.forEachChild(node, (child) => void namesIn(child, names))
  return names
}

function missingFrom(page, names) {
  const code = readPage(`reference/${page}.md`)
    .text.replace(/```.*?```/gs, '')
    .match(/(`+).+?\1/g)
  const words = new Set(code.flatMap((span) => span.match(/[\w-]+/g) ?? []))
  return names.filter((name) => !words.has(name))
}

test.each(Object.entries(TYPES))('the page %s names all of %j', (page, types) => {
  for (const type of types) {
    const names = namesIn(declarationOf(type))
    expect(names, type).not.toEqual([])
    expect(missingFrom(page, names), type).toEqual([])
  }
})

test("the page about upkeep names each of doctor's checks", () => {
  const checks = namesIn(declarationOf('Finding').members.find(({ name }) => name.text === 'check'))
  expect(checks).toContain('gaps')
  expect(missingFrom('upkeep', checks.slice(1))).toEqual([])
})

test('the page about the config names each export', async () => {
  expect(missingFrom('config', Object.keys(await import('drizzle-friendly')))).toEqual([])
})

test('the page about the CLI names each command and flag', async () => {
  const project = createProject()
  async function namesUnder(...command) {
    const [options, commands = ''] = (await project.ok(...command, '--help')).stdout.split(/^Commands:/m)
    const names = options.match(/(?<=^ {2}(-\w, )?)--[\w-]+/gm)
    for (const name of commands.split('\n\n')[0].match(/(?<=^ {2})(?!help)[\w-]+/gm) ?? [])
      names.push(name, ...(await namesUnder(...command, name)))
    return names
  }
  const names = await namesUnder()
  expect(names).toEqual(expect.arrayContaining(['redirects', '--prefix']))
  expect(missingFrom('cli', names)).toEqual([])
})
