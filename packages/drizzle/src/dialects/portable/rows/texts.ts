// The columns of a write's rows, before they are written.

import type { Column } from 'drizzle-orm'
import { type Text, toText } from '../../../table/column-text'
import { isExpression } from '../../../table/drizzle'
import { Evaluated, type Planned, type RowWrite } from '../../../table/row-write'
import { keyText } from '../sql/values'

/** The caller's value, or else the default that the schema declares. */
export const valueToInsert = (row: RowWrite, key: string, column: Column): unknown =>
  row.values[key] !== undefined || row.table.owned.has(key) ? row.values[key] : column.default

/** A column of the row as it will be written. It must not be `sql`. */
export function textOf(row: RowWrite, key: string): Text {
  const column = row.table.column(key)
  const value = row.isNew ? valueToInsert(row, key, column) : row.values[key]
  if (value === undefined && row.stored) return row.storedText(key)
  return value instanceof Evaluated ? value.text : toText(column, value)
}

export const keyOf = (row: RowWrite): Text[] =>
  row.table.primaryKey.keys.map((key, i) =>
    row.stored && row.values[key] === undefined ? (row.stored.key[i] as Text) : textOf(row, key),
  )

export const ownerOf = (row: RowWrite): string => keyText(row.table.primaryKey.columns, keyOf(row))

/** The row for another attempt. The `sql` values that have been worked out count as what the caller passed. */
export function asPlanned({ given, values }: RowWrite): Planned {
  const passed = Object.keys(values).filter((key) => isExpression(given[key]))
  return { given: { ...given, ...Object.fromEntries(passed.map((key) => [key, values[key]])) }, values }
}
