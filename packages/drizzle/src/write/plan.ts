// Plan: the caller's values, checked, with the defaults that Drizzle would give them. It sends nothing.
import { FriendlyError, type Row, show } from '@drizzle-friendly/core'
import { isGenerated, isLeftOut } from '../db/adapter'
import { isDefaultKeyword } from '../db/column-text'
import type { Table } from '../table/table'

export interface Planned {
  /** What the caller passed. */
  given: Row
  values: Row
}

function checkValues(table: Table, values: unknown): asserts values is Row {
  if (typeof values === 'object' && values !== null && !Array.isArray(values)) return
  const remedy = `Pass an object${Array.isArray(values) ? ', or call createMany' : ''}.`
  throw new FriendlyError('INVALID_VALUE', `the values are ${show(values)}. ${remedy}`, { table: table.name })
}

/**
 * `$defaultFn` runs here for each row. A compiled Drizzle insert would run it once for all. `keepsIdentity` is set where
 * Drizzle would send a value even for an identity that is always generated.
 */
export function planInsert(table: Table, given: unknown, keepsIdentity = false): Planned {
  checkValues(table, given)
  const values: Row = {}
  for (const [key, column] of table.entries) {
    if (keepsIdentity ? isGenerated(column) : isLeftOut(column)) continue
    let value = given[key]
    if (value === undefined && !table.owned.has(key)) {
      if (column.defaultFn) value = column.defaultFn()
      else if (!column.default) value = column.onUpdateFn?.()
    }
    if (value !== undefined && !isDefaultKeyword(value)) values[key] = value
  }
  return { given, values }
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

/** Whether the caller passed a value that another row may have, so that a failure would be no surprise. */
export const bringsOwnValues = (table: Table, { given }: Planned): boolean =>
  table.indexed.some((key) => given[key] !== undefined && given[key] !== null)
