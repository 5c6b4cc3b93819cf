// On a distributed table each statement is for one tenant. A call that spans several writes them in turn, in a transaction.
import { FriendlyError, type Row } from '@drizzle-friendly/core'
import type { Db } from '../db/adapter'
import { atomically, hasTransactions } from '../db/transaction'
import { RowWrite } from '../table/row-write'
import type { Table } from '../table/table'
import { groupedBy } from '../table/tenants'
import type { CallOptions } from './decide'
import type { Updated } from './engine'
import { evaluate } from './peek'
import { needsPicking } from './pick'
import type { Planned } from './plan'
import { Reader, type Reading } from './read'
import type { Target } from './target'

/** The work's results for each tenant. Every call takes its tenants in the same order, and so its locks too. */
async function forEachTenant<Result>(
  db: Db,
  table: Table,
  tenants: string[],
  work: (db: Db, tenant: string) => Promise<Result>,
): Promise<Result[]> {
  const all = async (tx: Db): Promise<Result[]> => {
    const results: Result[] = []
    for (const tenant of [...tenants].sort()) results.push(await work(tx, tenant))
    return results
  }
  return tenants.length > 1 ? atomically(db, table.name, all) : all(db)
}

/** The rows with their tenants worked out, where one is an `sql` value or an SQL default. */
async function withTenants(db: Db, table: Table, planned: Planned[], { clauses }: CallOptions): Promise<RowWrite[]> {
  const key = table.spec.distributedBy as string
  const rows = planned.map((each) => new RowWrite(table, each, 'new'))
  await evaluate({ db, table, rows, clauses }, [key])
  return rows
}

function noTenant({ name, spec }: Table): FriendlyError {
  const message = `the row has no value for ${spec.distributedBy}, by which the table is distributed. Pass one.`
  return new FriendlyError('SCOPE_REQUIRED', message, { table: name })
}

/** Hands each tenant's new rows to `write`, which gives a row or undefined for each. The result is in the call's order. */
export async function insertByTenant(
  db: Db,
  table: Table,
  planned: Planned[],
  options: CallOptions,
  write: (db: Db, planned: Planned[]) => Promise<(Row | undefined)[]>,
): Promise<(Row | undefined)[]> {
  const rows = await withTenants(db, table, planned, options)
  const placesOf = groupedBy([...rows.keys()], (place) => rows[place]?.tenant)
  if (placesOf.has(null)) throw noTenant(table)
  const written: (Row | undefined)[] = planned.map(() => undefined)
  await forEachTenant(db, table, [...placesOf.keys()] as string[], async (tx, tenant) => {
    const places = placesOf.get(tenant) as number[]
    const own = places.map((place) => rows[place] as RowWrite).map(({ given, values }) => ({ given, values }))
    for (const [i, row] of (await write(tx, own)).entries()) written[places[i] as number] = row
  })
  return written
}

/** Hands `write` a target for each tenant that has rows of the reading's. */
export async function updateByTenant(
  db: Db,
  reading: Reading,
  write: (db: Db, target: Target) => Promise<Updated>,
): Promise<Updated> {
  const { table, target, clauses } = reading
  const picks = needsPicking(db.dialect, clauses)
  const work = async (own: Db): Promise<Updated[]> => {
    const reader = new Reader(own, reading)
    const picked = picks ? groupedBy(await reader.pick(), (row) => table.primaryKey.tenantIn(row)) : undefined
    const tenants = picked ? ([...picked.keys()] as string[]) : await reader.tenants()
    return forEachTenant(own, table, tenants, (tx, tenant) =>
      write(tx, { ...target, tenant, picked: picked?.get(tenant) }),
    )
  }
  // A lock that the caller's subquery takes must last until the write.
  const parts = await (picks && hasTransactions(db) ? atomically(db, table.name, work) : work(db))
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
