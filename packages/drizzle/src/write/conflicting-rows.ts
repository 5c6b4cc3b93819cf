// Read, for an upsert: which of the proposed rows conflict. Each index is asked with its own expressions, so this is
// what PostgreSQL would find, unless a trigger changes the row or a policy hides the other.
import type { Row } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import { columnName, type Db, type Dialect, isGenerated } from '../db/adapter'
import { readsClock, sqlIn, textOf } from '../db/caller-sql'
import { isExpression } from '../db/column-text'
import { allOf, type Condition, found, list, type Text, where } from '../db/fragments'
import { relationOf } from '../db/relation'
import { type UniqueIndex, uniqueIndexIds } from '../db/unique-indexes'
import { RowWrite } from '../table/row-write'
import type { Table } from '../table/table'
import type { Arbiters } from './arbiters'
import { type Clauses, sentClauses } from './clauses'
import type { Conflict } from './conflict'
import { readOrLock } from './engine'
import { Parameters } from './parameters'
import { evaluate } from './peek'
import { type Planned, planUpdate } from './plan'
import { indexedKeys, ProposedRows } from './proposed-rows'
import { type Attempt, TryAgain } from './retry'
import type { Target } from './target'

/** One attempt at an upsert. */
export interface Upsert {
  db: Db
  table: Table
  planned: Planned[]
  conflict: Conflict
  arbiters: Arbiters
  clauses: Clauses | undefined
}

/** On a distributed table, the tenant of all the rows. */
export const tenantOf = ({ table, planned }: Pick<Upsert, 'table' | 'planned'>): Text | undefined =>
  new RowWrite(table, planned[0] as Planned, 'new').tenant

const numbered = (word: string, values: unknown[]): SQL[] => values.map((_, i) => sql.raw(`_${word}_${i + 1}`))
const named = (values: SQL[], names: SQL[]): SQL[] => values.map((value, i) => sql`${value} as ${names[i]}`)
const keysOf = ({ keys }: UniqueIndex): SQL[] => keys.map((key) => sql.raw(key))
const predicateOf = ({ predicate }: UniqueIndex): Condition => predicate !== null && sql.raw(`(${predicate})`)

function areEqual({ nullsAreEqual }: UniqueIndex, left: SQL[], right: SQL[]): SQL {
  const isEqual = (a: SQL, b: SQL | undefined): SQL =>
    nullsAreEqual ? sql`(${a} = ${b} or ${a} is null and ${b} is null)` : sql`${a} = ${b}`
  return allOf(left.map((value, i) => isEqual(value, right[i])))
}

function noteArbiters(parameters: Parameters, { indexes, ids }: Arbiters): void {
  parameters.note(ids)
  for (const { name, keys, predicate } of indexes) parameters.note(`${name} ${keys} ${predicate}`)
}

/** It is apart from the rest of the statement, as Citus cannot send a look at the catalog to a shard. */
const indexesCte = (table: Table): SQL =>
  sql`_indexes as materialized (select ${uniqueIndexIds(relationOf(table.source))} as _ids)`
const INDEX_IDS = /* @__PURE__ */ sql.raw('(select _ids from _indexes)')

function checkArbiters(arbiters: Arbiters, ids: unknown): void {
  if (ids === undefined || ids === arbiters.ids) return
  arbiters.forget()
  throw new TryAgain()
}

const HELD = 'held'

/** For each index: null where the row is not in it, HELD where a stored row has its key, or else a number for the key. */
function keysStatement({ table, arbiters }: Upsert, ctes: SQL[]): SQL {
  const inner = [sql`_place`]
  const results = arbiters.indexes.map((index, i) => {
    const keys = keysOf(index)
    const [names, isIndexed] = [numbered(`key_${i + 1}`, keys), sql.raw(`_indexed_${i + 1}`)]
    const applies = allOf([predicateOf(index), !index.nullsAreEqual && sql`num_nulls(${list(keys)}) = 0`])
    inner.push(...named(keys, names), sql`${applies} as ${isIndexed}`)
    const isHeld = found(
      sql`${table.source}${where(predicateOf(index), areEqual(index, keys, names), table.primaryKey.isOfTenant())}`,
    )
    return sql`
  case when ${isIndexed} then case when ${isHeld} then '${sql.raw(HELD)}'
    else (dense_rank() over (order by ${list(names)}))::text end end`
  })
  return sql`with ${sql.join([...ctes, indexesCte(table)], sql`,\n`)}
select ${list([INDEX_IDS, ...results])}
from (select ${list(inner)} from _proposed) as _keys order by _place`
}

/** The places of the rows that conflict: with a stored row, or with an earlier one of the call that does not. */
export async function repeatedRows(upsert: Upsert): Promise<{ stored: Set<number>; earlier: Set<number> }> {
  const { db, table, planned, arbiters, clauses } = upsert
  const proposed = await ProposedRows.of(db, table, planned, arbiters, [])
  const [stored, earlier] = [new Set<number>(), new Set<number>()]
  if (proposed.places.length === 0) return { stored, earlier }
  const parameters = new Parameters(db.dialect, planned.length > 1)
  noteArbiters(parameters, arbiters)
  const callers = sentClauses(parameters, { with: clauses?.with }).with ?? []
  const cte = proposed.send(parameters)
  const results = await parameters.send(db, table, planned.length > 1 ? undefined : 'repeats', () =>
    keysStatement(upsert, [callers, cte()].flat()),
  )
  checkArbiters(arbiters, results[0]?.[0])

  const taken = new Set<string>()
  for (const [i, [, ...keys]] of (results as Text[][]).entries()) {
    const place = proposed.places[i] as number
    if (keys.includes(HELD)) stored.add(place)
    if (stored.has(place) || proposed.places[i + 1] === place) continue
    const own = keys.flatMap((key, index) => (key === null ? [] : `${index} ${key}`))
    if (own.some((key) => taken.has(key))) earlier.add(place)
    else for (const key of own) taken.add(key)
  }
  return { stored, earlier }
}

/** The keys of the columns that the caller's SQL reads from `excluded`. */
function excludedKeys(dialect: Dialect, table: Table, values: unknown[]): string[] {
  const text = sqlIn(dialect, values)
  const uses = [...text.matchAll(/\bexcluded\b"?(?:\s*\.\s*(?:"((?:[^"]|"")+)"|([\p{L}\p{N}_$]+)))?/giu)]
  const names = uses.map(([, quoted, bare]) => quoted?.replaceAll('""', '"') ?? bare?.toLowerCase())
  // A use with no column is of the whole row.
  return table.keys.filter((key) => names.includes(undefined) || names.includes(columnName(dialect, table.column(key))))
}

/** The columns that `set` only copies from `excluded`, and that no field sees. Their values need not come back. */
function copiedKeys({ db, table, planned }: Upsert, set: Row): string[] {
  return Object.keys(set).filter((key) => {
    const value = set[key]
    if (!isExpression(value) || table.seen.includes(key)) return false
    const isBare = /^\s*"?excluded"?\s*\.\s*("[^"]+"|\w+)\s*$/i.test(textOf(db.dialect, value))
    const isSame = isBare && excludedKeys(db.dialect, table, [value])[0] === key
    return isSame && planned.every(({ values }) => values[key] !== undefined && !isExpression(values[key]))
  })
}

/** The rows, with the `sql` values worked out that the read will need too, and would otherwise work out a second time. */
export async function evaluatedOnce({ db, table, planned, conflict, arbiters, clauses }: Upsert): Promise<Planned[]> {
  const onConflict = [...Object.values(conflict.set ?? {}), conflict.setWhere]
  const setText = sqlIn(db.dialect, onConflict)
  // A value that shares a CTE or the clock with `set` must be worked out beside that, in the read.
  if (clauses?.with && /\bselect\b/i.test(setText)) return planned
  const setsByClock = readsClock(setText)
  const isDue = (value: unknown): boolean =>
    isExpression(value) && !(setsByClock && readsClock(textOf(db.dialect, value)))
  const excluded = excludedKeys(db.dialect, table, onConflict)
  const needed = [...indexedKeys(db, table, arbiters), ...excluded]
  // A generated column may be made of any other.
  const keys = needed.some((key) => isGenerated(table.column(key))) ? table.keys : needed
  const open = keys.filter((key) => planned.some(({ values }) => isDue(values[key])))
  if (open.length === 0) return planned
  const rows = planned.map((each) => new RowWrite(table, each, 'new'))
  await evaluate({ db, table, rows, clauses, canSplit: true }, open)
  return rows.map(({ given, values }) => {
    const passed = Object.keys(values).filter((key) => isExpression(given[key]))
    return { given: { ...given, ...Object.fromEntries(passed.map((key) => [key, values[key]])) }, values }
  })
}

/** Each proposed row that a stored one conflicts with, beside that row's key and its place on disk. */
function conflictsCte({ table, arbiters }: Upsert, columns: SQL[]): SQL {
  const ids = numbered('id', table.primaryKey.keys)
  const key = table.primaryKey.columns.map((column) => sql`${column}`)
  const joins = arbiters.indexes.map((index) => {
    const keys = keysOf(index)
    const [proposed, held] = [numbered('key', keys), numbered('held', keys)]
    const stored = list([...named(key, ids), sql`ctid as _ctid`, ...named(keys, held)])
    return sql`select ${list([sql`_place`, ...columns, ...ids])}, _ctid
  from (select *, ${list(named(keys, proposed))} from _proposed${where(predicateOf(index))}) as _new
  join (select ${stored} from ${table.source}${where(predicateOf(index), table.primaryKey.isOfTenant())}) as _old on ${areEqual(index, held, proposed)}`
  })
  return sql`_conflicts as (\n  ${sql.join(joins, sql`\n  union all\n  `)})`
}

function conflictTarget(upsert: Upsert, proposed: ProposedRows, excluded: string[]): Target {
  const { db, table, planned, conflict, arbiters } = upsert
  const { name } = table.layout(db.dialect)
  return {
    canSplit: planned.length > 1,
    send(parameters) {
      if (planned.length > 1) parameters.reusable = false
      noteArbiters(parameters, arbiters)
      parameters.note(excluded.join('\0'))
      const setWhere = conflict.setWhere ? parameters.callerSql(conflict.setWhere) : parameters.nothing()
      const cte = proposed.send(parameters)
      return () => {
        // One of our columns that the values left out stands at its stored value, so that setting it does nothing.
        const values = excluded.map((key) =>
          table.owned.has(key)
            ? sql`coalesce(_conflicts.${name(key)}, ${table.column(key)})`
            : sql`_conflicts.${name(key)}`,
        )
        // With an offset, the condition is worked out once for each row, however often it is used.
        const due = setWhere && sql`, lateral (select (${setWhere})::boolean as _is_due offset 0) as _set_where`
        return {
          ctes: [cte(), conflictsCte(upsert, excluded.map(name)), indexesCte(table)],
          from: sql`_conflicts, lateral (select ${list(named(values, excluded.map(name)))}) as excluded${due}`,
          // A row that changes while this waits for its lock moves on disk, and may no longer conflict.
          where: [table.keyIs(numbered('id', table.primaryKey.keys)), sql`${table.source}.ctid = _ctid`],
          orderBy: table.primaryKey.keys,
          isDue: due && sql`_is_due`,
          notes: [sql`_place::text`, due ? sql`_is_due::text` : sql`'true'::text`, INDEX_IDS],
        }
      }
    },
  }
}

/** The stored row that each row of the call conflicts with, by its place. `isDue` is whether it meets `setWhere`. */
export async function conflictingRows(
  upsert: Upsert,
  attempt: Attempt,
): Promise<Map<number, { row: RowWrite; isDue: boolean }>> {
  const { db, table, planned, conflict, arbiters, clauses } = upsert
  const all = planUpdate(table, conflict.set)
  const copied = copiedKeys(upsert, all.values)
  const set = {
    ...all,
    values: Object.fromEntries(Object.entries(all.values).filter(([key]) => !copied.includes(key))),
  }
  const excluded = excludedKeys(db.dialect, table, [...Object.values(set.values), conflict.setWhere])
  const proposed = await ProposedRows.of(db, table, planned, arbiters, excluded)
  if (proposed.places.length === 0) return new Map()
  const target = conflictTarget(upsert, proposed, excluded)
  const reading = { table, target, planned: set, request: undefined, clauses, evaluatesAll: true }
  const rows = (await readOrLock(db, attempt, reading)) ?? []
  const noted = rows.map((row) => {
    const [position, isDue, ids] = row.stored?.notes ?? []
    checkArbiters(arbiters, ids)
    for (const key of copied) row.learn(key, planned[proposed.places[Number(position) - 1] as number]?.values[key])
    return { row, position: Number(position), isDue: isDue === 'true' }
  })
  // Backwards, so that a slug as it was passed wins over the same as it would be stored.
  noted.sort((a, b) => b.position - a.position)
  return new Map(noted.map((each) => [proposed.places[each.position - 1] as number, each]))
}
