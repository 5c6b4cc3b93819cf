// The rows that an upsert proposes, as a relation with the table's column names.

import type { Row, Task } from '@drizzle-friendly/core'
import { type Column, is, SQL } from 'drizzle-orm'
import { getTableConfig, type SQLiteTable } from 'drizzle-orm/sqlite-core'
import type { Conflict } from '../../../storage/clauses'
import type { Upsert } from '../../../storage/upserts'
import { type Db, isGenerated } from '../../../table/drizzle'
import type { Table } from '../../../table/table'
import { isCovered, isGuardedTarget, lacksIndex } from '../../portable/rows/unique'
import type { List } from '../../portable/sql/list'
import { columnLike, tableSql } from '../../portable/sql/table'
import { allOf, callers, joined, type Part, q, type Sql } from '../../portable/sql/text'
import { send } from '../drivers/send'
import { valueOfEach } from '../sql/callers'
import { withAffinity } from '../sql/values'

/** A rule by which two rows conflict. Its SQL names the table. */
export interface UniqueRule {
  parts: Sql[]
  where: Part
  /** How many of the first parts take one null for another. */
  nullsEqual: number
}

const partsOf = ({ parts }: UniqueRule): string =>
  parts
    .map(({ text }) => text)
    .sort()
    .join()
const hasSameParts = (a: UniqueRule, b: UniqueRule): boolean => partsOf(a) === partsOf(b)

/** Those of the target, or with none all that the schema declares. */
export function rulesOf(db: Db, table: Table, { target, targetWhere }: Conflict): UniqueRule[] {
  const rows = tableSql(db, table.source)
  const partOf = (part: Column | SQL): Sql =>
    is(part, SQL)
      ? q`(${callers(db.dialect, part)})`
      : q`${rows.column(rows.name, columnLike(table.source, part) ?? part)}`
  const rule = (parts: (Column | SQL)[], where?: SQL): UniqueRule => ({
    parts: parts.map(partOf),
    where: where && q`(${callers(db.dialect, where)})`,
    nullsEqual: 0,
  })
  const guarded = table.fields.flatMap((field) =>
    field.uniques
      .filter((unique) => lacksIndex(field, unique))
      .map((unique) => ({
        ...rule([...field.scope.keys, ...unique.keys].map((key) => table.column(key))),
        where: allOf(isCovered(rows, rows.name, table, unique)),
        nullsEqual: field.scope.keys.length,
      })),
  )
  if (target.length > 0) return [guarded.find((each) => hasSameParts(each, rule(target))) ?? rule(target, targetWhere)]
  const { columns, indexes, uniqueConstraints } = getTableConfig(table.source as SQLiteTable)
  return [
    rule(rows.key),
    ...columns.filter(({ isUnique }) => isUnique).map((column) => rule([column])),
    ...uniqueConstraints.map((each) => rule(each.columns)),
    ...indexes.flatMap(({ config }) => (config.unique ? rule(config.columns, config.where) : [])),
    ...guarded,
  ]
}

/** The keys of the columns that this SQL may read. */
export function keysReadBy(db: Db, table: Table, all: Part[]): string[] {
  const text = joined(all).text.toLowerCase()
  const { nameOf } = tableSql(db, table.source)
  return table.keys.filter((key) => text.includes(nameOf(table.column(key)).slice(1, -1).toLowerCase()))
}

export interface Proposed {
  /** Its place in the call. */
  place: number
  values: Row
  /** Whether this is how the row would be stored. */
  isAsStored: boolean
}

/** Each row as it was passed, and again where a field would store one of these columns differently. */
export function* proposedRows({ planned, asStored }: Upsert, keys: string[]): Task<Proposed[]> {
  const differences = yield* asStored(keys, planned)
  return planned.flatMap(({ values }, place) => {
    const changes: Row = Object.assign({}, ...differences.map((each) => each[place]))
    const asStored = { place, values: { ...values, ...changes }, isAsStored: true }
    return Object.keys(changes).length > 0 ? [asStored, { place, values, isAsStored: false }] : [asStored]
  })
}

function generatedSql({ dialect }: Db, { generated }: Column): Sql {
  const given = typeof generated?.as === 'function' ? generated.as() : generated?.as
  return is(given, SQL) ? callers(dialect, given) : q`${String(given)}`
}

/** A query for these columns of each row as they would be stored, and its `_place` in the list. */
export function proposedQuery({ db, table }: Pick<Upsert, 'db' | 'table'>, list: List<Proposed>, keys: string[]): Sql {
  const { name, nameOf } = tableSql(db, table.source)
  const generated = keys.map((key) => table.column(key)).filter(isGenerated)
  const entries = table.entries.filter(
    ([key, column]) => !isGenerated(column) && (generated.length > 0 || keys.includes(key)),
  )
  const given = entries.map(([key, column]) => {
    const byDefault = table.owned.has(key) ? undefined : column.default
    const value = valueOfEach(db.dialect, list, column, ({ values }) =>
      values[key] === undefined ? byDefault : values[key],
    )
    return q`${value} as ${nameOf(column)}`
  })
  const place = q`${list.cell((_, place) => String(place))} as _place`
  const columns = entries.map(([, column]) => `${withAffinity(column, nameOf(column))} as ${nameOf(column)}`)
  const stored = q`select ${joined(['_place', ...columns])} from (select ${joined([place, ...given])} from ${list.from} limit -1)`
  const computed = generated.map((column) => q`(${generatedSql(db, column)}) as ${nameOf(column)}`)
  return computed.length > 0 ? q`select *, ${joined(computed)} from (${stored}) as ${name}` : stored
}

/** SQLite refuses a target that is no unique index's. Our write has no ON CONFLICT, so an insert of no rows asks it. */
export function* checkTarget(db: Db, table: Table, conflict: Conflict): Task<void> {
  const { name, key, nameOf } = tableSql(db, table.source)
  if (conflict.target.length === 0 || isGuardedTarget(table, conflict.target)) return
  const [wanted] = rulesOf(db, table, conflict) as [UniqueRule]
  const declared = rulesOf(db, table, { target: [], targetWhere: undefined })
  if (declared.some((rule) => !rule.where && hasSameParts(rule, wanted))) return
  const columns = joined(conflict.target.map(nameOf))
  const predicate = wanted.where && q` where ${wanted.where}`
  const insert = q`insert into ${name} (${nameOf(key[0] as Column)}) select null where false`
  yield* send(db, q`${insert} on conflict (${columns})${predicate} do nothing`)
}
