// Three calls on each driver of the installed Drizzle, for the table in docs/drivers.md. Arguments pick among the drivers.
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { startServices } from '../services'
import { query as ask } from '../support/admin'
import { push } from '../support/commands'
import { connect, load } from '../support/drivers'
import { DRIVERS } from '../support/drivers/list'
import { hasPooler, startPooler } from '../support/pooler'
import { privateFolder, startServer } from '../support/server'
import { FIXTURE, generateHelpers } from './helpers'
import { printRow, printTable, shortenRounds, shownRatio } from './measure'

await generateHelpers({ withRelease: false })
shortenRounds(0.25)
const [{ writes }, { reads }] = await Promise.all([import('./writes'), import('./reads')])
const CALLS = ['`create`, slug with history', '`update`, a rename, slug with history', '`resolve`, current slug'].map(
  (name) => [...writes, ...reads].find(({ call }) => call === name),
)
const EMPTY = 'truncate posts, plain_posts, posts_slug_counters, posts_slug_history restart identity'

async function measure(label, driver, url, directUrl = url) {
  await load(driver)
  const { db, close, pglite } = connect(driver, url, { max: 4 })
  const query = async (text) => (pglite ? (await pglite.exec(text)).at(-1).rows : ask(directUrl, text))
  const ratios = []
  for (const { run } of CALLS) {
    await query(EMPTY)
    ratios.push(shownRatio(await run(db, query)))
  }
  printRow(label, ...ratios)
  await close()
}

const wanted = process.argv.slice(2)
const drivers = Object.values(DRIVERS).filter(
  ({ name, needsBun = false }) =>
    needsBun === Boolean(process.versions.bun) && (wanted.length === 0 || wanted.includes(name)),
)
const pushTo = (url) => push({ cwd: FIXTURE, env: { FIXTURE_URL: url } })
const [server, scratch] = [await startServer(), privateFolder('friendly-bench-')]
const services = await startServices(server.url)
process.env.FRIENDLY_SERVICES = services.address
const pooler = hasPooler && (await startPooler(server.url))
try {
  await pushTo(server.url)
  printTable('Drivers', 'Driver', '`create`', 'Rename', '`resolve`')
  for (const { name, label, isEmbedded } of drivers) {
    if (isEmbedded) await pushTo(join(scratch, name))
    await measure(label, name, isEmbedded ? join(scratch, name) : server.url)
    if (name !== 'pg' || !pooler) continue
    const pooled = Object.assign(new URL(server.url), { port: pooler.port }).href
    await measure('node-postgres, behind PgBouncer', name, pooled, server.url)
  }
} finally {
  if (pooler) pooler.stop()
  await services.stop()
  await server.stop()
  rmSync(scratch, { recursive: true })
}
