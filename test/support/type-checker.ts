// TypeScript takes seconds to warm up, so one process checks types for all workers.
import { fork } from 'node:child_process'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { json } from 'node:stream/consumers'
import { childEnv, TEST_ROOT } from './commands'
import { V8_FLAGS } from './v8-flags'

const launch = () =>
  fork(join(TEST_ROOT, 'support/type-checker-process.ts'), {
    cwd: TEST_ROOT,
    env: childEnv(),
    execArgv: [...V8_FLAGS, '--import=tsx'],
  })

export async function startTypeChecker() {
  let child
  // The process answers in the order in which it was asked.
  const waiting = []
  const server = createServer(async (request, response) => {
    const question = await json(request)
    child ??= launch()
      .on('message', (errors) => waiting.shift().end(errors))
      .on('exit', () => {
        child = undefined
        for (const each of waiting.splice(0)) each.end('The type checker died.')
      })
    waiting.push(response)
    child.send(question)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    stop() {
      child?.kill()
      server.close().closeAllConnections()
    },
  }
}

/** What `typeErrors` gives, from the checker at `url`. */
export async function askTypeChecker(url, root, args = undefined) {
  return (await fetch(url, { method: 'POST', body: JSON.stringify({ root, args }) })).text()
}
