// An upsert reads which of its rows conflict, and allocates only for the others. The write has no ON CONFLICT, which
// would skip a row that has its number by then. So a conflict that comes late fails it, and the call reads again.
import { FriendlyError, type Row } from '@drizzle-friendly/core'
import { sql } from 'drizzle-orm'
import type { Db } from '../db/adapter'
import { failureOf, SQLSTATE } from '../db/failure'
import { mayBeNameOf } from '../db/shard-names'
import { perform } from '../db/statement'
import { atomically, failIfSnapshotIsFixed, hasTransactions, inTransaction } from '../db/transaction'
import { RowWrite } from '../table/row-write'
import type { Table } from '../table/table'
import { type Arbiters, arbitersOf } from './arbiters'
import type { Conflict } from './conflict'
import { conflictingRows, evaluatedOnce, repeatedRows, tenantOf, type Upsert } from './conflicting-rows'
import type { CallOptions } from './decide'
import { readDefaults } from './defaults'
import { MAX_ROWS_PER_STATEMENT, writeRows } from './engine'
import { isTakenError } from './errors'
import { insertUnlessRepeat } from './insert-unless-repeat'
import { NeedsDefaults, Skipped, skippedByTrigger } from './outcome'
import { TooLarge } from './parameters'
import type { Planned } from './plan'
import { type Attempt, retrying, TryAgain } from './retry'

/** How often the same rows may fail on an index before that is no race. On the target's, rows may come and go. */
const TRIES = { onTarget: 6, elsewhere: 2 }
/** After so many attempts, a batch that others keep getting ahead of goes in halves, which hold on to what they win. */
const ATTEMPTS_BEFORE_HALVING = 10

/** The rows must go in two parts. */
class Halve extends Error {}

/** Raises the error that PostgreSQL would, so that the caller can tell it as from a plain upsert. */
function failOnSecondTouch(db: Db): Promise<void> {
  return perform(
    db,
    sql`do $$ begin raise cardinality_violation using
      message = 'ON CONFLICT DO UPDATE command cannot affect row a second time',
      hint = 'Two of the rows have the same values in the target columns. Pass each once.';
    end $$`,
  )
}

function noArbiter(table: Table): FriendlyError {
  const message =
    'onConflictDoUpdate needs a unique index of the table itself, whose columns the schema declares. A view has none. ' +
    'Update the row, and insert it if there was none.'
  return new FriendlyError('UNSUPPORTED', message, { table: table.name })
}

/** The rows to write, by their place in the call: first the stored ones, and then the new. */
async function rowsToWrite(upsert: Upsert, attempt: Attempt): Promise<Map<number, RowWrite>> {
  const { db, table, planned, conflict, arbiters } = upsert
  const rows = new Map<number, RowWrite>()
  let conflicts: { has(place: number): boolean }
  if (conflict.set) {
    if (arbiters.indexes.length === 0) throw noArbiter(table)
    const stored = await conflictingRows(upsert, attempt)
    const touched = new Set<string>()
    for (const [place, { row, isDue }] of [...stored].sort(([a], [b]) => a - b)) {
      const key = JSON.stringify(row.stored?.key)
      if (touched.has(key)) await failOnSecondTouch(db)
      if (!isDue) continue
      touched.add(key)
      rows.set(place, row)
    }
    conflicts = stored
  } else {
    const { stored, earlier } = await repeatedRows(upsert)
    conflicts = new Set([...stored, ...earlier])
  }
  for (const [place, each] of planned.entries())
    if (!conflicts.has(place)) rows.set(place, new RowWrite(table, each, 'new'))
  return rows
}

/** What the write conflicted on, if that is how it failed. */
function conflictName(error: unknown): string | undefined {
  if (error instanceof FriendlyError) return isTakenError(error) ? `${error.code} ${error.field}` : undefined
  const { state, constraint = '' } = failureOf(error) ?? {}
  return state === SQLSTATE.unique || state === SQLSTATE.exclusion ? constraint : undefined
}

/** All attempts at one list of rows. */
class Upserting {
  private arbiters: Arbiters | undefined
  /** The places of the rows that the last attempt took for new. */
  private newPlaces: number[] = []
  private readonly failures = new Map<string, number>()
  private readonly call: Omit<Upsert, 'arbiters'>
  private readonly options: CallOptions

  constructor(call: Omit<Upsert, 'arbiters'>, options: CallOptions) {
    this.call = call
    this.options = options
  }

  async attempt(attempt: Attempt): Promise<(Row | undefined)[]> {
    const { db, table, planned } = this.call
    const isLosing = attempt.count >= ATTEMPTS_BEFORE_HALVING && planned.length > 1 && hasTransactions(db)
    if (isLosing || planned.length > MAX_ROWS_PER_STATEMENT) throw new Halve()
    // As in PostgreSQL, a row that `setWhere` leaves out stays locked for the rest of the transaction.
    if (this.call.conflict.setWhere && inTransaction(db)) attempt.locks = true
    try {
      return await attempt.readingAndWriting(db, table, (tx) => this.write(tx, attempt))
    } catch (error) {
      if (error instanceof TooLarge) throw new Halve()
      if (error instanceof Skipped) throw this.call.conflict.set ? skippedByTrigger(table.name, error) : new Halve()
      if (error instanceof NeedsDefaults) attempt.liveDefaults = await readDefaults(db, table)
      else if (!(await this.mayBeLate(error))) throw error
      throw new TryAgain()
    }
  }

  /** Whether DO NOTHING might skip a row for an error that the read did not foresee. Only PostgreSQL can tell. */
  mayBeSkipped(error: unknown): boolean {
    const { set, target } = this.call.conflict
    const name = conflictName(error)
    if (set || name === undefined) return false
    return target.length === 0 || this.arbiters?.indexes.length === 0 || this.isArbiter(name)
  }

  private async write(db: Db, attempt: Attempt): Promise<(Row | undefined)[]> {
    const { table, planned, conflict } = this.call
    this.newPlaces = []
    this.arbiters = await arbitersOf(db, table, conflict, tenantOf(this.call))
    const upsert = { ...this.call, db, arbiters: this.arbiters }
    const rows = await rowsToWrite({ ...upsert, planned: await evaluatedOnce(upsert) }, attempt)
    const places = [...rows.keys()]
    this.newPlaces = places.filter((place) => rows.get(place)?.isNew)
    const more = { isUpsert: true, canSplit: true }
    const written = await writeRows(db, table, [...rows.values()], attempt, this.options, more)
    const byPlace = new Map(written.rows.map((row, i) => [places[i], row]))
    return planned.map((_, place) => byPlace.get(place))
  }

  private isArbiter(name: string): boolean {
    return this.arbiters?.indexes.some((index) => mayBeNameOf(name, index.name)) ?? false
  }

  /** Whether another read may find the row that the write conflicted with. */
  private async mayBeLate(error: unknown): Promise<boolean> {
    const { db, conflict } = this.call
    const { arbiters, newPlaces } = this
    const name = conflictName(error)
    if (name === undefined || !arbiters || newPlaces.length === 0) return false
    const failure = `${name} ${newPlaces}`
    const count = (this.failures.get(failure) ?? 0) + 1
    this.failures.set(failure, count)
    // A read that finds no row cannot tell that the indexes have changed.
    if (count === 2 || !this.isArbiter(name)) arbiters.forget()
    if (count === 2) {
      // The read was right twice, so the row may be one of the call's own, or one that this snapshot will never see.
      const { earlier } = conflict.set && newPlaces.length > 1 ? await repeatedRows({ ...this.call, arbiters }) : {}
      if (earlier?.size) await failOnSecondTouch(db)
      if (inTransaction(db) && this.isArbiter(name)) await failIfSnapshotIsFixed(db)
    }
    return count < (this.isArbiter(name) ? TRIES.onTarget : TRIES.elsewhere)
  }
}

/** Inserts rows, and skips or updates those that conflict, all or nothing. It returns each, or undefined for a skipped one. */
export async function upsertRows(
  db: Db,
  table: Table,
  planned: Planned[],
  conflict: Conflict,
  options: CallOptions,
): Promise<(Row | undefined)[]> {
  const call = { db, table, planned, conflict, clauses: options.clauses }
  const upserting = new Upserting(call, { ...options, likeDrizzle: true })
  try {
    return await retrying(db, table, (attempt) => upserting.attempt(attempt))
  } catch (error) {
    if (!(error instanceof Halve) && !upserting.mayBeSkipped(error)) throw error
  }
  if (planned.length === 1) return [(await insertUnlessRepeat(db, table, planned[0] as Planned, conflict, options))[0]]
  const middle = planned.length >> 1
  return atomically(db, table.name, async (tx) => [
    ...(await upsertRows(tx, table, planned.slice(0, middle), conflict, options)),
    ...(await upsertRows(tx, table, planned.slice(middle), conflict, options)),
  ])
}
