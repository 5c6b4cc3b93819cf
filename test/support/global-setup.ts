// Generates and pushes the fixture once, with the built CLI and real drizzle-kit. Test files clone the result.

import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { startServices } from '../services'
import { createDatabase, dropDatabases, query } from './admin'
import { emptyScratch, generateApp, pushApp } from './app-fixture'
import { pushFixture } from './commands'
import { DRIVERS } from './drivers/list'
import { IS_FULL } from './full'
import { startServer } from './server'
import { startTypeChecker } from './type-checker'

const SETTINGS = {
  fsync: 'off',
  synchronous_commit: 'off',
  full_page_writes: 'off',
  wal_level: 'logical',
  autovacuum: 'off',
  jit: 'off',
}

/** Each clone would otherwise plan its look-ups in the catalog by the statistics of an empty one. */
async function settleCatalog(url) {
  const tables = await query(url, "select tablename from pg_tables where schemaname = 'pg_catalog'")
  await query(url, `vacuum (freeze, analyze) ${tables.map(({ tablename }) => tablename)}`)
}

const opensPglite = ({ name }) => ['all', 'server', 'drivers'].includes(name) || DRIVERS[name]?.isEmbedded

export default async function setup({ provide, vitest }) {
  const scratch = emptyScratch()

  // Neon's client works out SCRAM slowly, for each connection.
  const method = IS_FULL ? 'scram-sha-256' : 'password'
  const server = process.env.TEST_DATABASE_URL ? undefined : await startServer(SETTINGS, undefined, method)
  const serverUrl = server?.url ?? process.env.TEST_DATABASE_URL
  const template = await createDatabase(serverUrl)
  const tenants = await createDatabase(serverUrl, 'template0', `${template.name}_tenants`)
  const port = process.env.FRIENDLY_POOLER_PORT ?? new URL(serverUrl).port
  const services = await startServices(Object.assign(new URL(serverUrl), { port }).href)
  process.env.FRIENDLY_SERVICES = services.address
  const typeChecker = await startTypeChecker()
  const teardown = async () => {
    typeChecker.stop()
    await services.stop()
    await (server ? server.stop() : dropDatabases(serverUrl, template.name))
    rmSync(scratch, { recursive: true, force: true })
  }
  const pglite = join(scratch, 'pglite')
  try {
    await generateApp()
    // PGlite takes the longest, so a run that cannot need it goes without.
    const places = vitest.projects.some(opensPglite) ? [template.url, pglite] : [template.url]
    const hasTenants = vitest.projects.some(({ name }) => ['all', 'tenants'].includes(name))
    await Promise.all([...places.map(pushApp), hasTenants && pushFixture('tenants', tenants.url)])
    await settleCatalog(template.url)
  } catch (error) {
    await teardown()
    throw error
  }
  const [{ version }] = await query(
    serverUrl,
    "select current_setting('server_version_num')::integer / 10000 as version",
  )
  provide('database', { serverUrl, version, template: template.name, tenants: tenants.name, pglite, scratch })
  provide('typeChecker', typeChecker.url)
  return teardown
}
