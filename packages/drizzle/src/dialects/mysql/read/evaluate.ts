// Values that MySQL works out ahead of a write, as fields must see them.

import { FriendlyError, type Row, type Task } from '@drizzle-friendly/core'
import type { Column } from 'drizzle-orm'
import type { SequenceField } from '../../../fields/sequence/field'
import type { Select, SelectStorage } from '../../../storage/storage'
import type { Write } from '../../../storage/write'
import type { Text } from '../../../table/column-text'
import { INTEGER_LIMITS, precisionOf, sqlType } from '../../../table/column-types'
import { type Db, isDefaultKeyword, isExpression } from '../../../table/drizzle'
import { Evaluated } from '../../../table/row-write'
import type { Table } from '../../../table/table'
import { allRows } from '../../portable/engine'
import { textOf, valueToInsert } from '../../portable/rows/texts'
import { named, paramsOf, tableSql } from '../../portable/sql/table'
import { callers, joined, type Part, param, q, type Sql } from '../../portable/sql/text'
import { valueOfText } from '../../portable/sql/values'
import { valueSql } from '../rows/statements'
import { exactText } from '../sql/syntax'

/** Only a column that fields see is decoded. */
export const evaluatedOf = ({ dialect }: Db, table: Table, key: string, text: Text): Evaluated =>
  new Evaluated(table.seen.includes(key) ? valueOfText(dialect, table.column(key), text) : undefined, text)

/** A value in the column's type. Undefined for a type that a text stands for just as well. */
export function asTypeOf(column: Column, value: Part): Sql | undefined {
  const type = sqlType(column)
  if (type === 'real') return q`((${value}) + 0e0)`
  // A cast would cut a number that is too great, which the write must refuse.
  const decimal = `decimal(65, ${/,\s*(\d+)\)/.exec(column.getSQLType())?.[1] ?? 0})`
  const casts: Record<string, string> = {
    timestamp: `datetime(${precisionOf(column)})`,
    date: 'date',
    numeric: decimal,
  }
  const cast = type in INTEGER_LIMITS ? decimal : casts[type]
  return cast ? q`cast((${value}) as ${cast})` : undefined
}

/** The text that the column would hold of a value. Within a JSON array, MariaDB would keep JSON as it is, but for `concat`. */
export const storedText = (value: Part, column: Column): Sql =>
  exactText(asTypeOf(column, value) ?? q`concat((${value}), '')`, column)

/** The caller's `sql` value, outside the list of an INSERT or an UPDATE, where alone `default` has a meaning. */
export const expressionFor = (db: Db, column: Column, value: unknown): Sql =>
  valueSql(db, column, isDefaultKeyword(value) ? (column.default ?? null) : value)

/** MySQL rounds times and decimals, so that several values are one in the column. */
const isRounded = (column: Column): boolean => ['timestamp', 'date', 'numeric'].includes(sqlType(column))

/** A scope must be known as it is stored, or one would have several counters. */
export function needsEvaluating(table: Table, key: string, value: unknown): boolean {
  if (value === undefined || value === null || value instanceof Evaluated) return false
  return isExpression(value) || (table.scoped.includes(key) && isRounded(table.column(key)))
}

function* textsOf({ db, clauses }: Pick<Write, 'db' | 'clauses'>, values: Sql[]): Task<Text[]> {
  const ctes = clauses?.with && q`with ${callers(db.dialect, clauses.with)}`
  const statements: Sql[] = []
  for (let start = 0; start < values.length; start += 500)
    statements.push(q`${ctes}select ${joined(named(values.slice(start, start + 500)))}`)
  return (yield* allRows<Text[]>(db, ...statements)).flat()
}

export function* evaluate(write: Omit<Write, 'allocations'>, wanted: string[]): Task<undefined> {
  const { db, table } = write
  const rows = tableSql(db, table.source)
  const due = write.rows.flatMap((row) =>
    [...new Set(wanted)].flatMap((key) => {
      const value =
        key in row.allocated ? undefined : row.isNew ? valueToInsert(row, key, table.column(key)) : row.values[key]
      return needsEvaluating(table, key, value) ? { row, key, value } : []
    }),
  )
  const values = due.map(({ row: { stored }, key, value }) => {
    const text = storedText(expressionFor(db, table.column(key), value), table.column(key))
    return stored
      ? q`(select ${text} from ${rows.name} where ${rows.has(rows.name, rows.key, paramsOf(rows.key, stored.key))} for update)`
      : text
  })
  const texts = yield* textsOf(write, values)
  for (const [i, { row, key }] of due.entries()) row.learn(key, evaluatedOf(db, table, key, texts[i] as Text))
  return undefined
}

/** These columns as MySQL would store them, for each row. */
export function* asStored(write: Write, keys: string[]): Task<Record<string, Evaluated>[]> {
  const { table, rows } = write
  const given = rows.flatMap((row) => keys.map((key) => ({ key, text: textOf(row, key) })))
  const rounded = given.filter(({ key, text }) => text !== null && isRounded(table.column(key)))
  const texts = yield* textsOf(
    write,
    rounded.map(({ key, text }) => storedText(param(text), table.column(key))),
  )
  for (const [i, each] of rounded.entries()) {
    const dated = (table.fields as SequenceField[]).find(
      ({ kind, spec }) => kind === 'sequence' && spec.date === each.key,
    )
    if (dated && texts[i] === null) throw dated.badDate(each.text)
    each.text = texts[i] ?? each.text
  }
  return rows.map((_, place) => {
    const own = given.slice(place * keys.length, (place + 1) * keys.length)
    return Object.fromEntries(own.map(({ key, text }) => [key, new Evaluated(text, text)]))
  })
}

function* selectedRows(db: Db, { table, keys, ctes, query }: Select, limit: number | undefined): Task<Row[]> {
  const names = keys.map((_, i) => `_${i}`)
  const values = keys.map((key, i) => storedText(names[i], table.column(key)))
  const statement = q`with ${ctes && q`${callers(db.dialect, ctes)}, `}_selected(${joined(names)}) as (${callers(db.dialect, query)})
select ${joined(values)} from _selected${limit !== undefined && ` limit ${limit}`}`
  return (yield* allRows<Text[]>(db, statement)).map((raw) =>
    Object.fromEntries(
      keys.map((key, i) => [key, raw[i] === null ? null : evaluatedOf(db, table, key, raw[i] as Text)]),
    ),
  )
}

export const selectStorage: SelectStorage = {
  evaluateAll(_, table) {
    throw new FriendlyError('UNSUPPORTED', 'MySQL has no CTE that writes. Run it as a query of its own.', {
      table: table.name,
    })
  },
  rows: selectedRows,
  // MySQL has no cursor outside a procedure, and a later page must not see what an earlier one inserted.
  *pages(db, query, work) {
    const all = yield* selectedRows(db, query, undefined)
    while (all.length > 0) yield* work(all.splice(0, 5000))
  },
}
