// A real PostgreSQL, on loopback, in a folder of its own.
import { execFileSync, spawn } from 'node:child_process'
import { createHash, randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { chmodSync, chownSync, existsSync, mkdtempSync, rmSync, statfsSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import pg from 'pg'
import { postgresFolder } from './postgres-folder'
import { unprivileged } from './unprivileged'

export async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1')
  await once(probe, 'listening')
  const { port } = probe.address()
  await new Promise((resolve) => probe.close(resolve))
  return port
}

export function privateFolder(prefix, parent = tmpdir()) {
  const folder = mkdtempSync(join(parent, prefix))
  if (unprivileged.uid) chownSync(folder, unprivileged.uid, unprivileged.gid)
  return folder
}

export async function waitUntilReady(url, log = () => '') {
  for (let attempt = 0; ; attempt++) {
    const client = new pg.Client(url).on('error', () => {})
    try {
      await client.connect()
      return await client.end()
    } catch (cause) {
      if (attempt > 1200) throw new Error(`The server did not start.\n${log()}`, { cause })
      await sleep(50)
    }
  }
}

/** Linux's folder in memory, unless it is as small as in a container. */
function memoryFolder() {
  if (!existsSync('/dev/shm')) return undefined
  const { bavail, bsize } = statfsSync('/dev/shm')
  return bavail * bsize > 3e9 ? '/dev/shm' : undefined
}

// Against a SCRAM secret, the server would hash a plain password 4,096 times for each connection.
const secretFor = (password, method) =>
  method === 'password' ? `md5${createHash('md5').update(`${password}postgres`).digest('hex')}` : password

export async function startServer(settings = {}, onLog = undefined, method = 'scram-sha-256') {
  const bin = postgresFolder()
  const folder = privateFolder('friendly-postgres-', settings.fsync === 'off' ? memoryFolder() : undefined)
  const [data, passwordFile] = [join(folder, 'data'), join(folder, 'password')]
  const password = randomBytes(12).toString('hex')
  writeFileSync(passwordFile, secretFor(password, method))
  chmodSync(passwordFile, 0o644)
  const options = { ...unprivileged, cwd: folder }
  const init = [
    '-D',
    data,
    '-U',
    'postgres',
    `--pwfile=${passwordFile}`,
    '-A',
    method,
    '-E',
    'UTF8',
    '--no-locale',
    '--no-sync',
  ]
  execFileSync(join(bin, 'initdb'), init, { ...options, stdio: 'pipe' })
  const port = await freePort()
  const url = `postgres://postgres:${password}@127.0.0.1:${port}/postgres`
  const all = { port, listen_addresses: '127.0.0.1', unix_socket_directories: '', max_connections: 300, ...settings }
  let server
  let log = ''
  const start = () => {
    const flags = Object.entries(all).flatMap(([name, value]) => ['-c', `${name}=${value}`])
    server = spawn(join(bin, 'postgres'), ['-D', data, ...flags], { ...options, stdio: ['ignore', 'ignore', 'pipe'] })
    server.stderr.on('data', (text) => {
      log = (log + text).slice(-4000)
      onLog?.(String(text))
    })
    return waitUntilReady(url, () => log)
  }
  // SIGQUIT is PostgreSQL's own way to crash: no checkpoint, and recovery from the log on the next start.
  const crash = async () => {
    if (server.exitCode === null && server.kill('SIGQUIT')) await once(server, 'exit')
  }
  const remove = () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 })
  const onExit = () => {
    server.kill('SIGQUIT')
    remove()
  }
  process.once('exit', onExit)
  await start()
  return {
    url,
    start,
    crash,
    async stop() {
      process.off('exit', onExit)
      await crash()
      remove()
    },
  }
}
