import { FriendlyError, runAsync, show, toList } from '@drizzle-friendly/core'
import type { FriendlyTable } from '../fields/friendly-table'
import type { Request } from '../fields/request'
import type { Bound, Upkeep, Walk } from '../storage/upkeep'
import type { AnyDatabase, Db } from '../table/drizzle'
import type { OneOffs } from '../table/finding'
import { NO_VALUES } from '../table/row-write'
import type { Updated } from '../write/options'
import { updateRows } from '../write/update-rows'
import { inTurnOn } from './in-turn'
import { surveyPaths } from './paths'
import { tablesOf } from './tables'

export interface BackfillOptions {
  /**
   * The tables to fill, by their keys in the config. Default: all.
   *
   * @example
   * await backfill(db, friendly, { tables: ['posts'] })
   */
  tables?: readonly string[] | undefined
  /**
   * A column key. Rows are filled in its order, then the primary key's, and the first gets the lowest number. Index it
   * on a large table.
   *
   * @example
   * await backfill(db, friendly, { tables: ['invoices'], orderBy: 'issuedAt' })
   */
  orderBy?: string | undefined
  /**
   * Derives slugs again, apart from those that users chose, and keeps the old ones as history. With `history: false`,
   * it derives all, and their old links break.
   *
   * @example
   * await backfill(db, friendly, { tables: ['posts'], regenerate: true })
   */
  regenerate?: boolean | undefined
  /**
   * Counts the rows that would be looked at, and writes nothing.
   *
   * @example
   * for (const { table, total } of await backfill(db, friendly, { dryRun: true })) console.log(table, total)
   */
  dryRun?: boolean | undefined
  /**
   * The rows in each write, which holds their locks until it commits. Default: 1000.
   *
   * @example
   * await backfill(db, friendly, { batchSize: 200 })
   */
  batchSize?: number | undefined
  /**
   * Called after each batch.
   *
   * @example
   * await backfill(db, friendly, { onProgress: ({ table, seen, total }) => console.log(table, seen, total) })
   */
  onProgress?: ((progress: BackfillProgress) => void) | undefined
}

export interface BackfillProgress {
  table: string
  /** Rows that had an empty field or a stale path at the start, or all rows under `regenerate`. */
  total: number
  seen: number
  /** Rows written. It is less than `seen` where a blank source or `skip` leaves a field null. */
  changed: number
  /** In the result, by field: the adopted labels that are left with no number. Absent where there are none. */
  oneOffs?: Record<string, OneOffs>
}

/** The backfill of one table. */
interface Job {
  upkeep: Upkeep<unknown>
  db: AnyDatabase
  table: FriendlyTable
  options: BackfillOptions
}

// With no values, only our own columns are written, so `$onUpdate` timestamps stay as they are.

/** Each batch commits its rows with their counters, so stopping anywhere loses nothing. */
async function fill(
  job: Job,
  given: Omit<Walk<unknown>, 'table'>,
  request: Request,
  progress: BackfillProgress,
): Promise<void> {
  const { upkeep, db, table, options } = job
  // Each tenant of a distributed table is a write of its own, so a batch should hold few.
  const walk = { ...given, table, order: [...new Set([...toList(table.spec.distributedBy), ...given.order])] }
  const writing = { request, clauses: { returns: [] } }
  let after: Bound
  do {
    const upTo = await inTurnOn(db, table, (own) =>
      upkeep.endOfBatch(own, walk, after, table.dialect.pageSize(own, options.batchSize ?? 1000)),
    )
    for (const target of await inTurnOn(db, table, (own) => upkeep.targets(own, walk, after, upTo))) {
      const write = (tx: Db): Promise<Updated> => runAsync(updateRows(tx, table, target, NO_VALUES, writing))
      const { read, written } = await inTurnOn(db, table, (own) => upkeep.givingWay(own, table.name, write))
      progress.seen += read
      progress.changed += written
    }
    options.onProgress?.({ ...progress })
    after = upTo
  } while (after)
}

async function backfillTable(job: Job): Promise<BackfillProgress> {
  const { upkeep, db, table, options } = job
  const fields = table.fields.map((field) => ({ key: field.key, ...upkeep.of(table, field) }))
  const everyRow = options.regenerate && table.fields.some((field) => field.kind === 'slug')
  const due = everyRow ? undefined : fields.flatMap(({ empty }) => empty ?? [])
  const byTenant = fields.some(({ looksAround }) => looksAround)
  const count = (rows: Walk<unknown>['due']): Promise<number> =>
    inTurnOn(db, table, (own) => upkeep.count(own, table, rows, byTenant))
  const progress = { table: table.name, total: await count(due), seen: 0, changed: 0 }
  if (options.dryRun) return progress
  for (const { sync } of fields) if (sync) await inTurnOn(db, table, sync)

  const { keys } = table.primaryKey
  for (const { key, urgent } of fields) {
    if (!urgent || (await count([urgent])) === 0) continue
    await fill(job, { due: [urgent], order: keys }, { field: key, action: 'fill' }, progress)
    // A row that has other empty fields comes round again.
    progress.seen = Math.max(0, progress.total - (await count(due)))
    progress.changed = Math.min(progress.changed, progress.seen)
  }
  if (progress.seen === progress.total) return progress

  const request = { action: options.regenerate ? 'refresh' : 'fill' } as const
  const key = options.orderBy
  if (key === undefined) {
    await fill(job, { due, order: keys }, request, progress)
    return progress
  }
  await fill(job, { due, order: [key, ...keys], part: { key, isNull: false } }, request, progress)
  if (!table.column(key).notNull) await fill(job, { due, order: keys, part: { key, isNull: true } }, request, progress)
  if (due && (await count(due)) > 0) {
    // A write beside the backfill may have moved a row behind its place in the order. No write does that to a key's.
    const missed = { ...progress, changed: 0 }
    await fill({ ...job, options: { ...options, onProgress: undefined } }, { due, order: keys }, request, missed)
    progress.seen += missed.changed
    progress.changed += missed.changed
  }
  return progress
}

/** Mends the paths that are not their parents' any more. The rows below follow each, so only a second look can count. */
async function mendPaths(job: Job, progress: BackfillProgress): Promise<BackfillProgress> {
  const { upkeep, db, table, options } = job
  for (const field of table.fields) {
    const countStale = async (): Promise<number> => {
      const stale = (await inTurnOn(db, table, (own) => surveyPaths(upkeep, own, table, field))).get('stale')
      return stale?.count ?? 0
    }
    const stale = await countStale()
    if (options.dryRun) progress.total += stale
    if (stale === 0 || options.dryRun) continue
    const quiet = { ...job, options: { ...options, onProgress: undefined } }
    await fill(
      quiet,
      { due: undefined, order: table.primaryKey.keys },
      { field: field.key, action: 'fill' },
      { ...progress },
    )
    progress.total += stale
    progress.seen += stale
    progress.changed += Math.max(stale - (await countStale()), 0)
    options.onProgress?.({ ...progress })
  }
  return progress
}

async function withOneOffs({ upkeep, db, table }: Job, progress: BackfillProgress): Promise<BackfillProgress> {
  for (const field of table.fields) {
    const { oneOffs } = upkeep.of(table, field)
    const labels = oneOffs && (await inTurnOn(db, table, oneOffs))
    if (labels?.count) progress.oneOffs = { ...progress.oneOffs, [field.key]: labels }
  }
  return progress
}

export async function backfillTables(
  upkeep: Upkeep<unknown>,
  db: AnyDatabase,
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
  for (const table of tables) {
    const job = { upkeep, db, table, options }
    results.push(await withOneOffs(job, await mendPaths(job, await backfillTable(job))))
  }
  return results
}
