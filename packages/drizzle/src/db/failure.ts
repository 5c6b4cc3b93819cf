import { FriendlyError } from '@drizzle-friendly/core'

export const SQLSTATE = {
  unique: '23505',
  check: '23514',
  serialization: '40001',
  deadlock: '40P01',
} as const

// No such table, column, conflict target or schema.
const NOT_PUSHED = ['42P01', '42703', '42P10', '3F000']

/** A database error, read the same way whichever driver raised it. */
export interface Failure {
  state: string
  constraint: string | undefined
  schema: string | undefined
  message: string
  error: unknown
}

export function failureOf(error: unknown): Failure | undefined {
  if (error instanceof FriendlyError) return undefined
  let current = error as Record<string, unknown> | undefined
  for (let depth = 0; current && depth < 8; depth++, current = current.cause as typeof current) {
    if (typeof current.code !== 'string' || !/^\d[0-9A-Z]{4}$/.test(current.code)) continue
    return {
      state: current.code,
      constraint: (current.constraint_name ?? current.constraint) as string | undefined,
      schema: (current.schema_name ?? current.schema) as string | undefined,
      message: String(current.message),
      error,
    }
  }
  return undefined
}

export function outOfDate(failure: Failure, table: string): FriendlyError | undefined {
  if (!NOT_PUSHED.includes(failure.state)) return undefined
  const casing = failure.state === '42703' ? ' If you use `casing`, pass it to drizzle() too.' : ''
  const remedy = `Run \`friendly generate\`, then \`drizzle-kit push\` or your migrations.${casing}`
  const message = `the database does not match the schema (${failure.message}). ${remedy}`
  return new FriendlyError('SCHEMA_OUT_OF_DATE', message, { table, cause: failure.error })
}
