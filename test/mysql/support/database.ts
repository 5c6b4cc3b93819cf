import { drizzle } from 'drizzle-orm/mysql2'
import { createConnection, createPool } from 'mysql2/promise'
import { afterAll, afterEach, beforeAll, beforeEach, inject } from 'vitest'
import { connectTo, createDatabase, tablesIn } from './admin'

export const DRIVER = 'mysql2'
/** What that driver is like. */
export const driver = { transactions: true }

/** To make the tables takes long, so a worker keeps its database, and makes anew only what a file has changed. */
async function restore(admin, wanted) {
  const present = await tablesIn(admin)
  const [triggers] = await admin.query('show triggers')
  for (const { Trigger } of triggers) await admin.query('drop trigger ??', [Trigger])
  for (const [name, ddl] of Object.entries(present))
    if (wanted[name] !== ddl)
      await admin
        .query('drop table if exists ??; drop view if exists ??', [name, name])
        .catch(() => admin.query('drop view ??', [name]))
  for (const [name, ddl] of Object.entries(wanted)) if (present[name] !== ddl) await admin.query(ddl)
}

const NUMBERED =
  'select table_name as name from information_schema.tables where table_schema = database() and auto_increment > 1'

async function empty(admin, names) {
  const looks = names.map((name) =>
    admin.format('select ? as name from dual where exists (select 1 from ??)', [name, name]),
  )
  const [[used], [numbered]] = [await admin.query(looks.join(' union all ')), await admin.query(NUMBERED)]
  for (const { name } of used) await admin.query('delete from ??', [name])
  for (const { name } of numbered) await admin.query('alter table ?? auto_increment = 1', [name])
}

const ANSI = "set sql_mode = concat(@@sql_mode, ',ANSI_QUOTES,PIPES_AS_CONCAT')"

/** The fixture's database, which is emptied before each test. With `isAnsi`, quotes and `||` are as in PostgreSQL. */
export function useDatabase({ isAnsi = false } = {}) {
  let [log, admin, own] = [[]]
  const clients = []
  const t = {
    /** The statements that the work sends through `t.db`. */
    async statements(work) {
      const sent = []
      log = sent
      await work()
      log = []
      return sent
    },
    query: async (text, values) => (await own.query(text, values))[0],
    /** One column of a query. */
    column: async (text, values) => (await t.query(text, values)).map((row) => Object.values(row)[0]),
    open({ max = 10, logger } = {}) {
      clients.push(createPool({ uri: t.url, connectionLimit: max }))
      if (isAnsi) clients.at(-1).on('connection', (connection) => connection.query(ANSI))
      return drizzle({ client: clients.at(-1), logger })
    },
    /** A `db` on one connection, and no pool. */
    async openSingle() {
      const client = await createConnection(t.url)
      clients.push(client)
      return drizzle({ client })
    },
  }
  const { serverUrl, name, tables, isMaria } = inject('database').mysql
  beforeAll(async () => {
    t.url = (await createDatabase(serverUrl, `${name}_${process.env.VITEST_POOL_ID}`)).url
    ;[admin, own] = [await connectTo(t.url), await connectTo(t.url)]
    clients.push(admin, own)
    await admin.query(`set foreign_key_checks = 0${isMaria ? '' : ', information_schema_stats_expiry = 0'}`)
    await own.query(ANSI)
    await own.query(`set ${isMaria ? 'max_recursive_iterations' : 'cte_max_recursion_depth'} = 1000000`)
    await restore(admin, tables)
    t.db = t.open({ logger: { logQuery: (text, params) => log.push({ text, params }) } })
  })
  beforeEach(async () => {
    log = []
    await empty(
      admin,
      Object.keys(tables).filter((each) => each !== 'friendly_locks'),
    )
  })
  afterEach(() => Promise.all(clients.splice(3).map((client) => client.end())))
  afterAll(() => Promise.all(clients.map((client) => client.end())))
  return t
}
