// The one statement that tries probes: a union, with a part for each shape of probe.

import type { Task } from '@drizzle-friendly/core'
import { type Column, type SQL, sql } from 'drizzle-orm'
import { SQLSTATE } from '../../storage/failure'
import { type FindAmong, type Finder, type Probe, type Sought, shapeOf } from '../../storage/finder'
import { groupedBy } from '../../table/collections'
import type { Text } from '../../table/column-text'
import type { Db } from '../../table/drizzle'
import { finding, hasKeyOf } from '../portable/find/matches'
import type { List } from '../portable/sql/list'
import { Side } from '../portable/sql/sides'
import { cellsOf, named, paramsOf, TableSql, tableSql } from '../portable/sql/table'
import { allOf, callers, either, joined, jsonList, type Part, q, type Sql } from '../portable/sql/text'
import { keyText } from '../portable/sql/values'
import { failureOf } from './drivers/failure'
import { forEach } from './sql/list'
import { mysqlSyntax } from './sql/syntax'

interface Try {
  place: number
  rank: number
  probe: Probe
  scope: Text[]
  values: Text[]
}

function triesByShape({ texts }: Sought, lists: Probe[][], firstPlace: number): Try[][] {
  const all = lists.flatMap((probes, place) =>
    probes.flatMap((probe, rank) => {
      const start = { place: firstPlace + place, rank, probe, scope: probe.hasScope ? probe.values.slice(1) : texts }
      if (!probe.isList) return { ...start, values: probe.values }
      return (JSON.parse(probe.values[0] as string) as string[]).map((text) => ({ ...start, values: [text] }))
    }),
  )
  return [...groupedBy(all, ({ probe }) => shapeOf(probe)).values()]
}

/** What follows FROM, for the row that each try names. Every path gets the same scope and soft deletion. */
function rowsOfTries(rows: TableSql, sought: Sought, list: List<Try>, where: Part): Sql {
  const { table, ownScope } = sought
  const { probe } = list.items[0] as Try
  const { columns } = probe.hasScope ? ownScope : sought.scope
  // An entry carries the scope, as the row may have moved out of it.
  const skipped = probe.history?.scope.length ?? 0
  const conditions = [
    rows.has(rows.name, columns.slice(skipped), cellsOf(list, columns, ({ scope }) => scope).slice(skipped)),
    ...sought.softDelete.map((key) => rows.isLive(rows.name, table.column(key))),
    where,
  ]
  if (probe.history && probe.keys.length === 0) {
    const history = new Side(mysqlSyntax, 'history', probe.history)
    const isIt = history.at(
      list.cell(({ scope }) => keyText(ownScope.columns.slice(0, skipped), scope)),
      list.cell(({ values }) => values[0]),
    )
    return q`${list.from} straight_join ${history.from} straight_join ${rows.name} where ${allOf([isIt, rows.ownsEntry(rows.name), ...conditions])}`
  }
  const own = probe.keys.map((key) => table.column(key))
  const equal = cellsOf(list, own, ({ values }) => values).map(
    (cell, i) => q`${rows.column(rows.name, own[i] as Column)} = ${cell}`,
  )
  const isNotBlank = probe.unlessBlank && rows.isNotBlank(rows.name, own[0] as Column)
  return q`${list.from} straight_join ${rows.name} where ${allOf([...equal, isNotBlank, ...conditions])}`
}

const unionOf = (shapes: Try[][], select: (list: List<Try>) => Sql): Sql =>
  joined(
    shapes.flatMap((tries) => forEach(tries, select)),
    '\nunion all ',
  )

function statementOf(db: Db, sought: Sought, lists: Probe[][], firstPlace: number, keys: string[]): Sql {
  const { table, scope, texts } = sought
  const rows = tableSql(db, table.source)
  const where = sought.where && q`(${callers(db.dialect, sought.where)})`
  const textsOf = (columns: Column[]): Sql => jsonList(columns.map((column) => rows.text(rows.name, column)))
  const isInScope = either(rows.has(rows.name, scope.columns, paramsOf(scope.columns, texts)), 1, 0)
  return unionOf(triesByShape(sought, lists, firstPlace), (list) => {
    const about = [
      list.cell(({ place }) => place),
      list.cell(({ rank }) => rank),
      textsOf(rows.key),
      textsOf(scope.columns),
      isInScope,
    ]
    const outputs = [
      ...keys.map((key) => rows.output(rows.name, table.column(key))),
      mysqlSyntax.jsonText(jsonList(about)),
    ]
    return q`select ${joined(named(outputs))} from ${rowsOfTries(rows, sought, list, where)}`
  })
}

/** With no `db` at hand, the names of the columns are left for Drizzle to fill in. */
function condition(sought: Sought, probes: Probe[], alias: object | undefined): SQL {
  const shapes = triesByShape(sought, [probes], 0)
  if (shapes.length === 0) return sql`false`
  const chunks: unknown[] = []
  const mark = (chunk: unknown): string => `\0${chunks.push(chunk) - 1}\0`
  const rows = new TableSql(mysqlSyntax, sought.table.source, mark)
  const key = rows.key.map((column) => rows.column(rows.name, column))
  const where = sought.where && `(${mark(sought.where)}\n)`
  const matches = unionOf(
    shapes,
    (list) =>
      q`select ${joined(named([list.cell(({ rank }) => rank), ...key]))} from ${rowsOfTries(rows, sought, list, where)}`,
  )
  // MySQL lets an UPDATE or a DELETE read its own table only through a derived one, which the limit keeps apart.
  const { text, values } =
    q`select ${joined(key.map((_, i) => `_${i + 1}`))} from (${matches} order by _0 limit 1) as _m`
  let next = 0
  // Drizzle writes a column after the name of its table.
  const pieces = text
    .replaceAll(`${rows.name}.\0`, '\0')
    .replace(/\?/g, () => mark(sql.param(values[next++])))
    .split('\0')
  // Relational queries rename every column that they can see in a condition. They cannot see into a wrapper.
  const subquery = {
    getSQL: (): SQL => sql.join(pieces.map((piece, i) => (i % 2 ? sql`${chunks[Number(piece)]}` : sql.raw(piece)))),
  }
  return hasKeyOf(sought.table, alias, subquery)
}

const found = /* @__PURE__ */ finding(statementOf, condition)

/** A parameter that the column's character set cannot hold names no row. */
function* unlessForeign<Result>(task: Task<Result>): Task<Result | undefined> {
  try {
    return yield* task
  } catch (error) {
    if (failureOf(error)?.state === SQLSTATE.invalidText) return undefined
    throw error
  }
}

export const mysqlFinder: Finder = {
  first: (...args) => unlessForeign(found.finder.first(...args)),
  all: (...args) => unlessForeign(found.finder.all(...args)),
  condition,
}

export const findAmong: FindAmong = (...args) => unlessForeign(found.findAmong(...args))
