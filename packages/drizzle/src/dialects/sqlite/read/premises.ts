// The caller's own subqueries may be worked out ahead of the write, where plain SQL would see to both at once. So what they
// gave is a *premise*: the write fails unless it still holds, and the whole call starts again.

import type { Task } from '@drizzle-friendly/core'
import type { Db } from '../../../table/drizzle'
import { param, q, type Sql } from '../../portable/sql/text'
import { isInTransaction } from '../drivers/drivers'
import { selectEach } from '../drivers/send'
import { callOf, type View } from '../drivers/view'
import { failIf } from '../sql/guards'
import { forEach } from '../sql/list'

const UNSTEADY =
  /\brandom|'now'|\bcurrent_(time|date)|\b(unixepoch|date|time|datetime|julianday|\w*changes|last_insert_rowid)\(\s*\)|strftime\([^,]*\)/i

/** Whether it gives the same again, as long as no table changes. */
export const isSteady = ({ text }: Sql): boolean => !UNSTEADY.test(text)

export const readsTables = ({ text }: Sql): boolean => /\bselect\b/i.test(text)

function guardsOf(query: Sql, texts: unknown[]): Sql[] {
  const isThere = forEach(texts, (list) =>
    failIf(q`exists (select 1 from ${list.from} where ${list.cell((text) => text)} not in (${query}))`, 'stale'),
  )
  return [failIf(q`(select count(*) from (${query})) <> ${param(texts.length)}`, 'stale'), ...isThere]
}

/** The rows of the statements. Each of the premises is a query for one text in each row. */
export function* selectOnPremises<Row = unknown[]>(db: Db, statements: Sql[], premises: Sql[]): Task<Row[]> {
  const asked = (db as View).isAlone || isInTransaction(db) ? [] : premises
  const results = yield* selectEach(db, [...asked, ...statements])
  for (const [i, query] of asked.entries()) callOf(db).premises.push(...guardsOf(query, results[i]?.flat() ?? []))
  return results.slice(asked.length).flat() as Row[]
}
