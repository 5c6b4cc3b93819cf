import { NoPostgres, postgresFolder } from '../postgres-folder'

/** The folder of the programs as `bin`, or as `lack` the error that says why a run must go without a server. */
export function postgresOrNone({ CI, TEST_DATABASE_URL }, find = postgresFolder) {
  try {
    return { bin: find() }
  } catch (error) {
    if (!(error instanceof NoPostgres)) throw error
    if (TEST_DATABASE_URL) return {}
    if (CI && !['0', 'false'].includes(CI)) throw new Error(`CI is set, so no suite may be skipped. ${error.message}`)
    return { lack: error }
  }
}
