import { FriendlyError, type Row, show, type Task } from '@drizzle-friendly/core'
import type { FriendlyTable } from '../fields/friendly-table'
import type { Conflict } from '../storage/clauses'
import type { Db } from '../table/drizzle'
import type { Planned } from '../table/row-write'
import { type ConflictOptions, conflictOf } from './conflict'
import type { CallOptions } from './options'
import { type InsertForm, mindingOwnValues, planInsert } from './plan'
import { loadEngine } from './with-engine'

export interface CreateOptions extends ConflictOptions {
  locale?: string | undefined
}

/** What is the same for all the rows of an insert. */
export interface InsertCall {
  table: FriendlyTable
  form?: InsertForm
  conflict: Conflict | undefined
  options: CallOptions
}

type Insert = (db: Db, planned: Planned[]) => Task<(Row | undefined)[]>

const MAX_ROWS_PER_WRITE = 50_000

/** Runs an insert, on a distributed table once for each tenant. */
function* forTenants(db: Db, { table, options }: InsertCall, planned: Planned[], write: Insert): Task<Row[]> {
  const { insertByTenant } = yield* loadEngine()
  const isDistributed = table.spec.distributedBy !== undefined
  const written = yield* isDistributed ? insertByTenant(db, table, planned, options, write) : write(db, planned)
  return written.filter((row) => row !== undefined)
}

/** Plans and writes the caller's rows, and gives those that were written. `first` is the place of a page's first row. */
export function* insert(db: Db, call: InsertCall, rows: unknown[], first = 0): Task<Row[]> {
  const { table, form, conflict, options } = call
  const planned =
    rows.length > MAX_ROWS_PER_WRITE && !table.spansRows
      ? undefined
      : Array.from(rows, (row, i) => planInsert(table, row, form, first + i))
  const { insertInPages, insertRows, upsertRows } = yield* loadEngine()
  if (!planned) return yield* insertInPages(db, table, rows, (tx, page, start) => insert(tx, call, page, start))
  const write: Insert = (tx, some) =>
    conflict ? upsertRows(tx, table, some, conflict, options) : insertRows(tx, table, some, options)
  return yield* mindingOwnValues(db, table, planned, (own) => forTenants(own, call, planned, write))
}

const callOf = (table: FriendlyTable, options: CreateOptions): InsertCall => ({
  table,
  conflict: conflictOf(table, options),
  options: { locale: options.locale },
})

export function* create(
  db: Db,
  table: FriendlyTable,
  values: unknown,
  options: CreateOptions = {},
): Task<Row | undefined> {
  const call = callOf(table, options)
  const { conflict } = call
  if (!conflict || conflict.set) return (yield* insert(db, call, [values]))[0]
  const planned = planInsert(table, values)
  const { insertUnlessRepeat } = yield* loadEngine()
  const write: Insert = (tx, [one]) => insertUnlessRepeat(tx, table, one as Planned, conflict, call.options)
  return (yield* forTenants(db, call, [planned], write))[0]
}

export function* createMany(db: Db, table: FriendlyTable, values: unknown, options: CreateOptions = {}): Task<Row[]> {
  if (!Array.isArray(values)) {
    const message = `createMany got ${show(values)}. Pass a list of rows.`
    throw new FriendlyError('INVALID_VALUE', message, { table: table.name })
  }
  const call = callOf(table, options)
  // The caller may reuse the list while its later pages wait.
  return values.length > 0 ? yield* insert(db, call, values.slice()) : []
}
