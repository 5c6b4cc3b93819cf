// The one retry loop.
import { FriendlyError } from '@drizzle-friendly/core'
import type { Db } from '../db/adapter'
import { failureOf, SQLSTATE } from '../db/failure'
import { isPassing } from '../db/prepared'
import { atomically, failIfSnapshotIsFixed, hasTransactions, inTransaction } from '../db/transaction'
import type { Unique } from '../table/field'
import type { Table } from '../table/table'
import type { LiveDefaults } from './defaults'
import { explain } from './errors'
import { uniqueOf } from './failed-index'
import type { Write } from './input'

const MAX_ATTEMPTS = 40
// A deadlock over locks that the caller took earlier comes back on each retry, and takes a second to detect.
const MAX_DEADLOCKS_IN_TRANSACTION = 2
const LOSSES_BEFORE_LOCKING = 2

/** A row or a counter is no longer as it was read. */
export class RowsChanged extends Error {}

/** The attempt has learned what the next one needs. */
export class TryAgain extends Error {}

/** The call needs to lock before it reads. */
export class LockFirst extends Error {}

/** Another row has a value that the write wanted. */
export class Collided extends Error {
  readonly unique: Unique | undefined

  constructor(unique?: Unique, cause?: unknown) {
    super('Another row has the value.', { cause })
    this.unique = unique
  }
}

/** What the attempts at one call have learned. */
export class Attempt {
  /** How many have failed. */
  count = 0
  /** Whether this one runs in a transaction, and locks before it reads. */
  locks = false
  /** Whether a failure of this one leaves the caller's transaction usable. */
  hasSavepoint = false
  liveDefaults: LiveDefaults | undefined
  /** The statement that this one sent last. */
  write: Write | undefined
  /** The versions of the rows that the last one failed to write. */
  unwritten: string | undefined
  readonly collisions: Collided[] = []

  errorsOn(unique: Unique): unknown[] {
    return this.collisions.flatMap((each) => (each.unique === unique ? [each.cause] : []))
  }

  collisionsOn(unique: Unique): number {
    return this.errorsOn(unique).length
  }

  /** Runs work so that a failure undoes it, and nothing else. One statement outside a transaction needs no help. */
  async undoable<T>(db: Db, table: Table, work: (db: Db) => Promise<T>, severalStatements = false): Promise<T> {
    if (this.hasSavepoint || !(severalStatements || this.locks || inTransaction(db))) return work(db)
    this.hasSavepoint = true
    const result = await atomically(db, table.name, work)
    this.hasSavepoint = false
    return result
  }

  /**
   * The same for a read and then a write. Where a function of the config runs between them, each is undoable by itself
   * instead, so that nothing is undone which was sent while that function waited.
   */
  readingAndWriting<T>(db: Db, table: Table, work: (db: Db) => Promise<T>): Promise<T> {
    return table.callsBack && !this.locks ? work(db) : this.undoable(db, table, work)
  }
}

/** One row's own value has collided. No look-up need explain that, as row-level security may hide the other row. */
function throwIfChosen({ write }: Attempt, unique: Unique, cause: unknown): void {
  const allocation = write?.allocations.find((each) => each.unique === unique)
  if (allocation?.isChosen && allocation.decisions.length === 1) throw allocation.taken(allocation.decisions[0], cause)
}

/** The race that the attempt lost. Any other error is thrown, as the caller should see it. */
async function lostRace(db: Db, table: Table, attempt: Attempt, error: unknown): Promise<Error | 'deadlock'> {
  if (error instanceof Collided && error.unique && attempt.collisionsOn(error.unique) > 0)
    throwIfChosen(attempt, error.unique, error.cause)
  if ([RowsChanged, TryAgain, LockFirst, Collided].some((race) => error instanceof race)) return error as Error
  const failure = failureOf(error)
  const nested = inTransaction(db)
  if (!failure || (nested && !attempt.hasSavepoint)) throw error
  if (isPassing(error) && attempt.hasSavepoint) return new TryAgain('', { cause: error })
  if (failure.state === SQLSTATE.aborted && !nested && attempt.count > 0) throw abortedUnseen(table, error)
  if (failure.state === SQLSTATE.deadlock || (failure.state === SQLSTATE.serialization && !nested)) return 'deadlock'
  const unique = await uniqueOf(db, table, failure)
  const ours = explain(table, failure, unique, unique ? attempt.collisionsOn(unique) : 0)
  if (ours || !unique) throw ours ?? error
  throwIfChosen(attempt, unique, error)
  return new Collided(unique, error)
}

/** Repeats work that lost a race. A failed attempt must leave nothing behind. */
export async function retrying<T>(db: Db, table: Table, work: (attempt: Attempt) => Promise<T>): Promise<T> {
  const attempt = new Attempt()
  const nested = inTransaction(db)
  let deadlocks = 0
  let losses = 0
  for (; ; attempt.count++) {
    attempt.hasSavepoint = false
    try {
      return await work(attempt)
    } catch (error) {
      const race = await lostRace(db, table, attempt, error)
      if (race === 'deadlock') {
        if (attempt.count >= MAX_ATTEMPTS || (nested && ++deadlocks > MAX_DEADLOCKS_IN_TRANSACTION)) throw error
      } else if (attempt.count >= MAX_ATTEMPTS) throw gaveUp(table, race)
      if (race instanceof Collided && race.unique) {
        attempt.collisions.push(race)
        // After the first collision the field looks closely, so a second is with a row that it cannot see.
        if (nested && attempt.collisionsOn(race.unique) === 2) await failIfSnapshotIsFixed(db)
      }
      // One row soon gets past a collision, but a batch could lose to another each time.
      const isBatch = (attempt.write?.rows.length ?? 0) > 1
      if (race instanceof RowsChanged || (race instanceof Collided && isBatch)) losses++
      if (race instanceof LockFirst || (losses >= LOSSES_BEFORE_LOCKING && hasTransactions(db))) attempt.locks = true
      if (attempt.count >= 3) await new Promise((resolve) => setTimeout(resolve, Math.random() * 2 * attempt.count))
    }
  }
}

function gaveUp(table: Table, race: Error): FriendlyError {
  const unique = race instanceof Collided ? race.unique : undefined
  const field = table.fields.find(({ uniques }) => unique && uniques.includes(unique))
  const message =
    race instanceof Collided
      ? `every value tried in ${MAX_ATTEMPTS} attempts was taken. Nothing was written. ` +
        'If row-level security hides rows that share the values, add the tenant column to the scope. ' +
        'If a trigger sets the scope, pass that value.'
      : `others wrote the row or its counter during each of ${MAX_ATTEMPTS} attempts. Nothing was written. ` +
        'Try again, or use a driver that has transactions, where the call can wait its turn.'
  return new FriendlyError('EXHAUSTED', message, { table: table.name, field: field?.key, cause: race.cause })
}

function abortedUnseen(table: Table, cause: unknown): FriendlyError {
  const message =
    'a collision aborted a transaction that was opened with a plain `begin`, which this driver does not reveal. ' +
    'Roll back, and use db.transaction, in which a collision is settled.'
  return new FriendlyError('INVALID_CONFIG', message, { table: table.name, cause })
}
