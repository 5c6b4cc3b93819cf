// What plain SQL, a foreign key or a policy has left wrong in a tree.
import type { Task } from '@drizzle-friendly/core'
import type { Text } from '../../../table/column-text'
import type { Db } from '../../../table/drizzle'
import type { Branch } from './branch'
import { Graph, LOOKING } from './graph'
import { type Node, prefixFromAbove } from './node'
import { limitPassedBy } from './paths'
import type { TreeStorage } from './storage'

/** Only a backfill can mend `stale`, and only the owner the others. */
export type PathFault = 'stale' | 'cycle' | 'orphan' | 'otherScope' | 'tooLong'

export interface FaultyRow {
  fault: PathFault
  key: Text[]
  /** The path that it has, and the one that it should. */
  paths?: [Text, string]
}

function* faultOf(graph: Graph, node: Node): Task<Omit<FaultyRow, 'key'> | undefined> {
  if (node.link && !node.parent) return { fault: 'orphan' }
  if (!(yield* graph.isInScope(node))) return { fault: 'otherScope' }
  for (const [i, { locale }] of node.branch.columns.entries()) {
    const [prefix, slug, path = null] = [prefixFromAbove(node, locale), node.slugs[i], node.paths[i]]
    if (prefix === undefined || !slug || prefix + slug === path) continue
    return {
      fault: limitPassedBy(prefix + slug, node.branch.spec.parent) ? 'tooLong' : 'stale',
      paths: [path, prefix + slug],
    }
  }
  return undefined
}

/** Those of the rows with these keys that are out of place. */
export function* faultsAmong(db: Db, storage: TreeStorage, branch: Branch, keys: Text[][]): Task<FaultyRow[]> {
  const graph = new Graph(db, storage, LOOKING)
  const nodes = yield* graph.load(branch, keys)
  yield* graph.climb(nodes, () => true)
  // A set is walked to its end even as it grows.
  const rooted = new Set(graph.nodes.filter(({ parent }) => !parent))
  for (const { children } of rooted) for (const child of children) rooted.add(child)

  const all: FaultyRow[] = []
  for (const node of nodes) {
    const found = rooted.has(node) ? yield* faultOf(graph, node) : ({ fault: 'cycle' } as const)
    if (found) all.push({ ...found, key: node.key as Text[] })
  }
  return all
}
