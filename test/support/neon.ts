import { neon, neonConfig } from '@neondatabase/serverless'
import { drizzle } from 'drizzle-orm/neon-http'
import './drivers/neon'

/** Neon's HTTP client. `requests` gathers each statement with the token and the database that it was sent to. */
export function neonOverHttp() {
  const requests = []
  neonConfig.fetchFunction = (endpoint, request) => {
    const { Authorization, 'Neon-Connection-String': url } = request.headers
    requests.push({ query: JSON.parse(request.body).query, url, token: Authorization?.replace('Bearer ', '') })
    return fetch(endpoint, request)
  }
  return { requests, open: (url) => drizzle({ client: neon(url) }) }
}
