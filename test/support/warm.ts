// Processes that stay loaded, and run one command after another.

import { fork } from 'node:child_process'
import { join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { childEnv, TEST_ROOT } from './commands'
import { V8_FLAGS } from './v8-flags'

const MARK = 'The command ended with '
const ENDING = new RegExp(`${MARK}(\\w+)\\n$`)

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

/** Gives a function like `node`. `host` is the file here that runs the program at `entry` for each message. */
export function keptWarm(host, entry) {
  const idle = []
  const launch = () =>
    fork(join(TEST_ROOT, 'support', host), [entry, MARK], { env: childEnv(), execArgv: V8_FLAGS, silent: true })
  return async (args, { cwd, env }) => {
    const child = idle.pop() ?? launch()
    child.send({ args, cwd, env: childEnv(env) })
    const [stdout, stderr] = await Promise.all([printed(child.stdout), printed(child.stderr)])
    if (Number.isInteger(stdout.code)) idle.push(child)
    return { code: stdout.code, stdout: stdout.text, stderr: stderr.text, output: stdout.text + stderr.text }
  }
}
