import { messageOf } from '../errors'

/**
 * Runs the user's code so that it can neither end the process, as checks of the environment do, nor print into output
 * that another program reads. What it printed goes into its error.
 */
export function contained(work: () => void): void {
  const { exit, stdout, stderr } = process
  const writes = [stdout.write, stderr.write] as const
  let printed = ''
  process.exit = (code) => {
    throw new Error(`it called process.exit(${code ?? ''})`)
  }
  stdout.write = stderr.write = (text: unknown) => {
    printed += String(text)
    return true
  }
  try {
    work()
  } catch (error) {
    if (error instanceof Error && printed.trim())
      Reflect.set(error, 'message', `${messageOf(error)}\n${printed.trim()}`)
    throw error
  } finally {
    process.exit = exit
    ;[stdout.write, stderr.write] = writes
  }
}
