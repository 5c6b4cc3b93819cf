// The paths that new rows would have with the slugs that they were given, for an upsert to find their conflicts by.
import type { Row, Task } from '@drizzle-friendly/core'
import type { Db } from '../../../table/drizzle'
import { knownTexts, type RowWrite } from '../../../table/row-write'
import type { Branch } from './branch'
import { Graph, LOOKING } from './graph'
import { lacksLocale, linkIn, type Node, prefixOf } from './node'
import type { TreeStorage } from './storage'

/** Undefined where only the insert can say which parent the row has. */
function newNode(branch: Branch, row: RowWrite): Node | undefined {
  const link = knownTexts(row, branch.link.keys)
  const rest = { stored: undefined, key: undefined, scope: [], slugs: [], paths: [], parent: undefined, children: [] }
  return link && { branch, link: linkIn(link), ...rest }
}

/** For each row, its paths by their columns' keys. `slugs` has one for each row and locale. */
export function* pathsFor(
  db: Db,
  storage: TreeStorage,
  branch: Branch,
  rows: RowWrite[],
  slugs: unknown[][],
): Task<Row[]> {
  const nodes = rows.map((row, i) => (slugs[i]?.some(Boolean) ? newNode(branch, row) : undefined))
  const known = nodes.filter((node) => node !== undefined)
  yield* new Graph(db, storage, LOOKING).climb(known, lacksLocale)
  return nodes.map((node, i) => {
    const paths: Row = {}
    for (const [place, { key }] of branch.columns.entries()) {
      const [prefix, slug] = [node && prefixOf(node, place), slugs[i]?.[place]]
      if (prefix !== undefined && slug && typeof slug === 'string') paths[key] = prefix + slug
    }
    return paths
  })
}
