// On a distributed table each statement is for one tenant. A call that spans several writes them in turn, in a transaction.

import { FriendlyError, type Row, type Task } from '@drizzle-friendly/core'
import type { FriendlyTable } from '../fields/friendly-table'
import type { Reading, Target } from '../storage/reading'
import { groupedBy } from '../table/collections'
import type { Db } from '../table/drizzle'
import { type Planned, RowWrite } from '../table/row-write'
import type { Table } from '../table/table'
import type { CallOptions, Updated } from './options'

/** The work's results for each tenant. Every call takes its tenants in the same order, and so its locks too. */
function forEachTenant<Result>(
  db: Db,
  table: FriendlyTable,
  tenants: string[],
  work: (db: Db, tenant: string) => Task<Result>,
): Task<Result[]> {
  function* all(tx: Db): Task<Result[]> {
    const results: Result[] = []
    for (const tenant of [...tenants].sort()) results.push(yield* work(tx, tenant))
    return results
  }
  return tenants.length > 1 ? table.dialect.atomically(db, table.name, all) : all(db)
}

function noTenant({ name, spec }: Table): FriendlyError {
  const message = `the row has no value for ${spec.distributedBy}, by which the table is distributed. Pass one.`
  return new FriendlyError('SCOPE_REQUIRED', message, { table: name })
}

/** Hands each tenant's new rows to `write`, which gives a row or undefined for each. The result is in the call's order. */
export function* insertByTenant(
  db: Db,
  table: FriendlyTable,
  planned: Planned[],
  { clauses }: CallOptions,
  write: (db: Db, planned: Planned[]) => Task<(Row | undefined)[]>,
): Task<(Row | undefined)[]> {
  const rows = planned.map((each) => new RowWrite(table, each, 'new'))
  // A tenant may be an `sql` value or an SQL default.
  yield* (yield* table.storage(db)).evaluate({ db, table, rows, clauses }, [table.spec.distributedBy as string])
  const placesOf = groupedBy([...rows.keys()], (place) => rows[place]?.tenant)
  if (placesOf.has(null)) throw noTenant(table)
  const written: (Row | undefined)[] = planned.map(() => undefined)
  yield* forEachTenant(db, table, [...placesOf.keys()] as string[], function* (tx, tenant) {
    const places = placesOf.get(tenant) as number[]
    const own = places
      .map((place) => rows[place] as RowWrite)
      .map(({ given, values, index }) => ({ given, values, index }))
    for (const [i, row] of (yield* write(tx, own)).entries()) written[places[i] as number] = row
  })
  return written
}

/** Hands `write` a target for each tenant that has rows of the reading's. */
export function* updateByTenant(
  db: Db,
  table: FriendlyTable,
  reading: Reading,
  write: (db: Db, target: Target) => Task<Updated>,
): Task<Updated> {
  const { dialect } = table
  const storage = yield* table.storage(db)
  function* work(own: Db): Task<Updated[]> {
    const tenants = yield* storage.tenants(own, reading)
    return yield* forEachTenant(own, table, [...tenants.keys()], (tx, tenant) =>
      write(tx, { ...reading.target, tenant, picked: tenants.get(tenant) }),
    )
  }
  // A lock that the caller's subquery takes must last until the write.
  const holdsLocks = storage.isUnsteady(db, reading.clauses) && dialect.hasTransactions(db)
  const parts = yield* holdsLocks ? dialect.atomically(db, table.name, work) : work(db)
  const sum = (what: 'read' | 'written'): number => parts.reduce((total, part) => total + part[what], 0)
  return { rows: parts.flatMap(({ rows }) => rows), read: sum('read'), written: sum('written') }
}

/** Takes the key out of the values of stored rows. Citus refuses to set it, even to what it is. */
export function keepKeys(table: Table, rows: RowWrite[]): void {
  const { keys } = table.primaryKey
  if (rows.some((row) => row.stored?.changesKey)) {
    const message =
      `the table is distributed by ${table.spec.distributedBy}, so a row cannot move to another tenant or change its key (${keys.join(', ')}). ` +
      'Nothing was written. Create a new row there, and delete this one.'
    throw new FriendlyError('UNSUPPORTED', message, { table: table.name })
  }
  for (const row of rows) for (const key of row.isNew ? [] : keys) row.leave(key)
}
