import { spawn } from 'node:child_process'
import { once } from 'node:events'

/** Whether a run of vitest in that folder passes. It must not block, as this process may be reading a server's log. */
export async function vitest(cwd, args, env = {}, { onBun = false } = {}) {
  const runtime = onBun ? ['--import=tsx', 'support/on-bun.ts'] : []
  const child = spawn(process.execPath, [...runtime, 'node_modules/vitest/vitest.mjs', 'run', ...args], {
    cwd,
    stdio: 'inherit',
    env: { ...process.env, ...env },
  })
  return (await once(child, 'exit'))[0] === 0
}
