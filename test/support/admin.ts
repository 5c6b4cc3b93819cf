import { randomBytes } from 'node:crypto'
import pg from 'pg'

export const uniqueName = () => `friendly_test_${randomBytes(6).toString('hex')}`

export async function query(url, text, values) {
  const client = new pg.Client(url)
  await client.connect()
  try {
    return (await client.query(text, values)).rows
  } finally {
    await client.end()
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

/** A database of our own on the server, empty or cloned from a template. */
export async function createDatabase(serverUrl, template = 'template0', name = uniqueName()) {
  await query(serverUrl, `create database ${name} template ${template} ${await strategyFor(serverUrl)}`)
  const url = Object.assign(new URL(serverUrl), { pathname: `/${name}` }).href
  return { name, url, drop: () => query(serverUrl, `drop database if exists ${name} with (force)`) }
}

export async function dropDatabases(serverUrl, prefix) {
  for (const { datname } of await query(serverUrl, 'select datname from pg_database where starts_with(datname, $1)', [
    prefix,
  ]))
    await query(serverUrl, `drop database ${datname} with (force)`)
}
