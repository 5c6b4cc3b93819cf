// Write: the storage gets the rows and what their fields want, and writes all of it or nothing.

import { FriendlyError, type Row, type Task } from '@drizzle-friendly/core'
import { Setback } from '../storage/setback'
import type { Write } from '../storage/write'
import type { Db } from '../table/drizzle'
import type { Attempt } from './attempt'
import { takenError } from './errors'

/** Gives the written rows, or a setback that another attempt may get past. Any other is thrown as the caller's error. */
export function* store(write: Write, attempt: Attempt): Task<Row[] | Setback> {
  const { storage } = attempt
  attempt.write = write
  const locksAhead = attempt.locks && write.allocations.length > 0 && !storage.locksAsItWrites
  const unlocked = locksAhead ? yield* storage.lock(write) : undefined
  if (unlocked) return unlocked
  const send = (tx: Db): Task<Row[] | Setback> => storage.write(tx === write.db ? write : { ...write, db: tx })
  const outcome = yield* mayBeUndone(write)
    ? attempt.undoable(write.db, send, !storage.isAtomic(write))
    : send(write.db)
  if (outcome instanceof Setback) throwIfRefused(write, outcome)
  return outcome
}

/** With no value that could collide, one new row has nothing to try again, and needs no savepoint. */
const mayBeUndone = ({ table, rows, clauses, isUpsert }: Write): boolean =>
  table.indexed.length > 0 || rows.length > 1 || !rows[0]?.isNew || clauses?.skipsOn !== undefined || isUpsert === true

function throwIfRefused({ table, allocations }: Write, { reason, details }: Setback): void {
  const { unique, place = 0, cause } = details
  const allocation = allocations.find((each) => each.unique === unique)
  if (!allocation) return
  if (reason === 'taken') throw takenError(allocation, place, cause)
  if (reason === 'invalid') throw allocation.invalid?.(allocation.decisions[place])
  if (reason !== 'altered') return
  const field = table.fields.find(({ uniques }) => uniques.includes(allocation.unique))
  const columns = [...allocation.reads, ...allocation.fills.slice(0, 1)]
  const message =
    `a trigger, or a default that the schema does not declare, changed ${columns.join(' or ')} after the value was ` +
    'allocated. Nothing was written. Pass the value that the row ends up with, or declare the default.'
  throw new FriendlyError('INVALID_CONFIG', message, { table: table.name, field: field?.key, cause })
}

export function skippedByTrigger(table: string, { details: { cause } }: Setback): FriendlyError {
  const message =
    'a BEFORE trigger returned NULL for a row whose values were allocated already. Nothing was written. ' +
    'Leave such rows out of the call, or have the trigger raise an error.'
  return new FriendlyError('INVALID_CONFIG', message, { table, cause })
}
