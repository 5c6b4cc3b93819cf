// A backfill beside live writes, while an older deployment still adds rows that have no slug or number.
import { backfill } from 'drizzle-friendly/runtime'
import { and, inArray, isNull, or } from 'drizzle-orm'
import { friendly, schema } from './app'
import { upsertAmong } from './upserts'

/** An operation that backfills the table, and fails if one of these rows is still empty. */
const backfillOf =
  (ids) =>
  async ({ db, name, recent, pick }) => {
    const table = schema[name]
    // A few batches, however large the table has grown.
    const batchSize = 5 + Math.floor(recent / 3)
    await backfill(db, friendly, { tables: [name], batchSize, orderBy: pick([undefined, 'title']) })
    const isLeft = and(inArray(table.id, ids), or(isNull(table.slug), isNull(table.number)))
    const [left] = await db.select().from(table).where(isLeft)
    if (left) throw Object.assign(new Error(`The backfill left row ${left.id} empty.`), { code: 'UNFILLED' })
  }

export async function withBackfill({ db, perform }, name) {
  const add = (t) => db.insert(schema[name]).values(t.batch()).returning()
  const ids = (await perform(name, 'unfilledInsert', add)).map(({ id }) => id)
  if (ids.length === 0) return
  await Promise.all([perform(name, 'backfill', backfillOf(ids)), perform(name, 'racingUpsert', upsertAmong(ids))])
}
