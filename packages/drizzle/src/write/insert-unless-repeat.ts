// DO NOTHING for one row, with no read: it is inserted, and the write undoes itself where the row conflicts.
import { FriendlyError, type Row, type Task } from '@drizzle-friendly/core'
import type { FriendlyTable } from '../fields/friendly-table'
import type { Conflict } from '../storage/clauses'
import type { Db } from '../table/drizzle'
import type { Planned } from '../table/row-write'
import { isTakenError } from './errors'
import { insertRows } from './insert-rows'
import type { CallOptions } from './options'
import { asFieldsStore } from './upsert-rows'

/** Whether a field refused a value that the caller passed, because another row has it. */
function isTaken(error: FriendlyError, { given }: Planned): boolean {
  const passed = given[error.field ?? ''] ?? undefined
  return isTakenError(error) && (error.code === 'SLUG_TAKEN' || passed !== undefined)
}

/** Whether a stored row has the new one's values in the target: as they were passed, or as they would be stored. */
function* hasRowLike(db: Db, table: FriendlyTable, planned: Planned, conflict: Conflict): Task<boolean> {
  const { upserts } = yield* table.storage(db)
  if (yield* upserts.hasRowLike(db, table, planned, conflict)) return true
  const keys = conflict.target.flatMap((column) => table.keyOf(column) ?? [])
  const changes: Row = Object.assign({}, ...(yield* asFieldsStore(db, table, keys, [planned])).flat())
  if (Object.keys(changes).length === 0) return false
  return yield* upserts.hasRowLike(db, table, { ...planned, values: { ...planned.values, ...changes } }, conflict)
}

/**
 * Whether `onConflictDoNothing` skips a row that failed. With no target, the write has no ON CONFLICT, which would
 * also skip a row over a collision that is ours to settle. With one, a field can refuse a value before the database looks.
 */
function* isRepeat(db: Db, table: FriendlyTable, planned: Planned, conflict: Conflict, error: unknown): Task<boolean> {
  const { upserts } = yield* table.storage(db)
  const hasTarget = conflict.target.length > 0
  if (error instanceof FriendlyError)
    return isTaken(error, planned) && (!hasTarget || (yield* hasRowLike(db, table, planned, conflict)))
  const failure = table.dialect.failureOf(error)
  return !hasTarget && failure !== undefined && (yield* upserts.isOwnConflict(db, table, failure))
}

export function insertUnlessRepeat(
  db: Db,
  table: FriendlyTable,
  planned: Planned,
  conflict: Conflict,
  options: CallOptions,
): Task<Row[]> {
  return table.dialect.knowingOfBegin(db, function* (own) {
    try {
      return yield* insertRows(own, table, [planned], {
        ...options,
        clauses: { ...options.clauses, skipsOn: conflict },
      })
    } catch (error) {
      if (yield* isRepeat(own, table, planned, conflict, error)) return []
      throw error
    }
  })
}
