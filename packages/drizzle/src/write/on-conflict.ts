import { FriendlyError, toList } from '@drizzle-friendly/core'
import { Column, eq, is, sql } from 'drizzle-orm'
import type { Db } from '../db/adapter'
import { relationOf } from '../db/catalog'
import { failureOf, SQLSTATE } from '../db/failure'
import { allOf } from '../db/fragments'
import { run } from '../db/statement'
import type { Table } from '../table/table'
import { columnsOfFailed } from './errors'
import type { Planned } from './plan'

export function conflictTarget(table: Table, target: unknown): Column[] {
  return toList(target).map((entry) => {
    if (is(entry, Column)) return entry
    if (typeof entry === 'string' && table.keys.includes(entry)) return table.column(entry)
    const message = `onConflictDoNothing's target is not a column. Pass columns of the table, such as ${table.name}.${table.keys[0]}.`
    throw new FriendlyError('INVALID_VALUE', message, { table: table.name })
  })
}

/** Whether a field refused a value that the caller passed, because another row has it. */
function isTaken({ code, field = '', cause }: FriendlyError, { given }: Planned): boolean {
  const wasPassed = given[field] !== undefined && given[field] !== null
  return (
    code === 'SLUG_TAKEN' || (wasPassed && cause !== undefined && (code === 'NUMBER_TAKEN' || code === 'INVALID_VALUE'))
  )
}

/** Whether the row broke one of the table's own constraints, of the sorts that ON CONFLICT looks at. */
async function isOwnConflict(db: Db, table: Table, error: unknown): Promise<boolean> {
  const failure = failureOf(error)
  if (failure?.state !== SQLSTATE.unique && failure?.state !== SQLSTATE.exclusion) return false
  const { name, schema = failure.schema } = relationOf(table.source)
  const isDirect = !failure.context && (failure.table ?? name) === name && (failure.schema ?? schema) === schema
  return isDirect || (await columnsOfFailed(db, table, failure)) !== undefined
}

/**
 * Whether `onConflictDoNothing` skips a row that failed. With no target, the statement has no ON CONFLICT, which would
 * also skip a row over a collision that is ours to settle. With one, a field can refuse a value before PostgreSQL looks.
 */
export async function isRepeat(
  db: Db,
  table: Table,
  planned: Planned,
  target: Column[],
  error: unknown,
): Promise<boolean> {
  if (!(error instanceof FriendlyError)) return target.length === 0 && isOwnConflict(db, table, error)
  if (!isTaken(error, planned)) return false
  if (target.length === 0) return true
  const matches = target.map((column) =>
    eq(column, planned.values[table.keyOf(column) ?? ''] ?? column.default ?? null),
  )
  return (await run(db, sql`select 1 from ${table.source} where ${allOf(matches)} limit 1`)).length > 0
}
