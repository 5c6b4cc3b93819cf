import { dirname } from 'node:path'
import { type Column, getTableColumns } from 'drizzle-orm'
import { getTableConfig } from 'drizzle-orm/pg-core'
import type { SchemaTable } from '../load/schema'
import { isText } from '../model/table-context'
import { literal, property, quoted } from './code'
import { type ImportStyle, specifierOf } from './user-imports'

const SOURCES = ['title', 'headline', 'name']

/** A slug for a table that has a key and something to make one from. `rank` is lower for a likelier one. */
function suggestion(name: string, { table }: SchemaTable): { rank: number; line: string }[] {
  const columns: Record<string, Column | undefined> = getTableColumns(table)
  const rank = SOURCES.findIndex((key) => columns[key] && isText(columns[key]))
  const keyed = getTableConfig(table).primaryKeys.length > 0 || Object.values(columns).some((column) => column?.primary)
  if (rank < 0 || !keyed) return []
  const length = Number(/\((\d+)\)/.exec(columns.slug?.getSQLType() ?? '')?.[1])
  const options = literal({ from: SOURCES[rank], maxLength: length < 100 ? length : undefined })
  return [{ rank, line: `${property(name)}: { slug: slug(${options}) },` }]
}

/** A config with a slug on the likeliest table, and other ideas as comments. */
export function startingConfig(path: string, tables: Map<string, SchemaTable>, style: ImportStyle): string {
  const [first, ...others] = [...tables]
    .flatMap(([name, table]) => suggestion(name, table))
    .sort((a, b) => a.rank - b.rank)
  const files = /ts$/.test(path) ? [...new Set([...tables.values()].map(({ file }) => file))] : []
  const names = files.map((_, i) => (i === 0 ? 'schema' : `schema${i + 1}`))
  const lines = [
    ...(first ? [first.line] : ["// posts: { slug: slug({ from: 'title' }) },"]),
    ...others.map(({ line }) => `// ${line}`),
    "// invoices: { number: sequence({ scope: 'accountId', format: 'INV-{YYYY}-{n:4}', reset: 'year' }) },",
    "// organizations: { code: random({ prefix: 'ORG-', alphabet: 'hex', length: 6 }) },",
  ]
  return `import { defineConfig${first ? ', slug' : ''} } from 'drizzle-friendly'
${files.map((file, i) => `import type * as ${names[i]} from ${quoted(specifierOf(dirname(path), file, style))}\n`).join('')}
export default defineConfig${names.length > 0 ? `<${names.map((name) => `typeof ${name}`).join(' & ')}>` : ''}({
  // The table's export name, then the column's key, then slug, natural, sequence, encoded, random or uuid.
  tables: {
${lines.map((line) => `    ${line}\n`).join('')}  },
})
`
}
