// npm run bench [-- part…], where a part is postgres, pg, drivers, link, scale, gaps, whole-tables, trees, issuing, derive, tooling, bundles, sqlite or mysql.
// The part citus needs TEST_CITUS_URL, and runs only where it is named.
// BENCH_ONLY, a regular expression, picks among the calls. BENCH_RELEASE=off leaves out the last release.

import { cpus, totalmem } from 'node:os'
import { query as ask } from '../support/admin'
import { push } from '../support/commands'
import { connect } from '../support/drivers'
import { startServer } from '../support/server'
import { citus } from './citus'
import { derive } from './derive'
import { everyDriver, overLink } from './every-driver'
import { FIXTURE, generateHelpers } from './helpers'
import { issuing } from './issuing'
import { isPicked, printRatio, printTable, RATIO_HEADINGS } from './measure'
import { mysql } from './mysql'
import { sqlite } from './sqlite'
import { bundles, tooling } from './tooling'
import { trees } from './trees'

const wanted = (part) => process.argv.length === 2 || process.argv.includes(part)
const DRIVERS = { postgres: 'postgres.js', pg: 'node-postgres' }

// PostgreSQL's own defaults: fsync and synchronous_commit are on.
const server = await startServer()
try {
  const query = (text) => ask(server.url, text)
  const options = { cwd: FIXTURE, env: { FIXTURE_URL: server.url } }
  await generateHelpers({ withRelease: process.env.BENCH_RELEASE !== 'off' })
  await push(options)
  const [{ writes }, { plugin }, { reads, scale, audits, fill }, { wholeTables }] = await Promise.all([
    import('./writes'),
    import('./plugin'),
    import('./reads'),
    import('./whole-tables'),
  ])
  const [{ version, fsync, tables }] =
    await query(`select current_setting('server_version') as version, current_setting('fsync') as fsync,
    (select string_agg(tablename, ', ') from pg_tables where schemaname = 'public') as tables`)
  console.log(
    `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.versions.node}, PostgreSQL ${version}, fsync ${fsync}`,
  )

  const runAll = async (driver, title, comparisons, before) => {
    printTable(title, ...RATIO_HEADINGS)
    for (const { call, against, run } of comparisons) {
      if (!isPicked(`${call} ${against}`)) continue
      await before?.()
      const { db, close } = connect(driver, server.url, { max: 16 })
      printRatio(call, against, await run(db, query))
      await close()
    }
  }
  const calls = [...writes, ...plugin, ...reads]
  const empty = () => query(`truncate ${tables} restart identity`)
  for (const [driver, name] of Object.entries(DRIVERS)) {
    if (wanted(driver)) await runAll(driver, name, calls, empty)
  }
  if (wanted('scale')) {
    await fill(query, 'small', 1e5)
    await fill(query, 'large', 1e6)
    await query('checkpoint')
    for (const [driver, name] of Object.entries(DRIVERS)) await runAll(driver, `A million rows, ${name}`, scale)
  }
  if (wanted('gaps')) await runAll('postgres', 'Gaps', audits)
  if (wanted('whole-tables')) await wholeTables(options, query)
} finally {
  await server.stop()
}
if (wanted('drivers')) await everyDriver()
if (wanted('link')) overLink()
if (wanted('trees')) await trees()
if (wanted('issuing')) await issuing()
if (wanted('derive')) await derive()
if (wanted('tooling')) await tooling()
if (process.argv.includes('citus')) await citus()
if (wanted('sqlite')) await sqlite()
if (wanted('mysql')) await mysql()
if (wanted('bundles')) await bundles()
