// Node takes several times as long to load the CLI as a command takes to run, so commands share a process.
// In a full run, each has its own.

import { fork } from 'node:child_process'
import { join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { BINS, childEnv, node, TEST_ROOT } from './commands'
import { IS_FULL } from './full'

const MARK = 'The command ended with '
const ENDING = new RegExp(`${MARK}(\\w+)\\n$`)
const ENTRY = join(BINS.friendly, '../../dist/cli/cli.js')
const idle = []

const launch = () =>
  fork(join(TEST_ROOT, 'support/warm-cli-process.mjs'), [ENTRY, MARK], { env: childEnv(), execArgv: [], silent: true })

/** What one command prints to a stream. It has no code where the process died first. */
function printed(stream) {
  return new Promise((resolve) => {
    let text = ''
    const finish = () => {
      stream.off('data', read).off('close', finish)
      resolve({ text: stripVTControlCharacters(text.replace(ENDING, '')), code: Number(ENDING.exec(text)?.[1]) })
    }
    const read = (chunk) => {
      text += chunk
      if (ENDING.test(text)) finish()
    }
    stream.setEncoding('utf8').on('data', read).on('close', finish)
  })
}

export async function warmCli(args, { cwd, env }) {
  if (IS_FULL) return node([BINS.friendly, ...args], { cwd, env })
  const child = idle.pop() ?? launch()
  child.send({ args, cwd, env: childEnv(env) })
  const [stdout, stderr] = await Promise.all([printed(child.stdout), printed(child.stderr)])
  if (Number.isInteger(stdout.code)) idle.push(child)
  return { code: stdout.code, stdout: stdout.text, stderr: stderr.text, output: stdout.text + stderr.text }
}
