import { isPortable, triggerStatements } from '../dialect'
import { type Files, MARK } from '../generated'
import type { Project } from '../load/project'
import { helpersOf } from '../model/helpers'
import { hasTriggers, type Model } from '../model/model'
import { sharedTablesFile } from '../portable/side-tables'
import { columnsFile } from './columns-file'
import { indexFile } from './index-file'
import { tablesFile } from './tables-file'
import { type ImportStyle, importStyle, UserImports } from './user-imports'

export function styleOf({ standIn, schema, graph }: Pick<Project, 'standIn' | 'schema' | 'graph'>): ImportStyle {
  const ofOurs = standIn.imports.map(({ specifier }) => specifier).sort()
  return importStyle(
    [...ofOurs, ...schema.files.flatMap((file) => graph.specifiersIn(file))],
    schema.folders[0] as string,
  )
}

/** The triggers' SQL, which psql and drizzle-kit's migrator both read. Undefined where there are none. */
export function triggersFile(model: Model): string | undefined {
  const tables = model.tables.filter(hasTriggers)
  if (tables.length === 0) return undefined
  const statements = triggerStatements(helpersOf({ ...model, tables }), model.casing)
  return `-- ${MARK} Apply it with \`friendly sql --apply\`. It is safe to repeat.\n${statements.join('\n--> statement-breakpoint\n')}\n`
}

export function emitFiles(project: Project): Files {
  const { model, schema, configPath } = project
  const style = styleOf(project)
  return {
    'columns.ts': columnsFile(model),
    'tables.ts': isPortable(model.dialect)
      ? sharedTablesFile(model)
      : tablesFile(model, new UserImports(schema.out, style)),
    'index.ts': indexFile(model, new UserImports(schema.out, style), configPath),
    'triggers.sql': triggersFile(model),
  }
}
