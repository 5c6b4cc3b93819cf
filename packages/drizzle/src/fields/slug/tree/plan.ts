// A write to a tree: read the rows above the caller's, and then go down a level at a time. Each row gets its path from
// its parent's, and the children of one that moves are read in turn. Nothing is written until all is planned.
import type { Task } from '@drizzle-friendly/core'
import { Setback } from '../../../storage/setback'
import type { Allocation } from '../../../storage/write'
import { groupedBy } from '../../../table/collections'
import type { Call } from '../../writer'
import { type Branch, branchesAbove } from './branch'
import { Carrier } from './carry'
import { inCycle, inOtherScope, withoutParent } from './faults'
import { Graph } from './graph'
import { lacksLocale, type Node } from './node'
import { type OwnNode, OwnRows } from './own-rows'
import { type StoredNode, type TreeAllocation, treeAllocation, type Versions } from './storage'

const isOwn = (node: Node): node is OwnNode => node.row !== undefined

export class Plan {
  private readonly branch: Branch
  private readonly nodes: OwnNode[]
  private readonly call: Call
  /** A backfill mends the rows above too, and leaves what it cannot place. */
  private readonly isBackfill: boolean
  private readonly graph: Graph
  private readonly own: OwnRows
  private readonly carrier: Carrier

  constructor(branch: Branch, nodes: OwnNode[], call: Call) {
    const { db, dialect, storage, request, locks, isFirstWrite } = call
    this.branch = branch
    this.nodes = nodes
    this.call = call
    this.isBackfill = request?.action === 'fill' || request?.action === 'refresh'
    // With no transaction to lock in, this is the only way past a row that a policy keeps the write from updating.
    const locksRows = locks || (!isFirstWrite && !dialect.hasTransactions(db))
    // A row above one of the caller's may be below another.
    const writesAbove = this.isBackfill || nodes[1]?.row.isNew === false
    this.graph = new Graph(db, storage.trees, { locksRows, locksVersions: locks, writesAbove })
    this.own = new OwnRows(branch, call, this.isBackfill)
    this.carrier = new Carrier(call, this.isBackfill)
  }

  *allocations(): Task<Allocation[] | Setback> {
    yield* this.readAbove()
    const reached = new Set<Node>()
    let level = this.graph.nodes.filter(({ parent }) => !parent)
    while (level.length > 0) {
      const setback = yield* this.settle(level)
      if (setback) return setback
      for (const node of level) reached.add(node)
      level = level.flatMap(({ children }) => children)
    }
    // What hangs from no root is in a cycle, or below one.
    const adrift = this.nodes.filter((node) => !reached.has(node))
    if (adrift[0] && !this.isBackfill) return this.refuseCycle(adrift.find((node) => node.changesParent) ?? adrift[0])
    for (const node of adrift) yield* this.own.decide(node, true)

    if (this.nodes.some(({ row, parent }) => row.stored && parent?.row?.isNew)) this.call.write.insertsFirst = true
    const paths = yield* this.own.allocations(this.carrier.paths)
    return paths instanceof Setback ? paths : [...this.belowAndAbove(), ...paths]
  }

  /** New rows and a lone rename need only their parents. Any other row may be below another of the write, or below itself. */
  private *readAbove(): Task<void> {
    const { graph, nodes } = this
    const stored = nodes.flatMap((node) => (node.row.stored ? { node, key: node.row.stored.key } : []))
    for (const node of nodes) graph.add(node)
    for (const { node, key } of stored) graph.alias(node, key)
    const needsAll = this.isBackfill || stored.length > 1 || stored.some(({ node }) => node.changesParent)
    const withVersions = this.branch.children.length > 0 ? stored.map(({ key }) => key) : []
    // No version further up is held. A rename there may be waiting for one of the caller's rows.
    const links = this.arriving().flatMap(({ link }) => (link ? [link] : []))
    if (this.branch.parent) yield* graph.hold(this.branch.parent, links)
    yield* graph.hold(this.branch, withVersions)
    yield* graph.climb(nodes, (node) => needsAll || lacksLocale(node), withVersions)
  }

  private *settle(level: Node[]): Task<Setback | undefined> {
    for (const node of level) {
      yield* this.checkParent(node)
      node.moves ||= Boolean(node.parent?.moves || (node.row?.stored && (node.changesParent || node.changesScope)))
    }
    yield* this.carrier.carry(level.filter((node) => !node.row && (node.moves || this.isBackfill)))
    const own = level.filter(isOwn)
    for (const node of own) yield* this.own.decide(node)

    const odd = yield* this.graph.loadChildren(level.filter(({ moves }) => moves))
    if (odd) return odd.hasChanged ? new Setback('changed') : this.refuseCycle(odd.node)
    const mustPin = own.some(({ children }) => children.length > 0) || (own.length > 0 && this.carrier.paths.size > 0)
    return mustPin ? yield* this.own.pin(this.carrier.paths) : undefined
  }

  /** A fault that was there before the write stops nothing. Such a row stays where it is. */
  private *checkParent(node: Node): Task<void> {
    const { link, parent, changesParent, changesScope } = node
    if (link && !parent && changesParent) throw withoutParent(node)
    if (!parent || (yield* this.graph.isInScope(node))) return
    if (changesParent || changesScope || parent.changesScope) throw inOtherScope(node)
    node.parent = undefined
  }

  /** Levels that were read at different times can show a cycle that never was. Under locks they cannot. */
  private refuseCycle(node: Node): Setback {
    if (this.call.canLockFirst) return new Setback('lockFirst')
    throw inCycle(node)
  }

  /** The rows that a rename of their parent could miss. It would not write one that has no path in some locale. */
  private arriving(): OwnNode[] {
    const { columns } = this.branch
    return this.nodes.filter(
      ({ row, changesParent }) => changesParent || columns.some(({ key }) => !row.stored?.row[key]),
    )
  }

  /** Those of the rows that move, and of the parents that a row newly depends on. Upper tables come first. */
  private versions(): Versions[] {
    const moving = this.graph.nodes.filter(({ moves, stored, branch }) => moves && stored && branch.children.length > 0)
    const all = new Set([...moving, ...this.arriving().flatMap(({ parent }) => (parent?.stored ? parent : []))])
    const depthOf = (branch: Branch): number => branchesAbove(branch).filter((each) => each !== branch).length
    return Array.from(
      groupedBy([...all], ({ branch }) => branch),
      ([branch, nodes]) => ({
        branch,
        nodes: nodes.map(({ stored }) => stored as StoredNode),
        onlyGain: !nodes.some(({ moves }) => moves),
      }),
    ).sort((a, b) => depthOf(a.branch) - depthOf(b.branch))
  }

  private belowAndAbove(): TreeAllocation[] {
    const [{ carried }, versions] = [this.carrier, this.versions()]
    const decisions = this.nodes.map(
      ({ place, changesParent }) => changesParent || this.own.hasChange(place) || undefined,
    )
    // A backfill may mend only rows above its own, and then has one of those written all the same.
    if (carried.length > 0 && !decisions.includes(true)) decisions[0] = true
    if (!decisions.includes(true) || carried.length + versions.length === 0) return []
    return [treeAllocation({ decisions, carried, versions })]
  }
}
