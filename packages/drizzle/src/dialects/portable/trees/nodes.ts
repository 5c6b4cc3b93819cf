// Reading the rows of a tree.

import type { Task } from '@drizzle-friendly/core'
import type { Branch } from '../../../fields/slug/tree/branch'
import { type NodeQuery, type StoredNode, stateKeys, storedNode } from '../../../fields/slug/tree/storage'
import { type Text, toText } from '../../../table/column-text'
import type { Db } from '../../../table/drizzle'
import { allRows, engineOf, latest } from '../engine'
import { type History, historyOf } from '../sql/history'
import type { List } from '../sql/list'
import { cellsOf, named, tableSql } from '../sql/table'
import { either, joined, jsonList, type Part, q, type Sql } from '../sql/text'

function isPublished(db: Db, { table, spec: { published } }: Branch): Part {
  if (!published) return 'true'
  const [rows, column] = [tableSql(db, table.source), table.column(published.column)]
  if (published.is === undefined) return `not (${rows.isLive('_o', column)})`
  return `${rows.column('_o', column)} = ${rows.syntax.literal(toText(column, published.is) as string)}`
}

/** That of the row "_o". See `storedNode`. */
export function stateOf(db: Db, branch: Branch): Sql {
  const { table, columns } = branch
  const [rows, { deleted }] = [tableSql(db, table.source), columns[0]]
  // A slug keeps its letter case, even in a column that ignores it.
  const texts = stateKeys(branch).map((key) =>
    columns.some(({ owns }) => owns.includes(key))
      ? rows.output('_o', table.column(key))
      : rows.text('_o', table.column(key)),
  )
  const isReleased = deleted ? either(rows.isLive('_o', deleted), 'null', "''") : 'null'
  return rows.syntax.jsonText(jsonList([...texts, either(isPublished(db, branch), "''"), isReleased]))
}

function entriesOfRow(db: Db, { table, scope, columns }: Branch): Sql {
  const rows = tableSql(db, table.source)
  const entries = columns.map((column) => {
    const history = historyOf(db, column) as History
    const isIt = history.at(rows.keyText('_o', scope.columns), rows.column('_o', column.column))
    return rows.syntax.nested(
      q`(select json_array(_h.base, _h.chosen, _h.draft) from ${history.from} where ${isIt} and _h.owner = ${rows.keyText('_o')}${latest(db)})`,
    )
  })
  return rows.syntax.jsonText(q`json_array(${joined(entries)})`)
}

/** The condition for the rows "_o" that each key leads to. */
export function isNode(db: Db, { branch, by }: NodeQuery, list: List<Text[]>): Sql {
  const { columns } = by === 'key' ? branch.table.primaryKey : branch.link
  return tableSql(db, branch.table.source).has(
    '_o',
    columns,
    cellsOf(list, columns, (key) => key),
  )
}

/** `lock` ends each statement. */
export function* selectNodes(db: Db, query: NodeQuery, lock = ''): Task<StoredNode[]> {
  const { branch, keys, withEntries } = query
  const rows = tableSql(db, branch.table.source)
  const statements = engineOf(db).forEach(keys, (list) => {
    const outputs = [
      list.cell((_, place) => place),
      stateOf(db, branch),
      withEntries ? entriesOfRow(db, branch) : 'null',
    ]
    return q`select ${joined(named(outputs))} from ${list.from} ${rows.syntax.thenJoin} ${rows.name} as _o where ${isNode(db, query, list)}
      order by 1, ${joined(rows.key.map((column) => rows.column('_o', column)))}${lock}`
  })
  const raws = yield* allRows<[number, string, Text]>(db, ...statements)
  return raws.map(([place, state, entries]) => storedNode(branch, Number(place), state, entries, 0))
}
