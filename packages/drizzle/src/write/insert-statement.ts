// Write, for new rows. It locks counters in the order of the fields, then each new value in its unique index, then its
// history entry. Every write keeps that order, so no two can deadlock. A collision fails the statement, which undoes it.
import type { Row } from '@drizzle-friendly/core'
import { type Column, type SQL, sql } from 'drizzle-orm'
import { columnName } from '../db/adapter'
import { anyOf, type Condition, fromUser, ident, list, type Text, where } from '../db/fragments'
import { perform } from '../db/statement'
import { type UndoCase, unlessUndone } from '../db/undo'
import type { Written } from '../table/allocation'
import { type Chain, send } from './chain'
import { hasUndeclaredDefault } from './defaults'
import type { Write } from './input'
import { alteredRows, ENGINE, meaningOf, recordEntries } from './outcome'
import { Collided } from './retry'

function insertRows(chain: Chain, condition: Condition, onConflict: SQL | undefined): SQL {
  const { db, table, rows } = chain.write
  const { name } = table.layout(db.dialect)
  const assignments = chain.assignments()
  const columns = assignments.length > 0 ? sql` (${list(assignments.map(([key]) => name(key)))})` : undefined
  const order = rows.length > 1 ? sql`\n  order by ${chain.relation.position}` : undefined
  return sql`insert into ${table.source}${columns}
  select ${list(assignments.map(([, value]) => value))}
  from ${chain.rows}${where(condition)}${order}${onConflict && sql`\n  ${onConflict}`}
  returning ${list(table.keys.map(name))}`
}

/** RETURNING cannot see the input, so each written row is paired with its input by their order. */
function besideInput(chain: Chain, inserted: SQL): Written {
  const { db, table, rows } = chain.write
  const { position } = chain.relation
  const column = table.layout(db.dialect).name
  if (rows.length === 1) return { from: sql`${inserted}, ${chain.rows}`, column }
  const numbered = sql`(select *, row_number() over () as ${position} from ${inserted}) as _numbered`
  return { from: sql`${numbered} join ${chain.rows} using (${position})`, column }
}

function failingStatement(chain: Chain, target: Column[] | undefined): SQL {
  const { db, table, rows } = chain.write
  const { parts, input } = chain
  const refusals = [...chain.refusals]
  if (input.assumedNull.length > 0)
    refusals.unshift({
      part: ENGINE,
      reason: 'defaults',
      when: hasUndeclaredDefault(db.dialect, table, input.assumedNull),
    })
  const names = target?.map((column) => ident(columnName(db.dialect, column)))
  const onConflict = names && fromUser(sql`on conflict (${list(names)}) do nothing`)
  const insert = insertRows(chain, unlessUndone(refusals, chain.relation.position), onConflict)
  // A skipped row must give back what it was allocated, and would put a batch's later rows beside the wrong input.
  const mustWriteAll = parts.some(({ allocation }) => allocation.gapless || target || rows.length > 1)
  if (!mustWriteAll && !parts.some(({ record }) => record)) return chain.endingWith(insert)

  const inserted = chain.with('written', insert)
  const written = besideInput(chain, inserted)
  const isShort =
    rows.length > 1
      ? sql`(select count(*) from ${inserted}) < (select count(*) from ${chain.rows})`
      : sql`not exists (select from ${inserted})`
  const skipped: UndoCase[] = mustWriteAll ? [{ part: ENGINE, reason: 'skipped', when: isShort }] : []
  const cases = [...skipped, ...alteredRows(chain, written), ...recordEntries(chain, written)]
  return chain.endingWith(sql`select * from ${inserted}${where(unlessUndone(cases))}`)
}

/** Inserts the rows, and returns them in their order. `target` is that of `onConflictDoNothing`. */
export async function insertOrFail(write: Write, target: Column[] | undefined): Promise<Row[]> {
  const shape = `insert ${target?.map((column) => column.name).join('\0')}`
  try {
    const rows = await send(write, shape, (chain) => failingStatement(chain, target))
    return rows.map(write.table.layout(write.db.dialect).decode)
  } catch (error) {
    throw meaningOf(error, write)
  }
}

/** What `skippingStatement` says after the row's columns, as JSON. */
interface Report {
  /** Null where no row was written. */
  key: Text[] | null
  /** False where the row was written, but its value had just become another row's old link. */
  recorded: boolean
  details: (Text[] | null)[]
}

function skippingStatement(chain: Chain): SQL {
  const { table } = chain.write
  const refused = anyOf(chain.refusals.map(({ when }) => when))
  const insert = insertRows(chain, refused && sql`(${refused}) is not true`, sql`on conflict do nothing`)
  const inserted = chain.with('written', insert)
  const written = besideInput(chain, inserted)
  const unrecorded = anyOf(recordEntries(chain, written).map(({ when }) => when))
  const key = table.primaryKey.keys.map((each) => sql`${written.column(each)}::text`)
  const details = chain.parts.map(({ allocation, details = [] }) =>
    allocation.restore ? sql`array[${list(details)}]` : sql`null`,
  )
  const report = sql`json_build_object(
    'key', case when ${key[0]} is not null then array[${list(key)}] end,
    'recorded', ${unrecorded ? sql`not (${unrecorded})` : sql`true`},
    'details', json_build_array(${list(details)}))::text`
  return chain.endingWith(sql`select ${inserted}.*, ${report}
from ${chain.rows} left join ${inserted} on true${where(unlessUndone(alteredRows(chain, written)))}`)
}

/**
 * Inserts one row in the caller's transaction, with no savepoint. It cannot fail over a collision, which would abort
 * that transaction. It skips the row, and then puts back what it took, under the locks that it still holds.
 */
export async function insertOrSkip(write: Write): Promise<Row[]> {
  const { db, table, allocations } = write
  const [raw] = await send(write, 'insert', skippingStatement).catch((error) => Promise.reject(meaningOf(error, write)))
  if (!raw) throw new Collided()
  const { key, recorded, details } = JSON.parse(raw.at(-1) as string) as Report
  if (key && recorded) return [table.layout(db.dialect).decode(raw)]
  // Nobody else has seen the row.
  if (key) await perform(db, sql`delete from ${table.source} where ${table.hasKey(key)}`)
  for (const [i, allocation] of allocations.entries()) await allocation.restore?.(db, details[i] as Text[])
  throw new Collided()
}
