// Work on every row of a table, whose time should grow with the rows and whose memory should not.
import assert from 'node:assert/strict'
import { join } from 'node:path'
import { BINS, node, succeeds, TEST_ROOT } from '../support/commands'
import { printRow, printTable, timed } from './measure'
import { checkRows } from './rows'

const PEAK = 'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))'
const SIZES = { small: 1e5, large: 1e6 }

async function measure(title, options, argsFor, check) {
  printTable(title, 'Rows', 'Time', 'Against 100,000', 'Peak memory')
  let first
  for (const [table, rows] of Object.entries(SIZES)) {
    let result
    const time = await timed(async () => {
      result = await succeeds(node(['--import', PEAK, ...argsFor(table)], options))
    })
    assert.equal(await check(table), rows)
    first ??= time
    printRow(
      rows.toLocaleString('en'),
      `${(time / 1000).toFixed(1)} s`,
      (time / first).toFixed(1),
      `${Math.round(/peak (\d+)/.exec(result.stderr)[1] / 1024)} MB`,
    )
  }
}

export async function wholeTables(options, query) {
  for (const [table, rows] of Object.entries(SIZES)) {
    await query(`truncate ${table}, ${table}_slug_counters, ${table}_number_counters restart identity cascade;
      insert into ${table} (account_id, title) select n % 100, 'Title ' || n % ${rows * 0.9} from generate_series(1, ${rows}) as n`)
    await query(`vacuum analyze ${table}`)
  }
  await measure(
    'Backfill of a slug with history and a sequence',
    options,
    (table) => [BINS.friendly, 'backfill', table],
    (table) => checkRows(query, table, ['slug', 'number']),
  )
  await query('vacuum analyze')
  await measure(
    'One update through the plugin that renames every row',
    options,
    (table) => ['--import', 'tsx', join(TEST_ROOT, 'bench/rename-all.ts'), table],
    async (table) => (await query(`select count(*)::integer from ${table} where slug like 'new-title-%'`))[0].count,
  )
}
