// The rows of a tree have no versions. A new child holds a shared lock on its parent, which a rename above must wait for.

import { type Task, wait } from '@drizzle-friendly/core'
import type { Branch } from '../../../fields/slug/tree/branch'
import type { Carried, NodeQuery, StoredNode, TreeStorage } from '../../../fields/slug/tree/storage'
import type { TreeStatements } from '../../../storage/steps/statements'
import type { Text } from '../../../table/column-text'
import type { Db } from '../../../table/drizzle'
import { cellsOf, tableSql } from '../../portable/sql/table'
import { joined, q, type Sql } from '../../portable/sql/text'
import { ancestors } from '../../portable/trees/ancestors'
import { selectNodes } from '../../portable/trees/nodes'
import { invalidate, perform } from '../drivers/send'
import { inTransaction, seeingLatest } from '../drivers/view'
import { keepingStamps } from '../rows/statements'
import { eachWith, forEach } from '../sql/list'
import { ranksOf } from './looks'

function lockOf({ locksRows, locksVersions, onlyLooks }: NodeQuery, db: Db): string {
  if (onlyLooks) return ''
  if (locksRows || locksVersions) return ' for update'
  return inTransaction(db) ? ' lock in share mode' : ''
}

const readNodes = (db: Db, query: NodeQuery): Task<StoredNode[]> =>
  selectNodes(seeingLatest(db, query.withEntries && !query.onlyLooks), query, lockOf(query, db))

/** Locks the rows. False where one is no longer as it was read. */
function* areAsRead(db: Db, branch: Branch, nodes: StoredNode[], lock: string): Task<boolean> {
  const query = {
    branch,
    by: 'key',
    keys: nodes.map(({ key }) => key),
    withEntries: false,
    locksRows: true,
    locksVersions: false,
  } as const
  const now = new Map((yield* selectNodes(db, query, lock)).map(({ place, state }) => [place, state]))
  return nodes.every(({ state }, place) => now.get(place) === state)
}

export const treeStatements: TreeStatements = {
  *carry({ db }, { branch, rows: carried }) {
    const { table, columns } = branch
    if (
      !(yield* areAsRead(
        db,
        branch,
        carried.map(({ stored }) => stored),
        ' for update',
      ))
    )
      return false
    const rows = tableSql(db, table.source)
    const updates = forEach(carried, (list) => {
      // A slug that is null here stays as it is.
      const set = (key: string, read: (row: Carried['rows'][number]) => Text | undefined): Sql =>
        q`${rows.column('_o', table.column(key))} = ifnull(${list.cell(read)}, ${rows.column('_o', table.column(key))})`
      const changes = columns.flatMap(({ leaf, key }, i) => [
        set(leaf, ({ slugs }) => slugs[i]),
        set(key, ({ paths }) => paths[i]),
      ])
      const isIt = rows.has(
        '_o',
        rows.key,
        cellsOf(list, rows.key, ({ stored }) => stored.key),
      )
      return q`update ${eachWith(list, rows.name)} as _o set ${joined([...changes, ...keepingStamps(db, table, '_o')])} where ${isIt}`
    })
    yield* perform(db, ...updates)
    yield* invalidate(db, table)
    return true
  },
  // Rows that move have been locked since they were read.
  advance: ({ db }, { branch, nodes, onlyGain }) =>
    onlyGain ? areAsRead(db, branch, nodes, ' lock in share mode') : wait(true),
}

export const treeStorage: TreeStorage = {
  nodes: readNodes,
  *isOneScope(db, _, { columns }, spellings) {
    const [one, other] = yield* ranksOf(db, columns[0]?.table as object, columns, spellings)
    return one === other
  },
  ancestors,
}
