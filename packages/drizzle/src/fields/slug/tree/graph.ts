// The rows of a tree that a call has read so far, each once, and linked to each other. It reads a level at a time.
import type { Task } from '@drizzle-friendly/core'
import { groupedBy, kept } from '../../../table/collections'
import type { Text } from '../../../table/column-text'
import type { Db } from '../../../table/drizzle'
import type { Branch } from './branch'
import { type Node, nodeOf, scopeAbove } from './node'
import type { NodeQuery, StoredNode, TreeStorage } from './storage'

const idOf = (key: Text[]): string => key.join('\0')

const usableKeys = ({ table }: Branch, all: Text[][]): Text[][] =>
  [...new Map(all.map((key) => [idOf(key), key])).values()].filter((key) => table.primaryKey.admits(key))

export interface Locking extends Pick<NodeQuery, 'locksRows' | 'locksVersions' | 'onlyLooks'> {
  /** Set where the rows above may be written too. */
  writesAbove: boolean
}

export const LOOKING: Locking = { locksRows: false, locksVersions: false, writesAbove: false, onlyLooks: true }

export class Graph {
  readonly nodes: Node[] = []
  private readonly byKey = new Map<Branch, Map<string, Node>>()
  private readonly sameScopes = new Map<string, boolean>()
  private readonly db: Db
  private readonly storage: TreeStorage
  private readonly locking: Locking

  constructor(db: Db, storage: TreeStorage, locking: Locking) {
    this.db = db
    this.storage = storage
    this.locking = locking
  }

  add(node: Node): Node {
    this.nodes.push(node)
    if (node.key) this.alias(node, node.key)
    return node
  }

  /** Has the node answer to a further key, unless another does. */
  alias(node: Node, key: Text[]): void {
    const known = kept(this.byKey, node.branch, () => new Map())
    if (!known.has(idOf(key))) known.set(idOf(key), node)
  }

  find(branch: Branch, key: Text[]): Node | undefined {
    return this.byKey.get(branch)?.get(idOf(key))
  }

  /** Under locks, keeps the versions of these rows from changing. Those of the rows below are held as they are read. */
  *hold(branch: Branch, all: Text[][]): Task<void> {
    if (!this.locking.locksVersions) return
    const keys = usableKeys(branch, all)
    const how = { withEntries: false, locksRows: false, locksVersions: true }
    if (keys.length > 0) yield* this.storage.nodes(this.db, { branch, by: 'key', keys, ...how })
  }

  /** Reads rows by their keys, and gives those that are new to the graph. */
  *load(branch: Branch, all: Text[][]): Task<Node[]> {
    const keys = usableKeys(branch, all)
    const added: Node[] = []
    for (const stored of yield* this.read(branch, 'key', keys)) {
      const node = this.find(branch, stored.key) ?? this.add(nodeOf(branch, stored))
      if (node.stored === stored) added.push(node)
      node.stored ??= stored
      // The database may spell the key otherwise.
      this.alias(node, keys[stored.place] as Text[])
    }
    return added
  }

  /**
   * Links the nodes to their parents, and goes on up from each parent for which `goesOn` holds. No row is read twice, so
   * a cycle ends it. `own` are keys in the nodes' table to read along with the first level.
   */
  *climb(from: Node[], goesOn: (node: Node) => boolean, own: Text[][] = []): Task<void> {
    const home = from[0]?.branch
    let [level, along] = [from, own]
    while (level.length > 0) {
      const children = level.filter(({ link }) => link)
      const wanted = new Map<Branch, Text[][]>(home && along.length > 0 ? [[home, [...along]]] : [])
      for (const { branch, link } of children)
        if (!this.find(branch.parent as Branch, link as Text[]))
          kept(wanted, branch.parent as Branch, () => []).push(link as Text[])
      let added: Node[] = []
      for (const [branch, keys] of wanted) added = added.concat(yield* this.load(branch, keys))
      for (const node of children) this.hang(node, this.find(node.branch.parent as Branch, node.link as Text[]))
      level = added.filter(goesOn)
      along = []
    }
  }

  /**
   * Adds the stored children of these nodes. The caller's own rows hang where the write puts them. It gives a row that
   * was read before and is not where it was then, or that closes a cycle, if it meets one.
   */
  *loadChildren(nodes: Node[]): Task<{ node: Node; hasChanged: boolean } | undefined> {
    for (const [home, all] of groupedBy(nodes, ({ branch }) => branch)) {
      for (const branch of home.children) {
        const parents = all.filter(({ stored }) => stored && branch.link.admits(stored.key))
        const keys = parents.map(({ stored }) => (stored as StoredNode).key)
        for (const stored of yield* this.read(branch, 'parent', keys)) {
          const [parent, known] = [parents[stored.place], this.find(branch, stored.key)]
          if (!known) this.hang(this.add(nodeOf(branch, stored)), parent)
          else if (!known.row && known.parent !== parent)
            return { node: known, hasChanged: known.stored?.state !== stored.state }
        }
      }
    }
    return undefined
  }

  /** Whether the node is in its parent's scope. */
  *isInScope(node: Node): Task<boolean> {
    const { branch, parent } = node
    const keys = branch.spec.parent?.scope ?? []
    const own = scopeAbove(node)
    if (!parent || own.every((text, i) => text === parent.scope[i])) return true
    const spellings: [Text[], Text[]] = [own, parent.scope]
    const name = JSON.stringify([branch.table.name, spellings])
    if (!this.sameScopes.has(name))
      this.sameScopes.set(name, yield* this.storage.isOneScope(this.db, branch, branch.table.scope(keys), spellings))
    return this.sameScopes.get(name) as boolean
  }

  private hang(node: Node, parent: Node | undefined): void {
    node.parent = parent
    parent?.children.push(node)
  }

  private *read(branch: Branch, by: NodeQuery['by'], keys: Text[][]): Task<StoredNode[]> {
    if (keys.length === 0) return []
    const { locksRows, locksVersions, writesAbove, onlyLooks } = this.locking
    const isBelow = by === 'parent'
    const locks = { locksRows: isBelow && locksRows, locksVersions: isBelow && locksVersions }
    const withEntries = isBelow || writesAbove
    return yield* this.storage.nodes(this.db, { branch, by, keys, withEntries, onlyLooks, ...locks })
  }
}
