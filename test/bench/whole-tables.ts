// Work on every row of a table, whose time should grow with the rows and whose memory should not.
import assert from 'node:assert/strict'
import { join } from 'node:path'
import { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { build } from 'esbuild'
import postgres from 'postgres'
import { BINS, node, succeeds, TEST_ROOT } from '../support/commands'
import { isPicked, printRow, printTable, timed } from './measure'
import { checkRows } from './rows'

// On Linux, maxRSS starts at what the parent had, and VmHWM does not.
const REPORT_PEAK = `import fs from 'node:fs'
const status = '/proc/self/status'
const own = () => fs.existsSync(status) && /VmHWM:\\s*(\\d+)/.exec(fs.readFileSync(status, 'utf8'))[1]
process.on('exit', () => console.error('peak', String(own() || process.resourceUsage().maxRSS)))`
const PEAK = `data:text/javascript,${encodeURIComponent(REPORT_PEAK)}`
const SIZES = (process.env.BENCH_ROWS ?? '10000,100000,1000000').split(',').map(Number)

export async function inProcess(options, ...args) {
  let result
  const time = await timed(async () => {
    result = await succeeds(node(['--import', PEAK, ...args], options))
  })
  return { time, output: result.stdout, peak: `${Math.round(/peak (\d+)/.exec(result.stderr)[1] / 1024)} MB` }
}

/** A script of this folder is built first, as a loader of TypeScript would take memory of its own. */
export async function built(name) {
  const [source, outfile] = [`bench/${name}.ts`, `.tmp/${name}.mjs`].map((path) => join(TEST_ROOT, path))
  await build({ entryPoints: [source], outfile, bundle: true, packages: 'external', format: 'esm' })
  return outfile
}

async function largeWrite(options, write, rows) {
  const { output, peak } = await inProcess(options, await built('large-write'), write, 'large', String(rows))
  return { time: Number(output), peak }
}

/** All the rows are of one scope, and so of one counter. */
async function copy({ env }, rows) {
  const client = postgres(env.FIXTURE_URL, { max: 1 })
  const lines = Readable.from(Array.from({ length: rows / 1000 }, () => '1\tA title\n'.repeat(1000)))
  const time = await timed(async () =>
    pipeline(lines, await client`copy receipts (account_id, title) from stdin`.writable()),
  )
  await client.end()
  return { time }
}

export async function wholeTables(options, query) {
  const tables = ['large', 'large_slug_history', 'large_slug_counters', 'large_number_counters']
  const all = [...tables, 'receipts', 'receipts_number_counters']
  // A table that has just been emptied has no statistics, and this keeps it so.
  for (const table of all) await query(`alter table ${table} set (autovacuum_enabled = false)`)
  const fill = (rows) =>
    query(
      `insert into large (account_id, title) select n % 100, 'Title ' || n % ${rows * 0.9} from generate_series(1, ${rows}) as n`,
    )
  const slugsLike = async (start) =>
    (await query(`select count(*)::integer from large where slug like '${start}%'`))[0].count
  const whole = () => checkRows(query, 'large', ['slug', 'number'])
  const WORK = [
    { name: 'Insert of a list', run: (rows) => largeWrite(options, 'insert', rows), check: whole },
    { name: 'Insert of a select', run: (rows) => largeWrite(options, 'select', rows), check: whole },
    { name: 'Backfill', before: fill, run: () => inProcess(options, BINS.friendly, 'backfill', 'large'), check: whole },
    {
      name: 'Update',
      follows: true,
      run: (rows) => largeWrite(options, 'update', rows),
      check: () => slugsLike('new-'),
    },
    {
      name: 'Upsert of a list',
      follows: true,
      run: (rows) => largeWrite(options, 'upsert', rows),
      check: () => slugsLike('other-'),
    },
    { name: 'COPY', run: (rows) => copy(options, rows), check: () => checkRows(query, 'receipts', ['number']) },
  ]
  await succeeds(node([BINS.friendly, 'sql', '--apply'], options))

  printTable('Whole tables', 'Work', 'Rows', 'Time', 'Against the size before', 'Peak memory')
  const earlier = {}
  for (const rows of SIZES) {
    for (const { name, follows, before, run, check } of WORK.filter(({ name }) => isPicked(name))) {
      if (!follows) await query(`truncate ${all} restart identity`)
      await before?.(rows)
      await query('checkpoint')
      const { time, peak = '' } = await run(rows)
      assert.equal(await check(), rows)
      const growth = earlier[name] ? (time / earlier[name]).toFixed(1) : ''
      printRow(name, rows.toLocaleString('en'), `${(time / 1000).toFixed(1)} s`, growth, peak)
      earlier[name] = time
    }
  }
}
