// Every write goes this way: plan, read, decide, write. A lost race repeats it from the read.
import { FriendlyError, type Row } from '@drizzle-friendly/core'
import type { Db } from '../db/adapter'
import { failureOf, SQLSTATE } from '../db/failure'
import type { Text } from '../db/fragments'
import { hasTransactions } from '../db/transaction'
import { RowWrite } from '../table/row-write'
import type { Table } from '../table/table'
import { keepKeys, updateByTenant } from './by-tenant'
import { type Clauses, returnsRows } from './clauses'
import type { Conflict } from './conflict'
import { type CallOptions, decide } from './decide'
import { mixesIdentity, readDefaults } from './defaults'
import { hasStoredRows, type Write } from './input'
import { insertOrFail } from './insert-statement'
import { NeedsDefaults, Skipped, skippedByTrigger } from './outcome'
import { TooLarge } from './parameters'
import { lockAhead } from './peek'
import type { Planned } from './plan'
import { Reader, type Reading } from './read'
import { type Attempt, LockFirst, RowsChanged, retrying, TryAgain } from './retry'
import type { Target } from './target'
import { updateOrFail } from './update-statement'

export const MAX_ROWS_PER_STATEMENT = 50_000

export interface InsertOptions extends CallOptions {
  /** Set to let PostgreSQL skip one row. With no columns as its target, a conflict fails the call, and its caller decides. */
  skipsOn?: Conflict | undefined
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
  const { skipsOn } = options
  const rows = planned.map((each) => new RowWrite(table, each, 'new'))
  const write = await decide(db, table, rows, attempt, options)
  write.canSplit = true
  attempt.write = write
  if (attempt.locks && write.allocations.length > 0) await lockAhead(write)
  // With no value that could collide, one row has nothing to try again, and needs no savepoint.
  if (table.indexed.length === 0 && rows.length === 1 && !skipsOn) return insertOrFail(write)
  if (skipsOn?.target.length) write.clauses = { ...write.clauses, skipsOn: skipsOn.clause }
  return attempt.undoable(db, table, (tx) => insertOrFail(tx === db ? write : { ...write, db: tx }))
}

/** Inserts rows, all or nothing, and returns them in their order. A row that `skipsOn` skips is missing. */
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
      if (error instanceof Skipped && options.skipsOn) return []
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
export function updateUnread(db: Db, table: Table, key: Text[], planned: Planned, clauses?: Clauses): Promise<Row[]> {
  const row = new RowWrite(table, planned, { row: {}, key, version: null, facts: [] })
  const send = (tx: Db): Promise<Row[]> =>
    updateOrFail({ db: tx, table, rows: [row], allocations: [], mode: 'write', clauses })
  const canCollide = [...table.indexed, ...table.scoped].some((each) => row.writes(each))
  return canCollide ? retrying(db, table, (attempt) => attempt.undoable(db, table, send)) : send(db)
}

/** A view has no versions, and a role that is granted only some columns may not read them. */
function lacksVersion(error: unknown): boolean {
  const { state } = failureOf(error) ?? {}
  return state === SQLSTATE.noSuchColumn || state === SQLSTATE.privilege
}

/** The Read step. Undefined where there are more rows than the target's limit. */
export async function readOrLock(
  db: Db,
  attempt: Attempt,
  reading: Omit<Reading, 'locks'>,
): Promise<RowWrite[] | undefined> {
  const { locks } = attempt
  // With no transaction to lock in, this is the only way past a row that a policy keeps the write from locking.
  const onlyWritable = attempt.count > 0 && !hasTransactions(db)
  try {
    return await attempt.undoable(db, reading.table, (tx) => new Reader(tx, { ...reading, locks, onlyWritable }).rows())
  } catch (error) {
    const { message = '' } = failureOf(error) ?? {}
    // With no transactions, locking fails with an error that says so, which is right only for a view.
    throw lacksVersion(error) && !locks && (hasTransactions(db) || message.includes('tableoid'))
      ? new LockFirst()
      : error
  }
}

/** A helper that finds nothing to do, as a second `assign` does, must not fire `$onUpdate`. */
function hasWork(row: RowWrite): boolean {
  const { keys } = row.table
  return row.changedByField || (keys.some((key) => row.given[key] !== undefined) && keys.some((key) => row.writes(key)))
}

const isSureToWrite = ({ owned, primaryKey }: Table, { given, values }: Planned): boolean =>
  Object.keys(values).some((key) => given[key] !== undefined && !owned.has(key) && !primaryKey.keys.includes(key))

function withOnly(write: Write, keep: boolean[]): Write {
  if (!keep.includes(false)) return write
  const kept = <T>(items: T[]): T[] => items.filter((_, i) => keep[i])
  const allocations = write.allocations.map((each) => ({ ...each, decisions: kept(each.decisions) }))
  return { ...write, rows: kept(write.rows), allocations }
}

/** The Decide and Write steps, for rows that were read. An upsert has its new rows follow them. */
export async function writeRows(
  db: Db,
  table: Table,
  rows: RowWrite[],
  attempt: Attempt,
  options: CallOptions,
  more?: Pick<Write, 'isUpsert' | 'canSplit'>,
): Promise<Updated> {
  const { likeDrizzle } = options
  // A write of several rows also gives way to a mere lock, but only where it can come back in a transaction.
  const waits = !attempt.locks && (rows.length === 1 || !hasTransactions(db))
  const versions = waits ? rows.map((row) => row.stored?.version).join() : undefined
  // The last attempt wrote nothing though the rows were as it had read them, so a trigger or a policy is the cause.
  if (rows.length === 0 || (versions && versions === attempt.unwritten))
    return { rows: [], read: rows.length, written: 0 }
  if (table.spec.distributedBy !== undefined) keepKeys(table, rows)
  const decided = Object.assign(await decide(db, table, rows, attempt, options), more, { mustWrite: !likeDrizzle })
  const due = rows.map((row) => likeDrizzle || hasWork(row))
  const write = withOnly(decided, due)
  attempt.write = write
  if (attempt.locks && write.allocations.length > 0) await lockAhead(write)
  const send = (how: typeof insertOrFail): Promise<Row[]> =>
    attempt.undoable(db, table, (tx) => how({ ...write, db: tx }))
  if (!hasStoredRows(decided)) {
    const inserted = await send(insertOrFail)
    return { rows: inserted, read: 0, written: inserted.length }
  }
  const written = write.rows.length > 0 ? await send(updateOrFail) : []
  if (written.length === 0 && write.rows.length > 0 && !attempt.locks) {
    attempt.unwritten = rows.at(-1)?.isNew ? undefined : versions
    throw new RowsChanged()
  }
  let next = 0
  const now = rows.map((row, i) => (due[i] ? written[next++] : row.stored?.row))
  return { rows: now.filter((row) => row !== undefined), read: rows.length, written: written.length }
}

/** The read has applied FROM and WHERE. The write needs them again only to return something of the joined rows. */
function afterRead(options: CallOptions): CallOptions {
  const { clauses } = options
  if (!clauses || (clauses.from && clauses.returning)) return options
  return { ...options, clauses: { ...clauses, from: undefined, where: undefined } }
}

function tooManyRows(table: Table, limit: number | undefined): FriendlyError {
  const message =
    `this update matches more than ${limit} rows, which takes a transaction, and the driver has none. ` +
    'Nothing was written. Update fewer rows at a time, or use a driver that has transactions.'
  return new FriendlyError('UNSUPPORTED', message, { table: table.name })
}

/** Gives every row of the target the same values, all or nothing. */
export function updateRows(
  db: Db,
  table: Table,
  target: Target,
  planned: Planned,
  options: CallOptions,
): Promise<Updated> {
  const { request, clauses } = options
  const evaluatesAll = Boolean(clauses?.from ?? clauses?.with)
  // A helper that finds nothing to write gives back the row as it was read.
  const isWhole = !clauses?.returns && !isSureToWrite(table, planned)
  const reading = { table, target, planned, request, clauses, evaluatesAll, isWhole }
  if (table.spec.distributedBy !== undefined && target.tenant === undefined)
    return updateByTenant(db, { ...reading, locks: false }, (tx, own) => updateRows(tx, table, own, planned, options))
  const writing = afterRead(options)
  let how: typeof updateAll | undefined

  const updateAll = async (tx: Db, attempt: Attempt): Promise<Updated> => {
    const rows = await readOrLock(tx, attempt, reading)
    if (rows) return writeRows(tx, table, rows, attempt, writing)
    if (!hasTransactions(db)) throw tooManyRows(table, target.limit)
    how = updatePages
    throw new LockFirst()
  }
  // Values are worked out as the cursor reads, so that a subquery in one does not see what earlier pages wrote.
  const pages = (tx: Db, keepsVersions: boolean): AsyncGenerator<RowWrite[]> =>
    new Reader(tx, { ...reading, evaluatesAll: true, locks: true, keepsVersions }).pages()
  const updatePages = async (tx: Db, attempt: Attempt): Promise<Updated> => {
    const all: Updated = { rows: [], read: 0, written: 0 }
    try {
      for await (const page of pages(tx, true)) {
        const { rows, read, written } = await writeRows(tx, table, page, attempt, writing)
        if (written === 0) throw new RowsChanged()
        if (returnsRows(clauses)) all.rows.push(...rows)
        all.read += read
        all.written += written
      }
    } catch (error) {
      if (!(error instanceof RowsChanged) && !lacksVersion(error)) throw error
      // The rows are locked, so it was a trigger of an earlier page's that changed one. In one statement, it fires last.
      how = updateAtOnce
      throw new TryAgain()
    }
    return all
  }
  const updateAtOnce = async (tx: Db, attempt: Attempt): Promise<Updated> => {
    const rows: RowWrite[][] = []
    for await (const page of pages(tx, false)) rows.push(page)
    return writeRows(tx, table, rows.flat(), attempt, writing)
  }
  return retrying(db, table, (attempt) =>
    attempt
      .readingAndWriting(db, table, (tx) => (how ?? updateAll)(tx, attempt))
      .catch((error) => Promise.reject(error instanceof Skipped ? skippedByTrigger(table.name, error) : error)),
  )
}
