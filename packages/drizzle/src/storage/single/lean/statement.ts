// The lean statement: check that the values are free, move the counter, write the row, and enter history.
// It locks a stored row, then counters, then the new values, and then their entries and the old values'.

import { type SQL, sql } from 'drizzle-orm'
import { typed } from '../../../dialects/postgres/sql/casts'
import { fromAll, list, slot, where } from '../../../dialects/postgres/sql/fragments'
import { layoutOf } from '../../../dialects/postgres/sql/layout'
import { type Query, selecting } from '../../../dialects/postgres/sql/outputs'
import { differ } from '../../../dialects/postgres/sql/scope'
import { type Allocation, hasStoredRows } from '../../write'
import type { ChainWrite } from '../allocator'
import { Chain } from '../chain'
import type { Input } from '../input'
import { ENGINE } from '../outcome'
import { returnedBy } from '../returning'
import { type UndoCase, unlessUndone } from '../undo'
import type { Columns, LeanPart, LeanStatement } from './part'

interface Lean {
  allocations: Allocation[]
  /** One for each allocation. */
  parts: LeanPart[]
  /** The columns that a stored row keeps and the parts read, each with the place of its parameter. */
  kept: Map<string, number>
}

/** A query that gives a row where the statement may go on. It locks a stored row, which must be as it was read. */
function ifAllHold({ write, relation }: Chain, conditions: SQL[], sources: SQL[]): SQL {
  if (!hasStoredRows(write)) return sql`select 1${fromAll(sources)}${where(...conditions)}`
  const from = fromAll([...sources, sql`${write.table.source}`])
  return sql`select 1${from}${where(...relation.matches(), ...conditions)}\n  for no key update`
}

/** The INSERT or UPDATE, up to its RETURNING. */
function writeRow(chain: Chain, allocated: Map<string, SQL>, sources: SQL[]): SQL {
  const { db, table } = chain.write
  const { name } = layoutOf(table, db.dialect)
  if (hasStoredRows(chain.write)) {
    const set = [...chain.assignments('updated'), ...allocated].map(([key, value]) => sql`${name(key)} = ${value}`)
    const [hasKey] = chain.relation.matches()
    return sql`update ${table.source} set ${list(set)}${fromAll(sources)}${where(hasKey)}`
  }
  const all = [...chain.assignments('inserted'), ...allocated]
  const overriding = chain.input.clauses.overridesIdentity ? sql` overriding system value` : undefined
  return sql`insert into ${table.source} (${list(all.map(([key]) => name(key)))})${overriding}
  select ${list(all.map(([, value]) => value))}${fromAll(sources)}`
}

/** It gives no row where a value is not free, or the row has changed. Its last column is null where a trigger skipped the row. */
export function leanStatement(write: ChainWrite, input: Input, { allocations, parts, kept }: Lean): Query {
  const { db, table } = write
  const { name } = layoutOf(table, db.dialect)
  const chain = new Chain(write, input)
  const isStored = hasStoredRows(write)
  const readsInput = chain.relation.hasColumns
  const sources = readsInput ? [chain.rows] : []
  const allocated = new Map<string, SQL>()
  const statement: LeanStatement = {
    sources,
    add: (label, query) => sources[sources.push(chain.with(label, query)) - 1] as SQL,
    column(key) {
      const place = kept.get(key)
      return place === undefined ? (allocated.get(key) ?? chain.column(key)) : typed(table.column(key), slot(place))
    },
  }

  for (const part of parts) part.first?.(statement)
  const conditions = parts.flatMap((part) => part.onlyIf?.(statement) ?? [])
  if (conditions.length > 0) statement.add('free', ifAllHold(chain, conditions, sources))
  for (const part of parts)
    for (const [key, value] of Object.entries(part.allocate?.(statement) ?? {})) allocated.set(key, value)

  const returned = returnedBy(chain)
  const columns = list(returned.keys.map((key) => sql`${table.source}.${name(key)}`))
  const query = sql`${writeRow(chain, allocated, sources)}\n  returning ${columns}${returned.more}`
  const from = chain.with('written', query, returned.cte)
  const written: Columns = { column: (key) => sql`${from}.${name(key)}` }
  for (const part of parts)
    for (const [label, insert] of Object.entries(part.entries?.(written, from) ?? {})) chain.with(label, insert)

  const key = written.column(table.primaryKey.keys[0] as string)
  const mustWrite = (isStored && write.mustWrite) || allocations.some(({ gapless }) => gapless)
  const cases: UndoCase[] = mustWrite ? [{ part: ENGINE, reason: 'skipped', when: sql`${key} is null` }] : []
  for (const [i, { unchanged }] of parts.entries()) {
    const isAltered = unchanged && differ(unchanged(written), unchanged(statement))
    const when = mustWrite ? isAltered : isAltered && sql`${key} is not null and ${isAltered}`
    if (when) cases.push({ part: `field_${i}`, reason: 'altered', when })
  }
  const rows = sql`${sql.join(sources, sql` cross join `)} left join ${from} on true`
  return selecting([...returned.outputs(from), sql`${key}::text`], (selection) =>
    chain.endingWith(sql`select ${selection} from ${rows}${where(unlessUndone(cases))}`, readsInput),
  )
}
