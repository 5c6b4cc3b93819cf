import { VercelClient, VercelPool } from '@vercel/postgres'
import { quiet } from './native'
import { LOCAL_PROXY } from './neon'

// The package has a copy of Neon's client of its own, and does not export that one's settings.
class LocalClient extends VercelClient {
  constructor(config) {
    super(config)
    const { fetchEndpoint: _, ...socketSettings } = LOCAL_PROXY
    Object.assign(this.neonConfig, socketSettings)
  }
}

export const openers = {
  vercel(drizzle, url, max, config) {
    const client = Object.assign(quiet(new VercelPool({ connectionString: url, max })), { Client: LocalClient })
    return { db: drizzle({ client, ...config }), close: () => client.end() }
  },
}
