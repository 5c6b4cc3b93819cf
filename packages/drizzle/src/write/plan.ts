// Plan: the caller's values, checked, with the defaults that Drizzle would give them. It sends nothing.

import { FriendlyError, type Row, show, type Task } from '@drizzle-friendly/core'
import type { FriendlyTable } from '../fields/friendly-table'
import { type Db, isAutoIncrement, isDefaultKeyword, isGenerated, isLeftOut, isRowId } from '../table/drizzle'
import type { Planned } from '../table/row-write'
import type { Table } from '../table/table'

function checkValues(table: Table, values: unknown): asserts values is Row {
  if (typeof values === 'object' && values !== null && !Array.isArray(values)) return
  const remedy = `Pass an object${Array.isArray(values) ? ', or call createMany' : ''}.`
  throw new FriendlyError('INVALID_VALUE', `the values are ${show(values)}. ${remedy}`, { table: table.name })
}

export interface InsertForm {
  /** Set where Drizzle would send a value even for an identity that is always generated. */
  keepsIdentity?: boolean
  /** The columns that the insert names. The others get the database's default, and not that of `$defaultFn`. */
  only?: string[] | undefined
}

/** `$defaultFn` runs here for each row. A compiled Drizzle insert would run it once for all. */
export function planInsert(table: Table, row: unknown, { keepsIdentity, only }: InsertForm = {}, index = 0): Planned {
  checkValues(table, row)
  const given = only ? Object.fromEntries(only.map((key) => [key, row[key]])) : row
  const values: Row = {}
  for (const [key, column] of table.entries) {
    if ((keepsIdentity ? isGenerated(column) : isLeftOut(column)) || (only && !only.includes(key))) continue
    let value = given[key] === null && (isRowId(column) || isAutoIncrement(column)) ? undefined : given[key]
    if (value === undefined && !table.owned.has(key)) {
      if (column.defaultFn) value = column.defaultFn()
      else if (!column.default) value = column.onUpdateFn?.()
    }
    if (value !== undefined && !isDefaultKeyword(value)) values[key] = value
  }
  return { given, values, index }
}

export function planUpdate(table: Table, given: unknown): Planned {
  checkValues(table, given)
  const values: Row = {}
  for (const [key, column] of table.entries) {
    const value = given[key] === undefined ? column.onUpdateFn?.() : given[key]
    if (value !== undefined && !isGenerated(column)) values[key] = value
  }
  return { given, values }
}

/** Another row may have a value that the caller passed. That failure must not abort a `begin` which the driver hides. */
export function mindingOwnValues<Result>(
  db: Db,
  table: FriendlyTable,
  planned: Planned[],
  work: (db: Db) => Task<Result>,
): Task<Result> {
  const bringsOwn = planned.some(({ given }) => table.indexed.some((key) => (given[key] ?? null) !== null))
  return bringsOwn ? table.dialect.knowingOfBegin(db, work) : work(db)
}
