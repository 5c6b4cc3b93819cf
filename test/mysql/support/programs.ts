// The server's programs: those in MYSQL_BIN, or conda-forge's MySQL, or where there is no micromamba Debian's MariaDB.
import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { TEST_ROOT } from '../../support/commands'
import { privateApt } from '../../support/postgres/apt'
import { fromConda } from '../../support/postgres/conda'
import { addLibraries } from '../../support/postgres/debian'

function mysqlFromConda(version) {
  const folder = join(TEST_ROOT, `.tmp/mysql-${version}`)
  if (existsSync(join(folder, 'conda/bin/mysqld'))) return { bin: join(folder, 'conda/bin') }
  return { bin: fromConda(folder, [version === 'newest' ? 'mysql-server' : `mysql-server=${version}`]) }
}

/** It is unpacked and not installed, which needs no root. */
function mariadbFromDebian() {
  const folder = join(TEST_ROOT, '.tmp/mariadb')
  const [root, links, marker] = ['root', 'lib', 'complete'].map((name) => join(folder, name))
  const bin = join(root, 'usr/sbin')
  if (!existsSync(marker)) {
    rmSync(folder, { recursive: true, force: true })
    const apt = privateApt(join(folder, 'apt'))
    const packages = ['mariadb-server-core', 'mariadb-client-core']
    apt.update()
    apt.unpack(packages, root)
    mkdirSync(links)
    addLibraries(apt, packages, [join(bin, 'mariadbd')], { root, links })
    writeFileSync(marker, '')
  }
  console.log("There is no micromamba to get MySQL, so Debian's MariaDB stands in.")
  return { bin, env: { ...process.env, LD_LIBRARY_PATH: links } }
}

/** Their folder, and any environment that they need. */
export function programs() {
  const { MYSQL_BIN, MYSQL_VERSION } = process.env
  if (MYSQL_BIN) return { bin: MYSQL_BIN }
  try {
    const hasMicromamba = !spawnSync('micromamba', ['--version']).error
    return hasMicromamba || MYSQL_VERSION ? mysqlFromConda(MYSQL_VERSION ?? '8.4') : mariadbFromDebian()
  } catch (cause) {
    const remedy = 'Install micromamba, or set MYSQL_BIN to a folder that has mysqld or mariadbd.'
    throw new Error(`Could not get a MySQL server. ${remedy}`, { cause })
  }
}
