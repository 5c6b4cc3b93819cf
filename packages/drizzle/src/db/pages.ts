import { type SQL, sql } from 'drizzle-orm'
import type { Db } from './adapter'
import { driverOf } from './drivers'
import { integer } from './fragments'
import type { Query } from './outputs'
import { perform, run } from './statement'

/** The most rows that a write of "all that match" holds in memory. */
const PAGE_SIZE = 10_000

/** How many whole rows to read at once: those that are wanted, or as many as the driver can bring. */
export const pageSize = (db: Db, wanted = PAGE_SIZE): number => Math.min(wanted, driverOf(db.session).maxRows ?? wanted)

let cursors = 0

/**
 * A query's rows, a page at a time. It needs a transaction. A cursor keeps to its snapshot, so what is written for one
 * page cannot change the next. After an error, the rollback closes it.
 */
export async function* pagesOf(
  tx: Db,
  { sql: query, columns }: Query,
  send: (declaration: SQL) => Promise<unknown>,
): AsyncGenerator<unknown[][]> {
  const name = sql.raw(`friendly_${++cursors}`)
  const size = pageSize(tx)
  await send(sql`declare ${name} no scroll cursor for ${query}`)
  for (let isFull = true; isFull; ) {
    const page = await run(tx, { sql: sql`fetch ${integer(size)} from ${name}`, columns })
    isFull = page.length === size
    if (page.length > 0) yield page
  }
  await perform(tx, sql`close ${name}`)
}
