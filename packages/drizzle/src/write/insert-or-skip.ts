// Write, for one new row in the caller's transaction. A savepoint would cost it two more statements, and without one a
// collision must not fail it. So it skips the row, and then puts back what it took, under the locks that it still holds.
import type { Row } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import { allOf, anyOf, list, type Text, when, where } from '../db/fragments'
import { type Query, selecting } from '../db/outputs'
import { perform } from '../db/statement'
import { unlessUndone } from '../db/undo'
import type { Field, Unique } from '../table/field'
import { NOTE_WITHDRAWAL } from '../table/history'
import { isLive } from '../table/soft-delete'
import type { Table } from '../table/table'
import { type Chain, send } from './chain'
import type { Write } from './input'
import { insertRows, writtenRows } from './insert-statement'
import { alteredRows, meaningOf, recordEntries } from './outcome'
import { Collided } from './retry'
import { returnedBy, rowDecoder, widthOf } from './returning'

/** The table's one unique index of ours, if it has no other. */
function onlyUnique({ fields }: Table): { field: Field; unique: Unique } | undefined {
  const all = fields.flatMap((field) => field.uniques.map((unique) => ({ field, unique })))
  return all.length === 1 ? all[0] : undefined
}

/** A clause names one index at most. Where that is enough, the user's own constraints raise at once. */
function conflictClause({ db, table }: Write): SQL {
  const only = onlyUnique(table)
  if (!only) return sql`on conflict do nothing`
  const { name } = table.layout(db.dialect)
  const { scope } = only.field
  const own = only.unique.keys.map((key) => (only.unique.ignoreCase ? sql`lower(${name(key)})` : name(key)))
  const { unlessDeleted } = only.unique
  const predicate = unlessDeleted !== undefined && isLive(table.column(unlessDeleted), name(unlessDeleted))
  return sql`on conflict (${list([...scope.indexed(scope.keys.map(name)), ...own])})${where(predicate)} do nothing`
}

/** After the row's columns it selects texts: whether history has its entries, its key, and the `details` to restore. */
function skippingStatement(chain: Chain): Query {
  const refused = chain.settle(undefined, anyOf(chain.refusals.map(({ when }) => when)))
  const returned = returnedBy(chain)
  const insert = insertRows(chain, returned, [refused && sql`(${refused}) is not true`], conflictClause(chain.write))
  const inserted = chain.with('written', insert, returned.cte)
  const written = writtenRows(chain, inserted)
  const key = chain.write.table.primaryKey.of(written)
  const unrecorded = anyOf(recordEntries(chain, written).map(({ when }) => when))
  const altered = alteredRows(chain, written).map((each) => ({
    ...each,
    when: allOf([sql`${key[0]} is not null`, each.when]),
  }))
  const report = [
    unrecorded ? when(unrecorded, NOTE_WITHDRAWAL, sql`'true'`) : sql`'true'`,
    ...key.map((value) => sql`${value}::text`),
    ...chain.parts.flatMap(({ allocation, details = [] }) => (allocation.restore ? details : [])),
  ]
  return selecting([...returned.outputs(inserted), ...report], (selection) =>
    chain.endingWith(sql`select ${selection}
from ${chain.rows} left join ${inserted} on true${where(unlessUndone(altered))}`),
  )
}

export async function insertOrSkip(write: Write): Promise<Row[]> {
  const { db, table, allocations } = write
  const layout = table.layout(db.dialect)
  // ON CONFLICT refuses a deferrable constraint. The statement looks for one, and then leaves the row to an attempt
  // under a savepoint. A clause with a target minds only one on the very same columns, so there it looks only once.
  const avoidsDeferrable = !layout.takesConflictTarget
  const [raw] = await send(Object.assign(write, { skips: true, avoidsDeferrable }), 'insert', skippingStatement).catch(
    (error) => Promise.reject(meaningOf(error, write)),
  )
  if (!raw) throw new Collided()
  if (avoidsDeferrable) layout.takesConflictTarget = onlyUnique(table) !== undefined
  const [recorded, ...report] = raw.slice(widthOf(write)) as Text[]
  if (recorded === 'true' && report[0] !== null) return [rowDecoder(write)(raw)]

  const key = report.splice(0, table.primaryKey.keys.length)
  // Its value had just become another row's old link. Nobody else has seen the row.
  if (key[0] !== null) await perform(db, sql`delete from ${table.source} where ${table.hasKey(key)}`)
  for (const { restore } of allocations) await restore?.run(db, report.splice(0, restore.details))
  throw new Collided()
}
