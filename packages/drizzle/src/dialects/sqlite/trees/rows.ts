// The rows of a tree. With one writer at a time they need no versions: each read leaves guards, which fail the write
// unless it would give the same rows again.
import type { Task } from '@drizzle-friendly/core'
import type { Branch } from '../../../fields/slug/tree/branch'
import { type Carried, type NodeQuery, type StoredNode, stateKeys, storedNode } from '../../../fields/slug/tree/storage'
import type { Text } from '../../../table/column-text'
import { toText } from '../../../table/column-text'
import type { Db } from '../../../table/drizzle'
import { guardWith, refuseAfterWriteTo } from '../drivers/lists'
import { selectEach } from '../drivers/send'
import { callOf, type View } from '../drivers/view'
import { failIf } from '../sql/guards'
import type { History } from '../sql/history'
import { historyOf } from '../sql/holders'
import { forEach, type List } from '../sql/list'
import { cellsOf, named, tableSql } from '../sql/table'
import { joined, jsonList, literal, type Part, param, q, type Sql } from '../sql/text'

function isPublished(db: Db, { table, spec: { published } }: Branch): Part {
  if (!published) return 'true'
  const [rows, column] = [tableSql(db, table.source), table.column(published.column)]
  if (published.is === undefined) return `not (${rows.isLive('_o', column)})`
  return `${rows.column('_o', column)} = ${literal(toText(column, published.is) as string)}`
}

/** That of the row "_o". See `storedNode`. */
function stateOf(db: Db, branch: Branch): Sql {
  const { table, columns } = branch
  const [rows, { deleted }] = [tableSql(db, table.source), columns[0]]
  // A slug keeps its letter case, even in a column that ignores it.
  const texts = stateKeys(branch).map((key) =>
    columns.some(({ owns }) => owns.includes(key))
      ? rows.column('_o', table.column(key))
      : rows.text('_o', table.column(key)),
  )
  const isReleased = deleted ? `iif(${rows.isLive('_o', deleted)}, null, '')` : 'null'
  return jsonList([...texts, q`iif(${isPublished(db, branch)}, '', null)`, isReleased])
}

function entriesOfRow(db: Db, { table, scope, columns }: Branch): Sql {
  const rows = tableSql(db, table.source)
  const entries = columns.map((column) => {
    const history = historyOf(db, column) as History
    const isIt = history.at(rows.keyText('_o', scope.columns), rows.column('_o', column.column))
    return q`json((select json_array(_h.base, _h.chosen, _h.draft) from ${history.from} where ${isIt} and _h.owner = ${rows.keyText('_o')}))`
  })
  return q`json_array(${joined(entries)})`
}

export function* readNodes(db: Db, { branch, by, keys, withEntries, onlyLooks }: NodeQuery): Task<StoredNode[]> {
  const { table } = branch
  const rows = tableSql(db, table.source)
  const { columns } = by === 'key' ? table.primaryKey : branch.link
  const isMatch = (list: List<Text[]>): Sql =>
    rows.has(
      '_o',
      columns,
      cellsOf(list, columns, (key) => key),
    )
  const statements = forEach(keys, (list) => {
    const outputs = [
      list.cell((_, place) => place),
      stateOf(db, branch),
      withEntries ? entriesOfRow(db, branch) : 'null',
    ]
    return q`select ${joined(named(outputs))} from ${list.from} cross join ${rows.name} as _o where ${isMatch(list)}
      order by 1, ${joined(rows.key.map((column) => rows.column('_o', column)))}`
  })
  const results = yield* selectEach<[number, string, Text]>(db, statements)
  const nodes = results.flat().map(([place, state, entries]) => storedNode(branch, Number(place), state, entries, 0))
  // An earlier item of the batch may be about to insert the parent.
  if (by === 'key' && nodes.length < keys.length) refuseAfterWriteTo(db, table)
  if (onlyLooks || (db as View).isAlone) return nodes

  const counts = new Map<number, number>()
  for (const { place } of nodes) counts.set(place, (counts.get(place) ?? 0) + 1)
  const areAsMany = forEach(keys, (list) => {
    const count = q`(select count(*) from ${rows.name} as _o where ${isMatch(list)})`
    return failIf(
      q`exists (select 1 from ${list.from} where ${count} <> ${list.cell((_, place) => counts.get(place) ?? 0)})`,
      'changed',
    )
  })
  const areTheSame = forEach(nodes, (list) => {
    const isIt = rows.has(
      '_o',
      rows.key,
      cellsOf(list, rows.key, ({ key }) => key),
    )
    const state = q`(select ${stateOf(db, branch)} from ${rows.name} as _o where ${isIt})`
    return failIf(
      q`exists (select 1 from ${list.from} where ${state} is not ${list.cell((node) => node.state)})`,
      'changed',
    )
  })
  guardWith(db, [...areAsMany, ...areTheSame])
  return nodes
}

/** A slug that is null here stays as it is. A trigger that skips a row fails the list. */
export function carryRows(db: Db, { branch: { table, columns }, rows: carried }: Carried): Sql[] {
  const rows = tableSql(db, table.source)
  callOf(db).alsoWrites = [...(callOf(db).alsoWrites ?? []), table.source]
  const updates = forEach(carried, (list) => {
    const set = (key: string, read: (row: Carried['rows'][number]) => Text | undefined): Sql =>
      q`${rows.nameOf(table.column(key))} = ifnull(${list.cell(read)}, ${rows.column(rows.name, table.column(key))})`
    const changes = columns.flatMap(({ leaf, key }, i) => [
      set(leaf, ({ slugs }) => slugs[i]),
      set(key, ({ paths }) => paths[i]),
    ])
    const isIt = rows.has(
      rows.name,
      rows.key,
      cellsOf(list, rows.key, ({ stored }) => stored.key),
    )
    return q`update ${rows.name} set ${joined(changes)}${!list.isSingle && q` from ${list.from}`} where ${isIt}`
  })
  return updates.flatMap((update) => [update, failIf(q`changes() <> ${param(update.count)}`, 'skipped')])
}
