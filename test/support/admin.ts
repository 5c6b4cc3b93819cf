import { randomBytes } from 'node:crypto'
import pg from 'pg'

export const uniqueName = () => `friendly_test_${randomBytes(6).toString('hex')}`

export async function query(url, text, values) {
  // With none, the driver would connect to the developer's own server.
  if (!url)
    throw new Error('There is no URL. A test that needs a server takes the tag NEEDS_SERVER of support/tags.ts.')
  const client = new pg.Client(url)
  await client.connect()
  try {
    return (await client.query(text, values)).rows
  } finally {
    await client.end()
  }
}

/** Like `query`, on connections that stay open, as a new one costs the server more than most queries do. */
export function keptConnection(url) {
  const open = () => new pg.Pool({ connectionString: url, allowExitOnIdle: true }).on('error', () => {})
  let pool = open()
  return {
    async query(text, values) {
      const client = await pool.connect()
      try {
        return (await client.query(text, values)).rows
      } finally {
        // The next query finds no setting of this one's. Within a transaction this fails, and the connection is closed.
        client.release(await client.query('discard all').then(() => false, Boolean))
      }
    },
    /** A database cannot be copied while anyone is connected to it. A later query connects again. */
    disconnect() {
      const ended = pool.end()
      pool = open()
      return ended
    },
  }
}

const strategies = new Map()

/** Copying files is the cheaper way where checkpoints cost nothing. Before version 15 it is the only one. */
async function strategyFor(serverUrl) {
  if (!strategies.has(serverUrl)) {
    const [{ copies }] = await query(
      serverUrl,
      "select current_setting('fsync') = 'off' and current_setting('server_version_num')::integer >= 150000 as copies",
    )
    strategies.set(serverUrl, copies ? 'strategy file_copy' : '')
  }
  return strategies.get(serverUrl)
}

const servers = new Map()

/** A database of our own on the server, empty or cloned from a template. */
export async function createDatabase(serverUrl, template = 'template0', name = uniqueName()) {
  if (!servers.has(serverUrl)) servers.set(serverUrl, keptConnection(serverUrl))
  const server = servers.get(serverUrl)
  await server.query(`create database ${name} template ${template} ${await strategyFor(serverUrl)}`)
  const url = Object.assign(new URL(serverUrl), { pathname: `/${name}` }).href
  return { name, url, drop: () => server.query(`drop database if exists ${name} with (force)`) }
}

export async function dropDatabases(serverUrl, prefix) {
  for (const { datname } of await query(serverUrl, 'select datname from pg_database where starts_with(datname, $1)', [
    prefix,
  ]))
    await query(serverUrl, `drop database ${datname} with (force)`)
}
