// The INSERT and the UPDATE of the caller's rows.

import type { Column, SQL } from 'drizzle-orm'
import type { Write } from '../../../storage/write'
import { groupedBy, kept } from '../../../table/collections'
import { type Db, isExpression, isLeftOut } from '../../../table/drizzle'
import { Evaluated, NO_VALUES, type RowWrite } from '../../../table/row-write'
import type { Table } from '../../../table/table'
import { cellsOf, tableSql } from '../../portable/sql/table'
import { callers, joined, type Part, param, q, type Sql } from '../../portable/sql/text'
import { sent } from '../../portable/sql/values'
import { eachWith, forEach, insertOf } from '../sql/list'

/** What to send for a value of the column. */
function driverValue(column: Column, value: unknown): unknown {
  if (value instanceof Evaluated) return sent(column, value.text)
  return value === null || isExpression(value) ? value : column.mapToDriverValue(value)
}

export function valueSql({ dialect }: Db, column: Column, value: unknown): Sql {
  const own = driverValue(column, value)
  return isExpression(own) ? callers(dialect, own) : param(own)
}

const commentOf = ({ db, clauses }: Write): Part => clauses?.comment && q` ${callers(db.dialect, clauses.comment)}`

export function insertStatements(write: Write, some: RowWrite[]): Sql[] {
  const { db, table } = write
  const rows = tableSql(db, table.source)
  const entries = table.entries.filter(
    ([key, column]) => !isLeftOut(column) && some.some(({ values }) => values[key] !== undefined),
  )
  const lists = some.map(({ values }) =>
    joined(entries.map(([key, column]) => (values[key] === undefined ? 'default' : valueSql(db, column, values[key])))),
  )
  return insertOf(rows.name, entries.map(([, column]) => rows.nameOf(column)).join(', '), lists, commentOf(write))
}

/** MySQL stamps these on any update that does not set them, as `$onUpdate` has Drizzle do. */
const isStamped = (column: Column): boolean =>
  (column as { hasOnUpdateNow?: boolean }).hasOnUpdateNow === true ||
  (isExpression(column.default) && /\bon update\b/i.test(JSON.stringify((column.default as SQL).queryChunks[0] ?? '')))

/** The assignments that keep the stamps, for a write that is no change of the caller's. */
export function keepingStamps(db: Db, table: Table, alias: string): string[] {
  const rows = tableSql(db, table.source)
  const names = table.entries.flatMap(([, column]) => (isStamped(column) ? rows.column(alias, column) : []))
  return names.map((name) => `${name} = ${name}`)
}

/** Rows go in one statement where they set the same columns, each to one `sql` value or to plain ones. */
export function updateStatements(write: Write): Sql[] {
  const { db, table, clauses } = write
  const rows = tableSql(db, table.source)
  const numbers = new Map<unknown, number>()
  const formOf = (key: string, value: unknown): unknown => {
    if (value === undefined) return '-'
    const own = driverValue(table.column(key), value)
    const isCell =
      own === null ||
      own instanceof Uint8Array ||
      ['string', 'bigint'].includes(typeof own) ||
      Number.isSafeInteger(own)
    return isCell ? '?' : kept(numbers, value, () => numbers.size)
  }
  const ctes = clauses?.with && q`with ${callers(db.dialect, clauses.with)}`
  const groups = groupedBy(write.rows, ({ values }) => table.keys.map((key) => formOf(key, values[key])).join())
  return [...groups.values()].flatMap((same) =>
    forEach(same, (list) => {
      const [first] = same as [RowWrite]
      const changes = table.entries.flatMap(([key, column]) => {
        const value = first.values[key]
        if (value === undefined) return []
        const isShared = formOf(key, value) !== '?' || same.every(({ values }) => values[key] === value)
        const own = isShared ? valueSql(db, column, value) : list.cell(({ values }) => driverValue(column, values[key]))
        return q`${rows.column(rows.name, column)} = ${own}`
      })
      if (first.given === NO_VALUES.given)
        changes.push(...keepingStamps(db, table, rows.name).map((each) => q`${each}`))
      const asItIs = rows.column(rows.name, rows.key[0] as Column)
      const hasKey = rows.has(
        rows.name,
        rows.key,
        cellsOf(list, rows.key, ({ stored }) => stored?.key),
      )
      return q`${ctes}update ${eachWith(list, rows.name)}
set ${changes.length > 0 ? joined(changes) : `${asItIs} = ${asItIs}`} where ${hasKey}${commentOf(write)}`
    }),
  )
}
