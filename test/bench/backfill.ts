import assert from 'node:assert/strict'
import { BINS, node, succeeds } from '../support/commands'
import { printRow, printTable, timed } from './measure'
import { checkRows } from './writes'

const PEAK = 'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))'

export async function backfill(options, query) {
  printTable(
    'Backfill of a slug with history and a sequence',
    'Rows',
    'Time',
    'Against 100,000 (target 12)',
    'Peak memory (target 250 MB)',
  )
  let first
  for (const [table, rows] of [
    ['small', 1e5],
    ['large', 1e6],
  ]) {
    await query(`truncate ${table}, ${table}_slug_counters, ${table}_number_counters restart identity cascade;
      insert into ${table} (account_id, title) select n % 100, 'Title ' || n % ${rows * 0.9} from generate_series(1, ${rows}) as n`)
    await query(`vacuum analyze ${table}`)
    let result
    const time = await timed(async () => {
      result = await succeeds(node(['--import', PEAK, BINS.friendly, 'backfill', table], options))
    })
    assert.equal(await checkRows(query, table, ['slug', 'number']), rows)
    first ??= time
    printRow(
      rows.toLocaleString('en'),
      `${(time / 1000).toFixed(1)} s`,
      (time / first).toFixed(1),
      `${Math.round(/peak (\d+)/.exec(result.stderr)[1] / 1024)} MB`,
    )
  }
}
