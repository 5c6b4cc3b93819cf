import { neon, neonConfig, Pool } from '@neondatabase/serverless'
import WebSocket from 'ws'
import { servicesAddress } from './list'
import { quiet } from './native'

/** The settings that Neon gives for a local proxy. */
export const LOCAL_PROXY = {
  fetchEndpoint: () => `http://${servicesAddress()}/sql`,
  wsProxy: () => `${servicesAddress()}/v2`,
  webSocketConstructor: WebSocket,
  useSecureWebSocket: false,
  pipelineConnect: false,
}
Object.assign(neonConfig, LOCAL_PROXY)

export const openers = {
  'neon-http': (drizzle, url, _, config) => ({ db: drizzle({ client: neon(url), ...config }), close() {} }),
  'neon-websocket'(drizzle, url, max, config) {
    const client = quiet(new Pool({ connectionString: url, max }))
    return { db: drizzle({ client, ...config }), close: () => client.end() }
  },
  netlify(drizzle, url, max, config) {
    const pool = quiet(new Pool({ connectionString: url, max }))
    // Drizzle 1.0 calls the client itself, as Neon's before 1.0 allowed.
    const { query, transaction } = neon(url)
    const http = Object.assign((...args) => query(...args), { query, transaction })
    return { db: drizzle({ client: { http, pool }, ...config }), close: () => pool.end() }
  },
}
