// Runs the example app as `npm run example` does, on a free port.
import { join } from 'node:path'
import { start } from '../support/commands'
import { REPOSITORY } from '../support/consumer'
import { V8_FLAGS } from '../support/v8-flags'

export const EXAMPLE = join(REPOSITORY, 'examples/app')

export function launch(location, onDone) {
  const env = {
    PORT: '0',
    NODE_EXTRA_CA_CERTS: undefined,
    EXAMPLE_DATABASE_URL: location,
    PATH: `${join(EXAMPLE, 'node_modules/.bin')}:${process.env.PATH}`,
  }
  const running = start(process.execPath, [...V8_FLAGS, '--import', 'tsx', 'start.ts'], { cwd: EXAMPLE, env })
  onDone(async () => {
    running.child.kill()
    await running.done
  })
  return running
}

export const originOf = ({ child, result, done }) =>
  new Promise((resolve, reject) => {
    child.stdout.on('data', () => {
      const announced = /is at (\S+)\n/.exec(result.stdout)
      if (announced) resolve(announced[1])
    })
    done.then(() => reject(new Error(`The example did not start:\n${result.output}`)))
  })
