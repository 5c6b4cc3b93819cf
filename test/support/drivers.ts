import * as orm from 'drizzle-orm'
import { drizzle as overPg } from 'drizzle-orm/node-postgres'
import { drizzle as overPostgres } from 'drizzle-orm/postgres-js'
import pg from 'pg'
import postgres4 from 'postgres'
import postgres3 from 'postgres3'

// `behindPooler` is what docs/guarantees.md asks for behind a transaction pooler.
const postgresJs =
  (postgres, behindPooler) =>
  (url, { max, config }) => {
    const isPooled = new URL(url).port === process.env.FRIENDLY_POOLER_PORT
    const client = postgres(url, { max, onnotice: () => {}, ...(isPooled && behindPooler) })
    return { db: overPostgres({ client, ...config }), close: () => client.end({ timeout: 0 }) }
  }

const DRIVERS = {
  postgres: postgresJs(postgres4, { prepare: false, max_pipeline: 1 }),
  postgres3: postgresJs(postgres3, { prepare: false }),
  pg(url, { max, config }) {
    const client = new pg.Pool({ connectionString: url, max })
    client.on('error', () => {}).on('connect', (connection) => connection.on('error', () => {}))
    return { db: overPg({ client, ...config }), close: () => client.end() }
  },
}

/** A Drizzle database on a server, with each driver's own defaults. */
export const connect = (driver, url, { max = 20, ...config } = {}) => DRIVERS[driver](url, { max, config })

export const DRIZZLE_1 = 'defineRelations' in orm
