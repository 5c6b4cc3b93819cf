// A function's source comes in parts, as the AWS Data API gives at most 64 kB in a row.
import { type SQL, sql } from 'drizzle-orm'
import type { Db } from '../../../table/drizzle'
import { run } from '../drivers/statement'

const PART = 12_000

/** For the function "p": its OID, and the start of its source. */
export const SOURCE: SQL = /* @__PURE__ */ sql.raw(`p.oid::text || ' ' || left(p.prosrc, ${PART})`)

/** The whole source, from what `SOURCE` gave. */
export async function wholeSource(db: Db, selected: string): Promise<string> {
  const oid = selected.slice(0, selected.indexOf(' '))
  const start = selected.slice(oid.length + 1)
  if (start.length < PART) return start
  const size = sql.raw(String(PART))
  const parts = await run<[string]>(
    db,
    sql`select substr(prosrc, _at, ${size}) from pg_proc, generate_series(1, length(prosrc), ${size}) as _at
      where oid = ${oid}::text::oid order by _at`,
  )
  return parts.join('')
}
