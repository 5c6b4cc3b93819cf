import pg from 'pg'
import postgres4 from 'postgres'
import postgres3 from 'postgres3'

export const isPooled = (url) => new URL(url).port === process.env.FRIENDLY_POOLER_PORT

/** A test may cut the pool's connections, which must not end the process. */
export const quiet = (pool) => pool.on('error', () => {}).on('connect', (client) => client.on('error', () => {}))

// `behindPooler` is what docs/postgresql.md asks for behind a transaction pooler.
const postgresJs = (postgres, behindPooler) => (drizzle, url, max, config) => {
  const client = postgres(url, { max, onnotice: () => {}, ...(isPooled(url) && behindPooler) })
  return { db: drizzle({ client, ...config }), close: () => client.end({ timeout: 0 }) }
}

export const openers = {
  postgres: postgresJs(postgres4, { prepare: false, max_pipeline: 1 }),
  postgres3: postgresJs(postgres3, { prepare: false }),
  pg(drizzle, url, max, config) {
    const client = quiet(new pg.Pool({ connectionString: url, max }))
    return { db: drizzle({ client, ...config }), close: () => client.end() }
  },
  'pg-client'(drizzle, url, _, config) {
    const client = new pg.Client(url).on('error', () => {})
    const connected = client.connect()
    return { db: drizzle({ client, ...config }), close: () => connected.then(() => client.end()) }
  },
}
