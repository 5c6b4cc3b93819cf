import { FriendlyError, show } from '@drizzle-friendly/core'
import { type Column, type SQL, sql } from 'drizzle-orm'
import type { Database, Db } from '../db/adapter'
import { typed } from '../db/column-text'
import { anyOf, type Condition, integer, list, type Text, where } from '../db/fragments'
import { pageSize } from '../db/pages'
import { run } from '../db/statement'
import type { OneOffs } from '../table/finding'
import type { Table } from '../table/table'
import { countForEach, tenantsOf, WHOLE_TABLE } from '../table/tenants'
import type { Request } from '../table/writer'
import { type Updated, updateRows } from '../write/engine'
import { helper } from '../write/helper'
import { rowsMeeting } from '../write/target'
import { givingWay } from './give-way'
import { tablesOf } from './tables'
import { upkeepOf } from './upkeep'

export interface BackfillOptions {
  /** Default: all. */
  tables?: readonly string[] | undefined
  /** A column key. Rows are filled in its order, then the primary key's. Index it on a large table. */
  orderBy?: string | undefined
  /** Derive slugs again, apart from those that users chose, and keep the old ones as history. */
  regenerate?: boolean | undefined
  /** Count the rows that would be looked at, and write nothing. */
  dryRun?: boolean | undefined
  /** Rows in each write. Default: 1000. */
  batchSize?: number | undefined
  onProgress?: ((progress: BackfillProgress) => void) | undefined
}

export interface BackfillProgress {
  table: string
  /** Rows that had an empty field at the start, or all rows under `regenerate`. */
  total: number
  seen: number
  /** Rows written. It is less than `seen` where a blank source or `skip` leaves a field null. */
  changed: number
  /** In the result, by field: the adopted labels that are left with no number. Absent where there are none. */
  oneOffs?: Record<string, OneOffs>
}

interface Walk {
  table: Table
  /** The rows to fill. Undefined for all. */
  due: SQL | undefined
  /** The part of the table that `order` covers. */
  part: SQL | undefined
  order: Column[]
  request: Request
}

// The end of a batch is found apart from `due`. Statistics know nothing of a new column's nulls, and would have
// PostgreSQL scan and sort the whole table for every batch.
async function endOfBatch(
  db: Db,
  { table, part, order }: Walk,
  after: SQL | undefined,
  size: number,
): Promise<Text[] | undefined> {
  const [end] = await run<Text[]>(
    db,
    sql`select ${list(order.map((column) => sql`${column}::text`))} from ${table.source}${where(part, after)}
      order by ${list(order)} offset ${integer(size - 1)} limit 1`,
  )
  return end
}

/** One step, which takes its turn on a connection that the app shares. */
const step = <T>(db: Db, table: Table, work: (db: Db) => Promise<T>): Promise<T> => helper(table, work)(db)

/** Each batch commits its rows with their counters, so stopping anywhere loses nothing. */
async function fill(db: Db, walk: Walk, options: BackfillOptions, progress: BackfillProgress): Promise<void> {
  const { table, due, part, request } = walk
  // Each tenant of a distributed table is a write of its own, so a batch should hold few.
  const lead = table.primaryKey.tenantIn(table.primaryKey.columns)
  const order = lead ? [...new Set([lead, ...walk.order])] : walk.order
  const compare = (operator: string, texts: Text[] | undefined): SQL | undefined =>
    texts &&
    sql`(${list(order)}) ${sql.raw(operator)} (${list(order.map((column, i) => typed(column, sql`${texts[i]}`)))})`
  let start: Text[] | undefined
  do {
    const after = compare('>', start)
    const end = await step(db, table, (own) =>
      endOfBatch(own, { ...walk, order }, after, pageSize(own, options.batchSize ?? 1000)),
    )
    const range = [part, after, compare('<=', end)]
    // As a CASE, `due` cannot lead the planner away from the range.
    const target = rowsMeeting(
      [...range, due && sql`case when ${due} then true end`],
      order.map((column) => table.keyOf(column) as string),
    )
    // With no values, only our own columns are written, so `$onUpdate` timestamps stay as they are.
    const nothing = { given: {}, values: {} }
    for (const tenant of await step(db, table, (own) => tenantsOf(own, table, ...range))) {
      const write = (tx: Db): Promise<Updated> =>
        updateRows(tx, table, { ...target, tenant }, nothing, { request, clauses: { returns: [] } })
      const { read, written } = await step(db, table, (own) => givingWay(own, table.name, write))
      progress.seen += read
      progress.changed += written
    }
    options.onProgress?.({ ...progress })
    start = end
  } while (start)
}

async function backfillTable(db: Db, table: Table, options: BackfillOptions): Promise<BackfillProgress> {
  const upkeeps = table.fields.map((field) => upkeepOf(table, field))
  const empty = upkeeps.flatMap((upkeep) => upkeep.empty ?? [])
  const everyRow = options.regenerate && table.fields.some((field) => field.kind === 'slug')
  const due = everyRow ? undefined : (anyOf(empty) ?? sql`false`)
  const tenants = upkeeps.some(({ looksAround }) => looksAround)
    ? await step(db, table, (own) => tenantsOf(own, table))
    : WHOLE_TABLE
  const count = (rows: Condition): Promise<number> =>
    step(db, table, (own) =>
      countForEach(
        own,
        table,
        tenants,
        sql`${table.source}${where(rows && sql`(${rows})`, table.primaryKey.isOfTenant())}`,
      ),
    )
  const progress = { table: table.name, total: await count(due), seen: 0, changed: 0 }
  if (options.dryRun) return progress
  for (const upkeep of upkeeps) await step(db, table, async (own) => upkeep.sync?.(own))

  const key = table.primaryKey.columns
  for (const [i, { urgent }] of upkeeps.entries()) {
    if (!urgent || (await count(urgent)) === 0) continue
    const request = { field: table.fields[i]?.key as string, action: 'fill' } as const
    await fill(db, { table, due: urgent, part: undefined, order: key, request }, options, progress)
    // A row that has other empty fields comes round again.
    progress.seen = Math.max(0, progress.total - (await count(due)))
    progress.changed = Math.min(progress.changed, progress.seen)
  }
  if (progress.seen === progress.total) return progress

  const walk = { table, due, request: { action: options.regenerate ? 'refresh' : 'fill' } } as const
  const first = options.orderBy === undefined ? undefined : table.column(options.orderBy)
  await fill(
    db,
    { ...walk, part: first && sql`${first} is not null`, order: first ? [first, ...key] : key },
    options,
    progress,
  )
  if (first && !first.notNull) await fill(db, { ...walk, part: sql`${first} is null`, order: key }, options, progress)
  if (first && due && (await count(due)) > 0) {
    // A write beside the backfill may have moved a row behind its place in the order. No write does that to a key's.
    const missed = { ...progress, changed: 0 }
    await fill(db, { ...walk, part: undefined, order: key }, { ...options, onProgress: undefined }, missed)
    progress.seen += missed.changed
    progress.changed += missed.changed
  }
  return progress
}

async function withOneOffs(db: Db, table: Table, progress: BackfillProgress): Promise<BackfillProgress> {
  for (const field of table.fields) {
    const found = await step(db, table, async (own) => upkeepOf(table, field).oneOffs?.(own))
    if (found?.count) progress.oneOffs = { ...progress.oneOffs, [field.key]: found }
  }
  return progress
}

/**
 * Fills the empty fields of existing rows, oldest first, in short writes. It runs beside live writes, and is
 * safe to stop and to repeat.
 *
 * @example
 * await backfill(db, friendly, { tables: ['posts'], onProgress: console.log })
 */
export async function backfill(
  db: Database,
  friendly: object,
  options: BackfillOptions = {},
): Promise<BackfillProgress[]> {
  const { orderBy, batchSize = 1 } = options
  if (!Number.isSafeInteger(batchSize) || batchSize < 1) {
    throw new FriendlyError('INVALID_VALUE', `The batch size is ${show(batchSize)}. Pass a whole number above 0.`)
  }
  const tables = tablesOf(friendly, options.tables)
  const lacking = orderBy === undefined ? undefined : tables.find((table) => !table.keys.includes(orderBy))
  if (lacking) {
    const message = `there is no column ${show(orderBy)} to order by. Use one of: ${lacking.keys.join(', ')}.`
    throw new FriendlyError('INVALID_VALUE', message, { table: lacking.name })
  }
  const results: BackfillProgress[] = []
  const handle = db as unknown as Db
  for (const table of tables)
    results.push(await withOneOffs(handle, table, await backfillTable(handle, table, options)))
  return results
}
