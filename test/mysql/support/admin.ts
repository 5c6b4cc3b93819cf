// Databases of our own on the run's server.
import { createConnection } from 'mysql2/promise'

/** A connection that takes several statements at once. */
export const connectTo = (uri) => createConnection({ uri, multipleStatements: true, dateStrings: true })

export async function query(url, text) {
  const connection = await connectTo(url)
  try {
    return (await connection.query(text))[0]
  } finally {
    await connection.end()
  }
}

export const urlOf = (serverUrl, name) => Object.assign(new URL(serverUrl), { pathname: `/${name}` }).href

/** It has the server's default collation for utf8mb4. */
export async function createDatabase(serverUrl, name = `friendly_test_${crypto.randomUUID().slice(0, 8)}`) {
  await query(serverUrl, `create database if not exists ${name} character set utf8mb4`)
  return { name, url: urlOf(serverUrl, name), drop: () => query(serverUrl, `drop database if exists ${name}`) }
}

/** The statement that makes each table, by its name. */
export async function tablesIn(connection) {
  const names = (await connection.query('show tables'))[0].map((row) => Object.values(row)[0])
  const tables = {}
  for (const name of names) {
    const [[row]] = await connection.query('show create table ??', [name])
    tables[name] = Object.values(row)[1].replace(/ AUTO_INCREMENT=\d+/, '')
  }
  return tables
}
