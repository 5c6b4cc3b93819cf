// Wraps each `drizzle(…)` call of the app in `withFriendly`.
import { dirname, join, resolve } from 'node:path'
import type { Node, Program } from '@babel/types'
import { quoted } from '../emit/code'
import { styleOf } from '../emit/files'
import { importStyle, specifierOf } from '../emit/user-imports'
import type { Project } from '../load/project'
import { bare, calledName, isCall, nameOf, nodesIn, parseSource } from '../load/syntax'
import { shown } from '../output'
import { type AppFile, packageOf } from './app-files'
import type { Need } from './need'
import { dependsOnSchema, exportNeed, packageImport } from './package-export'
import type { Source } from './source'

/** A file with a db to wrap. It has no program where it does not parse. */
interface PlainFile {
  path: string
  program: Program | undefined
}

const NOT_EXPORTED = "The schema's package must export withFriendly first."

const DRIVER =
  /drizzle-orm\/(node-postgres|postgres-js|postgres|pglite|neon-\w+|netlify-db|vercel-postgres|xata-http|pg-proxy|aws-data-api\/pg|bun-sql(\/postgres)?)(?![\w/-])/
const SQLITE_DRIVER =
  /drizzle-orm\/(better-sqlite3|libsql(\/[\w-]+)?|d1|durable-sqlite|(bun|node|expo|op)-sqlite|sqlite-(proxy|cloud)|sql-js|tursodatabase[\w/-]*|bun-sql\/sqlite)(?<!migrator)(?![\w/-])/
const MYSQL_DRIVER = /drizzle-orm\/(mysql2|mysql-proxy|(planetscale|tidb)-serverless)(?![\w/-])/

const driverOf = ({ model }: Project): RegExp =>
  ({ postgresql: DRIVER, sqlite: SQLITE_DRIVER, mysql: MYSQL_DRIVER })[model.dialect]

/** The module of `await import('…')` or `require('…')`. */
function loaded(node: Node): string | undefined {
  const call = node.type === 'AwaitExpression' ? bare(node.argument) : node
  const isLoad = isCall(call) && (call.callee.type === 'Import' || nameOf(call.callee) === 'require')
  return isLoad && call.arguments[0] ? nameOf(call.arguments[0]) : undefined
}

/** The names that a node gives to a driver's `drizzle`, or to its whole module. */
function namesFrom(node: Node, driver: RegExp): string[] {
  if (node.type === 'ImportDeclaration' && driver.test(node.source.value))
    return node.specifiers.flatMap((each) =>
      'imported' in each && nameOf(each.imported) !== 'drizzle' ? [] : each.local.name,
    )
  if (node.type !== 'VariableDeclarator' || !node.init || !driver.test(loaded(bare(node.init)) ?? '')) return []
  if (node.id.type !== 'ObjectPattern') return [nameOf(node.id) ?? '']
  return node.id.properties.flatMap((each) =>
    each.type === 'ObjectProperty' && nameOf(each.key) === 'drizzle' ? (nameOf(each.value) ?? []) : [],
  )
}

/** The calls that make a db. There are none in a file that has been wrapped, in whatever way its owner meant. */
function plainCalls(program: Program, driver: RegExp): Node[] {
  const nodes = nodesIn(program)
  if (nodes.some((node) => calledName(node) === 'withFriendly')) return []
  const names = nodes.flatMap((node) => namesFrom(node, driver))
  return nodes.filter(isCall).filter((call) => {
    const callee = bare(call.callee)
    const name = 'object' in callee ? calledName(call) === 'drizzle' && nameOf(callee.object) : nameOf(callee)
    return names.includes(name || '.')
  })
}

/** Such a script is often deployed by itself, without the generated files. */
const onlyMigrates = (text: string): boolean =>
  /\/migrator['"]/.test(text) &&
  !/\.(insert|update)\s*\(|\bseed|\bexport\s+(const|let|default|\{)|\breturn\s+[^\s;]/i.test(text)

export const isJavaScript = (path: string): boolean => /\.[cm]?jsx?$/.test(path)

/** How a file imports withFriendly, and what must happen before it can. */
function importInto(
  path: string,
  program: Program | undefined,
  project: Project,
): { specifier: string; obstacle?: string } {
  const relative = (program?.body ?? []).flatMap((each) =>
    each.type === 'ImportDeclaration' && /^\..*(\.[jt]s|\/[^.]*)$/.test(each.source.value) ? each.source.value : [],
  )
  const style = relative.length > 0 ? importStyle(relative, dirname(path)) : styleOf(project)
  const specifier = specifierOf(dirname(path), join(project.schema.out, 'index.ts'), style)
  const { root } = project
  const own = packageOf(path, root)
  if (own === root || relative.some((each) => packageOf(resolve(dirname(path), each), root) === root))
    return { specifier }
  if (!dependsOnSchema(project, own))
    return { specifier, obstacle: "Its package does not depend on the schema's, so it may be of another database." }
  const { isOpen, ...byName } = packageImport(project)
  return isOpen ? byName : { ...byName, obstacle: NOT_EXPORTED }
}

function obstacleTo(path: string, program: Program | undefined, { model, graph, schema }: Project): string | undefined {
  const entries = model.tables.flatMap(({ context: { source } }) => [source.file, source.after ?? source.file])
  if (!program) return 'It does not parse.'
  // Such a file would now load before this one has run, and miss what it imports from here.
  if (graph.reachedFrom(entries.filter((entry) => entry !== path)).has(path))
    return 'A file with your tables imports it, and withFriendly imports those, so move the db to a file of its own first.'
  if (isJavaScript(path) && !schema.files.some(isJavaScript))
    return 'It is JavaScript, which may not be able to import TypeScript.'
  if (!program.body.some(({ type }) => /^(Import|Export)/.test(type))) return 'It is not an ES module.'
  return undefined
}

function needOf({ path, program }: PlainFile, project: Project): Need {
  const { specifier, obstacle = obstacleTo(path, program, project) } = importInto(path, program, project)
  const edit = (source: Source): boolean => {
    const plain = plainCalls(source.program, driverOf(project))
    if (obstacle || plain.length === 0) return false
    for (const call of plain) {
      source.insert(call.start, 'withFriendly(')
      source.insert(call.end, ')')
    }
    source.addImport(['withFriendly'], specifier)
    return true
  }
  const words = `The db of ${shown(path)} is not wrapped, so its writes fill no field and keep no old link. ${obstacle ? `${obstacle} ` : ''}Add:\n  import { withFriendly } from ${quoted(specifier)}\nand around each call:\n  withFriendly(drizzle(…))`
  return { id: `wrap ${path}`, file: path, words, edit }
}

export const isWrapped = (files: AppFile[]): boolean => files.some(({ text }) => /\bwithFriendly\(/.test(text))

function plainFiles(files: AppFile[], driver: RegExp): PlainFile[] {
  return files.flatMap(({ path, text }) => {
    if (!driver.test(text) || onlyMigrates(text)) return []
    const program = parseSource(text, path)
    return program && plainCalls(program, driver).length === 0 ? [] : { path, program }
  })
}

export const wrapNeeds = (project: Project, files: AppFile[]): Need[] =>
  plainFiles(files, driverOf(project)).map((file) => needOf(file, project))

/** What the schema's package must export before another's db can be wrapped. */
export function exportNeeds(project: Project, files: AppFile[]): Need[] {
  const isNeeded = plainFiles(files, driverOf(project)).some(
    ({ path, program }) => importInto(path, program, project).obstacle === NOT_EXPORTED,
  )
  return isNeeded ? [exportNeed(project)] : []
}
