import { FriendlyError, type Row, show } from '@drizzle-friendly/core'
import { type Column, type SQL, sql } from 'drizzle-orm'
import { type Db, decoder } from '../db/adapter'
import { isDefaultKeyword, isExpression, sqlType, toText } from '../db/column-text'
import { list } from '../db/fragments'
import { run } from '../db/statement'
import { type Change, put } from '../field'
import type { Table } from '../table'

// PostgreSQL allows 1,664 columns in a result.
const EXPRESSIONS_PER_SELECT = 1000

export function checkValues(table: Table, values: unknown): asserts values is Row {
  if (typeof values === 'object' && values !== null && !Array.isArray(values)) return
  throw new FriendlyError(
    'INVALID_VALUE',
    `the values are ${show(values)}. Pass an object${Array.isArray(values) ? ', or call createMany' : ''}.`,
    { table: table.name },
  )
}

export const isGenerated = (column: Column): boolean =>
  column.generated !== undefined && column.generated.type !== 'byDefault'

/** A new row with the defaults that Drizzle's insert would give it. They run here for each row, not once at compile time. */
export function newChange(table: Table, given: Row, locale?: string): Change {
  const change: Change = { given, set: {}, row: {}, locale }
  for (const [key, column] of table.entries) {
    if (isGenerated(column)) continue
    let value = given[key]
    if (value === undefined && !table.owned.has(key)) {
      value = column.defaultFn ? column.defaultFn() : column.default ? undefined : column.onUpdateFn?.()
      if (value === undefined && column.default !== undefined && !isExpression(column.default))
        change.row[key] = column.default
    }
    if (value !== undefined) put(change, key, value)
  }
  return change
}

/** What an update writes: the caller's values, and `$onUpdate` for the rest. */
export function updatedValues(table: Table, given: Row): Row {
  const set: Row = {}
  for (const [key, column] of table.entries) {
    const value = given[key] === undefined ? column.onUpdateFn?.() : given[key]
    if (value !== undefined && !isGenerated(column)) set[key] = value
  }
  return set
}

/** The SQL that will give an input its value, where only the database can know it. */
function pendingExpression(table: Table, change: Change, key: string): unknown {
  const value = change.set[key]
  if (isDefaultKeyword(value)) {
    const column = table.column(key)
    // Only the insert can give a serial its value.
    if (column.default === undefined) return column.hasDefault && !column.defaultFn ? undefined : sql`null`
    return isExpression(column.default) ? column.default : sql`${toText(column, column.default)}::text`
  }
  if (value !== undefined) return isExpression(value) ? value : undefined
  if (change.before || table.owned.has(key)) return undefined
  const fallback = table.column(key).default
  return isExpression(fallback) ? fallback : undefined
}

interface Pending {
  change: Change
  key: string
  expression: SQL
}

export function pendingInputs(table: Table, changes: Change[]): Pending[] {
  const pending: Pending[] = []
  for (const change of changes) {
    const seen: string[] = []
    for (const field of table.fields) {
      for (const key of field.inputs?.(change) ?? []) {
        const value = pendingExpression(table, change, key)
        if (value === undefined || seen.includes(key)) continue
        seen.push(key)
        const cast = sql`(${value})::${sql.raw(sqlType(table.column(key)))}`
        const expression = change.key
          ? sql`(select ${cast} from ${table.source} where ${table.hasKey(change.key)})`
          : cast
        pending.push({ change, key, expression })
      }
    }
  }
  return pending
}

/** Works out `sql` values and SQL defaults that fields depend on. The results are written, so both sides agree. */
export async function evaluate(db: Db, table: Table, pending: Pending[]): Promise<void> {
  for (let start = 0; start < pending.length; start += EXPRESSIONS_PER_SELECT) {
    const chunk = pending.slice(start, start + EXPRESSIONS_PER_SELECT)
    const [raw = []] = await run(db, sql`select ${list(chunk.map(({ expression }) => expression))}`)
    for (const [i, { change, key }] of chunk.entries()) put(change, key, decoder(db.dialect, table.column(key))(raw[i]))
  }
}

/** The keys of `sql` values that a callback of the config could read. JSON would not survive the round trip exactly. */
export function expressionKeys(table: Table, change: Change): string[] {
  return table.keys.filter((key) => isExpression(change.given[key]) && !sqlType(table.column(key)).startsWith('json'))
}
