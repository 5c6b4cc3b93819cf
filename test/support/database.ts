import { cpSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import pg from 'pg'
import { afterAll, beforeAll, beforeEach, inject, TestRunner } from 'vitest'
import { createDatabase, uniqueName } from './admin'
import { distributeSchemas, EMPTY_SHARDS, joinCluster, ON_CITUS, SHARDING } from './cluster'
import { connect, load } from './drivers'
import { DRIVERS } from './drivers/list'

export const DRIVER = process.env.FRIENDLY_DRIVER ?? 'postgres'
/** What that driver is like. */
export const driver = DRIVERS[DRIVER]

// Lower OIDs are PostgreSQL's own tables, whose sizes would otherwise be read too.
const EMPTY_ALL = `do $$ declare r record; begin
  set local session_replication_role = replica;
  for r in select c.oid::regclass as name, c.relkind from pg_class c join pg_namespace n on n.oid = c.relnamespace
    where c.oid >= 16384 and n.nspname !~ '^(pg_|information_schema)'
      and case c.relkind when 'S' then pg_sequence_last_value(c.oid) is not null when 'r' then pg_relation_size(c.oid) > 0 end loop
    if r.relkind = 'S' then perform setval(r.name, 1, false); else execute format('delete from %s', r.name); end if;
  end loop;
end $$`

/** The URL of the run's server. In a run that has none, this skips the test. */
export function needServer() {
  const { serverUrl } = inject('database')
  if (serverUrl) return serverUrl
  TestRunner.getCurrentTest()?.context.skip('It needs a PostgreSQL server.')
  throw new Error('This run has no server. Give the file or the `describe` the tag NEEDS_SERVER of support/tags.ts.')
}

async function openPglite(t, logger, { pglite = inject('database').pglite }) {
  const folder = join(inject('database').scratch, uniqueName())
  cpSync(pglite, folder, { recursive: true })
  const { db, close, pglite: client } = connect(DRIVER, folder, { logger })
  t.db = db
  // Only `exec` takes several statements.
  t.query = async (text, values) => (values ? await client.query(text, values) : (await client.exec(text)).at(-1)).rows
  // PGlite has one connection, and no address.
  for (const name of ['url', 'name', 'open']) Object.defineProperty(t, name, { get: () => void needServer() })
  return [() => rmSync(folder, { recursive: true }), close]
}

async function openServer(t, logger, { template, prepare }) {
  const { name, url, drop } = await createTestDatabase(template())
  if (prepare) await prepare(url)
  const admin = new pg.Pool({ connectionString: url, max: 2 }).on('error', () => {})
  const closers = [drop, () => admin.end()]
  // The matrix puts a pooler here. The test's own queries still go straight to the server.
  const through = Object.assign(new URL(url), { port: process.env.FRIENDLY_POOLER_PORT ?? new URL(url).port }).href
  t.open = ({ url = through, driver: name = DRIVER, ...options } = {}) => {
    const { db, close } = connect(name, url, options)
    closers.push(close)
    return db
  }
  Object.assign(t, {
    name,
    url,
    db: t.open({ logger }),
    query: async (text, values) => (await admin.query(text, values)).rows,
  })
  return closers
}

/** A database of our own, empty or cloned. Under `npm run test:citus` it has the cluster's workers. */
export async function createTestDatabase(template) {
  const serverUrl = needServer()
  const database = await createDatabase(serverUrl, template)
  if (!ON_CITUS) return database
  const leave = await joinCluster(serverUrl, database.name)
  return { ...database, drop: () => database.drop().then(leave) }
}

const APP = { template: () => inject('database').template, prepare: SHARDING === 'schemas' && distributeSchemas }

/** This file's own clone of the fixture's database, which is emptied before each test. */
export function useDatabase(fixture = APP) {
  let log = []
  let closers = []
  const t = {
    /** The statements that the work sends through `t.db`. */
    async statements(work) {
      const sent = []
      log = sent
      await work()
      log = []
      return sent
    },
    /** One column of a query. */
    column: async (text, values) => (await t.query(text, values)).map((row) => Object.values(row)[0]),
  }
  beforeAll(async () => {
    await load(DRIVER)
    closers = await (driver.isEmbedded ? openPglite : openServer)(
      t,
      { logQuery: (text, params) => log.push({ text, params }) },
      fixture,
    )
  })
  beforeEach(async () => {
    log = []
    if (ON_CITUS) await t.query(EMPTY_SHARDS)
    await t.query(EMPTY_ALL)
  })
  afterAll(async () => {
    for (const close of closers.reverse()) await close()
  })
  return t
}
