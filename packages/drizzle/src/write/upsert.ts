// An upsert reads which of its rows conflict, and allocates only for the others. The write has no ON CONFLICT, which
// would skip a row that has its number by then. So a conflict that comes late fails it, and the call reads again.
import { FriendlyError, type Row, type Task } from '@drizzle-friendly/core'
import type { FriendlyTable } from '../fields/friendly-table'
import type { Conflict } from '../storage/clauses'
import { SQLSTATE } from '../storage/failure'
import { Setback } from '../storage/setback'
import type { Storage } from '../storage/storage'
import type { Arbiters, Upsert } from '../storage/upserts'
import type { Db } from '../table/drizzle'
import { type Planned, RowWrite } from '../table/row-write'
import type { Attempt } from './attempt'
import { isTakenError } from './errors'
import { insertUnlessRepeat } from './insert-unless-repeat'
import type { CallOptions } from './options'
import { retrying } from './retry'
import { skippedByTrigger } from './store'
import { writeRows } from './stored-rows'
import { asFieldsStore, rowsToUpsert } from './upsert-rows'

/** How often the same rows may fail on an index before that is no race. On the target's, rows may come and go. */
const TRIES = { onTarget: 6, elsewhere: 2 }
/** After so many attempts, a batch that others keep getting ahead of goes in halves, which hold on to what they win. */
const ATTEMPTS_BEFORE_HALVING = 10

/** A row for each of the call's, or undefined for a skipped one. */
type Upserted = (Row | undefined)[]

/** All attempts at one list of rows. */
class Upserting {
  private readonly db: Db
  private readonly table: FriendlyTable
  private readonly planned: Planned[]
  private readonly conflict: Conflict
  private readonly options: CallOptions
  private arbiters: Arbiters | undefined
  /** The places of the rows that the last attempt took for new. */
  private newPlaces: number[] = []
  private readonly failures = new Map<string, number>()

  constructor(db: Db, table: FriendlyTable, planned: Planned[], conflict: Conflict, options: CallOptions) {
    this.db = db
    this.table = table
    this.planned = planned
    this.conflict = conflict
    this.options = { ...options, likeDrizzle: true }
  }

  *attempt(attempt: Attempt): Task<Upserted | 'halve' | Setback> {
    const { db, table, planned, conflict } = this
    const isLosing = attempt.count >= ATTEMPTS_BEFORE_HALVING && planned.length > 1 && table.dialect.hasTransactions(db)
    if (isLosing) return 'halve'
    // As in PostgreSQL, a row that `setWhere` leaves out stays locked for the rest of the transaction.
    if (conflict.setWhere && table.dialect.inTransaction(db)) attempt.locks = true
    let outcome: Upserted | Setback
    try {
      outcome = yield* attempt.readingAndWriting(db, (tx) => this.write(tx, attempt))
    } catch (error) {
      if (yield* this.mayBeLate(error, attempt.storage)) return new Setback('again')
      throw error
    }
    if (!(outcome instanceof Setback)) return outcome
    if (outcome.reason === 'skipped' && conflict.set) throw skippedByTrigger(table.name, outcome)
    return outcome.reason === 'skipped' || outcome.reason === 'tooLarge' ? 'halve' : outcome
  }

  /** Whether DO NOTHING might skip a row for an error that the read did not foresee. Only the database can tell. */
  mayBeSkipped(error: unknown): boolean {
    const { arbiters, conflict } = this
    const name = this.conflictName(error)
    if (conflict.set || name === undefined) return false
    return conflict.target.length === 0 || Boolean(arbiters?.isEmpty || arbiters?.includes(name))
  }

  private upsert(db: Db, arbiters: Arbiters): Upsert {
    const { table, planned, conflict, options } = this
    const asStored: Upsert['asStored'] = (keys, rows) => asFieldsStore(db, table, keys, rows)
    return { db, table, planned, conflict, arbiters, clauses: options.clauses, asStored }
  }

  private *write(db: Db, attempt: Attempt): Task<Upserted | Setback> {
    const { table, planned, conflict } = this
    this.newPlaces = []
    const { tenant } = new RowWrite(table, planned[0] as Planned, 'new')
    this.arbiters = yield* attempt.storage.upserts.arbiters(db, table, conflict, tenant)
    const rows = yield* rowsToUpsert(this.upsert(db, this.arbiters), attempt)
    if (rows instanceof Setback) return rows
    const places = [...rows.keys()]
    this.newPlaces = places.filter((place) => rows.get(place)?.isNew)
    const written = yield* writeRows(db, [...rows.values()], attempt, this.options, { isUpsert: true, canSplit: true })
    if (written instanceof Setback) return written
    const byPlace = new Map(written.rows.map((row, i) => [places[i], row]))
    return planned.map((_, place) => byPlace.get(place))
  }

  /** What the write conflicted on, if that is how it failed. */
  private conflictName(error: unknown): string | undefined {
    if (error instanceof FriendlyError) return isTakenError(error) ? `${error.code} ${error.field}` : undefined
    const { state, constraint = '' } = this.table.dialect.failureOf(error) ?? {}
    return state === SQLSTATE.unique || state === SQLSTATE.exclusion ? constraint : undefined
  }

  /** Whether another read may find the row that the write conflicted with. */
  private *mayBeLate(error: unknown, storage: Storage): Task<boolean> {
    const { db, table, conflict, arbiters, newPlaces } = this
    const name = this.conflictName(error)
    if (name === undefined || !arbiters || newPlaces.length === 0) return false
    const isArbiter = arbiters.includes(name)
    const failure = `${name} ${newPlaces}`
    const count = (this.failures.get(failure) ?? 0) + 1
    this.failures.set(failure, count)
    // A read that finds no row cannot tell that the indexes have changed.
    if (count === 2 || !isArbiter) arbiters.forget()
    if (count === 2) {
      // The read was right twice, so the row may be one of the call's own, or one that this snapshot will never see.
      const mayRepeat = conflict.set && newPlaces.length > 1
      const repeats = mayRepeat ? yield* storage.upserts.repeats(this.upsert(db, arbiters)) : undefined
      if (repeats instanceof Setback) return true
      if (repeats?.earlier.size) yield* storage.upserts.failOnSecondTouch(db)
      if (table.dialect.inTransaction(db) && isArbiter) yield* storage.failIfSnapshotIsFixed(db)
    }
    return count < (isArbiter ? TRIES.onTarget : TRIES.elsewhere)
  }
}

/** Inserts rows, and skips or updates those that conflict, all or nothing. */
export function* upsertRows(
  db: Db,
  table: FriendlyTable,
  planned: Planned[],
  conflict: Conflict,
  options: CallOptions,
): Task<Upserted> {
  const upserting = new Upserting(db, table, planned, conflict, options)
  try {
    const outcome = yield* retrying(db, table, (attempt) => upserting.attempt(attempt))
    if (outcome !== 'halve') return outcome
  } catch (error) {
    if (!upserting.mayBeSkipped(error)) throw error
  }
  if (planned.length === 1) return [(yield* insertUnlessRepeat(db, table, planned[0] as Planned, conflict, options))[0]]
  const middle = planned.length >> 1
  return yield* table.dialect.atomically(db, table.name, function* (tx) {
    const first = yield* upsertRows(tx, table, planned.slice(0, middle), conflict, options)
    return first.concat(yield* upsertRows(tx, table, planned.slice(middle), conflict, options))
  })
}
