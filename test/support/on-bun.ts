// Runs a program on Bun.
import { spawnSync } from 'node:child_process'
import { BUN_ENV, bunPath } from './bun'

const options = { stdio: 'inherit', env: { ...process.env, ...BUN_ENV } }
process.exitCode = spawnSync(bunPath(), ['--bun', '--no-install', ...process.argv.slice(2)], options).status ?? 1
