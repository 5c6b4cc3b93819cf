// The caller's rows in a tree. The database settles their paths as it does any slug, unless rows below depend on them.
// Then those are *pinned*: looked at first, and the write undoes itself unless each row gets just that path.

import type { Task, Wanted } from '@drizzle-friendly/core'
import { Setback } from '../../../storage/setback'
import type { Text } from '../../../table/column-text'
import type { Unique } from '../../../table/field-columns'
import { Evaluated, type RowWrite } from '../../../table/row-write'
import type { Call } from '../../writer'
import { allocationOf, findFree } from '../allocate'
import type { SlugAllocation, SlugChange, SlugPeek } from '../allocation'
import type { Changes } from '../changes'
import type { SlugColumn } from '../column'
import type { Situation } from '../decide'
import type { Branch } from './branch'
import { pastLimit } from './faults'
import { type Node, prefixOf } from './node'
import { changeUnder, slugAlone } from './own-change'
import { limitPassedBy } from './paths'

export interface OwnNode extends Node {
  readonly row: RowWrite
  /** Its place in the write. */
  readonly place: number
  /** One for each locale. */
  readonly situations: (Situation | undefined)[]
}

/** As long as a separator and a suffix can be. */
const LONGEST_SUFFIX = '-'.repeat(14)

export class OwnRows {
  private readonly branch: Branch
  private readonly call: Call
  private readonly skipsFaults: boolean
  private readonly changes: Changes[]
  private unpinned: OwnNode[] = []
  private isPinned = false
  /** Set where a suffix could take a path past a limit, which only a look can tell. */
  private mayNotFit = false

  constructor(branch: Branch, call: Call, skipsFaults: boolean) {
    this.branch = branch
    this.call = call
    this.skipsFaults = skipsFaults
    this.changes = branch.columns.map(() => call.write.rows.map(() => undefined))
  }

  hasChange(place: number): boolean {
    return this.changes.some((changes) => changes[place]) || Boolean(this.call.write.rows[place]?.changedByField)
  }

  /** Applies the rules to a row whose parent is settled. With `isAdrift`, it can get a slug, and no path. */
  *decide(node: OwnNode, isAdrift = false): Task<void> {
    const { row, place } = node
    for (const [i, column] of this.branch.columns.entries()) {
      for (const key of column.owns) row.leave(key)
      const [situation, prefix] = [node.situations[i], isAdrift ? undefined : prefixOf(node, i)]
      if (!situation) continue
      const change = prefix === undefined ? undefined : yield* changeUnder(column, row, situation, prefix)
      if (prefix !== undefined && this.fits(node, change)) {
        ;(this.changes[i] as Changes)[place] = change
        node.moves ||= !row.isNew && change !== undefined && !change.stays
      } else if (!node.paths[i]) {
        const slug = yield* slugAlone(column, situation)
        if (slug !== undefined) row.set(column.leaf, slug)
      }
    }
    this.unpinned.push(node)
  }

  /** Settles the paths of the rows that are decided so far. `avoid` has those that other rows of the write will take. */
  *pin(avoid: Map<SlugColumn, Set<string>>): Task<Setback | undefined> {
    // Stored rows come first in any write.
    const all = this.unpinned.sort((a, b) => a.place - b.place)
    this.unpinned = []
    for (const [i, column] of this.branch.columns.entries()) {
      const nodes = all.filter(({ place }) => this.changes[i]?.[place])
      if (nodes.length === 0) continue
      this.isPinned = true
      const changes = nodes.map(({ place }) => keptClear(column, this.changes[i]?.[place], avoid.get(column)))
      const call = this.call.withOnly(nodes.map(({ row }) => row))
      const peeked = yield* findFree(allocationOf(column, changes, call, true), call, avoid.get(column))
      if (peeked instanceof Setback) return peeked
      const paths = pathsOf(column, changes, peeked)
      for (const [at, node] of nodes.entries()) this.settle(node, i, paths[at] as Text, changes[at]?.prefix)
    }
    return undefined
  }

  /** One for each column that changes. */
  *allocations(avoid: Map<SlugColumn, Set<string>>): Task<SlugAllocation[] | Setback> {
    // After a collision every row needs a look, and those that are pinned have had theirs.
    const hasCollided = this.branch.columns.some(({ unique }) => this.call.collisions(unique as Unique).length > 0)
    const setback = hasCollided || this.mayNotFit ? yield* this.pin(avoid) : undefined
    if (setback) return setback
    const all: SlugAllocation[] = []
    for (const [i, column] of this.branch.columns.entries()) {
      const changes = this.changes[i] as Changes
      if (!changes.some(Boolean)) continue
      all.push(allocationOf(column, changes, this.call, this.isPinned))
    }
    return all
  }

  private fits(node: Node, change: SlugChange | undefined): boolean {
    if (!change?.wanted || change.stays || !this.branch.parent) return true
    const { own, base, candidates } = change.wanted
    const limit = limitPassedBy(own?.slug ?? base, this.branch.spec.parent)
    if (limit && !this.skipsFaults) throw pastLimit(node, own?.slug ?? base, limit)
    this.mayNotFit ||= [base + LONGEST_SUFFIX, ...candidates].some((path) =>
      limitPassedBy(path, this.branch.spec.parent),
    )
    return !limit
  }

  private settle(node: OwnNode, place: number, path: Text, prefix = ''): void {
    const { key, leaf } = this.branch.columns[place] as SlugColumn
    const limit = path && this.branch.parent && limitPassedBy(path, this.branch.spec.parent)
    if (limit) throw pastLimit(node, path, limit)
    const slug = path?.slice(prefix.length) ?? null
    node.slugs[place] = slug
    node.paths[place] = path
    node.row.allocated[leaf] = new Evaluated(slug, slug)
    node.row.allocated[key] = new Evaluated(path, path)
  }
}

/** A row that stays with its parent has the first right to its slug. */
function keptClear(
  column: SlugColumn,
  change: SlugChange | undefined,
  taken: Set<string> | undefined,
): SlugChange | undefined {
  const wanted = change?.wanted
  if (!wanted || !taken) return change
  if (wanted.exact && taken.has(wanted.base)) throw column.takenError(wanted.base)
  if (wanted.own && taken.has(wanted.own.slug)) delete wanted.own
  wanted.bare &&= !taken.has(wanted.base)
  wanted.candidates = wanted.candidates.filter((path) => !taken.has(path))
  return change
}

/** What each row will get, once `findFree` has steered it. */
function pathsOf({ slugger }: SlugColumn, changes: Changes, peeked: SlugPeek[]): Text[] {
  const lasts = new Map<string, number>()
  return changes.map((change, place) => {
    if (!change?.wanted) return null
    const [{ base, exact }, { free, group, last }] = [change.wanted as Wanted, peeked[place] as SlugPeek]
    if (free !== null || exact) return free ?? base
    const suffix = (lasts.get(`${group} ${base}`) ?? last) + (change.advance as number)
    lasts.set(`${group} ${base}`, suffix)
    return slugger.withSuffix(base, suffix) as string
  })
}
