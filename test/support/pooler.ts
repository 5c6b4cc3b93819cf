import { execFileSync, spawn } from 'node:child_process'
import { existsSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { freePort, privateFolder, waitUntilReady } from './server'
import { unprivileged } from './unprivileged'

const BINARY = '/usr/sbin/pgbouncer'

export const hasPooler = existsSync(BINARY)

export function installPooler() {
  const root = process.getuid?.() === 0 ? [] : ['sudo']
  for (const args of [['update'], ['install', '-y', '--no-install-recommends', 'pgbouncer']]) {
    const [command, ...rest] = [...root, 'apt-get', ...args]
    execFileSync(command, rest, { stdio: 'inherit' })
  }
}

/** Debian's PgBouncer in transaction mode, on loopback, in front of a server. */
export async function startPooler(serverUrl, overrides = {}) {
  const { hostname, port: serverPort, username, password } = new URL(serverUrl)
  const [folder, port] = [privateFolder('friendly-pooler-'), await freePort()]
  writeFileSync(join(folder, 'users'), `"${username}" "${password}"\n`)
  const settings = {
    listen_addr: '127.0.0.1',
    listen_port: port,
    unix_socket_dir: '',
    auth_type: 'scram-sha-256',
    auth_file: join(folder, 'users'),
    pool_mode: 'transaction',
    // Few server connections, taken in turn, so that any reliance on a session shows.
    default_pool_size: 8,
    server_round_robin: 1,
    max_client_conn: 500,
    ...overrides,
  }
  const lines = Object.entries(settings).map(([name, value]) => `${name} = ${value}`)
  writeFileSync(
    join(folder, 'config.ini'),
    ['[databases]', `* = host=${hostname} port=${serverPort}`, '[pgbouncer]', ...lines, ''].join('\n'),
  )
  const child = spawn(BINARY, ['-q', join(folder, 'config.ini')], { ...unprivileged, cwd: folder, stdio: 'inherit' })
  await waitUntilReady(Object.assign(new URL(serverUrl), { port }).href)
  return {
    port,
    version: execFileSync(BINARY, ['--version'], { encoding: 'utf8' }).split('\n')[0],
    stop() {
      child.kill('SIGKILL')
      rmSync(folder, { recursive: true })
    },
  }
}
