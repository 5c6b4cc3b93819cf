// Bun's driver exists only within Bun, and even `bunx friendly` starts this program on Node.
import { spawnSync } from 'node:child_process'
import { CliError } from '../errors'

/** There is no driver for Node. Nothing has been done yet, so Bun may have the whole command. */
export class NeedsBun extends CliError {}

/** Runs the command line again on Bun, and gives its exit code. Undefined where that cannot help. */
export function runOnBun(argv: string[]): number | undefined {
  if (process.versions.bun) return undefined
  // Bun would otherwise fetch any driver that is missing, and read .env files that drizzle-kit does not.
  const { status, error } = spawnSync('bun', ['--no-install', '--no-env-file', ...argv.slice(1)], { stdio: 'inherit' })
  return error ? undefined : (status ?? 1)
}
