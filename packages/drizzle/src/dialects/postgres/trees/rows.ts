// The rows of a tree: how they are read, and how those below a write get their paths.

import { type SQL, sql } from 'drizzle-orm'
import type { Branch } from '../../../fields/slug/tree/branch'
import { type Carried, type NodeQuery, type StoredNode, stateKeys, storedNode } from '../../../fields/slug/tree/storage'
import type { Site } from '../../../storage/steps/statements'
import type { Text } from '../../../table/column-text'
import type { Compiler, Db } from '../../../table/drizzle'
import { tableNameOf } from '../../../table/drizzle'
import { entriesOf } from '../slug/namespace'
import { isPublished } from '../slug/published'
import { type Condition, list, ORDINAL, when, where } from '../sql/fragments'
import { DRAFT } from '../sql/history'
import { layoutOf } from '../sql/layout'
import { isLive } from '../sql/soft-delete'
import { keyAmong, keyIs } from '../sql/table'
import { type Cell, scopeIn, sendOnList, sendOnRow } from '../statements/lists'
import { sendVersions, versionOfRow } from './versions'

/** See `storedNode`. */
function stateOf(branch: Branch): SQL {
  const { table, columns } = branch
  const { deleted } = columns[0]
  const flags = [
    when(isPublished(columns[0]), sql`''`),
    deleted ? when(sql`not (${isLive(deleted)})`, sql`''`) : sql`null`,
  ]
  return sql`to_json(array[${list([...stateKeys(branch).map((key) => sql`${table.column(key)}::text`), ...flags])}])::text`
}

function entriesOfRow({ table, scope, columns, spec }: Branch): SQL {
  const entries = columns.map((column) => {
    const history = entriesOf(column)
    const isOwn = sql`(${history.owner}) = (${list(table.primaryKey.columns)})`
    return sql`(select json_build_array(_h.base, _h.chosen${spec.published && sql`, _h.${DRAFT}`})
    from ${history.entryOf(scope.columns, sql`${column.column}::text`)} and ${isOwn})`
  })
  return sql`json_build_array(${list(entries)})::text`
}

const lockOf = ({ table }: Branch): SQL => sql` for no key update of ${sql.identifier(tableNameOf(table.source))}`

async function read(site: Site, { branch, by, keys, withEntries, locksRows }: NodeQuery): Promise<StoredNode[]> {
  const { table } = branch
  const sought = { primaryKey: by === 'key' ? table.primaryKey : branch.link }
  const selection = (place: SQL): SQL =>
    list([
      place,
      stateOf(branch),
      withEntries ? entriesOfRow(branch) : sql`null::text`,
      branch.children.length > 0 ? sql`${versionOfRow(branch)}::text` : sql`null::text`,
    ])
  const order = list(table.primaryKey.columns)
  const lock = locksRows ? lockOf(branch) : undefined
  const name = `nodes\0${branch.place.field}\0${by} ${withEntries} ${locksRows}`
  const one = (cell: Cell): SQL => sql`select ${selection(sql`'1'`)} from ${table.source}
  where ${keyIs(sought, scopeIn(sought.primaryKey, cell))} order by ${order}${lock}`
  const several = (
    cell: Cell,
    from: SQL,
  ): SQL => sql`select ${selection(sql`${ORDINAL}::text`)} from ${from}, ${table.source}
  where ${keyAmong(sought, scopeIn(sought.primaryKey, cell))} order by ${ORDINAL}, ${order}${lock}`
  const raws = await (keys.length === 1
    ? sendOnRow(site, name, keys[0] as Text[], one)
    : sendOnList(site, name, keys, several))
  return raws.map(([place, state, entries = null, version]) =>
    storedNode(branch, Number(place) - 1, state as string, entries, Number(version ?? 0)),
  )
}

export async function readNodes(db: Db, query: NodeQuery): Promise<StoredNode[]> {
  const { branch, by, keys, locksVersions } = query
  const { table, link } = branch
  const site = { db, table, tenant: (by === 'key' ? table.primaryKey : link).tenantIn(keys[0] as Text[]) }
  const nodes = await read(site, query)
  if (!locksVersions || branch.children.length === 0 || nodes.length === 0) return nodes
  await sendVersions(site, branch, nodes, 'hold')
  // Whoever held a version may have changed its row.
  return read(site, query)
}

/** For each row: its key, its state, its slugs and its paths. */
export const carriedRows = ({ rows }: Carried): Text[][] =>
  rows.map(({ stored, slugs, paths }) => [...stored.key, stored.state, ...slugs, ...paths])

/** Locks the rows from the top, as they are listed. An UPDATE takes any order, and would deadlock with a rename further down. */
export function carryLock(branch: Branch, cell: Cell, from: SQL): SQL {
  const { table } = branch
  const isListed = keyAmong(table, scopeIn(table.primaryKey, cell))
  return sql`select '1' from ${from}, ${table.source}${where(isListed)} order by ${ORDINAL}${lockOf(branch)}`
}

/** It returns a row for each that was as it had been read. A slug that is null here stays as it is. */
export function carryUpdate(dialect: Compiler, branch: Branch, cell: Cell, from: SQL, onlyIf?: Condition): SQL {
  const { table, columns } = branch
  const { name } = layoutOf(table, dialect)
  const width = table.primaryKey.keys.length
  const keys = [...columns.map(({ leaf }) => leaf), ...columns.map(({ key }) => key)]
  const set = keys.map((key, i) => sql`${name(key)} = coalesce(${cell(width + 1 + i)}, ${table.column(key)})`)
  // In an UPDATE, Citus takes a function that is not immutable only within a subquery.
  const isAsRead = sql`(select ${stateOf(branch)}) = ${cell(width)}`
  return sql`update ${table.source} set ${list(set)}
  from ${from}${where(onlyIf, keyAmong(table, scopeIn(table.primaryKey, cell)), isAsRead)}
  returning 1`
}
