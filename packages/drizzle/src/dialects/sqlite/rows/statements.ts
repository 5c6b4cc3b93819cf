// The INSERT and the UPDATE of the caller's rows.

import type { Row } from '@drizzle-friendly/core'
import { RETURNED, returnsRows } from '../../../storage/clauses'
import type { Write } from '../../../storage/write'
import { isLeftOut } from '../../../table/drizzle'
import type { RowWrite } from '../../../table/row-write'
import { valueToInsert } from '../../portable/rows/texts'
import { isGuardedTarget } from '../../portable/rows/unique'
import type { List } from '../../portable/sql/list'
import { cellsOf, named, rowReader, tableSql } from '../../portable/sql/table'
import { allOf, callers, givingRows, joined, type Part, q, type Sql } from '../../portable/sql/text'
import { valueOfEach } from '../sql/callers'
import { forEach } from '../sql/list'

/** The SQL for the columns that the database works out as it writes, by their keys. */
export type Filled = (list: List<RowWrite>) => Map<string, Part>

const returnedKeys = ({ table, clauses }: Write): string[] => clauses?.returns ?? table.keys

/** The row's columns, the caller's own entries, and last the key, as an UPDATE gives its rows in no order. */
function returning(write: Write): Sql | undefined {
  const { db, table, clauses } = write
  if (!returnsRows(clauses)) return undefined
  const rows = tableSql(db, table.source)
  const own = clauses?.returning
  const outputs = [
    ...returnedKeys(write).map((key) => rows.output('', table.column(key))),
    ...(own?.readAs.map((_, i) => callers(db.dialect, own.entry?.(i))) ?? []),
    ...(needsKeyBack(write) ? [rows.keyText(rows.name)] : []),
  ]
  return q`\nreturning ${joined(named(outputs))}`
}

export const needsKeyBack = ({ rows }: Write): boolean => rows.length > 1 && !rows[0]?.isNew

export function writtenRowReader(write: Write): (raw: unknown[]) => Row {
  const keys = returnedKeys(write)
  const read = rowReader(write.db, write.table, keys)
  return write.clauses?.returning ? (raw) => Object.assign(read(raw), { [RETURNED]: raw.slice(keys.length) }) : read
}

function whole(write: Write, statement: Sql): Sql {
  const { db, clauses } = write
  const ctes = clauses?.with && q`with ${callers(db.dialect, clauses.with)}`
  const comment = clauses?.comment && q` ${callers(db.dialect, clauses.comment)}`
  return givingRows(q`${ctes}${statement}${returning(write)}${comment}`, returnsRows(clauses))
}

export function insertStatements(write: Write, filled?: Filled): Sql[] {
  const { db, table, clauses } = write
  const rows = tableSql(db, table.source)
  const columns = table.entries.filter(([, column]) => !isLeftOut(column))
  const { target = [], targetWhere } = clauses?.skipsOn ?? {}
  const predicate = targetWhere && q` where ${callers(db.dialect, targetWhere)}`
  const skipping =
    target.length > 0 &&
    !isGuardedTarget(table, target) &&
    q` where true on conflict (${joined(target.map(rows.nameOf))})${predicate} do nothing`
  return forEach(write.rows, (list) => {
    const own = filled?.(list)
    const values = columns.map(
      ([key, column]) =>
        own?.get(key) ?? valueOfEach(db.dialect, list, column, (row) => valueToInsert(row, key, column)),
    )
    return whole(
      write,
      q`insert into ${rows.name} (${joined(columns.map(([, column]) => rows.nameOf(column)))})
select ${joined(values)}${!list.isSingle && q` from ${list.from}`}${skipping}`,
    )
  })
}

export function updateStatements(write: Write, filled?: Filled): Sql[] {
  const { db, table, clauses } = write
  const rows = tableSql(db, table.source)
  // Beside a FROM, the read has applied it, and SQLite returns nothing of the joined rows.
  const isMeant = clauses?.where && !clauses.from && q`(${callers(db.dialect, clauses.where)})`
  return forEach(write.rows, (list) => {
    const own = filled?.(list)
    const written = table.keys.filter(
      (key) => own?.has(key) || list.items.some(({ values }) => values[key] !== undefined),
    )
    const changes = (written.length > 0 ? written : table.indexed.concat(table.keys).slice(0, 1)).map((key) => {
      const column = table.column(key)
      const asItIs = rows.column(rows.name, column)
      return q`${rows.nameOf(column)} = ${own?.get(key) ?? valueOfEach(db.dialect, list, column, ({ values }) => values[key], asItIs)}`
    })
    const hasKey = rows.has(
      rows.name,
      rows.key,
      cellsOf(list, rows.key, ({ stored }) => stored?.key),
    )
    return whole(
      write,
      q`update ${rows.name} set ${joined(changes)}${!list.isSingle && q` from ${list.from}`}
where ${allOf([hasKey, isMeant])}`,
    )
  })
}
