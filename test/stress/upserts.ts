// Upserts of several rows. Their keys are in no order, so that two calls meet the same rows from opposite ends.
import { sql } from 'drizzle-orm'
import { IS_DISTRIBUTED, schema, withFriendly } from './app'

export const targetOf = (table) => (IS_DISTRIBUTED ? [table.accountId, table.id] : table.id)

/** Rows for up to `count` of the ids that `pickId` gives. */
export function keyedRows({ values }, count, pickId) {
  const ids = new Set(Array.from({ length: count }, pickId))
  return [...ids].map((id) => values({ id, ...(IS_DISTRIBUTED && { accountId: Math.abs(id) % 3 }) }))
}

/** Gives the work, which takes a wrapped `db` or `tx`. */
export function upsertOf({ name, next }, rows) {
  const table = schema[name]
  const moved = next(2) && { accountId: sql`excluded.account_id` }
  const set = { title: sql`excluded.title`, body: sql`excluded.body`, ...moved }
  const conflict = { target: targetOf(table), set }
  return (on) => on.insert(table).values(rows).onConflictDoUpdate(conflict).returning()
}

/** An operation that upserts some of these ids. */
export const upsertAmong = (ids) => (t) => {
  const rows = keyedRows(t, 1 + t.next(ids.length), () => t.pick(ids))
  return t.either(withFriendly(t.db), upsertOf(t, rows))
}

/** Three upserts start at once on keys that no row has, so each finds more of them stored as it tries again. */
export async function forNewKeys({ perform, next }, name) {
  const first = 1_000_000 + next(1_000_000_000)
  const ids = Array.from({ length: 12 }, (_, i) => -(first + i))
  await Promise.all(Array.from({ length: 3 }, () => perform(name, 'racingUpsert', upsertAmong(ids))))
}
