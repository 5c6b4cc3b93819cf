import { CommanderError } from 'commander'
import { NeedsBun, runOnBun } from './database/bun'
import { reportError } from './output'
import { program } from './program'

const flushed = (stream: NodeJS.WriteStream): Promise<unknown> => new Promise((resolve) => stream.write('', resolve))

function exitCodeAfter(error: unknown, argv: string[]): number {
  if (error instanceof CommanderError) return error.exitCode
  const onBun = error instanceof NeedsBun ? runOnBun(argv) : undefined
  if (onBun === undefined) reportError(error, argv.includes('--verbose'))
  return onBun ?? 1
}

/** Runs the command line. The process exits here and nowhere else. */
export async function main(argv: string[], version: string): Promise<void> {
  let code = 0
  // A reader such as `head` may close the pipe early.
  process.stdout.on('error', () => {})
  try {
    await program(version, (value) => {
      code = value
    }).parseAsync(argv)
    if (argv.includes('--watch')) return
  } catch (error) {
    code = exitCodeAfter(error, argv)
  }
  // The user's schema may have opened a pool as it loaded, which would keep the process alive.
  await Promise.all([flushed(process.stdout), flushed(process.stderr)])
  process.exit(code)
}
