import { rmSync } from 'node:fs'
import { emptyScratch } from '../support/app-fixture'
import { connectTo, createDatabase, query, tablesIn } from './support/admin'
import { makeFixture } from './support/fixture'
import { startServer } from './support/server'

export default async function setup({ provide }) {
  const scratch = emptyScratch()
  const given = process.env.TEST_MYSQL_URL
  const server = given ? { url: given, stop: undefined } : await startServer()
  const { name, url } = await createDatabase(server.url)
  async function end() {
    rmSync(scratch, { recursive: true, force: true })
    if (server.stop) return server.stop()
    for (const row of await query(given, `show databases like '${name}%'`))
      await query(given, `drop database ${Object.values(row)[0]}`)
  }
  try {
    await makeFixture(url)
    const connection = await connectTo(url)
    const tables = await tablesIn(connection).finally(() => connection.end())
    const [{ version }] = await query(url, 'select version() as version')
    provide('database', {
      scratch,
      mysql: { serverUrl: server.url, name, tables, isMaria: version.includes('MariaDB') },
    })
  } catch (error) {
    await end()
    throw error
  }
  return end
}
