import { CommanderError } from 'commander'
import { reportError } from './output'
import { program } from './program'

const flushed = (stream: NodeJS.WriteStream): Promise<unknown> => new Promise((resolve) => stream.write('', resolve))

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
    code = error instanceof CommanderError ? error.exitCode : 1
    if (!(error instanceof CommanderError)) reportError(error, argv.includes('--verbose'))
  }
  // The user's schema may have opened a pool as it loaded, which would keep the process alive.
  await Promise.all([flushed(process.stdout), flushed(process.stderr)])
  process.exit(code)
}
