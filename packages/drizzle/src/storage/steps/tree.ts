// The rows below a write's own, and the versions that it depends on. All of it is settled already.
import { type Task, wait } from '@drizzle-friendly/core'
import type { Carried, TreeAllocation } from '../../fields/slug/tree/storage'
import { Setback } from '../setback'
import type { Settled, Settling } from './settling'
import type { Site } from './statements'

const NOTHING_MORE: Settled = { peeked: () => wait([]) }

/** False where another row has come to hold one of the new paths. */
function* enterPaths({ statements }: Settling, site: Site, { histories }: Carried): Task<boolean> {
  const { history, slugs } = statements
  for (const { column, dropped, retired, entered } of histories) {
    yield* history.forget(site, column, dropped)
    if (column.namespace && !(yield* slugs.claim(site, column, entered))) return false
    yield* slugs.makeRoom(site, column, entered)
    if (!(yield* history.put(site, column, [...retired, ...entered]))) return false
  }
  return true
}

/** It locks the caller's rows, the rows below, the versions, and then the entries. */
export function* settleTree(settling: Settling, { carried, versions }: TreeAllocation): Task<Settled | Setback> {
  const { db, tenant, mode, statements } = settling
  if (mode !== 'write') return NOTHING_MORE
  const changed = new Setback('changed')
  const siteOf = ({ branch }: Pick<Carried, 'branch'>): Site => ({ db, tenant, table: branch.table })
  if (yield* settling.lockRows()) return changed
  for (const each of carried) if (!(yield* statements.trees.carry(siteOf(each), each))) return changed
  for (const each of versions) if (!(yield* statements.trees.advance(siteOf(each), each))) return changed
  for (const each of carried) if (!(yield* enterPaths(settling, siteOf(each), each))) return changed
  return NOTHING_MORE
}
