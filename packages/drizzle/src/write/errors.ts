// Tells the database's errors that are ours from those that are the user's.

import { FriendlyError, type Task, wait } from '@drizzle-friendly/core'
import type { FriendlyTable } from '../fields/friendly-table'
import type { Holder } from '../fields/writer'
import { type Failure, outOfDate, SQLSTATE } from '../storage/failure'
import type { Allocation, Write } from '../storage/write'
import type { Db } from '../table/drizzle'
import type { Unique } from '../table/field-columns'
import { relationOf } from '../table/relation'
import type { Table } from '../table/table'

export function uniqueByName(table: Table, { state, constraint = '', schema }: Failure): Unique | undefined {
  const own = relationOf(table.source).schema
  if (state !== SQLSTATE.unique || (own && schema && own !== schema)) return undefined
  const uniques = table.fields.flatMap((field) => field.uniques)
  return uniques.find((unique) => unique.name === constraint || unique.aliases?.includes(constraint))
}

export function explain(
  table: FriendlyTable,
  failure: Failure,
  unique: Unique | undefined,
  collisions: number,
): FriendlyError | undefined {
  for (const { writer, uniques } of table.fields) {
    const error = writer.explain?.(failure, unique && uniques.includes(unique) ? unique : undefined, collisions)
    if (error) return error
  }
  return outOfDate(failure, table.name)
}

// A code that is in use is an INVALID_VALUE, as are other things.
const takenErrors = /* @__PURE__ */ new WeakMap<FriendlyError, { unique: Unique; place: number }>()

/** The error for the row at this place, whose own value another row has. */
export function takenError(allocation: Allocation, place: number, cause: unknown): FriendlyError {
  const error = allocation.taken?.(allocation.decisions[place], cause) as FriendlyError
  takenErrors.set(error, { unique: allocation.unique, place })
  return error
}

/** Gives an error over a taken value its `details`. The write is undone by now. */
export function* addDetails(db: Db, table: FriendlyTable, write: Write, error: unknown): Task<void> {
  if (!(error instanceof FriendlyError) || error.details || !error.code.endsWith('_TAKEN')) return
  // DO NOTHING with no target is about to skip the row.
  if (write.clauses?.skipsOn?.target.length === 0) return
  const { place, unique } = takenErrors.get(error) ?? {}
  const { dialect } = table
  const { writer } = table.field(error.field as string) ?? {}
  const look = (own: Db): Task<Holder | undefined> =>
    writer?.whoHas?.({ ...write, db: own }, place, unique) ?? wait(undefined)
  try {
    const holder = yield* dialect.inTransaction(db) ? dialect.atomically(db, table.name, look) : look(db)
    if (holder) error.details = { ...holder.details, index: write.rows[holder.place]?.index ?? holder.place }
  } catch (cause) {
    // The first error says more, unless the caller must now start its transaction again.
    const failure = dialect.failureOf(cause)
    if (!failure || (failure.state === SQLSTATE.serialization && dialect.inTransaction(db))) throw cause
  }
}

/** Whether the error says that another row has a value. */
export const isTakenError = (error: FriendlyError): boolean =>
  error.code === 'SLUG_TAKEN' || error.code === 'NUMBER_TAKEN' || takenErrors.has(error)

/** The error for the caller: ours where we know the cause, and otherwise the same one. */
export function translate(table: FriendlyTable, error: unknown): unknown {
  const failure = table.dialect.failureOf(error)
  return (failure && explain(table, failure, uniqueByName(table, failure), 0)) ?? error
}
