import type { Place, SlugSpec } from '@drizzle-friendly/core'
import type { Scope } from '../../../table/scope'
import type { Table } from '../../../table/table'
import type { SlugColumn } from '../column'

/** One table's slug field in a tree, with the tables above and below it. Those may be the table itself. */
export interface Branch {
  readonly table: Table
  readonly scope: Scope
  readonly spec: SlugSpec
  readonly place: Place
  readonly columns: [SlugColumn, ...SlugColumn[]]
  /** The columns that hold the parent's primary key. There are none in a table of roots. */
  readonly link: Scope
  parent: Branch | undefined
  readonly children: Branch[]
}

/** The tables that a row's ancestors are in, nearest first. Only the last can be its own parent. */
export function branchesAbove({ parent }: Branch): Branch[] {
  if (!parent) return []
  return parent.parent === parent ? [parent] : [parent, ...branchesAbove(parent)]
}
