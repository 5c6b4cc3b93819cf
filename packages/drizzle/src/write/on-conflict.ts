import { FriendlyError, toList } from '@drizzle-friendly/core'
import { Column, eq, is, sql } from 'drizzle-orm'
import type { Db } from '../db/adapter'
import { failureOf, SQLSTATE } from '../db/failure'
import { allOf } from '../db/fragments'
import { run } from '../db/statement'
import type { Change } from '../field'
import type { Table } from '../table'

export function conflictTarget(table: Table, target: unknown): Column[] {
  return toList(target).map((entry) => {
    if (is(entry, Column)) return entry
    if (typeof entry === 'string' && table.keys.includes(entry)) return table.column(entry)
    const message = `onConflictDoNothing's target is not a column. Pass columns of the table, such as ${table.name}.${table.keys[0]}.`
    throw new FriendlyError('INVALID_VALUE', message, { table: table.name })
  })
}

/** Whether the error is over a value that the caller gave, and that another row has. */
function isDuplicate(error: unknown, { given }: Change): boolean {
  if (!(error instanceof FriendlyError)) return failureOf(error)?.state === SQLSTATE.unique
  if (error.code === 'NUMBER_TAKEN') return (given[error.field ?? ''] ?? null) !== null
  return (
    error.code === 'SLUG_TAKEN' || (error.code === 'INVALID_VALUE' && failureOf(error.cause)?.state === SQLSTATE.unique)
  )
}

/** Whether `onConflictDoNothing` skips a row that failed. A field can refuse a value before PostgreSQL sees the target. */
export async function isRepeat(
  db: Db,
  table: Table,
  change: Change,
  target: Column[],
  error: unknown,
): Promise<boolean> {
  if (target.length === 0) return isDuplicate(error, change)
  if (!(error instanceof FriendlyError) || !isDuplicate(error, change)) return false
  const matches = target.map((column) =>
    eq(column, change.row[table.keys.find((key) => table.columns[key] === column) ?? ''] ?? null),
  )
  return (await run(db, sql`select 1 from ${table.source} where ${allOf(matches)} limit 1`)).length > 0
}
