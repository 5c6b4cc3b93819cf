// The statement for new rows. It locks counters in the order of the fields, then each new value in its unique index, then
// its history entry. That order spares two such statements most deadlocks. docs/reference/guarantees.md lists the rest.
// A collision fails the statement, which undoes it.

import { type SQL, sql } from 'drizzle-orm'
import { type Condition, integer, list, where } from '../../dialects/postgres/sql/fragments'
import { layoutOf } from '../../dialects/postgres/sql/layout'
import { type Query, selecting } from '../../dialects/postgres/sql/outputs'
import { newValues } from '../../dialects/postgres/sql/scope'
import { hasUndeclaredDefault } from '../../dialects/postgres/statements/defaults'
import type { ChainWrite, Written } from './allocator'
import { type Chain, sendChain } from './chain'
import { alteredRows, ENGINE, recordEntries } from './outcome'
import { type Returned, returnedBy } from './returning'
import { type UndoCase, unlessUndone } from './undo'

/** The INSERT, up to its RETURNING. */
function insertClause(chain: Chain, conditions: Condition[], onConflict?: SQL): SQL {
  const { db, table, rows } = chain.write
  const { name } = layoutOf(table, db.dialect)
  const assignments = chain.assignments('inserted')
  const columns = assignments.length > 0 ? sql` (${list(assignments.map(([key]) => name(key)))})` : undefined
  const overriding = chain.input.clauses.overridesIdentity ? sql` overriding system value` : undefined
  const order = rows.length > 1 ? sql`\n  order by ${chain.relation.position}` : undefined
  return sql`insert into ${table.source}${columns}${overriding}
  select ${list(assignments.map(([, value]) => value))}
  from ${chain.rows}${where(...conditions)}${order}${onConflict && sql`\n  ${onConflict}`}`
}

/** The INSERT for a CTE. */
export function insertCte(chain: Chain, returned: Returned, conditions: Condition[], onConflict?: SQL): SQL {
  const { db, table } = chain.write
  const columns = list(returned.keys.map(layoutOf(table, db.dialect).name))
  return sql`${insertClause(chain, conditions, onConflict)}\n  returning ${columns}${returned.more}`
}

/** The case in which a column that some new rows leave out has a default that only the database knows. */
export function undeclaredDefaults({ write: { db, table }, input: { undeclared } }: Chain): UndoCase[] {
  if (undeclared.length === 0) return []
  return [{ part: ENGINE, reason: 'defaults', when: hasUndeclaredDefault(db.dialect, table, undeclared) }]
}

/** RETURNING cannot see the input, so each written row is paired with its input by their order. */
function writtenRows(chain: Chain, inserted: SQL): Written {
  const { db, table, rows } = chain.write
  const { position } = chain.relation
  const column = layoutOf(table, db.dialect).name
  if (rows.length === 1) return { rows: inserted, besideInput: () => sql`${inserted}, ${chain.rows}`, column }
  const numbered = sql`(select *, row_number() over () as ${position} from ${inserted}) as _numbered`
  // DISTINCT ON drops no row. Without it the planner expects a join that grows with the square of the batch.
  const planned = (only: Condition): SQL =>
    sql`(select distinct on (${position}) * from ${chain.rows}${where(only)}) as _planned`
  return {
    rows: inserted,
    besideInput: (only) => sql`${numbered} left join ${planned(only)} using (${position})`,
    column,
  }
}

function insertStatement(chain: Chain): Query {
  const { table, rows } = chain.write
  const { parts } = chain
  const target = chain.input.clauses.skipsOn
  // A row that ON CONFLICT skips is no error, whoever has its values, so there those are judged after the insert.
  const taken = target ? chain.refusals.filter(({ reason }) => reason === 'taken') : []
  const refusals = [...undeclaredDefaults(chain), ...chain.refusals.filter((refusal) => !taken.includes(refusal))]
  const onConflict = target && sql`on conflict ${target} do nothing`
  const returned = returnedBy(chain)
  const isTaken = chain.settle(
    unlessUndone(refusals, chain.relation.position),
    taken.length > 0 ? sql`array[${list(taken.map(({ when }) => when))}]` : undefined,
  )
  // A skipped row must give back what it was allocated, and would put a batch's later rows beside the wrong input.
  const mustWriteAll = parts.some(({ allocation }) => allocation.gapless || target || rows.length > 1)
  if (!mustWriteAll && !returned.more && !parts.some(({ record }) => record)) {
    const insert = insertClause(chain, [], onConflict)
    return selecting(returned.outputs(), (selection) => chain.endingWith(sql`${insert}\n  returning ${selection}`))
  }

  const inserted = chain.with('written', insertCte(chain, returned, [], onConflict), returned.cte)
  const select = (from: SQL, cases: UndoCase[]): Query =>
    selecting(returned.outputs(inserted), (selection) =>
      chain.endingWith(sql`select ${selection} from ${from}${where(unlessUndone(cases))}`),
    )
  const written = writtenRows(chain, inserted)
  const skippedWhen = (when: SQL): UndoCase[] => (mustWriteAll ? [{ part: ENGINE, reason: 'skipped', when }] : [])
  const altered = alteredRows(chain, written)
  const unrecorded = recordEntries(chain, written)
  if (rows.length > 1) {
    const skipped = skippedWhen(sql`(select count(*) from ${inserted}) < ${chain.relation.count()}`)
    return select(inserted, [...skipped, ...altered, ...unrecorded])
  }
  const wereTaken = taken.map((each, i) => ({ ...each, when: sql`${isTaken}[${integer(i + 1)}]` }))
  const cases = [
    ...skippedWhen(sql`${newValues(table.primaryKey, written)[0]} is null`),
    ...wereTaken,
    ...altered,
    ...unrecorded,
  ]
  const from = cases.length > 0 ? sql`${chain.rows} left join ${inserted} on true` : inserted
  return select(from, cases)
}

/** Inserts the rows, and gives them in their order, as the driver does. */
export const sendInsert = (write: ChainWrite): Promise<unknown[][]> => sendChain(write, 'insert', insertStatement)
