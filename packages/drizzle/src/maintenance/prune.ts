import type { Database, Db } from '../db/adapter'
import type { PruneOptions } from '../table/prune-history'
import { helper } from '../write/helper'
import { tablesOf } from './tables'
import { upkeepOf } from './upkeep'

export interface Pruned {
  table: string
  field: string
  removed: number
}

/**
 * Forgets old slugs and moved numbers that were retired more than `days` ago. Their links stop resolving.
 *
 * @example
 * await prune(db, friendly, { days: 90 })
 */
export async function prune(
  db: Database,
  friendly: object,
  options: PruneOptions & { tables?: readonly string[] } = {},
): Promise<Pruned[]> {
  const results: Pruned[] = []
  for (const table of tablesOf(friendly, options.tables)) {
    for (const field of table.fields) {
      const { prune: pruneField } = upkeepOf(table, field)
      if (!pruneField) continue
      const removed = await helper(table, pruneField)(db as unknown as Db, options)
      results.push({ table: table.name, field: field.key, removed })
    }
  }
  return results
}
