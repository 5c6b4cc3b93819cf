// Where this machine has PostgreSQL's server programs.
import { existsSync, readdirSync } from 'node:fs'
import { delimiter, join } from 'node:path'

// Debian and Ubuntu keep a folder for each version, and put none of them on the PATH.
const DEBIAN = '/usr/lib/postgresql'

const hasServer = (folder) =>
  ['initdb', 'postgres'].every((name) => existsSync(join(folder, process.platform === 'win32' ? `${name}.exe` : name)))

export function postgresFolder({ POSTGRES_BIN, PATH = '' } = process.env) {
  if (POSTGRES_BIN) {
    if (hasServer(POSTGRES_BIN)) return POSTGRES_BIN
    throw new Error(`POSTGRES_BIN is ${POSTGRES_BIN}, which lacks initdb or postgres. Name the folder that has both.`)
  }
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => b - a) : []
  const found = [...PATH.split(delimiter), ...versions.map((version) => join(DEBIAN, version, 'bin'))].find(hasServer)
  if (found) return found
  throw new Error(
    'The tests start a PostgreSQL server of their own, and found none installed. Install version 14 or later, ' +
      'as with `apt-get install postgresql`, or set POSTGRES_BIN to the folder that has initdb.',
  )
}
