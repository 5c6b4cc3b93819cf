// What an upsert asks before it writes.

import { FriendlyError, type Task, wait } from '@drizzle-friendly/core'
import type { SQL } from 'drizzle-orm'
import type { SlugColumn } from '../../../fields/slug/column'
import { slugFieldsOf } from '../../../fields/slug/field'
import { SQLSTATE } from '../../../storage/failure'
import { Setback } from '../../../storage/setback'
import type { Conflicting, ReadRows, Repeats, Upsert, UpsertStorage } from '../../../storage/upserts'
import { columnName, isExpression, tableNameOf } from '../../../table/drizzle'
import { type Planned, RowWrite } from '../../../table/row-write'
import type { SqlTarget } from '../../portable/rows/source'
import { asPlanned, textOf } from '../../portable/rows/texts'
import { keysOfTarget } from '../../portable/rows/unique'
import { isTaken } from '../../portable/sql/holders'
import { tableSql } from '../../portable/sql/table'
import { allOf, callers, givingRows, joined, jsonList, q, type Sql } from '../../portable/sql/text'
import { keyText } from '../../portable/sql/values'
import { refuseAfterWrite } from '../drivers/lists'
import { selectEach } from '../drivers/send'
import { forEach } from '../sql/list'
import { evaluate } from './evaluate'
import {
  checkTarget,
  keysReadBy,
  type Proposed,
  proposedQuery,
  proposedRows,
  rulesOf,
  type UniqueRule,
} from './proposed'

const keysOfRules = ({ db, table, conflict }: Upsert): string[] =>
  keysReadBy(
    db,
    table,
    rulesOf(db, table, conflict).flatMap(({ parts, where }) => [...parts, where]),
  )

/** The `sql` values that decide on a conflict are worked out once, as the write must store the same. */
function* evaluated(upsert: Upsert): Task<Planned[]> {
  const { db, table, planned, clauses } = upsert
  const rows = planned.map((each) => new RowWrite(table, each, 'new'))
  const hasSql = (key: string): boolean =>
    planned.some(({ values }) => isExpression(values[key] ?? table.column(key).default))
  yield* evaluate({ db, table, rows, clauses }, keysOfRules(upsert).filter(hasSql))
  return rows.map(asPlanned)
}

/** For each row that the rule applies to: its place, its values under the rule, and whether a stored row has those. */
function heldUnder(upsert: Upsert, proposed: Proposed[], { parts, where, nullsEqual }: UniqueRule): Sql[] {
  const { db, table, clauses } = upsert
  const { name } = tableSql(db, table.source)
  const applies = allOf([where, ...parts.slice(nullsEqual).map((part) => q`${part} is not null`)])
  const isHeld = allOf([where, ...parts.map((part, i) => q`${part} is _k._${i}`)])
  const ctes = clauses?.with && q`with ${callers(db.dialect, clauses.with)}`
  return forEach(proposed, (list) =>
    givingRows(q`${ctes}select _place as _0, ${jsonList(parts.map((_, i) => `quote(_k._${i})`))} as _1, exists (select 1 from ${name} where ${isHeld}) as _2
from (select _place, ${joined(parts.map((part, i) => q`${part} as _${i}`))}
  from (${proposedQuery(upsert, list, keysReadBy(db, table, [...parts, where]))}) as ${name} where ${applies}) as _k`),
  )
}

/** With no target, a row is skipped too where its slug is an old link, or another table's. In the form of `heldUnder`. */
function slugsHeld(upsert: Upsert, proposed: Proposed[]): Sql[] {
  const { db, table, conflict } = upsert
  const rows = tableSql(db, table.source)
  const columns = conflict.target.length > 0 ? [] : slugFieldsOf(table).flatMap((field) => field.columns)
  const isPassed = (column: SlugColumn): boolean =>
    column.history !== undefined && proposed.some(({ values }) => values[column.key])
  return columns.filter(isPassed).flatMap((column) => {
    const slug = {
      scope: column.scope.columns.map((each) => rows.column('_p', each)),
      scopeText: rows.keyText('_p', column.scope.columns),
      slug: rows.column('_p', column.column),
      takesOver: column.takesOver && 'true',
    }
    const keys = [...column.scope.keys, column.key]
    return forEach(
      proposed,
      (list) =>
        q`select _place as _0, '' as _1, 1 as _2 from (${proposedQuery(upsert, list, keys)}) as _p where ${isTaken(db, column, slug)}`,
    )
  })
}

function* repeats(upsert: Upsert): Task<Repeats> {
  const { db, table, conflict, planned } = upsert
  refuseAfterWrite(db)
  const proposed = yield* proposedRows(upsert, keysOfRules(upsert))
  const byRule = rulesOf(db, table, conflict).map((rule) => heldUnder(upsert, proposed, rule))
  byRule.push(slugsHeld(upsert, proposed))
  const results = yield* selectEach<[string, string, number]>(db, byRule.flat())
  const rules = byRule.flatMap((statements, rule) => statements.map(() => rule))
  const [stored, earlier, taken] = [new Set<number>(), new Set<number>(), new Set<string>()]
  const keys = planned.map((): string[] => [])
  for (const [i, raws] of results.entries()) {
    for (const [inList, key, isHeld] of raws) {
      const { place, isAsStored } = proposed[Number(inList)] as Proposed
      if (Number(isHeld)) stored.add(place)
      if (isAsStored) keys[place]?.push(`${rules[i]} ${key}`)
    }
  }
  for (const [place, own] of keys.entries()) {
    if (stored.has(place)) continue
    if (own.some((key) => taken.has(key))) earlier.add(place)
    else for (const key of own) taken.add(key)
  }
  return { stored, earlier }
}

/** Whether two of the call's rows have one key. SQLite writes the second over the first, which takes two writes here. */
function repeatsKey({ table, planned, conflict: { target } }: Upsert): boolean {
  const keys = keysOfTarget(table, target)
  const all = planned.map((each) => keys.map((key) => textOf(new RowWrite(table, each, 'new'), key)))
  const whole = all.filter((texts) => !texts.includes(null)).map((texts) => keyText(target, texts))
  return new Set(whole).size < whole.length
}

function* conflicting(upsert: Upsert, set: Planned, read: ReadRows): Task<Conflicting | Setback> {
  const { db, table, conflict, planned, clauses } = upsert
  if (planned.length > 1 && repeatsKey(upsert)) return new Setback('tooLarge')
  const rows = tableSql(db, table.source)
  const sqlOf = (query: unknown): Sql | false => isExpression(query) && callers(db.dialect, query as SQL)
  const [rule] = rulesOf(db, table, conflict) as [UniqueRule]
  const [setWhere, targetWhere] = [sqlOf(conflict.setWhere), rule.where as Sql | undefined]
  const reads = joined([setWhere, targetWhere, ...conflict.target.map(rows.nameOf)])
  const keys = keysReadBy(db, table, [reads, ...Object.values(set.values).map(sqlOf)])
  const proposed = yield* proposedRows(upsert, keysOfRules(upsert))
  // One of our columns that the values left out stands at its stored value, so that setting it does nothing.
  const excluded = (key: string): string => {
    const [stored, own] = ['_t', '_p'].map((alias) => rows.column(alias, table.column(key)))
    return `${table.owned.has(key) ? `coalesce(${own}, ${stored})` : own} as ${rows.nameOf(table.column(key))}`
  }
  const isTheRow = rows.has(
    rows.name,
    rows.key,
    rows.key.map((column) => rows.column('_t', column)),
  )
  // In the inner subquery, a bare name is the table's, as it is in SQLite's DO UPDATE.
  const value = (query: Sql): Sql =>
    q`(select (select ${query} from ${rows.name} where ${isTheRow}) from (select ${joined(['1', ...keysReadBy(db, table, [query]).map(excluded)])}) as excluded)`
  const asProposed = q`(select ${joined(keys.map((key) => rows.column('_p', table.column(key))))}) as ${rows.name}`
  const isSame = conflict.target.map((column) => {
    const takesNull = rule.parts.slice(0, rule.nullsEqual).some(({ text }) => text === rows.column(rows.name, column))
    return `${rows.column('_t', column)} ${takesNull ? 'is' : '='} ${rows.column('_p', column)}`
  })
  const isDue = setWhere ? q`iif(${value(setWhere)}, 'due', null)` : "'due'"
  const target: SqlTarget = {
    reads,
    condition: setWhere,
    statements: (select) =>
      forEach(proposed, (list) =>
        select({
          alias: '_t',
          from: q`(${proposedQuery(upsert, list, keys)}) as _p cross join ${rows.name} as _t`,
          where: [...isSame, targetWhere && q`${value(targetWhere)} and (select ${targetWhere} from ${asProposed})`],
          notes: ['_p._place', isDue],
          value,
        }),
      ),
  }
  const found = yield* read({
    table,
    target,
    planned: set,
    isRequested: false,
    clauses: { with: clauses?.with },
    evaluatesAll: true,
  })
  if (found instanceof Setback) return found
  // Where both forms of a row conflict, the one that would be stored counts.
  const notes = found
    .reverse()
    .map(
      (row) =>
        [
          proposed[Number(row.stored?.notes?.[0])]?.place as number,
          { row, isDue: row.stored?.notes?.[1] === 'due' },
        ] as const,
    )
  return new Map(notes)
}

export const upsertStorage: UpsertStorage = {
  *arbiters(db, table, conflict) {
    const { target } = conflict
    yield* checkTarget(db, table, conflict)
    const names = target
      .map((column) => `${tableNameOf(table.source)}.${columnName(db.dialect, column)}`)
      .sort()
      .join()
    const includes = (failed: string): boolean => target.length === 0 || failed.split(', ').sort().join() === names
    return { isEmpty: false, includes, forget() {} }
  },
  evaluated,
  repeats,
  conflicting,
  failOnSecondTouch() {
    throw new FriendlyError(
      'INVALID_VALUE',
      'Two rows of the upsert would update one row. Nothing was written. Pass each once.',
    )
  },
  isOwnConflict: (_, table, { state, constraint = '' }) =>
    wait(
      state === SQLSTATE.unique &&
        [`${tableNameOf(table.source)}.`, 'index ', 'unique:'].some((start) => constraint.startsWith(start)),
    ),
  *hasRowLike(db, table, planned, conflict) {
    const upsert = { db, table, planned: [planned], conflict, asStored: () => wait([]) } as unknown as Upsert
    return (yield* repeats(upsert)).stored.size > 0
  },
}
