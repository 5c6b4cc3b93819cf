import type { Row } from '@drizzle-friendly/core'
import { sql } from 'drizzle-orm'
import { regclass } from '../../db/catalog'
import { run } from '../../db/statement'
import { atomically, hasTransactions } from '../../db/transaction'
import type { Write } from '../../write/input'
import { lockAhead } from '../../write/peek'
import type { SequenceField } from './field'

class Admitted extends Error {}

/**
 * A counter that a policy hides looks like one that is not there yet, and a peek would give a wrong number. Only a write
 * tells the two apart, so this tries one, and takes it back.
 */
export async function checkAccess(write: Omit<Write, 'mode'>, { series }: SequenceField, scope?: Row): Promise<void> {
  const { db, table } = write
  const values = series.scope.typed(series.scope.required(scope, series.place, true))
  const unseen = await run(
    db,
    sql`select 1 where row_security_active(${regclass(series.spec.counters)})
      and not exists (select from ${series.counters} where ${series.at(values, sql`_c.period`)})`,
  )
  if (unseen.length === 0) return
  if (!hasTransactions(db)) return lockAhead(write)
  await atomically(db, table.name, async (tx) => {
    await lockAhead({ ...write, db: tx })
    throw new Admitted()
  }).catch((error) => (error instanceof Admitted ? undefined : Promise.reject(error)))
}
