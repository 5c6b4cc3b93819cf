// npm run bench [-- part…], where a part is postgres, pg, scale, backfill, tooling or bundles. The default is all.
import { cpus, totalmem } from 'node:os'
import { join } from 'node:path'
import { query as ask } from '../support/admin'
import { BINS, node, push, succeeds, TEST_ROOT } from '../support/commands'
import { connect } from '../support/drivers'
import { startServer } from '../support/server'
import { printRatio, printTable, RATIO_HEADINGS } from './measure'
import { bundles, tooling } from './tooling'

const wanted = (part) => process.argv.length === 2 || process.argv.includes(part)
const DRIVERS = { postgres: 'postgres.js', pg: 'node-postgres' }

// PostgreSQL's own defaults: fsync and synchronous_commit are on.
const server = await startServer()
try {
  const query = (text) => ask(server.url, text)
  const options = { cwd: join(TEST_ROOT, 'fixtures/bench'), env: { FIXTURE_URL: server.url } }
  await succeeds(node([BINS.friendly, 'generate'], options))
  await push(options)
  const [{ writes }, { reads, scale, fill }, { backfill }] = await Promise.all([
    import('./writes'),
    import('./reads'),
    import('./backfill'),
  ])
  const [{ version, fsync, tables }] =
    await query(`select current_setting('server_version') as version, current_setting('fsync') as fsync,
    (select string_agg(tablename, ', ') from pg_tables where schemaname = 'public') as tables`)
  console.log(
    `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.versions.node}, PostgreSQL ${version}, fsync ${fsync}`,
  )

  const runAll = async (driver, title, comparisons, before) => {
    printTable(title, ...RATIO_HEADINGS)
    for (const { call, against, target, run } of comparisons) {
      await before?.()
      const { db, close } = connect(driver, server.url, { max: 16 })
      printRatio(call, against, driver === 'postgres' ? target : undefined, await run(db, query))
      await close()
    }
  }
  for (const [driver, name] of Object.entries(DRIVERS)) {
    if (wanted(driver))
      await runAll(driver, name, [...writes, ...reads], () => query(`truncate ${tables} restart identity`))
  }
  if (wanted('scale')) {
    await fill(query, 'small', 1e5)
    await fill(query, 'large', 1e6)
    await query('checkpoint')
    for (const [driver, name] of Object.entries(DRIVERS)) await runAll(driver, `A million rows, ${name}`, scale)
  }
  if (wanted('backfill')) await backfill(options, query)
} finally {
  await server.stop()
}
if (wanted('tooling')) await tooling()
if (wanted('bundles')) await bundles()
