// The drivers that Drizzle 1.0 brings itself.
import WebSocket from 'ws'
import { awsSettings, clusterOf } from './data-api'
import { servicesAddress } from './list'
import { isPooled } from './native'

const opener = (connectionOf) => (drizzle, url, max, config) => {
  const db = drizzle({ connection: connectionOf(url, max), ...config })
  return { db, close: () => db.$client.end() }
}

export const openers = {
  own: opener((url, max) => ({ url, max, pooler: isPooled(url) })),
  'own-neon-ws': opener((url, max) => ({
    url,
    max,
    pooler: isPooled(url),
    webSocketConstructor: WebSocket,
    secure: false,
    wsProxy: () => `${servicesAddress()}/v2`,
  })),
  'own-neon-http': opener((url) => ({ url, fetchEndpoint: `http://${servicesAddress()}/sql` })),
  'own-http': opener((url) => ({ url: `http://${servicesAddress()}/query`, token: url })),
  'own-aurora': opener((url) => ({ ...awsSettings(), ...clusterOf(url) })),
}
