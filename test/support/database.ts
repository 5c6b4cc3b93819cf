import { cpSync } from 'node:fs'
import { join } from 'node:path'
import pg from 'pg'
import { afterAll, beforeAll, beforeEach, inject } from 'vitest'
import { createDatabase, uniqueName } from './admin'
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
      and (c.relkind = 'S' or c.relkind = 'r' and pg_relation_size(c.oid) > 0) loop
    if r.relkind = 'S' then perform setval(r.name, 1, false); else execute format('delete from %s', r.name); end if;
  end loop;
end $$`

async function openPglite(t, logger) {
  const { pglite, scratch } = inject('database')
  const folder = join(scratch, uniqueName())
  cpSync(pglite, folder, { recursive: true })
  const { db, close, pglite: client } = connect(DRIVER, folder, { logger })
  t.db = db
  t.query = async (text, values) => (await client.query(text, values)).rows
  return [close]
}

async function openServer(t, logger) {
  const { serverUrl, template } = inject('database')
  const { name, url, drop } = await createDatabase(serverUrl, template)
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

/** This file's own clone of the fixture's database, which is emptied before each test. */
export function useDatabase() {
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
    closers = await (driver.isEmbedded ? openPglite : openServer)(t, {
      logQuery: (text, params) => log.push({ text, params }),
    })
  })
  beforeEach(async () => {
    log = []
    await t.query(EMPTY_ALL)
  })
  afterAll(async () => {
    for (const close of closers.reverse()) await close()
  })
  return t
}
