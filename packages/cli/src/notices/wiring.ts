import { dirname, join } from 'node:path'
import { literal, quoted } from '../emit/code'
import { styleOf } from '../emit/files'
import { specifierOf } from '../emit/user-imports'
import { relativePath, sourceFiles } from '../load/paths'
import type { Project } from '../load/project'
import type { TableModel } from '../model/model'
import { shown } from '../output'
import { readText } from '../read-text'

function tableNotice(project: Project, { name, context, fields, hasIndexes }: TableModel): string[] {
  const columns = context.unwired.length > 0
  const indexes = !hasIndexes && fields.some((field) => field.indexes.length > 0)
  if (!columns && !indexes) return []
  const names = [...(columns ? [`${name}Columns`] : []), ...(indexes ? [`${name}Indexes`] : [])]
  const from = specifierOf(dirname(context.file), join(project.schema.out, 'columns.ts'), styleOf(project))
  const adopted = fields.flatMap((field) => field.columns.map(({ key }) => key)).filter((key) => context.isAdopted(key))
  const lines = [
    `${name} is not wired in${indexes ? ', and without its indexes nothing keeps values unique' : ''}. In ${shown(context.file)}, add:`,
    `  import { ${names.join(', ')} } from ${quoted(from)}`,
    ...(columns
      ? [
          `among the columns of the table${adopted.length > 0 ? `, BEFORE your own ${adopted.join(' and ')}` : ''}:`,
          `  ...${name}Columns(),`,
        ]
      : []),
    ...(indexes
      ? ['and as its third argument, or within the list that is there:', `  (t) => [...${name}Indexes(t)],`]
      : []),
  ]
  return [lines.join('\n')]
}

function tablesNotice({ root, drizzle, schema, standIn, model }: Project): string[] {
  if (!model.tables.some(({ fields }) => fields.some(({ sideTables }) => sideTables?.length))) return []
  const path = join(schema.out, 'tables.ts')
  const listed = sourceFiles(root, drizzle?.schema ?? []).includes(path)
  const reexported = standIn.imports.some(({ specifier, importer }) => {
    const pattern = /export\s*\*\s*from\s*['"]([^'"]*\/tables(\.[jt]s)?)['"]/g
    return [...(readText(importer) ?? '').matchAll(pattern)].some((match) => match[1] === specifier)
  })
  if (listed || reexported) return []
  const patterns = drizzle?.schema.length ? drizzle.schema : schema.files.map((file) => relativePath(root, file))
  const list = literal([...patterns, relativePath(root, path)]).replaceAll('\n', '\n  ')
  return [
    `drizzle-kit does not see the counter and history tables. In ${drizzle ? shown(drizzle.path) : 'drizzle.config.ts'}, set:\n  schema: ${list},`,
  ]
}

function staleSpreads({ standIn, model }: Project): string[] {
  const gone = [...new Set([...standIn.spread, ...standIn.indexed])].filter(
    (name) => !model.tables.some((table) => table.name === name),
  )
  return gone.map(
    (name) => `The config has no table ${name}. Remove ${name}Columns and ${name}Indexes from the schema.`,
  )
}

/** What to paste, wherever the generated files are not in use yet. Call it once they are written. */
export function wiringNotices(project: Project): string[] {
  return [
    ...project.model.tables.flatMap((table) => tableNotice(project, table)),
    ...tablesNotice(project),
    ...staleSpreads(project),
  ]
}
