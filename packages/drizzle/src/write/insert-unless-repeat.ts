// DO NOTHING for one row, with no read: it is inserted, and the statement undoes itself where the row conflicts.
import { FriendlyError, type Row } from '@drizzle-friendly/core'
import { eq, sql } from 'drizzle-orm'
import type { Db } from '../db/adapter'
import { typed } from '../db/column-text'
import { failureOf, SQLSTATE } from '../db/failure'
import { allOf, fromUser } from '../db/fragments'
import { relationOf } from '../db/relation'
import { run } from '../db/statement'
import { knowingOfBegin } from '../db/transaction'
import { Evaluated } from '../table/row-write'
import type { Table } from '../table/table'
import type { Conflict } from './conflict'
import type { CallOptions } from './decide'
import { insertRows } from './engine'
import { isTakenError } from './errors'
import { columnsOfFailed } from './failed-index'
import type { Planned } from './plan'

/** Whether a field refused a value that the caller passed, because another row has it. */
function isTaken(error: FriendlyError, { given }: Planned): boolean {
  const passed = given[error.field ?? ''] ?? undefined
  return isTakenError(error) && (error.code === 'SLUG_TAKEN' || passed !== undefined)
}

/** Whether the row broke one of the table's own constraints, of the sorts that ON CONFLICT looks at. */
async function isOwnConflict(db: Db, table: Table, error: unknown): Promise<boolean> {
  const failure = failureOf(error)
  if (failure?.state !== SQLSTATE.unique && failure?.state !== SQLSTATE.exclusion) return false
  const { name, schema = failure.schema } = relationOf(table.source)
  const isDirect = !failure.context && failure.table === name && (failure.schema ?? schema) === schema
  return isDirect || (await columnsOfFailed(db, table, failure)) !== undefined
}

/**
 * Whether `onConflictDoNothing` skips a row that failed. With no target, the statement has no ON CONFLICT, which would
 * also skip a row over a collision that is ours to settle. With one, a field can refuse a value before PostgreSQL looks.
 */
async function isRepeat(db: Db, table: Table, planned: Planned, conflict: Conflict, error: unknown): Promise<boolean> {
  const { target, targetWhere } = conflict
  if (!(error instanceof FriendlyError)) return target.length === 0 && isOwnConflict(db, table, error)
  if (!isTaken(error, planned)) return false
  if (target.length === 0) return true
  const matches = target.map((column) => {
    const value = planned.values[table.keyOf(column) ?? ''] ?? column.default ?? null
    return eq(column, value instanceof Evaluated ? typed(column, sql`${value.text}`) : value)
  })
  const condition = allOf([...matches, targetWhere && sql`(${fromUser(targetWhere)})`])
  return (await run(db, sql`select 1 from ${table.source} where ${condition} limit 1`)).length > 0
}

export function insertUnlessRepeat(
  db: Db,
  table: Table,
  planned: Planned,
  conflict: Conflict,
  options: CallOptions,
): Promise<Row[]> {
  return knowingOfBegin(db, async (own) => {
    try {
      return await insertRows(own, table, [planned], { ...options, skipsOn: conflict })
    } catch (error) {
      if (await isRepeat(own, table, planned, conflict, error)) return []
      throw error
    }
  })
}
