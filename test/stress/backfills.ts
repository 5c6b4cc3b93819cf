// A backfill beside live writes, while an older deployment still adds rows that have no slug or number.
import { backfill } from 'drizzle-friendly/runtime'
import { and, inArray, isNull, or } from 'drizzle-orm'
import { friendly, schema } from './app'

/** Takes a client and the table's name. */
export async function addAndBackfill({ db, perform, pick }, name) {
  const table = schema[name]
  const added = await perform(name, 'unfilledInsert', (t) => db.insert(table).values(t.batch()).returning())
  const ids = added.map(({ id }) => id)
  await perform(name, 'backfill', async (t) => {
    // A few batches, however large the table has grown.
    const batchSize = 5 + Math.floor(t.recent / 3)
    await backfill(db, friendly, { tables: [name], batchSize, orderBy: pick([undefined, 'title']) })
    const isEmpty = or(isNull(table.slug), isNull(table.number))
    const [left] = await db
      .select()
      .from(table)
      .where(and(inArray(table.id, ids), isEmpty))
    if (left) throw Object.assign(new Error(`The backfill left row ${left.id} empty.`), { code: 'UNFILLED' })
  })
}
