// A server of our own, on loopback.
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdtempSync, rmSync } from 'node:fs'
import { createServer } from 'node:net'
import { tmpdir, userInfo } from 'node:os'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { query } from './admin'
import { programs } from './programs'

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await new Promise((resolve) => server.close(resolve))
  return port
}

async function untilUp(url, child) {
  for (;;) {
    try {
      return await query(url, 'select 1')
    } catch (error) {
      if (child.exitCode !== null) throw new Error('The server has stopped.', { cause: error })
      await setTimeout(100)
    }
  }
}

/** With `isDurable` each commit is flushed, as by default. */
export async function startServer({ isDurable = false } = {}) {
  const { bin, env } = programs()
  const [folder, port] = [mkdtempSync(join(tmpdir(), 'friendly-mysql-')), await freePort()]
  const isMaria = existsSync(join(bin, 'mariadbd'))
  const common = ['--no-defaults', `--datadir=${folder}/data`, `--user=${userInfo().username}`]
  const quick = ['--innodb-flush-log-at-trx-commit=0', '--innodb-doublewrite=0', '--innodb-flush-method=nosync']
  if (isMaria) {
    const options = [`--basedir=${join(bin, '..')}`, '--auth-root-authentication-method=normal', '--skip-test-db']
    execFileSync(join(bin, '../bin/mariadb-install-db'), [...common, ...options], { stdio: 'ignore', env })
  } else execFileSync(join(bin, 'mysqld'), [...common, '--initialize-insecure', ...quick], { stdio: 'ignore', env })
  const settings = [
    ...[`--port=${port}`, '--bind-address=127.0.0.1', `--socket=${folder}/socket`, '--performance-schema=0'],
    ...['--skip-log-bin', '--default-time-zone=+00:00', '--innodb-file-per-table=0'],
    // By MariaDB's default, the stress run's log would lock its ids for each statement, and deadlock.
    isMaria ? '--innodb-autoinc-lock-mode=2' : '--mysqlx=0',
    ...(isDurable ? [] : quick),
  ]
  const url = `mysql://root@127.0.0.1:${port}`
  let child
  async function start() {
    child = spawn(join(bin, isMaria ? 'mariadbd' : 'mysqld'), [...common, ...settings], { stdio: 'ignore', env })
    await untilUp(url, child)
  }
  async function kill() {
    child.kill('SIGKILL')
    await once(child, 'exit')
  }
  await start()
  return { url, crash: () => kill().then(start), stop: () => kill().then(() => rmSync(folder, { recursive: true })) }
}
