import { type PruneOptions, prune as pruneHistory } from '@drizzle-friendly/drizzle'
import { type DatabaseOptions, withDatabase } from '../database/connect'
import { counted, say } from '../output'

export async function prune(tables: string[], options: DatabaseOptions & PruneOptions): Promise<void> {
  const { days, dryRun } = options
  const results = await withDatabase(options, (db, friendly) => pruneHistory(db, friendly, { tables, days, dryRun }))
  for (const { table, field, removed } of results) {
    say(
      `${table}.${field}: ${dryRun ? 'would remove' : 'removed'} ${counted(removed, 'old link')}, retired over ${counted(days ?? 0, 'day')} ago.`,
    )
  }
  if (results.length === 0) say('No field keeps history.')
}
