// The read of an update's rows. MySQL shows no versions, so it locks them until the write.

import type { Task } from '@drizzle-friendly/core'
import { type SlugField, slugFieldsOf } from '../../../fields/slug/field'
import type { Reading } from '../../../storage/reading'
import { Setback } from '../../../storage/setback'
import type { Text } from '../../../table/column-text'
import { readsBackExactly } from '../../../table/column-types'
import type { Db } from '../../../table/drizzle'
import { RowWrite } from '../../../table/row-write'
import { allRows, latest } from '../../portable/engine'
import { type FoundEntries, findingsOf, readFindings } from '../../portable/rows/findings'
import { isSqlTarget, type Source, type SqlTarget } from '../../portable/rows/source'
import { cellsOf, named, paramsOf, rowReader, tableSql } from '../../portable/sql/table'
import { allOf, callers, either, joined, jsonList, type Part, q, type Sql } from '../../portable/sql/text'
import { hasSnapshot } from '../drivers/view'
import { eachWith, forEach } from '../sql/list'
import { exactText, mysqlSyntax } from '../sql/syntax'
import { evaluatedOf, expressionFor, needsEvaluating, storedText } from './evaluate'
import { isAsInSnapshot, touchCurrentEntries } from './stale-rows'

const ROWS_PER_PAGE = 5000

function sourceOf(db: Db, { table, target, clauses }: Reading): Source {
  const rows = tableSql(db, table.source)
  const limit = target.limit !== undefined && ` limit ${target.limit + 1}`
  return {
    alias: rows.name,
    from: q`${rows.name}`,
    where: [
      target.key && rows.has(rows.name, rows.key, paramsOf(rows.key, target.key)),
      clauses?.where && q`(${callers(db.dialect, clauses.where)})`,
    ],
    ending: clauses?.first
      ? callers(db.dialect, clauses.first)
      : q` order by ${joined(rows.key.map((column) => rows.column(rows.name, column)))}${limit}`,
  }
}

function queryOf(db: Db, { clauses, locks }: Reading, outputs: Part[], { from, where, ending }: Source): Sql {
  const ctes = clauses?.with && q`with ${callers(db.dialect, clauses.with)}`
  return q`${ctes}select ${joined(named(outputs))}\nfrom ${from} where ${allOf(where)}${ending}${locks && ' for update'}`
}

function* read(db: Db, reading: Reading, statementsOf: SqlTarget['statements'], isAgain = false): Task<RowWrite[]> {
  const { table, planned, evaluatesAll, isWhole, locks } = reading
  const rows = tableSql(db, table.source)
  const keys = isWhole ? table.keys : table.seen
  const inexact = table.used.filter((key) => !readsBackExactly(table.column(key)))
  const evaluated = (evaluatesAll ? table.keys : table.seen).filter((key) =>
    needsEvaluating(table, key, planned.values[key]),
  )
  const slugs = slugFieldsOf(table)
  const mayBeStale = locks && slugs.length > 0 && hasSnapshot(db) && !latest(db) && !isAgain
  const statements = statementsOf((source) => {
    const { alias, notes = [], value = (query) => query } = source
    const texts = (some: string[]): Sql =>
      jsonList(some.map((key) => exactText(rows.column(alias, table.column(key)), table.column(key))))
    const results = evaluated.map((key) =>
      storedText(value(expressionFor(db, table.column(key), planned.values[key])), table.column(key)),
    )
    const findings = slugs.map(({ columns }) => jsonList(columns.map((each) => findingsOf(db, each, alias, reading))))
    const isSeen = mayBeStale ? either(isAsInSnapshot(db, table, alias), 1, 0) : 1
    const about = [
      isSeen,
      texts(table.primaryKey.keys),
      texts(inexact),
      jsonList(results),
      jsonList(notes),
      ...findings,
    ]
    const columns = keys.map((key) => rows.output(alias, table.column(key)))
    return queryOf(db, reading, [...columns, mysqlSyntax.jsonText(q`json_array(${joined(about)})`)], source)
  })
  type About = [
    isSeen: number,
    key: Text[],
    texts: Text[],
    results: Text[],
    notes: Text[],
    ...(FoundEntries | null)[][],
  ]
  const raws = (yield* allRows(db, ...statements)).map(
    (raw) => [raw, JSON.parse(raw.at(-1) as string) as About] as const,
  )
  const rowOf = rowReader(db, table, keys)
  const all = raws.map(([raw, [, key, own, results, notes, ...found]]) => {
    const texts = Object.fromEntries(own.flat(9).map((text, i) => [inexact[i], text]))
    const row = new RowWrite(table, planned, { row: rowOf(raw), key, version: null, notes, texts, found: [] })
    for (const [i, text] of results.flat(9).entries())
      row.learn(evaluated[i] as string, evaluatedOf(db, table, evaluated[i] as string, text))
    for (const field of table.fields)
      row.stored?.found.push(readFindings(field, row, found[slugs.indexOf(field as SlugField)] ?? []))
    return row
  })
  const missed = all.filter((_, i) => !raws[i]?.[1][0])
  if (missed.length === 0) return all
  yield* touchCurrentEntries(db, table, missed)
  return yield* read(db, reading, statementsOf, true)
}

export function* readRows(db: Db, reading: Reading): Task<RowWrite[] | Setback> {
  const { target } = reading
  const rows = yield* read(
    db,
    reading,
    isSqlTarget(target) ? target.statements : (select) => [select(sourceOf(db, reading))],
  )
  return target.limit !== undefined && rows.length > target.limit ? new Setback('tooLarge') : rows
}

/** It locks all the rows and takes their keys first. */
export function* readPages(
  db: Db,
  reading: Reading,
  work: (rows: RowWrite[]) => Task<Setback | undefined>,
): Task<Setback | undefined> {
  const rows = tableSql(db, reading.table.source)
  const all = queryOf(db, reading, [rows.keyText(rows.name)], sourceOf(db, { ...reading, target: {} }))
  const keys = (yield* allRows<[string]>(db, all)).map(([key]) => JSON.parse(key) as Text[])
  for (let start = 0; start < keys.length; start += ROWS_PER_PAGE) {
    const page = yield* read(db, reading, (select) =>
      forEach(keys.slice(start, start + ROWS_PER_PAGE), (list) => {
        const isIt = rows.has(
          rows.name,
          rows.key,
          cellsOf(list, rows.key, (key) => key),
        )
        return select({ alias: rows.name, from: eachWith(list, rows.name), where: [isIt] })
      }),
    )
    const setback = yield* work(page)
    if (setback) return setback
  }
  return undefined
}
