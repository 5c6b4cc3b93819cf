import { FriendlyError } from '@drizzle-friendly/core'
import { type ErrorFields, fieldsOf } from './error-fields'

export const SQLSTATE = {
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

// No such table, column, conflict target or schema.
const NOT_PUSHED = ['42P01', SQLSTATE.noSuchColumn, '42P10', '3F000']

export interface Failure extends ErrorFields {
  error: unknown
}

/** The database's error, which Drizzle may have wrapped. */
export function failureOf(error: unknown): Failure | undefined {
  if (error instanceof FriendlyError) return undefined
  let current = error as Record<string, unknown> | undefined
  for (let depth = 0; current && depth < 8; depth++, current = current.cause as typeof current) {
    const fields = fieldsOf(current)
    if (fields) return { ...fields, error }
  }
  return undefined
}

const outOfDateErrors = /* @__PURE__ */ new WeakSet<object>()

/** Notes an error over a name that our own SQL uses. The caller's SQL, triggers and callbacks keep their errors. */
export function noteIfOutOfDate(error: unknown, userRanges: [start: number, end: number][]): void {
  const failure = failureOf(error)
  if (!failure || !NOT_PUSHED.includes(failure.state)) return
  const { position, context } = failure
  // A DO block is ours, and any other function is theirs.
  const isInFunction = Boolean(context) && !context?.split('\n')[0]?.includes('inline_code_block')
  const isTheirs = position
    ? userRanges.some(([start, end]) => position >= start && position < end)
    : userRanges.length > 0 || isInFunction
  if (!isTheirs) outOfDateErrors.add(error as object)
}

export function outOfDate(failure: Failure, table: string): FriendlyError | undefined {
  if (!outOfDateErrors.has(failure.error as object)) return undefined
  const casing = failure.state === SQLSTATE.noSuchColumn ? ' If you use `casing`, pass it to drizzle() too.' : ''
  const remedy = `Run \`friendly generate\`, then \`drizzle-kit push\` or your migrations.${casing}`
  const message = `the database does not match the schema (${failure.message}). ${remedy}`
  return new FriendlyError('SCHEMA_OUT_OF_DATE', message, { table, cause: failure.error })
}
