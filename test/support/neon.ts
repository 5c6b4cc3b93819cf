// Neon's real HTTP client, answered in this process by the test's own PostgreSQL.
import { neon, neonConfig } from '@neondatabase/serverless'
import { drizzle } from 'drizzle-orm/neon-http'
import pg from 'pg'

const AS_TEXT = { getTypeParser: () => (text) => text }

/** `requests` gathers each statement with the token and the database that it was sent to. */
export function neonOverHttp() {
  const requests = []
  neonConfig.fetchFunction = async (_, { headers, body }) => {
    const { query, params } = JSON.parse(body)
    const url = headers['Neon-Connection-String']
    requests.push({ query, url, token: headers.Authorization?.replace('Bearer ', '') })
    const client = new pg.Client(url)
    await client.connect()
    try {
      const { rows, fields, rowCount } = await client.query({
        text: query,
        values: params,
        rowMode: 'array',
        types: AS_TEXT,
      })
      return Response.json({ rows, fields, rowCount })
    } catch (error) {
      return Response.json({ ...error, message: error.message }, { status: 400 })
    } finally {
      await client.end()
    }
  }
  return { requests, open: (url) => drizzle({ client: neon(url) }) }
}
