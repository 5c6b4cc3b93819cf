import type { Task, Wanted } from '@drizzle-friendly/core'
import type { SlugAllocation, SlugChange } from '../../../fields/slug/allocation'
import type { Text } from '../../../table/column-text'
import { decidedRows, type Scoped, type Settling } from '../settling'

/** A row whose slug changes. */
export interface SlugRow extends Scoped {
  place: number
  change: SlugChange
  wanted: Wanted | undefined
  yields: boolean | undefined
  /** The scope that a stored row is in. */
  before: Scoped | undefined
  /** What it gets, once that is settled. */
  slug: Text
}

export function* slugRows(settling: Settling, allocation: SlugAllocation): Task<SlugRow[]> {
  const decided = decidedRows(allocation)
  const scopes = yield* settling.scopesOf(
    allocation.column.scope,
    decided.map(({ place }) => place),
  )
  return scopes.map(({ now: { scope, group }, before }, i) => {
    const { place, change } = decided[i] as (typeof decided)[number]
    return { place, change, wanted: change.wanted, yields: change.yields, scope, group, before, slug: null }
  })
}
