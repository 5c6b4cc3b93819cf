import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { unprivileged } from '../unprivileged'

export const OLDEST = 14

/** Why the tests cannot start a server from this folder, or undefined where they can. */
export function flawOf(bin) {
  for (const name of ['initdb', 'postgres']) {
    const { status, stdout } = spawnSync(join(bin, name), ['--version'], { ...unprivileged, encoding: 'utf8' })
    if (status !== 0) return `has no ${name} that ${unprivileged.uid ? 'the user nobody' : 'this user'} can run`
    const version = Number(/\(PostgreSQL\) (\d+)/.exec(stdout)?.[1])
    if (!(version >= OLDEST)) return `has version ${version}, and the oldest that works is ${OLDEST}`
  }
}

/** What a program prints. Where it fails, the error has its last words. */
export function output(command, args, { cwd, env } = {}) {
  const options = { cwd, env: { ...process.env, LC_ALL: 'C', ...env }, encoding: 'utf8', timeout: 600_000 }
  const { status, stdout, stderr, error } = spawnSync(command, args, options)
  if (error?.code === 'ENOENT') throw new Error(`${command} is not on the PATH`)
  if (status !== 0) throw new Error(`${command} failed: ${error?.message ?? stderr.trim().split('\n').at(-1)}`)
  return stdout
}
