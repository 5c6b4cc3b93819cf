// The upkeep functions, under the names that apps and the CLI call.

import { postgresUpkeep } from './dialects/postgres/upkeep/upkeep'
import { type AuditOptions, examineTables, type Report } from './maintenance/audit'
import { type BackfillOptions, type BackfillProgress, backfillTables } from './maintenance/backfill'
import { gapsOfTables, type TableGap } from './maintenance/gaps'
import { type Pruned, pruneTables } from './maintenance/prune'
import { type ResetOptions, resetTables } from './maintenance/reset'
import { tablesOf } from './maintenance/tables'
import type { Upkeep } from './storage/upkeep'
import type { AnyDatabase } from './table/drizzle'
import type { Finding } from './table/finding'
import type { PruneOptions } from './table/prune-options'

const upkeepOf = async (friendly: object): Promise<Upkeep<unknown>> =>
  (await tablesOf(friendly)[0]?.dialect.upkeep?.()) ?? postgresUpkeep

/**
 * Fills the empty fields of existing rows, oldest first, in short writes. It runs beside live writes, and is
 * safe to stop and to repeat.
 *
 * @example
 * await backfill(db, friendly, { tables: ['posts'], onProgress: console.log })
 */
export const backfill = async (
  db: AnyDatabase,
  friendly: object,
  options: BackfillOptions = {},
): Promise<BackfillProgress[]> => backfillTables(await upkeepOf(friendly), db, friendly, options)

/** Like `audit`, with advice. */
export const examine = async (db: AnyDatabase, friendly: object, options: AuditOptions = {}): Promise<Report> =>
  examineTables(await upkeepOf(friendly), db, friendly, options)

/**
 * Compares the live database with the config. An empty list means that it is healthy.
 *
 * @example
 * const errors = (await audit(db, friendly)).filter((finding) => finding.severity === 'error')
 */
export const audit = async (db: AnyDatabase, friendly: object, options: AuditOptions = {}): Promise<Finding[]> =>
  (await examine(db, friendly, options)).findings

/**
 * Forgets old slugs and moved numbers that were retired more than `days` ago. Their links stop resolving.
 *
 * @example
 * await prune(db, friendly, { days: 90 })
 */
export const prune = async (
  db: AnyDatabase,
  friendly: object,
  options: PruneOptions & {
    /**
     * The tables to prune, by their keys in the config. Default: all.
     *
     * @example
     * await prune(db, friendly, { tables: ['posts'], days: 365, dryRun: true })
     */
    tables?: readonly string[]
  } = {},
): Promise<Pruned[]> => pruneTables(await upkeepOf(friendly), db, friendly, options)

/**
 * Forgets the counters, settings and history of empty tables, so that tests and seeds start from the first number again.
 * Where a table has rows, or shares a series with one that has, it throws and changes nothing.
 *
 * @example
 * await db.delete(invoices)
 * await reset(db, friendly, { tables: ['invoices'] })
 */
export const reset = async (db: AnyDatabase, friendly: object, options: ResetOptions = {}): Promise<void> =>
  resetTables(await upkeepOf(friendly), db, friendly, options)

export const listGaps = async (db: AnyDatabase, friendly: object, tables?: readonly string[]): Promise<TableGap[]> =>
  gapsOfTables(await upkeepOf(friendly), db, friendly, tables)
