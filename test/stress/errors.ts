// Which errors a client expects.

export const SERIALIZATION_FAILURE = '40001'
export const DEADLOCK = '40P01'

const causeOf = (error) => error.cause ?? error

/** One of the package's codes, or else the SQLSTATE. */
export const codeOf = (error) => (causeOf(error).errno === 1213 ? DEADLOCK : (error.code ?? causeOf(error).code))

/** A handler for `catch`, which takes only errors with this code. */
export const catching = (code, instead) => (error) => {
  if (codeOf(error) !== code) throw error
  return instead?.()
}

/** For the journal: the connection was `lost`, so that the outcome is not known, or there was an `error`. */
export function describeError(error) {
  const cause = causeOf(error)
  const lost =
    /^(57P0[123]|08\w{3}|ECONN\w+|EPIPE|\w*CONNECTION_\w+|ER_QUERY_INTERRUPTED)$/.test(cause.code) ||
    /Connection terminated|not queryable|in closed state|Connection was killed/.test(cause.message) ||
    // Citus has no code of its own for a worker that goes in the middle of a statement or of a commit.
    (['XX000', '58030'].includes(cause.code) &&
      /connection|failed to COPY|EOF detected|could not commit/.test(cause.message))
  return lost ? { lost: true } : { error: `${codeOf(error)}: ${cause.message}` }
}
