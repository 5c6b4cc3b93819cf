import { FriendlyError } from '@drizzle-friendly/core'
import type { Upkeep } from '../storage/upkeep'
import type { AnyDatabase } from '../table/drizzle'
import { inTurnOn } from './in-turn'
import { tablesOf } from './tables'

export interface ResetOptions {
  /**
   * The tables to reset, by their keys in the config. Each must be empty. Default: all.
   *
   * @example
   * await reset(db, friendly, { tables: ['invoices'] })
   */
  tables?: readonly string[] | undefined
}

export async function resetTables(
  upkeep: Upkeep<unknown>,
  db: AnyDatabase,
  friendly: object,
  options: ResetOptions,
): Promise<void> {
  const tables = options.tables?.length === 0 ? [] : tablesOf(friendly, options.tables)
  const [first] = tables
  if (!first) return
  const full = await inTurnOn(db, first, (own) => upkeep.forget(own, tables))
  if (full === undefined) return
  const message = `${full} has rows, whose numbers and links could be issued again, so nothing was reset. Empty it first, or name only empty tables in { tables }.`
  throw new FriendlyError('INVALID_VALUE', message)
}
