import { FriendlyError, show } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import type { Db } from '../db/adapter'
import { integer, where } from '../db/fragments'
import { run } from '../db/statement'
import type { History } from './history'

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
  const due = sql`from ${history.from}${where(expired, isOld)}`
  if (dryRun) return Number((await run(db, sql`select count(*)::text ${due}`))[0]?.[0])
  const batch = sql`select ctid ${due} limit ${integer(BATCH)} for update skip locked`
  for (let removed = 0; ; ) {
    const { length } = await run(
      db,
      sql`delete from ${history.from}
        ${where(sql`ctid = any(array(${batch}))`, history.table.signature)} returning 1`,
      { writes: history.table.source },
    )
    removed += length
    if (length < BATCH) return removed
  }
}
