import { type BackfillOptions, backfill as backfillRows } from '@drizzle-friendly/drizzle'
import { type DatabaseOptions, withDatabase } from '../database/connect'
import { counted, say } from '../output'
import { progressBar } from '../progress'

export async function backfill(tables: string[], options: DatabaseOptions & BackfillOptions): Promise<void> {
  const draw = progressBar()
  const results = await withDatabase(options, (db, friendly) =>
    backfillRows(db, friendly, {
      ...options,
      tables,
      onProgress: ({ table, seen, total }) => draw(table, seen, total),
    }),
  )
  for (const { table, total, seen, changed } of results) {
    const rest = seen > changed ? ` ${counted(seen - changed, 'row')} needed no change.` : ''
    if (total === 0) say(`${table}: nothing to fill.`)
    else
      say(
        options.dryRun
          ? `${table}: would fill up to ${counted(total, 'row')}.`
          : `${table}: filled ${counted(changed, 'row')}.${rest}`,
      )
  }
  if (options.dryRun) say('Nothing was written.')
}
