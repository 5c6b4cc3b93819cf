import { FriendlyError } from 'drizzle-friendly'
import { expect } from 'vitest'

export const range = (count, first = 1) => Array.from({ length: count }, (_, i) => first + i)
export const sorted = (numbers) => [...numbers].sort((a, b) => a - b)
export const pluck = (rows, key) => rows.map((row) => row[key])

/** The error that the work fails with. */
export async function failure(work) {
  try {
    await (typeof work === 'function' ? work() : work)
  } catch (error) {
    return error
  }
  throw new Error('Expected a failure, but the work succeeded.')
}

export async function expectCode(work, code, message = /./) {
  const error = await failure(work)
  expect(error).toBeInstanceOf(FriendlyError)
  expect(error).toMatchObject({ code, message: expect.stringMatching(message) })
  return error
}

const SQLITE_STATES = [
  ['UNIQUE constraint failed', '23505'],
  ['NOT NULL constraint failed', '23502'],
  ['no such column', '42703'],
  ['no such table', '42P01'],
  ['ON CONFLICT clause does not match', '42P10'],
]

const MYSQL_STATES = {
  1062: '23505',
  1048: '23502',
  1054: '42703',
  1146: '42P01',
  1213: '40P01',
  1406: '22001',
  1792: '25006',
}

/** The SQLSTATE as an app's own retry loop would read it: on the error, or on Drizzle's cause. */
export function stateOf(error) {
  const { code, errno, message } = error.cause ?? error
  const ofSqlite = SQLITE_STATES.find(([words]) => message.includes(words))
  if (ofSqlite) return ofSqlite[1]
  if (errno in MYSQL_STATES) return MYSQL_STATES[errno]
  // Bun has it in `errno`, and the AWS Data API only in its message.
  return typeof errno === 'string' ? errno : (/SQLState: (\w+)$/.exec(message)?.[1] ?? code)
}

export class Rollback extends Error {}

/** Runs work in a transaction that is then rolled back. */
export async function rolledBack(db, work) {
  const error = await failure(
    db.transaction(async (tx) => {
      await work(tx)
      throw new Rollback()
    }),
  )
  if (!(error instanceof Rollback)) throw error
}

/** The row count in any driver's result. */
export const countOf = (result) =>
  result[0]?.affectedRows ??
  result.count ??
  result.rowCount ??
  result.affectedRows ??
  result.numberOfRecordsUpdated ??
  result.rowsAffected ??
  (result.meta ?? result).changes
