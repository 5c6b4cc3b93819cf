// MySQL returns nothing of the rows that it writes, so they are read again by their keys.

import type { Task } from '@drizzle-friendly/core'
import type { WrittenRow } from '../../../storage/steps/statements'
import { hasNewRows, type Write } from '../../../storage/write'
import type { Text } from '../../../table/column-text'
import { allRows, latest, sideOf } from '../../portable/engine'
import { historiesOf } from '../../portable/sql/history'
import { cellsOf, named, rowReader, tableSql } from '../../portable/sql/table'
import { anyOf, either, joined, q } from '../../portable/sql/text'
import { keyText } from '../../portable/sql/values'
import { seeingLatest } from '../drivers/view'
import { eachWith, forEach } from '../sql/list'
import { exactText, mysqlSyntax } from '../sql/syntax'

export interface ReadBack extends WrittenRow {
  /** Set for a new row whose key has been a deleted row's, which has left entries in history. */
  hasEntries: boolean
}

/** The rows that are there, in the order of their keys. */
export function* readBack(write: Write, keys: Text[][], textsOf: string[]): Task<ReadBack[]> {
  const { db, table, clauses } = write
  const rows = tableSql(db, table.source)
  const returned = clauses?.returns ?? table.keys
  const isNew = hasNewRows(write)
  const histories = isNew ? historiesOf(table).map((spec) => sideOf(db, 'history', spec)) : []
  // An update that changes nothing leaves no version of the row that a snapshot would see.
  const lock = latest(seeingLatest(db, !isNew))
  const statements = forEach(keys, (list) => {
    const owner = histories.length > 0 && list.cell((key) => keyText(rows.key, key))
    const hasEntries = histories.map(
      (each) => q`exists (select 1 from ${each.from} where ${each.at()} and _h.owner = ${owner})`,
    )
    const about = [
      list.cell((_, place) => place),
      either(anyOf(hasEntries), 1, 0),
      ...textsOf.map((key) => exactText(rows.column('_o', table.column(key)), table.column(key))),
    ]
    const outputs = [
      ...returned.map((key) => rows.output('_o', table.column(key))),
      mysqlSyntax.jsonText(q`json_array(${joined(about)})`),
    ]
    const isIt = rows.has(
      '_o',
      rows.key,
      cellsOf(list, rows.key, (key) => key),
    )
    return q`select ${joined(named(outputs))} from ${eachWith(list, rows.name)} as _o where ${isIt}${lock}`
  })
  const read = rowReader(db, table, returned)
  const written: ReadBack[] = []
  for (const raw of yield* allRows(db, ...statements)) {
    const [place, hasEntries, ...values] = JSON.parse(raw.at(-1) as string) as [number, number, ...Text[]]
    const texts = Object.fromEntries(textsOf.map((key, i) => [key, values[i] as Text]))
    written[place] = { row: read(raw), texts, hasEntries: hasEntries === 1 }
  }
  return written.filter(Boolean)
}
