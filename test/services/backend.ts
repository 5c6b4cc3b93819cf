import pg from 'pg'

const asText = () => (text) => text

/** Runs a statement, and gives each value as PostgreSQL's own text. A parameter with no type has one inferred. */
export const runAsText = (client, text, values = [], types = []) =>
  client.query({
    text,
    values,
    rowMode: 'array',
    queryMode: 'extended',
    types: Object.assign([...types], { getTypeParser: asText }),
  })

/** The PostgreSQL behind the stand-ins. A request's URL picks the role and the database, and never the address. */
export function backendFor(serverUrl) {
  const { host, hostname, port } = new URL(serverUrl)
  const pools = new Map()
  const connect = (url) => {
    const connectionString = Object.assign(new URL(url), { host }).href
    if (!pools.has(connectionString)) {
      const pool = new pg.Pool({ connectionString, max: 40, idleTimeoutMillis: 2000 }).on('error', () => {})
      pools.set(
        connectionString,
        pool.on('connect', (client) => client.on('error', () => {})),
      )
    }
    return pools.get(connectionString).connect()
  }
  return {
    address: { host: hostname, port: Number(port) },
    connect,
    /** Does the work on any connection, as a service with no sessions does. */
    async using(url, work) {
      const client = await connect(url)
      try {
        return await work(client)
      } finally {
        client.release()
      }
    },
    end: () => Promise.all([...pools.values()].map((pool) => pool.end())),
  }
}
