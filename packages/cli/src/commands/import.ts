import {
  type ImportOptions,
  importFriendlyId,
  mysqlImport,
  postgresImport,
  sqliteImport,
} from '@drizzle-friendly/drizzle'
import { type DatabaseOptions, withDatabase } from '../database/connect'
import { counted, say } from '../output'
import { progressBar } from '../progress'

export async function importSlugs(options: DatabaseOptions & ImportOptions): Promise<void> {
  const draw = progressBar()
  const { imported, present, unplaced } = await withDatabase(options, (db, friendly, { model }) => {
    const dialect = { postgresql: postgresImport, sqlite: sqliteImport, mysql: mysqlImport }[model.dialect]
    return importFriendlyId(dialect, db, friendly, {
      ...options,
      onProgress: (seen, total) => draw('slugs', seen, total),
    })
  })
  for (const { id, type, slug, reason } of unplaced)
    say(`Not placed: id ${id}, ${type} ${JSON.stringify(slug)}: ${reason}.`)
  say(
    `${options.dryRun ? 'Would import' : 'Imported'} ${counted(imported, 'old slug')}. Already there: ${present}. Not placed: ${unplaced.length}.`,
  )
}
