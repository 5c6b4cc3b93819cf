import { dirname } from 'node:path'
import { literal, property, quoted } from '../emit/code'
import { type ImportStyle, specifierOf } from '../emit/user-imports'
import type { SchemaTable } from '../load/tables'
import { indented } from '../output'
import { rowSecuritySetting } from './row-security'
import type { Suggestion } from './suggestions'

const IDEAS = [
  "// invoices: { number: sequence({ scope: 'accountId', format: 'INV-{YYYY}-{n:4}', reset: 'year' }) },",
  "// organizations: { code: random({ prefix: 'ORG-', alphabet: 'hex', length: 6 }) },",
]

export function fieldCode({ key, kind, options }: Suggestion): string {
  // On one line, so that it is one line to delete or to uncomment.
  const given = Object.entries(options).filter(([, value]) => value !== undefined)
  const written = given.map(([option, value]) => `${option}: ${literal(value)}`).join(', ')
  return `${property(key)}: ${kind}(${written && `{ ${written} }`})`
}

/** A parent changes the URLs, so it is only ever offered. */
function parentNote({ parent, options }: Suggestion): string | undefined {
  if (parent === undefined) return undefined
  const scope = [options.scope].flat().includes(parent) ? `, and take ${quoted(parent)} out of the scope` : ''
  return `For nested paths such as guide/install, add parent: ${quoted(parent)}${scope}.`
}

function tableLines(name: string, fields: Suggestion[]): string[] {
  const notes = (field: Suggestion): string[] =>
    [field.note, parentNote(field)].flatMap((note) => (note ? `// ${note}` : []))
  const [only] = fields
  const lines =
    only && fields.length === 1
      ? [...notes(only), `${property(name)}: { ${fieldCode(only)} },`]
      : [
          `${property(name)}: {`,
          ...fields
            .flatMap((field) => [...notes(field), `${indented(`${fieldCode(field)},`, field.isDoubtful ? '// ' : '')}`])
            .map((line) => indented(line)),
          '},',
        ]
  if (fields.some(({ isDoubtful }) => !isDoubtful)) return lines
  return lines.map((line) => (line.startsWith('//') ? line : indented(line, '// ')))
}

export interface Start {
  path: string
  /** As the config writes it. Undefined where drizzle-kit's config is in its usual place. */
  drizzleConfig: string | undefined
  /** As the config writes it. Undefined where drizzle-kit's config names it. */
  schema: string[] | undefined
  tables: Map<string, SchemaTable>
  suggestions: Map<string, Suggestion[]>
  style: ImportStyle
  casing: string | undefined
}

/** A config with the likely fields, and other ideas as comments. */
export function startingConfig({ path, drizzleConfig, schema, tables, suggestions, style, casing }: Start): string {
  const used = [...suggestions.values()].flat().flatMap(({ kind, isDoubtful }) => (isDoubtful ? [] : kind))
  const builders = ['defineConfig', ...[...new Set(used)].sort()]
  const files = /ts$/.test(path) ? [...new Set([...tables.values()].map(({ file }) => file))] : []
  const names = files.map((_, i) => (i === 0 ? 'schema' : `schema${i + 1}`))
  const lines = [
    ...(suggestions.size > 0 ? [] : ["// posts: { slug: slug({ from: 'title' }) },"]),
    ...[...suggestions].flatMap(([name, fields]) => tableLines(name, fields)),
    ...IDEAS,
  ]
  const rowSecurity = rowSecuritySetting(tables, suggestions, casing)
  const settings = [
    ...(drizzleConfig ? [`drizzleConfig: ${quoted(drizzleConfig)}`] : []),
    ...(schema ? [`schema: ${literal(schema)}`] : []),
    ...(rowSecurity ? [rowSecurity] : []),
  ]
  return `import { ${builders.join(', ')} } from 'drizzle-friendly'
${rowSecurity?.includes('sql.raw') ? "import { sql } from 'drizzle-orm'\n" : ''}${files.map((file, i) => `import type * as ${names[i]} from ${quoted(specifierOf(dirname(path), file, style))}\n`).join('')}
export default defineConfig${names.length > 0 ? `<${names.map((name) => `typeof ${name}`).join(' & ')}>` : ''}({
${settings.map((line) => `${indented(line)},\n`).join('')}  // The table's export name, then the column's key, then slug, natural, sequence, encoded, random or uuid.
  // Add each of those that you use to the import above.
  tables: {
${indented(lines.join('\n'), '    ')}
  },
})
`
}
