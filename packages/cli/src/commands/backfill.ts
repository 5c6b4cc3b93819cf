import { type BackfillOptions, backfill as backfillRows, type OneOffs } from '@drizzle-friendly/drizzle'
import { type DatabaseOptions, withDatabase } from '../database/connect'
import { counted, pairsOf, say } from '../output'
import { progressBar } from '../progress'

const LISTED = 50

function describeOneOffs(place: string, { count, labels }: OneOffs, isDryRun = false): string {
  const lines = labels
    .slice(0, LISTED)
    .map(({ scope, label }) => `\n  ${[JSON.stringify(label), ...pairsOf(scope)].join(' ')}`)
  const more = count > LISTED ? `\n  and ${count - LISTED} more. \`friendly doctor --json\` lists up to 1000.` : ''
  return `${place}: ${isDryRun ? 'would leave' : 'left'} ${counted(count, 'label')} with no number, for not fitting the format or for repeating a number:${lines.join('')}${more}`
}

export async function backfill(tables: string[], options: DatabaseOptions & BackfillOptions): Promise<void> {
  const draw = progressBar()
  const results = await withDatabase(options, (db, friendly) =>
    backfillRows(db, friendly, {
      ...options,
      tables,
      onProgress: ({ table, seen, total }) => draw(table, seen, total),
    }),
  )
  for (const { table, total, seen, changed, oneOffs = {} } of results) {
    const rest = seen > changed ? ` ${counted(seen - changed, 'row')} needed no change.` : ''
    if (total === 0) say(`${table}: nothing to fill.`)
    else
      say(
        options.dryRun
          ? `${table}: would fill up to ${counted(total, 'row')}.`
          : `${table}: filled ${counted(changed, 'row')}.${rest}`,
      )
    for (const [field, found] of Object.entries(oneOffs))
      say(describeOneOffs(`${table}.${field}`, found, options.dryRun))
  }
  if (options.dryRun) say('Nothing was written.')
}
