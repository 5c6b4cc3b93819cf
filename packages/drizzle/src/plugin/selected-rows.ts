// Values that the database works out ahead of an insert: those of `insert().select()`, and those that read a CTE which
// writes. Fields must see them, so they come to the process, and go back as their texts.
import { FriendlyError, type Row } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import { type Db, isGenerated, isLeftOut } from '../db/adapter'
import type { InsertQuery } from '../db/builders'
import { isDefaultKeyword, isExpression, sqlType } from '../db/column-text'
import { fromUser, integer, list } from '../db/fragments'
import { type Query, selecting } from '../db/outputs'
import { pageSize, pagesOf } from '../db/pages'
import { perform, run as send } from '../db/statement'
import { atomically, hasTransactions } from '../db/transaction'
import type { Evaluated } from '../table/row-write'
import type { Table } from '../table/table'
import { evaluatedOutputs, evaluatedReader } from '../write/evaluated'
import type { Run } from './query'

/** Selects each value as its column's type, and as text. The values are the columns of `rows`, in the order of `keys`. */
function selectValues({ db, table, clauses }: Run, keys: string[], rows: SQL): Query {
  const names = keys.map((_, i) => sql.raw(`_${i + 1}`))
  const outputs = keys.flatMap((key, i) =>
    evaluatedOutputs(db.dialect, table, key, sql`${names[i]}::${sql.raw(sqlType(table.column(key)))}`),
  )
  const ctes = clauses.with && sql`with ${clauses.with}\n`
  return selecting(outputs, (selection) =>
    fromUser(sql`${ctes}select ${selection}\nfrom (${rows}\n) as _selected(${list(names)})`),
  )
}

function valueReader(db: Db, table: Table, key: string): (raw: unknown[], place: number) => Evaluated | null {
  const read = evaluatedReader(db.dialect, table, key)
  return (raw, i) => (raw[2 * i + 1] === null ? null : read(raw, 2 * i))
}

/** The rows with their `sql` values worked out, all in one statement. */
export async function evaluatedRows(db: Db, run: Run, given: unknown[]): Promise<Row[]> {
  const { table } = run
  const rows = given.map((row) => ({ ...(row as Row) }))
  const cells = rows.flatMap((row) =>
    table.keys.filter((key) => isExpression(row[key]) && !isDefaultKeyword(row[key])).map((key) => ({ row, key })),
  )
  const values = list(cells.map(({ row, key }) => sql`${row[key]}`))
  const keys = cells.map(({ key }) => key)
  if (cells.length === 0) await send(db, fromUser(sql`with ${run.clauses.with} select 1`))
  const [raw = []] = cells.length > 0 ? await send(db, selectValues(run, keys, sql`select ${values}`)) : []
  for (const [i, { row, key }] of cells.entries()) row[key] = valueReader(db, table, key)(raw, i)
  return rows
}

function tooManyRows(table: Table, limit: number): FriendlyError {
  const message =
    `this insert selects more than ${limit} rows, which takes a transaction, and the driver has none. ` +
    'Nothing was written. Select fewer rows at a time, or use a driver that has transactions.'
  return new FriendlyError('UNSUPPORTED', message, { table: table.name })
}

/** Hands the selected rows to `write`: all at once, or a page at a time within a transaction. */
export async function forSelectedRows(
  db: Db,
  run: Run,
  query: InsertQuery,
  select: SQL,
  write: (db: Db, rows: Row[]) => Promise<void>,
): Promise<void> {
  const { table } = run
  const isMissing = query.overridesIdentity ? isGenerated : isLeftOut
  const keys = query.columns ?? table.keys.filter((key) => !isMissing(table.column(key)))
  const readers = keys.map((key) => valueReader(db, table, key))
  const rowOf = (raw: unknown[]): Row => Object.fromEntries(keys.map((key, i) => [key, readers[i]?.(raw, i)]))
  const all = selectValues(run, keys, select)
  // A cursor cannot hold a CTE that writes.
  const isWhole = query.with.some(({ writes }) => writes)
  const limit = pageSize(db)
  const first = await send(db, isWhole ? all : { ...all, sql: sql`${all.sql} limit ${integer(limit + 1)}` })
  if (isWhole || first.length <= limit) return first.length > 0 ? write(db, first.map(rowOf)) : undefined
  if (!hasTransactions(db)) throw tooManyRows(table, limit)
  await atomically(db, table.name, async (tx) => {
    for await (const page of pagesOf(tx, all, (declaration) => perform(tx, declaration)))
      await write(tx, page.map(rowOf))
  })
}
