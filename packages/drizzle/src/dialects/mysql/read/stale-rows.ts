// A read that locks sees a row as it is now, but the row's entries as the caller's snapshot has them.

import type { Task } from '@drizzle-friendly/core'
import type { SlugColumn } from '../../../fields/slug/column'
import { slugFieldsOf } from '../../../fields/slug/field'
import type { Db } from '../../../table/drizzle'
import type { RowWrite } from '../../../table/row-write'
import type { Table } from '../../../table/table'
import { historyOf } from '../../portable/sql/history'
import { tableSql } from '../../portable/sql/table'
import { allOf, either, type Part, q, type Sql } from '../../portable/sql/text'
import { keyText } from '../../portable/sql/values'
import { exactText, loose } from '../sql/syntax'
import { changeEach } from '../steps/history'

const slugColumnsOf = (table: Table): SlugColumn[] => slugFieldsOf(table).flatMap(({ columns }) => columns)

/** It locks the entry to see that, but only one that the snapshot has, as the look would otherwise lock a gap. */
function isEntryAsSeen(db: Db, column: SlugColumn, alias: string): Part {
  const [rows, history] = [tableSql(db, column.table.source), historyOf(db, column)]
  if (!history) return undefined
  const slug = loose(exactText(rows.column(alias, column.column), column.column))
  const turn = q`select _h.turn from ${history.from} where ${history.at(rows.keyText(alias, column.scope.columns), slug)}`
  return either(q`(${turn}) is null`, 'true', q`(${turn}) <=> (${turn} for update)`)
}

/** The condition that the snapshot has the row's slugs, and their entries, as they are. */
export function isAsInSnapshot(db: Db, table: Table, alias: string): Sql {
  const rows = tableSql(db, table.source)
  const columns = [...rows.key, ...[...table.scoped, ...table.indexed].map((key) => table.column(key))]
  const values = columns.map((column) => rows.column(alias, column))
  const isRowAsSeen = q`exists (select 1 from ${rows.name} as _o where ${rows.has('_o', columns, values)})`
  return either(isRowAsSeen, allOf(slugColumnsOf(table).map((column) => isEntryAsSeen(db, column, alias))), 'false')
}

/** A transaction sees what it has written. A look that locked all the rows' entries would lock their neighbours' gaps. */
export function* touchCurrentEntries(db: Db, table: Table, rows: RowWrite[]): Task<void> {
  for (const column of slugColumnsOf(table)) {
    const history = historyOf(db, column)
    const current = rows.flatMap((row) => {
      const scope = column.scope.keys.map((key) => row.storedText(key))
      const value = row.storedText(column.key)
      return value === null ? [] : { scope: keyText(column.scope.columns, scope), value }
    })
    if (history) yield* changeEach(db, history, current, '_h.turn = _h.turn + 1')
  }
}
