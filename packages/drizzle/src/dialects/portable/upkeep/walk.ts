// Going through a table's rows in batches.

import { type Row, runAsync, type Task } from '@drizzle-friendly/core'
import type { Target } from '../../../storage/reading'
import type { Bound, Walk } from '../../../storage/upkeep'
import type { Db } from '../../../table/drizzle'
import type { Table } from '../../../table/table'
import { allRows, engineOf } from '../engine'
import type { SqlTarget } from '../rows/source'
import { named, rowReader, type TableSql, tableSql } from '../sql/table'
import { allOf, anyOf, joined, jsonList, type Part, param, q, type Sql } from '../sql/text'

/** A condition on the rows, which go by their table's name. It may have to read before it can be written. */
export type Condition = (db: Db, rows: TableSql) => Part | Promise<Part>

export const rowsOf = <Raw = unknown[]>(db: Db, statement: Sql): Promise<Raw[]> => runAsync(allRows<Raw>(db, statement))

async function isAnyOf(db: Db, table: Table, due: Condition[] | undefined): Promise<Part> {
  const parts: Part[] = []
  for (const condition of due ?? []) parts.push(await condition(db, tableSql(db, table.source)))
  return due && anyOf(parts)
}

export async function countRows(db: Db, table: Table, due: Condition[] | undefined): Promise<number> {
  const { name } = tableSql(db, table.source)
  return Number(
    (await rowsOf(db, q`select count(*) from ${name} where ${allOf([await isAnyOf(db, table, due)])}`))[0]?.[0],
  )
}

function orderOf(db: Db, { table, order }: Walk<Condition>): string[] {
  const rows = tableSql(db, table.source)
  return order.map((key) => rows.column(rows.name, table.column(key)))
}

/** The conditions for the walk's part of the table, between two of its rows. A bound holds what `quoted` gave. */
function rangeOf(db: Db, walk: Walk<Condition>, after: Bound, upTo?: Bound): Part[] {
  const { table, order, part } = walk
  const rows = tableSql(db, table.source)
  function compare(operator: string, bound: Bound): Part {
    const values = bound?.map((quoted, i) => {
      const column = table.column(order[i] as string)
      return param(rows.syntax.unquoted(db.dialect, column, quoted as string))
    })
    return values && q`(${joined(orderOf(db, walk))}) ${operator} (${joined(values)})`
  }
  const isInPart = part && `${rows.column(rows.name, table.column(part.key))} is ${part.isNull ? '' : 'not '}null`
  return [isInPart, compare('>', after), compare('<=', upTo)]
}

function boundOf(db: Db, { table, order }: Walk<Condition>): Sql {
  const { syntax, name, nameOf } = tableSql(db, table.source)
  const columns = order.map((key) => table.column(key))
  return syntax.jsonText(jsonList(columns.map((column) => syntax.quoted(`${name}.${nameOf(column)}`, column))))
}

export async function endOfBatch(db: Db, walk: Walk<Condition>, after: Bound, size: number): Promise<Bound> {
  const order = orderOf(db, walk)
  const { name } = tableSql(db, walk.table.source)
  const [end] = await rowsOf<[string]>(
    db,
    q`select ${boundOf(db, walk)} from ${name} where ${allOf(rangeOf(db, walk, after))} order by ${joined(order)} limit 1 offset ${size - 1}`,
  )
  return end && JSON.parse(end[0])
}

export async function batchTargets(db: Db, walk: Walk<Condition>, after: Bound, upTo: Bound): Promise<Target[]> {
  const { name } = tableSql(db, walk.table.source)
  const isDue = await isAnyOf(db, walk.table, walk.due)
  // Within a CASE, it cannot lead the planner away from the range.
  const where = [...rangeOf(db, walk, after, upTo), isDue && q`case when ${isDue} then true end`]
  const ending = q` order by ${joined(orderOf(db, walk))}`
  const target: SqlTarget = {
    statements: (statementOf) => [statementOf({ alias: name, from: q`${name}`, where, ending })],
  }
  return [target]
}

export async function* rowPages(
  db: Db,
  table: Table,
  due: Condition | undefined,
  _: boolean,
  size: number,
): AsyncGenerator<Row[]> {
  const rows = tableSql(db, table.source)
  const walk = { table, due: due && [due], order: table.primaryKey.keys }
  const order = orderOf(db, walk)
  const outputs = [...table.seen.map((key) => rows.output(rows.name, table.column(key))), boundOf(db, walk)]
  let last: Bound
  do {
    const where = allOf([await isAnyOf(db, table, walk.due), ...rangeOf(db, walk, last)])
    const raws: unknown[][] = await rowsOf(
      db,
      q`select ${joined(named(outputs))} from ${rows.name} where ${where} order by ${joined(order)} limit ${size}`,
    )
    yield raws.map(rowReader(db, table, table.seen))
    last = raws.length === size ? JSON.parse(raws.at(-1)?.at(-1) as string) : undefined
  } while (last)
}

/** Runs steps that write, all or nothing, until they are kept. */
export async function keep(db: Db, work: (db: Db) => Task<unknown>): Promise<void> {
  while (await runAsync(engineOf(db).together(db, work)));
}
