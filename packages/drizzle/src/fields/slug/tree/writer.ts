// The writer of a slug field that is in a tree.

import type { Row, Task } from '@drizzle-friendly/core'
import type { Setback } from '../../../storage/setback'
import type { Storage } from '../../../storage/storage'
import type { Allocation } from '../../../storage/write'
import type { Text } from '../../../table/column-text'
import type { Db } from '../../../table/drizzle'
import { knownTexts, type Planned, RowWrite } from '../../../table/row-write'
import type { Call } from '../../writer'
import { allocationOf } from '../allocate'
import { decisionIn, situationOf } from '../changes'
import type { Situation } from '../decide'
import { isPublished, withDrafts } from '../drafts'
import type { SlugField } from '../field'
import { isReparented } from '../situation'
import type { SlugFindings } from '../storage'
import { SlugWriter } from '../writer'
import type { Branch } from './branch'
import { linkIn, scopeAbove } from './node'
import { changeUnder, underPrefix } from './own-change'
import type { OwnNode } from './own-rows'
import { Plan } from './plan'
import { pathsFor } from './proposed'
import { treeAllocation } from './storage'

export class TreeWriter extends SlugWriter {
  readonly branch: Branch
  readonly spansRows: boolean

  constructor(field: SlugField, branch: Branch) {
    super(field)
    this.branch = branch
    this.spansRows = branch.parent === branch
  }

  override *decide(rows: RowWrite[], call: Call): Task<Allocation[] | Setback> {
    // A new row at the top carries nothing, and the built-in rules give it a slug that can be a part of a path.
    const { verbatim, slugify, normalize } = this.field.spec
    if (!this.branch.parent && rows[0]?.isNew && !verbatim && !slugify && !normalize)
      return yield* super.decide(rows, call)
    const nodes: OwnNode[] = []
    for (const [place, row] of rows.entries()) nodes.push(yield* this.nodeOf(row, place, call))
    const unread = nodes.length === 1 && (yield* this.withParentUnread(nodes[0] as OwnNode, call))
    if (unread) return unread
    for (const node of nodes)
      if (yield* this.mayChange(node, call))
        return (yield* call.lock()) ?? (yield* new Plan(this.branch, nodes, call).allocations())
    for (const row of rows) for (const key of this.field.owns) row.leave(key)
    return []
  }

  /** A row that is passed with its slug conflicts with the one at its path. */
  override *asStored(planned: Planned[], db: Db, storage: Storage): Task<Row[]> {
    const differences = yield* super.asStored(planned, db, storage)
    if (!this.branch.parent) return differences
    const rows = planned.map((each) => new RowWrite(this.branch.table, each, 'new'))
    const slugs = rows.map((row, i) =>
      this.branch.columns.map(({ leaf }) => differences[i]?.[leaf] ?? row.passed(leaf)),
    )
    const paths = yield* pathsFor(db, storage.trees, this.branch, rows, slugs)
    return differences.map((each, i) => ({ ...each, ...paths[i] }))
  }

  /** The first attempt at one new row leaves its parent for the storage to find, where that can. */
  private *withParentUnread(node: OwnNode, call: Call): Task<Allocation[] | undefined> {
    const { branch } = this
    const { row, link, situations } = node
    const [column, otherLocale] = branch.columns
    const isPlain = row.isNew && !otherLocale && branch.parent?.columns.length === 1 && !call.sendsWholeRows
    if (
      !isPlain ||
      !link ||
      !call.isFirstWrite ||
      !call.storage.findsParents ||
      !branch.parent?.table.primaryKey.admits(link)
    )
      return undefined
    const change = yield* changeUnder(column, row, situations[0] as Situation, '')
    if (!change?.wanted) return undefined
    change.prefix = undefined
    const unread = { branch, link, scope: scopeAbove(node), slug: change.wanted.base }
    return [
      treeAllocation({ decisions: [true], carried: [], versions: [], unread }),
      allocationOf(column, [change], call),
    ]
  }

  /** It reads every value that the plan will need, so that none is found to be unknown halfway. */
  private *nodeOf(row: RowWrite, place: number, call: Call): Task<OwnNode> {
    const { field, branch } = this
    const situations: (Situation | undefined)[] = []
    for (const column of field.columns) situations.push(yield* situationOf(field, column, row, call))
    isPublished(field.spec, (key) => row.get(key))
    const { keys } = branch.table.primaryKey
    const stored = (key: string): Text => (row.stored?.row[key] as Text) || null
    return {
      branch,
      row,
      place,
      situations,
      stored: undefined,
      key: row.stored && !keys.some((key) => row.writes(key)) ? row.stored.key : knownKey(row, keys),
      link: linkIn(branch.link.keys.map((key) => row.text(key))),
      scope: branch.scope.keys.map((key) => row.text(key)),
      slugs: field.columns.map(({ leaf }) => stored(leaf)),
      paths: field.columns.map(({ key }) => stored(key)),
      parent: undefined,
      children: [],
      changesParent: row.isNew || isReparented(field, row),
      changesScope: row.foundFor<SlugFindings>(field).moved || (!row.isNew && row.isMovedByField(branch.scope)),
    }
  }

  /** Most saves of a page change no slug, and those read nothing of the tree. */
  private *mayChange({ row, situations, changesParent, changesScope }: OwnNode, { request }: Call): Task<boolean> {
    if (request || changesParent || changesScope) return true
    for (const [i, column] of this.field.columns.entries()) {
      const situation = situations[i]
      if (!situation) continue
      const keeps = (yield* decisionIn(column, underPrefix(column, situation, undefined))) === 'keep'
      if (!keeps || withDrafts(column.spec, row, undefined, situation)) return true
    }
    return false
  }
}

const knownKey = (row: RowWrite, keys: string[]): Text[] | undefined => linkIn(knownTexts(row, keys) ?? [])
