// The one retry loop.

import { FriendlyError, type Task } from '@drizzle-friendly/core'
import type { FriendlyTable } from '../fields/friendly-table'
import { SQLSTATE } from '../storage/failure'
import { Setback } from '../storage/setback'
import type { Db } from '../table/drizzle'
import type { Unique } from '../table/field-columns'
import type { Table } from '../table/table'
import { Attempt } from './attempt'
import { addDetails, explain, takenError } from './errors'

const MAX_ATTEMPTS = 40
// A deadlock over locks that the caller took earlier comes back on each retry, and takes a second to detect.
const MAX_DEADLOCKS_IN_TRANSACTION = 2
const LOSSES_BEFORE_LOCKING = 2

/** Repeats work that met a setback. A failed attempt must leave nothing behind. */
export function* retrying<Result>(
  db: Db,
  table: FriendlyTable,
  work: (attempt: Attempt) => Task<Result | Setback>,
): Task<Result> {
  const { dialect } = table
  const attempt = new Attempt(table, yield* table.storage(db))
  let deadlocks = 0
  let losses = 0
  for (; ; attempt.count++) {
    let outcome: Result | Setback
    try {
      outcome = yield* outcomeOf(db, attempt, work)
    } catch (error) {
      if (attempt.write) yield* addDetails(db, table, attempt.write, error)
      throw error
    }
    if (!(outcome instanceof Setback)) return outcome
    const { reason, details } = outcome
    // The attempt may have found a `begin` that the driver hides.
    const nested = dialect.inTransaction(db)
    const isStuck = reason === 'deadlock' && nested && ++deadlocks > MAX_DEADLOCKS_IN_TRANSACTION
    if (isStuck || attempt.count >= MAX_ATTEMPTS) throw gaveUp(table, outcome)
    if (reason === 'collided' && details.unique) {
      attempt.collisions.push(details)
      // After the first collision the field looks closely, so a second is with a row that it cannot see.
      if (nested && attempt.errorsOn(details.unique).length === 2) yield* attempt.storage.failIfSnapshotIsFixed(db)
    }
    // One row soon gets past a collision, but a batch could lose to another each time.
    const isBatch = (attempt.write?.rows.length ?? 0) > 1
    if (reason === 'changed' || (reason === 'collided' && isBatch)) losses++
    if (reason === 'lockFirst' || (losses >= LOSSES_BEFORE_LOCKING && dialect.hasTransactions(db))) attempt.locks = true
    if (attempt.count >= 3) yield* dialect.pause(Math.random() * 2 * attempt.count, db)
  }
}

/** What one attempt comes to. An error that no retry can mend is thrown, as the caller should see it. */
function* outcomeOf<Result>(
  db: Db,
  attempt: Attempt,
  work: (attempt: Attempt) => Task<Result | Setback>,
): Task<Result | Setback> {
  attempt.hasSavepoint = false
  let outcome: Result | Setback
  try {
    outcome = yield* work(attempt)
  } catch (error) {
    return yield* setbackIn(db, attempt, error)
  }
  if (outcome instanceof Setback && outcome.reason === 'collided') {
    const { unique, cause } = outcome.details
    if (unique && attempt.errorsOn(unique).length > 0) throwIfChosen(attempt, unique, cause)
  }
  return outcome
}

/** The race that a database error stands for. */
function* setbackIn(db: Db, attempt: Attempt, cause: unknown): Task<Setback> {
  const { table, storage } = attempt
  const failure = table.dialect.failureOf(cause)
  const nested = table.dialect.inTransaction(db)
  if (!failure || (nested && !attempt.hasSavepoint)) throw cause
  const { state } = failure
  if (failure.isPassing && attempt.hasSavepoint) return new Setback('again', { cause })
  if (state === SQLSTATE.aborted && !nested && attempt.count > 0) throw abortedUnseen(table, cause)
  if (state === SQLSTATE.deadlock || (state === SQLSTATE.serialization && !nested))
    return new Setback('deadlock', { cause })
  const unique = yield* storage.uniqueOf(db, table, failure)
  const ours = explain(table, failure, unique, unique ? attempt.errorsOn(unique).length : 0)
  // An index of the user's, as on `lower(slug)`, may refuse a guess before ours does.
  if (!unique && attempt.memory.guess === 'made' && (state === SQLSTATE.unique || state === SQLSTATE.exclusion)) {
    attempt.memory.guess = 'refused'
    return new Setback('again', { cause })
  }
  if (ours || !unique) throw ours ?? cause
  throwIfChosen(attempt, unique, cause)
  return new Setback('collided', { unique, cause })
}

/** One row's own value has collided. No look-up need explain that, as row-level security may hide the other row. */
function throwIfChosen({ write }: Attempt, unique: Unique, cause: unknown): void {
  const allocation = write?.allocations.find((each) => each.unique === unique)
  if (allocation?.isChosen && allocation.decisions.length === 1) throw takenError(allocation, 0, cause)
}

function gaveUp(table: Table, { reason, details: { unique, cause } }: Setback): unknown {
  if (reason === 'deadlock') return cause
  const field = table.fields.find(({ uniques }) => unique && uniques.includes(unique))
  const message =
    reason === 'collided'
      ? `every value tried in ${MAX_ATTEMPTS} attempts was taken. Nothing was written. ` +
        'If row-level security hides rows that share the values, add the tenant column to the scope. ' +
        'If a trigger sets the scope, pass that value.'
      : `others wrote the row or its counter during each of ${MAX_ATTEMPTS} attempts. Nothing was written. ` +
        'Try again, or use a driver that has transactions, where the call can wait its turn.'
  return new FriendlyError('EXHAUSTED', message, { table: table.name, field: field?.key, cause })
}

function abortedUnseen(table: Table, cause: unknown): FriendlyError {
  const message =
    'a collision aborted a transaction that was opened with a plain `begin`, which this driver does not reveal. ' +
    'Roll back, and use db.transaction, in which a collision is settled.'
  return new FriendlyError('INVALID_CONFIG', message, { table: table.name, cause })
}
