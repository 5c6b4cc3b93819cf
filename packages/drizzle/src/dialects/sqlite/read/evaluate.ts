// Values that SQLite works out ahead of a write, as fields must see them.

import { FriendlyError, type Row, type Task } from '@drizzle-friendly/core'
import type { SQL } from 'drizzle-orm'
import type { Select, SelectStorage } from '../../../storage/storage'
import type { Write } from '../../../storage/write'
import { type Db, isExpression } from '../../../table/drizzle'
import type { RowWrite } from '../../../table/row-write'
import { valueToInsert } from '../../portable/rows/texts'
import type { List } from '../../portable/sql/list'
import { cellsOf, named, tableSql } from '../../portable/sql/table'
import { callers, givingRows, joined, jsonList, type Part, q, type Sql } from '../../portable/sql/text'
import { refuseAfterWrite } from '../drivers/lists'
import { lacksKey, lookAtHighestKey, numberRows, rowIdOf } from '../rows/keys'
import { valueOfEach } from '../sql/callers'
import { forEach } from '../sql/list'
import { fromQuoted, quoted } from '../sql/values'
import { isSteady, readsTables, selectOnPremises } from './premises'

/** The write fails if another row has been given a key meanwhile. */
function* takeNextKeys({ db, table, rows }: Omit<Write, 'allocations'>): Task<void> {
  refuseAfterWrite(db)
  const look = yield* lookAtHighestKey(db, table)
  const [[answer]] = (yield* selectOnPremises(db, [look], [look])) as [[string]]
  numberRows(rows, JSON.parse(answer)[0])
}

export function* evaluate(write: Omit<Write, 'allocations'>, wanted: string[]): Task<undefined> {
  const { db, table, clauses } = write
  const sqlIn = (row: RowWrite, key: string): unknown => {
    const value =
      key in row.allocated ? undefined : row.isNew ? valueToInsert(row, key, table.column(key)) : row.values[key]
    return isExpression(value) ? value : undefined
  }
  const keys = [...new Set(wanted)].filter((key) => write.rows.some((row) => sqlIn(row, key)))
  const due = keys.length > 0 ? write.rows.filter((row) => keys.some((key) => sqlIn(row, key))) : []
  const rows = tableSql(db, table.source)
  const ctes = clauses?.with && q`with ${callers(db.dialect, clauses.with)}`
  const queries = (own: string[], selection: (values: Sql[], list: List<RowWrite>) => Part[]): Sql[] =>
    forEach(own.length > 0 ? due : [], (list) => {
      const values = own.map((key) => {
        const column = table.column(key)
        return quoted(
          column,
          valueOfEach(db.dialect, list, column, (row) => sqlIn(row, key)),
        )
      })
      const key = due[0]?.stored && cellsOf(list, rows.key, (row) => row.stored?.key)
      const stored = key && q` left join ${rows.name} on ${rows.has(rows.name, rows.key, key)}`
      return givingRows(q`${ctes}select ${joined(named(selection(values, list)))} from ${list.from}${stored}`)
    })
  const sqlOf = (key: string): Sql[] =>
    [...new Set(due.map((row) => sqlIn(row, key)))].flatMap((value) => (value ? callers(db.dialect, value as SQL) : []))
  const all = keys.map((key) => ({ key, values: sqlOf(key) }))
  if (all.some(({ values }) => values.some((each) => readsTables(each) || /last_insert_rowid/i.test(each.text))))
    refuseAfterWrite(db, true)
  const premises = queries(
    all.flatMap(({ key, values }) => (values.some(readsTables) && values.every(isSteady) ? key : [])),
    (values, list) => [jsonList([list.cell((_, place) => place), ...values])],
  )
  const raws = yield* selectOnPremises<string[]>(
    db,
    queries(keys, (values) => values),
    premises,
  )
  for (const [place, raw] of raws.entries()) {
    const row = due[place] as RowWrite
    for (const [i, key] of keys.entries())
      if (sqlIn(row, key))
        row.learn(key, fromQuoted(db.dialect, table.column(key), raw[i] as string, table.seen.includes(key)))
  }
  const rowId = rowIdOf(table)
  if (wanted.some((key) => table.column(key) === rowId) && write.rows.some(lacksKey)) yield* takeNextKeys(write)
  return undefined
}

function* selectedRows(db: Db, { table, keys, ctes, query }: Select, limit: number | undefined): Task<Row[]> {
  refuseAfterWrite(db, true)
  const names = keys.map((_, i) => `_${i}`)
  const selected = q`with ${ctes && q`${callers(db.dialect, ctes)}, `}_selected(${joined(names)}) as (${callers(db.dialect, query)})`
  const selecting = (outputs: Part[]): Sql =>
    givingRows(q`${selected}\nselect ${joined(named(outputs))} from _selected limit ${limit ?? -1}`)
  const values = keys.map((key, i) => quoted(table.column(key), names[i]))
  // Where values are drawn afresh each time, only the number of rows can be checked.
  const premise = selecting([jsonList(isSteady(selected) ? values : [])])
  const valueAt = (key: string, text: string): unknown =>
    /^null$/i.test(text) ? null : fromQuoted(db.dialect, table.column(key), text, table.seen.includes(key))
  const premises = /order\s+by\s+random|where\b.*\brandom/is.test(selected.text) ? [] : [premise]
  return (yield* selectOnPremises<string[]>(db, [selecting(values)], premises)).map((raw) =>
    Object.fromEntries(keys.map((key, i) => [key, valueAt(key, raw[i] as string)])),
  )
}

export const selectStorage: SelectStorage = {
  evaluateAll(_, table) {
    const message = 'SQLite has no CTE that writes. Run it as a query of its own.'
    throw new FriendlyError('UNSUPPORTED', message, { table: table.name })
  },
  rows: selectedRows,
  // SQLite has no cursor that outlasts a write, and a later page must not see what an earlier one inserted.
  *pages(db, query, work) {
    const all = yield* selectedRows(db, query, undefined)
    while (all.length > 0) yield* work(all.splice(0, 5000))
  },
}
