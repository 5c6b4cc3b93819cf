import { FriendlyError, show } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import type { Db } from '../db/adapter'
import { integer, where } from '../db/fragments'
import { run } from '../db/statement'
import type { History } from './history'
import { countForEach, tenantsAmong } from './tenants'

export interface PruneOptions {
  /** Keep what was retired within this many days. Default: 45. */
  days?: number | undefined
  /** Count, and remove nothing. */
  dryRun?: boolean | undefined
}

const BATCH = 5000

/** Removes entries retired before the cut-off, in short batches that wait for no writer. */
export async function pruneHistory(
  db: Db,
  history: History,
  isOld: SQL | undefined,
  { days = 45, dryRun }: PruneOptions,
): Promise<number> {
  if (typeof days !== 'number' || !(days >= 0 && days <= 1e6)) {
    const message = `days is ${show(days)}. Pass a number from 0 to 1000000.`
    throw new FriendlyError('INVALID_VALUE', message, { table: history.table.name })
  }
  const expired = sql`_h.retired_at < statement_timestamp() - ${String(days)}::text::float8 * interval '24 hours'`
  const { scope, spec, table } = history
  const due = sql`${history.from}${where(sql`${expired}${history.ofTenant}`, isOld)}`
  const batch = sql`select ctid from ${due} limit ${integer(BATCH)} for update skip locked`
  const remove = sql`delete from ${history.from}
    ${where(sql`ctid = any(array(${batch}))${history.ofTenant}`, table.signature)} returning 1`
  const tenants = await tenantsAmong(db, scope.tenantIn(scope.in(spec, '_h')), sql`${history.from} where ${expired}`)
  if (dryRun) return countForEach(db, table, tenants, due)
  let removed = 0
  for (const tenant of tenants) {
    for (let isFull = true; isFull; ) {
      const { length } = await run(db, table.forTenant(tenant, remove), { writes: table.source })
      removed += length
      isFull = length === BATCH
    }
  }
  return removed
}
