// PGlite does not lock its folder, and two processes that open one lose rows or corrupt it. Its postmaster.pid names no
// real process, and stays after any exit without `close`. The only sign of life is that it holds data files open.
import { spawnSync } from 'node:child_process'
import { closeSync, existsSync, openSync, readdirSync, readlinkSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { CliError } from '../errors'
import { shown, warn } from '../output'

const DATA_FOLDERS = ['base', 'global', 'pg_wal']
const DATA_FILE = /\/((?:base\/\d+|global|pg_wal)\/[^/]+)$/

/** A process may end, or close a file, while we look at it. Those of other users cannot be read. */
function ifReadable<T>(read: () => T): T | undefined {
  try {
    return read()
  } catch {
    return undefined
  }
}

/** By inode, as a process in a container has another path for the same file. */
function isDataFile(descriptor: string, folder: string): boolean {
  const name = DATA_FILE.exec(readlinkSync(descriptor))?.[1]
  if (!name) return false
  const [theirs, ours] = [statSync(descriptor), statSync(join(folder, name))]
  return theirs.dev === ours.dev && theirs.ino === ours.ino
}

function usersByProc(folder: string): string[] {
  const usesFolder = (pid: string): boolean =>
    readdirSync(`/proc/${pid}/fd`).some((fd) => ifReadable(() => isDataFile(`/proc/${pid}/fd/${fd}`, folder)))
  return readdirSync('/proc').filter((pid) => /^\d+$/.test(pid) && ifReadable(() => usesFolder(pid)))
}

function usersByLsof(folder: string): string[] | undefined {
  const places = DATA_FOLDERS.flatMap((name) => ['+D', join(folder, name)])
  const { error, stdout } = spawnSync('lsof', ['-t', ...places], { encoding: 'utf8' })
  return error ? undefined : (stdout.match(/\d+/g) ?? [])
}

/** The ids of the other processes that have the database open. Undefined where this system cannot tell. */
function otherUsers(folder: string): string[] | undefined {
  const users = process.platform === 'linux' ? usersByProc(folder) : usersByLsof(folder)
  return users?.filter((pid) => pid !== String(process.pid))
}

/** Refuses a PGlite folder that is in use. Other runs of the CLI then refuse it, until the result is called. */
export function claimFolder(folder: string): () => void {
  const control = join(folder, 'global', 'pg_control')
  if (!existsSync(control))
    throw new CliError(`${shown(folder)} holds no PGlite database. Run \`drizzle-kit push\` first.`)
  // Opened before we look, so that two runs which start at once cannot both miss the other.
  const held = openSync(control, 'r')
  const users = otherUsers(folder)
  if (users?.length) {
    closeSync(held)
    throw new CliError(
      `The PGlite folder ${shown(folder)} is open in process ${users.join(' and ')}, and a second process would corrupt it. Stop your app, or let the other command finish, and run this again.`,
    )
  }
  if (!users && existsSync(join(folder, 'postmaster.pid'))) {
    warn(
      `The PGlite folder ${shown(folder)} was not closed, and this system cannot tell whether it is still in use. Never run this while your app runs: that loses data.`,
    )
  }
  return () => closeSync(held)
}
