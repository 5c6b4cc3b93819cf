// Every write goes this way: plan, read, decide, write. A lost race repeats it from the read.
import type { Row } from '@drizzle-friendly/core'
import type { Column } from 'drizzle-orm'
import type { Db } from '../db/adapter'
import { failureOf, SQLSTATE } from '../db/failure'
import type { Text } from '../db/fragments'
import { hasTransactions, inTransaction } from '../db/transaction'
import { RowWrite } from '../table/row-write'
import type { Table } from '../table/table'
import { type CallOptions, decide } from './decide'
import { mixesIdentity, readDefaults } from './defaults'
import type { Write } from './input'
import { insertOrSkip } from './insert-or-skip'
import { insertOrFail } from './insert-statement'
import { NeedsDefaults, Skipped, skippedByTrigger } from './outcome'
import { TooLarge } from './parameters'
import { lockAhead } from './peek'
import type { Planned } from './plan'
import { type Reading, readRows, type Target } from './read'
import { type Attempt, LockFirst, RowsChanged, retrying, TryAgain } from './retry'
import { updateOrFail } from './update-statement'

const MAX_ROWS_PER_STATEMENT = 50_000

export interface InsertOptions extends CallOptions {
  /** Set under `onConflictDoNothing`. With no columns, a conflict fails the call, and its caller decides. */
  conflictTarget?: Column[] | undefined
}

export interface UpdateOptions extends CallOptions {
  /** Default: true. */
  returnsRows?: boolean
}

export interface Updated {
  /** The rows that were read, as they are now. One that a trigger or a policy kept from being written is missing. */
  rows: Row[]
  /** How many were read, and how many written. */
  read: number
  written: number
}

async function insertPart(
  db: Db,
  table: Table,
  planned: Planned[],
  attempt: Attempt,
  options: InsertOptions,
): Promise<Row[]> {
  const { conflictTarget } = options
  const rows = planned.map((each) => new RowWrite(table, each, 'new'))
  const write = await decide(db, table, rows, attempt, options)
  attempt.write = write
  if (attempt.locks && write.allocations.length > 0) await lockAhead(write)
  if (inTransaction(db) && rows.length === 1 && attempt.count === 0 && !attempt.hasSavepoint && !conflictTarget) {
    return table.indexed.length > 0 ? insertOrSkip(write) : insertOrFail(write, undefined)
  }
  const target = conflictTarget?.length ? conflictTarget : undefined
  return attempt.undoable(db, table, (tx) => insertOrFail(tx === db ? write : { ...write, db: tx }, target))
}

/** Inserts rows, all or nothing, and returns them in their order. A row that `conflictTarget` skips is missing. */
export async function insertRows(db: Db, table: Table, planned: Planned[], options: InsertOptions): Promise<Row[]> {
  let size = MAX_ROWS_PER_STATEMENT
  const insertAll = async (tx: Db, attempt: Attempt): Promise<Row[]> => {
    let inserted: Row[] = []
    for (let start = 0; start < planned.length; start += size)
      inserted = inserted.concat(await insertPart(tx, table, planned.slice(start, start + size), attempt, options))
    return inserted
  }
  return retrying(db, table, async (attempt) => {
    try {
      if (planned.length <= size && !attempt.locks) return await insertPart(db, table, planned, attempt, options)
      return await attempt.undoable(db, table, (tx) => insertAll(tx, attempt), true)
    } catch (error) {
      if (error instanceof Skipped && options.conflictTarget) return []
      if (error instanceof Skipped) throw skippedByTrigger(table.name, error)
      if (error instanceof NeedsDefaults) attempt.liveDefaults = await readDefaults(db, table)
      else if (error instanceof TooLarge && size > 1) size = Math.ceil(Math.min(size, planned.length) / 2)
      else if (failureOf(error)?.state === SQLSTATE.privilege && size > 1 && mixesIdentity(table, planned)) size = 1
      else throw error
      throw new TryAgain()
    }
  })
}

/** An update that no field cares about needs no read. */
export function updateUnread(db: Db, table: Table, key: Text[], planned: Planned): Promise<Row[]> {
  const row = new RowWrite(table, planned, { row: {}, key, version: null, facts: [] })
  const send = (tx: Db): Promise<Row[]> =>
    updateOrFail({ db: tx, table, rows: [row], allocations: [], mode: 'write' }, true)
  const canCollide = [...table.indexed, ...table.scoped].some((each) => row.writes(each))
  return canCollide ? retrying(db, table, (attempt) => attempt.undoable(db, table, send)) : send(db)
}

async function readOrLock(db: Db, reading: Reading): Promise<RowWrite[]> {
  try {
    return await readRows(db, reading)
  } catch (error) {
    // A view has no versions, and a role that is granted only some columns may not read them.
    const state = failureOf(error)?.state
    const lacksVersion = state === SQLSTATE.noSuchColumn || state === SQLSTATE.privilege
    throw lacksVersion && !reading.locks && hasTransactions(db) ? new LockFirst() : error
  }
}

/** A helper that finds nothing to do, as a second `assign` does, must not fire `$onUpdate`. */
function hasWork(row: RowWrite): boolean {
  const { keys } = row.table
  return row.changedByField || (keys.some((key) => row.given[key] !== undefined) && keys.some((key) => row.writes(key)))
}

function withOnly(write: Write, keep: boolean[]): Write {
  if (!keep.includes(false)) return write
  const kept = <T>(items: T[]): T[] => items.filter((_, i) => keep[i])
  const allocations = write.allocations.map((each) => ({ ...each, decisions: kept(each.decisions) }))
  return { ...write, rows: kept(write.rows), allocations }
}

/** Gives every row of the target the same values, all or nothing. */
export function updateRows(
  db: Db,
  table: Table,
  target: Target,
  planned: Planned,
  options: UpdateOptions,
): Promise<Updated> {
  const { request, returnsRows = true } = options
  let unwritten: Text | undefined
  const updateAll = async (tx: Db, attempt: Attempt): Promise<Updated> => {
    const rows = await readOrLock(tx, { table, target, planned, request, locks: attempt.locks })
    // The last attempt wrote nothing though the row was as it had read it, so a trigger or a policy is the cause.
    if (rows.length === 0 || (rows.length === 1 && rows[0]?.stored?.version === unwritten))
      return { rows: [], read: rows.length, written: 0 }
    const decided = await decide(tx, table, rows, attempt, options)
    const due = rows.map(hasWork)
    const write = withOnly(decided, due)
    attempt.write = write
    if (attempt.locks && write.allocations.length > 0) await lockAhead(write)
    const written = write.rows.length > 0 ? await updateOrFail(write, returnsRows) : []
    if (written.length === 0 && write.rows.length > 0 && !attempt.locks) {
      unwritten = rows.length === 1 ? rows[0]?.stored?.version : undefined
      throw new RowsChanged()
    }
    let next = 0
    const now = rows.map((row, i) => (due[i] ? written[next++] : row.stored?.row))
    return { rows: now.filter((row) => row !== undefined), read: rows.length, written: written.length }
  }
  return retrying(db, table, (attempt) =>
    attempt
      .undoable(db, table, (tx) => updateAll(tx, attempt))
      .catch((error) => Promise.reject(error instanceof Skipped ? skippedByTrigger(table.name, error) : error)),
  )
}
