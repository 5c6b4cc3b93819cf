// Write, for new rows. It locks counters in the order of the fields, then each new value in its unique index, then its
// history entry. Every write keeps that order, so no two can deadlock. A collision fails the statement, which undoes it.
import type { Row } from '@drizzle-friendly/core'
import { type Column, type SQL, sql } from 'drizzle-orm'
import { columnName } from '../db/adapter'
import { type Condition, fromUser, ident, list, where } from '../db/fragments'
import { type UndoCase, unlessUndone } from '../db/undo'
import type { Written } from '../table/allocation'
import { type Chain, send } from './chain'
import { hasUndeclaredDefault } from './defaults'
import type { Write } from './input'
import { alteredRows, ENGINE, meaningOf, recordEntries } from './outcome'

export function insertRows(chain: Chain, condition: Condition, onConflict: SQL | undefined): SQL {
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
export function writtenRows(chain: Chain, inserted: SQL): Written {
  const { db, table, rows } = chain.write
  const { position } = chain.relation
  const column = table.layout(db.dialect).name
  if (rows.length === 1) return { rows: inserted, besideInput: () => sql`${inserted}, ${chain.rows}`, column }
  const numbered = sql`(select *, row_number() over () as ${position} from ${inserted}) as _numbered`
  const planned = (only: Condition): SQL =>
    only ? sql`(select * from ${chain.rows} where ${only}) as _planned` : chain.rows
  return {
    rows: inserted,
    besideInput: (only) => sql`${numbered} left join ${planned(only)} using (${position})`,
    column,
  }
}

function failingStatement(chain: Chain, target: Column[] | undefined): SQL {
  const { db, table, rows } = chain.write
  const { parts, input } = chain
  // A row that ON CONFLICT skips is no error, whoever has its values, so there those are judged after the insert.
  const taken = target ? chain.refusals.filter(({ reason }) => reason === 'taken') : []
  const refusals = chain.refusals.filter((refusal) => !taken.includes(refusal))
  if (input.undeclared.length > 0)
    refusals.unshift({
      part: ENGINE,
      reason: 'defaults',
      when: hasUndeclaredDefault(db.dialect, table, input.undeclared),
    })
  const names = target?.map((column) => ident(columnName(db.dialect, column)))
  const onConflict = names && fromUser(sql`on conflict (${list(names)}) do nothing`)
  const insert = insertRows(chain, unlessUndone(refusals, chain.relation.position), onConflict)
  // A skipped row must give back what it was allocated, and would put a batch's later rows beside the wrong input.
  const mustWriteAll = parts.some(({ allocation }) => allocation.gapless || target || rows.length > 1)
  if (!mustWriteAll && !parts.some(({ record }) => record)) return chain.endingWith(insert)

  const inserted = chain.with('written', insert)
  const written = writtenRows(chain, inserted)
  const skippedWhen = (when: SQL): UndoCase[] => (mustWriteAll ? [{ part: ENGINE, reason: 'skipped', when }] : [])
  const altered = alteredRows(chain, written)
  const unrecorded = recordEntries(chain, written)
  if (rows.length > 1) {
    const skipped = skippedWhen(sql`(select count(*) from ${inserted}) < ${chain.relation.count()}`)
    return chain.endingWith(
      sql`select * from ${inserted}${where(unlessUndone([...skipped, ...altered, ...unrecorded]))}`,
    )
  }
  const cases = [...skippedWhen(sql`${table.primaryKey.of(written)[0]} is null`), ...taken, ...altered, ...unrecorded]
  const from = cases.length > 0 ? sql`${chain.rows} left join ${inserted} on true` : inserted
  return chain.endingWith(sql`select ${inserted}.* from ${from}${where(unlessUndone(cases))}`)
}

/** Inserts the rows, and returns them in their order. `target` is that of `onConflictDoNothing`. */
export function insertOrFail(write: Write, target: Column[] | undefined): Promise<Row[]> {
  const { decode } = write.table.layout(write.db.dialect)
  const shape = target ? `insert unless ${target.map((column) => column.name).join('\0')}` : 'insert'
  return send(write, shape, (chain) => failingStatement(chain, target)).then(
    (rows) => rows.map(decode),
    (error) => Promise.reject(meaningOf(error, write)),
  )
}
