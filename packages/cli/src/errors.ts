/** A failure whose message already holds the cause and the remedy. */
export class CliError extends Error {
  /** Files that the failed run read, for `--watch`. */
  files: string[] = []
}

export function messageOf(error: unknown): string {
  // A refused connection to "localhost" is one error for each address, under an empty message.
  if (error instanceof AggregateError && !error.message) return messageOf(error.errors[0])
  return error instanceof Error ? error.message : String(error)
}

/** The error under Drizzle's wrapper, whose own message is the whole query with its parameters. */
export function rootCause(error: unknown): unknown {
  return error instanceof Error && error.cause instanceof Error ? rootCause(error.cause) : error
}

/** What the database said, with the detail in which Citus gives its reasons. */
export function answerOf(error: unknown): string {
  const cause = rootCause(error)
  const { detail } = cause as { detail?: string }
  return `${messageOf(cause)}.${detail ? ` ${detail.replace(/\.?$/, '.')}` : ''}`
}
