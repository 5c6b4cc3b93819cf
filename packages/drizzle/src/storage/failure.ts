// A database's error in words that the flow knows. Each dialect puts its own into these.
import { FriendlyError } from '@drizzle-friendly/core'

export const SQLSTATE = {
  unsupported: '0A000',
  invalidParameter: '22023',
  invalidText: '22P02',
  notNull: '23502',
  foreignKey: '23503',
  unique: '23505',
  check: '23514',
  exclusion: '23P01',
  aborted: '25P02',
  serialization: '40001',
  deadlock: '40P01',
  privilege: '42501',
  noSuchColumn: '42703',
  typeMismatch: '42804',
  noSuchOperator: '42883',
  lockTimeout: '55P03',
} as const

/** A database error, read the same way whichever driver raised it. */
export interface ErrorFields {
  state: string
  constraint: string | undefined
  schema?: string | undefined
  table?: string | undefined
  column?: string | undefined
  /** Where in the statement it arose, in characters from 1. */
  position?: number | undefined
  /** The function or trigger in which it arose. */
  context?: string | undefined
  message: string
}

export interface Failure extends ErrorFields {
  error: unknown
  /** Set where our own SQL named a table, a column or an index that is not there, or a table that is not on the others' shards. */
  isOutOfDate: boolean
  /** Set where a prepared statement had gone stale, so that the error will not come again. */
  isPassing?: boolean
}

/** The error for such a name. */
export function outOfDate(failure: Failure, table: string): FriendlyError | undefined {
  if (!failure.isOutOfDate) return undefined
  const casing = failure.state === SQLSTATE.noSuchColumn ? ' If you use `casing`, pass it to drizzle() too.' : ''
  const remedy =
    failure.state === SQLSTATE.unsupported
      ? 'Run `friendly sql --apply`, or `friendly doctor` to see which table is out of place.'
      : `Run \`friendly generate\`, then \`drizzle-kit push\` or your migrations.${casing}`
  const message = `the database does not match the schema (${failure.message}). ${remedy}`
  return new FriendlyError('SCHEMA_OUT_OF_DATE', message, { table, cause: failure.error })
}
