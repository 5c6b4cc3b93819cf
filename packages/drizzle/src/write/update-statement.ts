// Write, for stored rows. It locks the rows, then counters in the order of the fields, then the old values' entries,
// the new values, and their entries. Where any row's version has changed, it does nothing at all.
import type { Row } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import { list, where } from '../db/fragments'
import { type UndoCase, unlessUndone } from '../db/undo'
import { type Chain, send } from './chain'
import type { Write } from './input'
import { alteredRows, ENGINE, meaningOf, recordEntries } from './outcome'

function updateStatement(chain: Chain, returnsRows: boolean): SQL {
  const { db, table, rows } = chain.write
  const { relation, parts } = chain
  const { name } = table.layout(db.dialect)
  const set = list(chain.assignments().map(([key, value]) => sql`${name(key)} = ${value}`))
  const isAlone = rows.length === 1 && parts.length === 0
  if (isAlone) return sql`update ${table.source} set ${set}${where(...relation.matches())} returning ${table.selection}`

  const isStored = table.keyIs(table.primaryKey.storedIn(relation))
  const updated = chain.with(
    'written',
    sql`update ${table.source} set ${set}
  from ${chain.rows}${where(isStored, unlessUndone(chain.refusals, relation.position))}
  returning ${table.selection}, ${chain.rows}.*`,
  )
  const written = { rows: updated, besideInput: () => updated, column: name }
  const isShort = sql`(select count(*) from ${updated}) < (select count(*) from ${chain.rows})`
  const isGapless = parts.some(({ allocation }) => allocation.gapless)
  const skipped: UndoCase[] = isGapless ? [{ part: ENGINE, reason: 'skipped', when: isShort }] : []
  // The first must be apart, to be checked where no row was written.
  const checks = [
    unlessUndone(skipped),
    unlessUndone([...alteredRows(chain, written), ...recordEntries(chain, written)]),
  ]
  const selection = returnsRows ? list(table.keys.map(name)) : sql`1`
  const order = returnsRows && rows.length > 1 ? sql` order by ${relation.position}` : undefined
  return chain.endingWith(sql`select ${selection} from ${updated}${where(...checks)}${order}`)
}

/** Updates the rows, and returns them in their order. Without `returnsRows`, each is an empty object. */
export async function updateOrFail(write: Write, returnsRows: boolean): Promise<Row[]> {
  try {
    const rows = await send(write, `update ${returnsRows}`, (chain) => updateStatement(chain, returnsRows))
    return rows.map(returnsRows ? write.table.layout(write.db.dialect).decode : () => ({}))
  } catch (error) {
    throw meaningOf(error, write)
  }
}
