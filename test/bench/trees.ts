// A slug with `parent`, against one without, on tables that are otherwise alike.
import assert from 'node:assert/strict'
import { join } from 'node:path'
import { query as ask } from '../support/admin'
import { BINS, pushFixture, TEST_ROOT } from '../support/commands'
import { connect } from '../support/drivers'
import { startServer } from '../support/server'
import { calls, compare, isPicked, printRow, printTable, shownRatio, timed } from './measure'
import { inProcess } from './whole-tables'

const FIXTURE = join(TEST_ROOT, 'fixtures/trees')
const DRIVERS = { postgres: 'postgres.js', pg: 'node-postgres' }
const BODY = 'Some words of a body, as a row would have. '.repeat(3)
const scope = { siteId: 1 }
const EMPTY = 'truncate flat, nested, flat_slug_counters, nested_slug_counters restart identity cascade'

let serial = 0
const row = (more) => ({ ...scope, title: `A fairly ordinary title, number ${++serial}`, body: BODY, ...more })
const many = (count, more = () => ({})) => Array.from({ length: count }, (_, i) => row(more(i + 1)))
const perCall = (ours, theirs, clients) =>
  compare({
    ours: calls(200, ours, clients),
    theirs: calls(200, theirs, clients),
    units: 200,
    warmUp: 30,
    released: false,
  })

async function find(db, { flat, nested }) {
  const slugs = (await flat.createMany(db, many(5000))).slice(-500).map(({ slug }) => slug)
  // Lines of eight rows, each under the one before.
  const lines = many(5000, (id) => ({ id, title: `Section ${id}`, parentId: id % 8 === 1 ? null : id - 1 }))
  const paths = (await nested.createMany(db, lines)).filter(({ id }) => id % 8 === 0).map(({ slugPath }) => slugPath)
  assert.equal(paths[0].split('/').length, 8)
  const finding = (helpers, params) => async () => assert(await helpers.find(db, params[++serial % 500], { scope }))
  return perCall(finding(nested, paths), finding(flat, slugs))
}

const insert = (parents, clients) =>
  async function run(db, { flat, nested }) {
    await nested.createMany(db, many(parents))
    const child = () => row({ parentId: 1 + (serial % parents) })
    return perCall(
      async () => assert.match((await nested.create(db, child())).slugPath, /\//),
      () => flat.create(db, child()),
      clients,
    )
  }

/** A section of three levels, in which each row has about a hundred children. */
const section = (count) => many(count + 1, (id) => ({ id, parentId: id === 1 ? null : Math.ceil((id - 1) / 100) }))

async function renameSection(db, { nested }, query, count) {
  await query(EMPTY)
  await nested.createMany(db, section(count))
  await query('analyze; checkpoint')
  const time = await timed(() => nested.update(db, 1, { title: 'Renamed' }))
  assert.deepEqual(await query("select count(*)::integer from nested where slug_path like 'renamed/%'"), [{ count }])
  return time
}

async function insertFlat(db, { flat }, query, count) {
  await query(EMPTY)
  await query('checkpoint')
  const rows = many(count)
  return timed(() => flat.createMany(db, rows))
}

/** Each side sets its own scene, and gives its own time. */
const inRounds = (rounds, ours, theirs) =>
  async function run(...args) {
    const around = { ours: () => ours(...args), theirs: () => theirs(...args) }
    return compare({ around, rounds, warmUp: 1, released: false })
  }

const renaming =
  (count) =>
  (...args) =>
    renameSection(...args, count)

const COMPARISONS = [
  ['Find by a path of eight levels', 'by a flat slug', find],
  ['Insert under one of 1,000 parents', 'a flat insert', insert(1000)],
  ['The same, 16 clients', 'a flat insert', insert(1000, 16)],
  ['16 clients under one parent', 'a flat insert', insert(1, 16)],
  [
    'Rename with 10,000 descendants',
    'an insert of 10,000 flat slugs',
    inRounds(9, renaming(10_000), (...args) => insertFlat(...args, 10_000)),
  ],
  ['Rename with 100,000 descendants', 'with 10,000', inRounds(3, renaming(100_000), renaming(10_000))],
]

/** A thousand pages, each with a thousand old links. */
async function exportMillion(query, url) {
  await query(EMPTY)
  await query(`insert into nested (id, site_id, title, slug, slug_path) select n, n % 10, 'Page', 'page-' || n, 'page-' || n from generate_series(1, 1000) as n;
    insert into nested_slug_history (site_id, value, row_id, retired_at)
    select (n % 1000 + 1) % 10, 'guide/an-old-section/an-old-page-' || n, n % 1000 + 1, now() from generate_series(1, 1000000) as n; analyze`)
  const args = ['export', 'redirects', 'nested', '--prefix', '/{siteId}/docs', '--format', 'netlify']
  const { time, output, peak } = await inProcess({ cwd: FIXTURE, env: { FIXTURE_URL: url } }, BINS.friendly, ...args)
  assert.equal(output.split('\n').length, 1_000_001)
  console.log(`\nThe export of a million links: ${(time / 1000).toFixed(1)} s, ${peak}`)
}

export async function trees() {
  const server = await startServer()
  const query = (text) => ask(server.url, text)
  try {
    await pushFixture('trees', server.url)
    const { friendly } = await import(join(FIXTURE, 'friendly/index.ts'))
    for (const [driver, name] of Object.entries(DRIVERS)) {
      printTable(`Trees, ${name}`, 'Our call', 'Against', 'Ours', 'Theirs', 'Ratio (quartiles)')
      for (const [call, against, run] of COMPARISONS.filter(([call]) => isPicked(call))) {
        await query(EMPTY)
        const { db, close } = connect(driver, server.url, { max: 16 })
        const result = await run(db, friendly, query)
        printRow(call, against, `${result.ours.toFixed(2)} ms`, `${result.theirs.toFixed(2)} ms`, shownRatio(result))
        await close()
      }
    }
    if (isPicked('The export')) await exportMillion(query, server.url)
  } finally {
    await server.stop()
  }
}
