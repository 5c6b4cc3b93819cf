// PGlite does not lock its folder, and a second process corrupts it. The lock here is a listening socket: the system
// frees that however its process ends, where a file with a pid in it could outlive a crash or a reboot.
import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { realpathSync, rmSync } from 'node:fs'
import { connect, createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** Other systems have no socket without a file. One that nobody answers on was left by a process that has ended. */
async function socketFile(name: string): Promise<string> {
  const path = join(tmpdir(), name)
  const socket = connect(path)
  await once(socket, 'connect').catch((error) => error.code === 'ECONNREFUSED' && rmSync(path, { force: true }))
  socket.destroy()
  return path
}

async function addressOf(name: string): Promise<string> {
  if (process.platform === 'linux') return `\0${name}`
  return process.platform === 'win32' ? `\\\\.\\pipe\\${name}` : socketFile(name)
}

/** Holds the folder for as long as this process lives. Where another one holds it, this exits with the message. */
export async function onlyOneIn(folder: string, message: string): Promise<void> {
  const name = `friendly-${createHash('sha256').update(realpathSync(folder)).digest('hex').slice(0, 16)}`
  const lock = createServer((socket) => socket.destroy()).listen(await addressOf(name))
  await once(lock, 'listening').catch((error) => {
    if (error.code !== 'EADDRINUSE') throw error
    console.error(message)
    process.exit(1)
  })
  lock.unref()
}
