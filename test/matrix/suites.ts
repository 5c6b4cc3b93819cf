import { spawn } from 'node:child_process'
import { once } from 'node:events'

// It must not block, as this process may be reading a server's log.
export async function passes(cwd, args, env = {}) {
  const { TEST_DATABASE_URL: _, ...inherited } = process.env
  const child = spawn(process.execPath, args, {
    cwd,
    stdio: 'inherit',
    env: { ...inherited, FRIENDLY_FULL: '1', ...env },
  })
  return (await once(child, 'exit'))[0] === 0
}

const VITEST = ['node_modules/vitest/vitest.mjs', 'run', '--reporter=dot']

/** Runs the suites in a copy of test/, or in that itself. `args` are vitest's. */
export const suites = (cwd, args, env = {}) => passes(cwd, [...VITEST, ...args], env)

export const suitesOnBun = (cwd, env = {}) =>
  passes(cwd, ['--import=tsx', 'support/on-bun.ts', ...VITEST, '--project=bun'], env)

export const projects = (...names) => names.map((name) => `--project=${name}`)
