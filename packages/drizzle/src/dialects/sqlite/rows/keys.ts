// The primary keys of a write's rows, which history must know before the list has run.

import type { Task } from '@drizzle-friendly/core'
import type { Column } from 'drizzle-orm'
import type { Db } from '../../../table/drizzle'
import { tableNameOf } from '../../../table/drizzle'
import { Evaluated, type RowWrite } from '../../../table/row-write'
import type { Table } from '../../../table/table'
import { keyOf, ownerOf } from '../../portable/rows/texts'
import type { List } from '../../portable/sql/list'
import { cellsOf, tableSql } from '../../portable/sql/table'
import { type Part, q, type Sql } from '../../portable/sql/text'
import { select } from '../drivers/send'
import { literal } from '../sql/syntax'

/** The key's column, where SQLite numbers it. */
export function rowIdOf({ primaryKey: { columns } }: Table): Column | undefined {
  return columns.length === 1 && columns[0]?.getSQLType().toLowerCase() === 'integer' ? columns[0] : undefined
}

/** Whether SQLite is to number the row. */
export const lacksKey = (row: RowWrite): boolean =>
  row.isNew && rowIdOf(row.table) !== undefined && keyOf(row)[0] === null

/** The key of each written row: as the values of its columns, and as history holds it. */
export function writtenKey<Item>(
  db: Db,
  list: List<Item>,
  rows: RowWrite[],
  placeOf: (item: Item, place: number) => number,
): { values: Part[]; owner: Sql } {
  const { table } = rows[0] as RowWrite
  const { name, key, nameOf } = tableSql(db, table.source)
  if (!lacksKey(rows[0] as RowWrite)) {
    const places = new Map(list.items.map((item, place) => [item, rows[placeOf(item, place)] as RowWrite]))
    const rowOf = (item: Item): RowWrite => places.get(item) as RowWrite
    return {
      values: cellsOf(list, key, (item) => keyOf(rowOf(item))),
      owner: list.cell((item) => ownerOf(rowOf(item))),
    }
  }
  // Each got the next after the highest, so they are the highest now.
  const back = rows.length > 1 && q` - ${list.cell((item, place) => rows.length - 1 - placeOf(item, place))}`
  const id = q`((select max(${nameOf(key[0] as Column)}) from ${name})${back})`
  return { values: [id], owner: q`json_array(cast(cast(${id} as integer) as text))` }
}

const countsKeys = /* @__PURE__ */ new WeakMap<object, boolean>()

/** A look that gives the highest key so far. AUTOINCREMENT keeps that in a table, which exists only if some key has it. */
export function* lookAtHighestKey(db: Db, table: Table): Task<Sql> {
  const { name, nameOf } = tableSql(db, table.source)
  const column = rowIdOf(table) as Column & { autoIncrement?: boolean }
  const client = db.session.client ?? db.session
  if (!column.autoIncrement && !countsKeys.has(client))
    countsKeys.set(
      client,
      (yield* select(db, q`select 1 from sqlite_master where name = 'sqlite_sequence'`)).length > 0,
    )
  const counted =
    (column.autoIncrement || countsKeys.get(client)) &&
    `(select seq from sqlite_sequence where name = ${literal(tableNameOf(table.source))})`
  const onRows = `(select max(${nameOf(column)}) from ${name})`
  return q`select json_array(cast(${counted ? `max(ifnull(${onRows}, 0), ifnull(${counted}, 0))` : `ifnull(${onRows}, 0)`} as text))`
}

/** Gives each row that lacks one the key that SQLite would. */
export function numberRows(rows: RowWrite[], highest: string | undefined): void {
  let last = BigInt(highest ?? 0)
  for (const row of rows) {
    const [text] = keyOf(row)
    if (!lacksKey(row)) last = /^\d+$/.test(text ?? '') && BigInt(text as string) > last ? BigInt(text as string) : last
    else row.learn(row.table.primaryKey.keys[0] as string, new Evaluated(Number(++last), String(last)))
  }
}
