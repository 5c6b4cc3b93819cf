// Slugs that a trigger derives, against a plain insert that brings its own into a table with no trigger.
import assert from 'node:assert/strict'
import { join } from 'node:path'
import { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { toSlug } from 'drizzle-friendly'
import { query } from '../support/admin'
import { BINS, node, pushFixture, succeeds, TEST_ROOT } from '../support/commands'
import { connect } from '../support/drivers'
import { startServer } from '../support/server'
import { calls, compare, isPicked, printRow, printTable, shownRatio, timed } from './measure'

const FIXTURE = join(TEST_ROOT, 'fixtures/issuing')
const DRIVERS = { postgres: 'postgres.js', pg: 'node-postgres' }
const EMPTY = 'truncate derived, titled, derived_slug_counters restart identity cascade'
const TITLES = {
  'Distinct titles': (n) => `A fairly ordinary title, number ${n}`,
  'With accents': (n) => `Crème brûlée à l’étouffée, n° ${n}`,
  'One title': () => 'A fairly ordinary title',
  '100 titles by turns': (n) => `A fairly ordinary title, number ${n % 100}`,
}

async function inserts(url, driver) {
  const { derived, titled } = await import(join(FIXTURE, 'schema.ts'))
  printTable(`A plain insert, ${DRIVERS[driver]}`, 'Titles', 'Derived', 'With its own slug', 'Ratio (quartiles)')
  const { db, close } = connect(driver, url)
  for (const [name, titleOf] of Object.entries(TITLES).filter(([name]) => isPicked(name))) {
    await query(url, EMPTY)
    let n = 0
    const insert = async (table, values) =>
      assert(
        (
          await db
            .insert(table)
            .values({ blogId: 1, ...values })
            .returning()
        )[0].slug,
      )
    const ours = calls(200, () => insert(derived, { title: titleOf(++n) }))
    const theirs = calls(200, () =>
      insert(titled, { title: titleOf(++n), slug: `a-fairly-ordinary-title-number-${n}` }),
    )
    const result = await compare({ ours, theirs, units: 200, warmUp: 10, released: false })
    printRow(name, `${result.ours.toFixed(2)} ms`, `${result.theirs.toFixed(2)} ms`, shownRatio(result))
  }
  await close()
}

/** The connection has planned the triggers' statements for a table of a few rows, which is the worst start. */
async function copy(url, titleOf, count) {
  await query(url, EMPTY)
  const { db, close } = connect('postgres', url, { max: 1 })
  await query(url, 'analyze')
  for (let i = 0; i < 12; i++) await db.$client`insert into derived (blog_id, title) values (2, 'Warm')`
  const lines = Readable.from(Array.from({ length: count }, (_, n) => `1\t${titleOf(n)}\n`))
  const time = await timed(async () => {
    await pipeline(lines, await db.$client`copy derived (blog_id, title) from stdin`.writable())
    await db.$client`select 1`
  })
  await close()
  assert.deepEqual(await query(url, 'select count(slug)::integer from derived where blog_id = 1'), [{ count }])
  return time
}

async function megabytes(url) {
  printTable('Long texts', 'Text', '1 MB', '10 MB', 'Ratio')
  const ways = {
    'A title, in the trigger': (size) =>
      query(url, 'insert into derived (blog_id, title) values (3, $1)', ['wörd '.repeat(size / 5)]),
    'Nested tags, under stripHtml': (size) =>
      toSlug(`${'<div>'.repeat(size / 11)}x${'</div>'.repeat(size / 11)}`, { stripHtml: true }),
  }
  for (const [name, work] of Object.entries(ways)) {
    await work(1e6)
    const [small, large] = [await timed(() => work(1e6)), await timed(() => work(1e7))]
    printRow(name, `${small.toFixed(0)} ms`, `${large.toFixed(0)} ms`, (large / small).toFixed(1))
  }
}

export async function derive() {
  const { url, stop } = await startServer()
  try {
    await pushFixture('issuing', url)
    await succeeds(node([BINS.friendly, 'sql', '--apply', '--url', url], { cwd: FIXTURE }))
    for (const driver of Object.keys(DRIVERS)) await inserts(url, driver)
    printTable('COPY', 'Titles', '10,000 rows', '100,000 rows', 'Ratio')
    for (const [name, titleOf] of Object.entries(TITLES).filter(([name]) => isPicked(`COPY ${name}`))) {
      const [small, large] = [await copy(url, titleOf, 1e4), await copy(url, titleOf, 1e5)]
      printRow(name, `${(small / 1000).toFixed(2)} s`, `${(large / 1000).toFixed(1)} s`, (large / small).toFixed(1))
    }
    await megabytes(url)
  } finally {
    await stop()
  }
}
