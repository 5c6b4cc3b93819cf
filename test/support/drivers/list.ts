// Every driver that the suites run on. `module` is its folder in drizzle-orm, and `opener` its file here.
import { createRequire } from 'node:module'

const overHttp = { transactions: false }
const embedded = { isEmbedded: true, isSingle: true }

const ALL = {
  postgres: { label: 'postgres.js 4', module: 'postgres-js' },
  postgres3: { label: 'postgres.js 3', module: 'postgres-js' },
  pg: { label: 'node-postgres, a pool', module: 'node-postgres' },
  'pg-client': { label: 'node-postgres, one client', module: 'node-postgres', isSingle: true },
  pglite: { label: 'PGlite', module: 'pglite', opener: 'pglite', ...embedded },
  'pg-proxy': { label: 'pg-proxy', module: 'pg-proxy', opener: 'proxy', ...overHttp },
  'neon-http': { label: 'Neon over HTTP', module: 'neon-http', opener: 'neon', ...overHttp },
  'neon-websocket': { label: 'Neon over WebSocket', module: 'neon-serverless', opener: 'neon' },
  netlify: { label: 'Netlify DB', module: 'netlify-db', opener: 'neon' },
  vercel: { label: 'Vercel Postgres', module: 'vercel-postgres', opener: 'vercel' },
  'data-api': { label: 'AWS Data API', module: 'aws-data-api/pg', opener: 'data-api', isDataApi: true },
  bun: { label: "Bun's SQL", module: 'bun-sql', opener: 'bun', needsBun: true },
  own: { label: 'drizzle-orm/postgres', module: 'postgres', opener: 'own' },
  'own-neon-ws': { label: 'drizzle-orm/postgres/neon-ws', module: 'postgres/neon-ws', opener: 'own' },
  'own-pglite': { label: 'drizzle-orm/postgres/pglite', module: 'postgres/pglite', opener: 'pglite', ...embedded },
  'own-neon-http': {
    label: 'drizzle-orm/postgres/neon-http',
    module: 'postgres/neon-http',
    opener: 'own',
    ...overHttp,
  },
  'own-http': { label: 'drizzle-orm/postgres/http', module: 'postgres/http', opener: 'own', ...overHttp },
  'own-aurora': { label: 'drizzle-orm/postgres/aurora', module: 'postgres/aurora', opener: 'own', isDataApi: true },
}

function isInDrizzle({ module }) {
  try {
    return Boolean(createRequire(import.meta.url).resolve(`drizzle-orm/${module}`))
  } catch {
    return false
  }
}

/** Those that the installed Drizzle has. */
export const DRIVERS = Object.fromEntries(
  Object.entries(ALL)
    .filter(([, driver]) => isInDrizzle(driver))
    .map(([name, driver]) => [name, { name, transactions: true, ...driver }]),
)

/** Where the stand-ins of test/services listen. */
export const servicesAddress = () => process.env.FRIENDLY_SERVICES
