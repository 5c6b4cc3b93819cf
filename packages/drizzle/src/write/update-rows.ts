// An update: read, decide, write. A lost race repeats it from the read.

import { FriendlyError, type Row, type Task } from '@drizzle-friendly/core'
import type { FriendlyTable } from '../fields/friendly-table'
import type { Clauses } from '../storage/clauses'
import type { Reading, Target } from '../storage/reading'
import { Setback } from '../storage/setback'
import type { Text } from '../table/column-text'
import type { Db } from '../table/drizzle'
import { type Planned, RowWrite } from '../table/row-write'
import type { Table } from '../table/table'
import type { Attempt } from './attempt'
import { updateByTenant } from './by-tenant'
import type { CallOptions, Updated } from './options'
import { retrying } from './retry'
import { skippedByTrigger, store } from './store'
import { readRows, writeRows } from './stored-rows'
import { updateAfterPages, updateInPages } from './update-pages'

const isSureToWrite = ({ owned, primaryKey }: Table, { given, values }: Planned): boolean =>
  Object.keys(values).some((key) => given[key] !== undefined && !owned.has(key) && !primaryKey.keys.includes(key))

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

interface Updating {
  reading: Reading
  options: CallOptions
  how: 'atOnce' | 'inPages' | 'afterPages'
}

function* readAndWrite(db: Db, updating: Updating, attempt: Attempt): Task<Updated | Setback> {
  const { reading, options, how } = updating
  if (how === 'afterPages') return yield* updateAfterPages(db, reading, attempt, options)
  if (how === 'inPages') {
    const outcome = yield* updateInPages(db, reading, attempt, options)
    // The rows are locked, so it was a trigger of an earlier page's that changed one. In one write, it fires last.
    if (outcome instanceof Setback && outcome.reason === 'changed') updating.how = 'afterPages'
    return outcome
  }
  const rows = yield* readRows(db, attempt, reading)
  if (!(rows instanceof Setback)) {
    const stored = rows[0]?.stored?.row
    return stored && options.unless?.(stored)
      ? { rows: [stored], read: 1, written: 0 }
      : yield* writeRows(db, rows, attempt, options)
  }
  if (rows.reason !== 'tooLarge') return rows
  if (!attempt.table.dialect.hasTransactions(db)) throw tooManyRows(attempt.table, reading.target.limit)
  updating.how = attempt.table.spansRows ? 'afterPages' : 'inPages'
  return new Setback('lockFirst')
}

function* updateOnce(db: Db, updating: Updating, attempt: Attempt): Task<Updated | Setback> {
  const outcome = yield* attempt.readingAndWriting(db, (tx) => readAndWrite(tx, updating, attempt))
  if (outcome instanceof Setback && outcome.reason === 'skipped') throw skippedByTrigger(attempt.table.name, outcome)
  return outcome
}

/** Gives every row of the target the same values, all or nothing. */
export function updateRows(
  db: Db,
  table: FriendlyTable,
  target: Target,
  planned: Planned,
  options: CallOptions,
): Task<Updated> {
  const { request, clauses } = options
  const reading: Reading = {
    table,
    target,
    planned,
    isRequested: Boolean(request),
    clauses,
    evaluatesAll: Boolean(clauses?.from ?? clauses?.with),
    // A helper that finds nothing to write gives back the row as it was read.
    isWhole: options.unless !== undefined || (!clauses?.returns && !isSureToWrite(table, planned)),
    locks: false,
    onlyWritable: false,
  }
  if (table.spec.distributedBy !== undefined && target.tenant === undefined)
    return updateByTenant(db, table, reading, (tx, own) => updateRows(tx, table, own, planned, options))
  const updating: Updating = { reading, options: afterRead(options), how: 'atOnce' }
  return retrying(db, table, (attempt) => updateOnce(db, updating, attempt))
}

/** An update that no field cares about needs no read. */
export function* updateUnread(
  db: Db,
  table: FriendlyTable,
  key: Text[],
  planned: Planned,
  clauses?: Clauses,
): Task<Pick<Updated, 'rows'>> {
  const row = new RowWrite(table, planned, { row: {}, key, version: null, found: [] })
  const write = { db, table, rows: [row], allocations: [], clauses }
  const canCollide = [...table.indexed, ...table.scoped].some((each) => row.writes(each))
  if (canCollide) return { rows: yield* retrying(db, table, (attempt) => store(write, attempt)) }
  // With nothing to allocate and no version to check, it can meet no setback.
  return { rows: (yield* (yield* table.storage(db)).write(write)) as Row[] }
}
