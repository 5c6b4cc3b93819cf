// The rows of a tree. With one writer at a time they need no versions: each read leaves guards, which fail the write
// unless it would give the same rows again.

import type { Task } from '@drizzle-friendly/core'
import { wait } from '@drizzle-friendly/core'
import type { Carried, NodeQuery, StoredNode, TreeStorage } from '../../../fields/slug/tree/storage'
import type { Text } from '../../../table/column-text'
import type { Db } from '../../../table/drizzle'
import { cellsOf, tableSql } from '../../portable/sql/table'
import { joined, param, q, type Sql } from '../../portable/sql/text'
import { keyText } from '../../portable/sql/values'
import { ancestors } from '../../portable/trees/ancestors'
import { isNode, selectNodes, stateOf } from '../../portable/trees/nodes'
import { guardWith, refuseAfterWriteTo } from '../drivers/lists'
import { callOf, type View } from '../drivers/view'
import { failIf } from '../sql/guards'
import { forEach } from '../sql/list'

function* readNodes(db: Db, query: NodeQuery): Task<StoredNode[]> {
  const { branch, by, keys, onlyLooks } = query
  const { table } = branch
  const rows = tableSql(db, table.source)
  const nodes = yield* selectNodes(db, query)
  // An earlier item of the batch may be about to insert the parent.
  if (by === 'key' && nodes.length < keys.length) refuseAfterWriteTo(db, table)
  if (onlyLooks || (db as View).isAlone) return nodes

  const counts = new Map<number, number>()
  for (const { place } of nodes) counts.set(place, (counts.get(place) ?? 0) + 1)
  const areAsMany = forEach(keys, (list) => {
    const count = q`(select count(*) from ${rows.name} as _o where ${isNode(db, query, list)})`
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

export const treeStorage: TreeStorage = {
  nodes: readNodes,
  isOneScope: (_, __, { columns }, [one, other]) => wait(keyText(columns, one) === keyText(columns, other)),
  ancestors,
}
