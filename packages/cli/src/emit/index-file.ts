import { bySlugify, distributedFinders, fitsRareType, inDateOrder, stepsStorage } from '@drizzle-friendly/drizzle'
import { isTable } from '../load/table-config'
import { tableSpec } from '../model/helpers'
import type { FieldModel, Model, TableModel } from '../model/model'
import { pascalCase } from '../model/names'
import { fieldsOf } from '../model/sides'
import type { TableContext } from '../model/table-context'
import { indented } from '../output'
import { block, docComment, literal, NO_CHECK, property, quoted, Raw, RUNTIME, SourceFile, union } from './code'
import { lookupCode } from './lookup-code'
import type { UserImports } from './user-imports'

interface Writing {
  model: Model
  file: SourceFile
  imports: UserImports
  configPath: string
}

const PLUGIN_DOC = [
  'Gives a `db` whose own `insert` and `update` fill slugs, numbers and codes, and keep old links.',
  'The `db` that you pass stays as it was, and fills nothing.',
  '@example',
  'export const db = withFriendly(drizzle(url, { schema }))',
]

const RUNTIME_PARTS = { bySlugify, distributedFinders, fitsRareType, inDateOrder, stepsStorage }

/** A part of the runtime that a spec holds, as its import. */
function runtimePart({ file }: Writing, value: unknown): Raw | undefined {
  const [name] = Object.entries(RUNTIME_PARTS).find(([, part]) => part === value) ?? []
  return name === undefined ? undefined : new Raw(file.use(RUNTIME, name))
}

function holdsFunction(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return typeof value === 'function'
  return !isTable(value) && Object.values(value).some(holdsFunction)
}

/** Swaps each of the user's tables within a spec for a reference to it. */
function withTables(writing: Writing, value: unknown): unknown {
  const found = isTable(value) ? writing.model.tables.find(({ context }) => context.table === value) : undefined
  if (found) return new Raw(writing.imports.table(found.context))
  if (Array.isArray(value)) return value.map((each) => withTables(writing, each))
  if (typeof value !== 'object' || value === null || value instanceof RegExp) return value
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, withTables(writing, each)]))
}

// Plain options are copied, so that an app imports the config only where it holds functions.
function fieldCode(writing: Writing, { table, key, kind, spec, addOn }: FieldModel): Raw {
  const { file, imports, configPath } = writing
  const entries = Object.entries(spec).map(([option, value]) => {
    const part = runtimePart(writing, value)
    if (part) return [option, part]
    if (!holdsFunction(value)) return [option, withTables(writing, value)]
    return [
      option,
      new Raw(
        `${file.use(RUNTIME, 'fromConfig')}(${imports.config(configPath)}, ${[table, key, option].map(quoted).join(', ')})`,
      ),
    ]
  })
  const args = [literal(Object.fromEntries(entries)), ...(addOn ? [file.use(RUNTIME, addOn)] : [])]
  return new Raw(`${file.use(RUNTIME, `${kind}Field`)}(${args.join(', ')})`)
}

function shapeCode({ imports }: Writing, { context, fields, param }: TableModel, type: string): string {
  const all = (part: Exclude<keyof FieldModel['shape'], 'holdsScope' | 'above'>): string =>
    union(fields.flatMap(({ shape }) => shape[part] ?? []))
  const aboveCode = (tables: TableContext[] = []): string =>
    tables.length > 0
      ? `; above: ${tables.map((each) => `typeof ${imports.table(each)}.$inferSelect`).join(' | ')}`
      : ''
  const lines = [
    `table: typeof ${imports.table(context)}`,
    `primaryKey: ${union(context.primaryKey)}`,
    ...(['optional', 'derived', 'filled'] as const).map((part) => `${part}: ${all(part)}`),
    `param: ${quoted(param)}`,
    `locale: ${all('locales')}`,
    'fields: {',
    ...fields.map(
      ({ key, kind, shape }) =>
        `  ${property(key)}: { kind: '${kind}'; scope: ${union(shape.scope ?? [])}; reads: ${union(shape.reads ?? [])}${shape.holdsScope ? '; holdsScope: true' : ''}${aboveCode(shape.above)} }`,
    ),
    '}',
  ]
  return `export interface ${type} {\n${indented(lines.join('\n'))}\n}`
}

function helpersCode(writing: Writing, table: TableModel, type: string): string {
  const fields = Object.fromEntries(table.fields.map((field) => [field.key, fieldCode(writing, field)]))
  const options = Object.entries(tableSpec(writing.model, table)).map(([key, value]) => [
    key,
    runtimePart(writing, value) ?? value,
  ])
  const spec = literal({ ...Object.fromEntries(options), fields })
  return `const ${table.name}Helpers = ${writing.file.use(RUNTIME, 'friendlyTable')}<${type}>(${writing.imports.table(table.context)}, ${spec})`
}

function memberCode({ file }: Writing, { name, fields, param }: TableModel, type: string): string {
  const lines = fields.map(
    ({ key, summary }) => `- \`${key}\`${key === param ? ', the URL parameter' : ''}: ${summary}.`,
  )
  return `${docComment(`The helpers of \`${name}\`.`, ...lines)}\nreadonly ${name}: ${file.use(RUNTIME, 'type TableHelpers')}<${type}>`
}

const FRIENDLY_DOC = docComment(
  'Slugs, numbers and codes for each configured table. Every helper takes `db` or `tx` first.',
)

/** Where the schema makes the db, it imports this file, which may then run before the tables exist. */
function madeAtFirstUse(helpers: string[], object: string, keys: string[]): string[] {
  const getters = keys.map((key) => `get ${key}() { return getFriendly().${key} }`)
  const body = ['if (made) return made', ...helpers, `made = ${object}`, 'return made'].join('\n')
  return [
    `${FRIENDLY_DOC}\nexport const friendly: Friendly = ${block('{', getters, '}', 0)}`,
    'let made: Friendly | undefined',
    `function getFriendly(): Friendly {\n${indented(body)}\n}`,
  ]
}

export function indexFile(model: Model, imports: UserImports, configPath: string): string {
  const file = new SourceFile(model.dialect)
  const writing = { model, file, imports, configPath }
  const taken = new Set<string>()
  const tables = model.tables.map((table) => {
    let type = `${pascalCase(table.name).replace(/^(?=\d)/, '_')}Shape`
    while (taken.has(type)) type += '_'
    taken.add(type)
    return { table, type, entry: `${table.name}: ${table.name}Helpers` }
  })
  const lookup = lookupCode(file, tables)
  const members = [...tables.map(({ table, type }) => memberCode(writing, table, type)), lookup.member]
  const isQuiet = model.tables.every(({ context }) => context.source.isQuiet)
  const parts = tables.map(
    ({ table, type }) => [shapeCode(writing, table, type), helpersCode(writing, table, type)] as const,
  )
  const entries = block('{', [...tables.map(({ entry }) => entry), lookup.entry], '}', 0)
  const hasTrees = fieldsOf(model).some(({ field }) => field.spec.parent)
  const object = hasTrees ? `${file.use(RUNTIME, 'withTrees')}(${entries})` : entries
  const declarations = [
    ...parts.flatMap((both) => (isQuiet ? both : both[0])),
    `export interface Friendly {\n${indented(members.join('\n'))}\n}`,
    // Both functions are hoisted. A config that imports the app's db makes a circle, in which they are called before this file runs.
    ...(isQuiet
      ? [
          `${FRIENDLY_DOC}\nexport const friendly: Friendly = ${object}`,
          'function getFriendly(): Friendly {\n  return friendly\n}',
        ]
      : madeAtFirstUse(
          parts.map(([, helpers]) => helpers),
          object,
          [...model.tables.map(({ name }) => name), 'lookup'],
        )),
    `${docComment(...PLUGIN_DOC)}
export function withFriendly<D extends ${file.use(RUNTIME, 'type Database')}>(db: D): D {
  return ${file.use(RUNTIME, 'friendlyPlugin')}(db, getFriendly)
}`,
  ]
  return file.text(imports.lines, declarations, [NO_CHECK])
}
