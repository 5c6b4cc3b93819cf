import { FriendlyError, show } from '@drizzle-friendly/core'
import { sql } from 'drizzle-orm'
import type { Db } from '../db/adapter'
import { cell, integer, list, ORDINAL } from '../db/fragments'
import { perform, run } from '../db/statement'
import { idOf, type SlugColumn, type Spot } from './column'

const MAX_WINDOW = 100_000

/** A base that needs suffixes. `last` is its counter, and `found` gathers free slugs until there are `count`. */
export interface Need extends Spot {
  count: number
  last: number
  found: string[]
}

export const needOf = (spot: Spot, count: number): Need => ({
  scope: spot.scope,
  slug: spot.slug,
  count,
  last: 1,
  found: [],
})

/** Raises counters to at least `last`, making them where needed. It locks them in one order, so batches queue. */
export async function raiseCounters(db: Db, column: SlugColumn, needs: Need[]): Promise<void> {
  if (needs.length === 0) return
  const { counter, scope } = column
  const width = scope.keys.length
  const key = list(Array.from({ length: width + 1 }, (_, i) => integer(i + 1)))
  await perform(
    db,
    sql`insert into ${counter.from} (${counter.columns})
      select ${list([...scope.cells(), cell(width)])}, max(${cell(width + 1)}::integer)
      from ${column.rows(needs, (need) => [String(need.last)])} group by ${key} order by ${key}
      on conflict (${counter.target}) do update set last = greatest(_c.last, excluded.last)`,
  )
}

export async function readCounters(db: Db, column: SlugColumn, needs: Need[]): Promise<void> {
  if (needs.length === 0) return
  const { counter, scope } = column
  const rows = await run<[string | null]>(
    db,
    sql`select (select _c.last::text from ${counter.from} where ${counter.at(scope.cells(), cell(scope.keys.length))})
      from ${column.rows(needs)} order by ${ORDINAL}`,
  )
  for (const [i, need] of needs.entries()) need.last = Number(rows[i]?.[0] ?? 1)
}

/**
 * Walks up from each counter to the first free suffixes. It asks about whole slugs and never parses one, so a title's
 * own digits cannot move a counter. The window grows fast, so a long run of taken suffixes costs few statements.
 */
export async function findSuffixes(db: Db, column: SlugColumn, needs: Need[], used = new Set<string>()): Promise<void> {
  const { slugger } = column
  let open = needs
  for (let spare = 1; open.length > 0; spare *= 16) {
    const extra = Math.min(spare - 1, Math.ceil(MAX_WINDOW / open.length))
    const offers = open.map((need) => {
      const slugs = Array.from({ length: need.count - need.found.length + extra }, (_, i) =>
        slugger.withSuffix(need.slug, need.last + 1 + i),
      )
      if (slugs[0] === undefined) {
        const message = `no suffix for ${show(need.slug)} fits within maxLength. Raise maxLength.`
        throw new FriendlyError('EXHAUSTED', message, column.place)
      }
      return { need, slugs: slugs.filter((slug) => slug !== undefined) }
    })
    const taken = await column.taken(
      db,
      offers.flatMap(({ need, slugs }) => slugs.map((slug) => ({ scope: need.scope, slug }))),
    )
    for (const { need, slugs } of offers) {
      for (const slug of slugs) {
        if (need.found.length === need.count) break
        need.last++
        const id = idOf(need.scope, slug)
        if (taken.has(id) || used.has(id) || column.spec.reserved?.includes(slug)) continue
        used.add(id)
        need.found.push(slug)
      }
    }
    open = open.filter((need) => need.found.length < need.count)
  }
}

/** The suffixed slug that the base would get now. */
export async function nextSuffix(db: Db, column: SlugColumn, spot: Spot): Promise<Need> {
  const need = needOf(spot, 1)
  await readCounters(db, column, [need])
  await findSuffixes(db, column, [need])
  return need
}

// After this many collisions that no look-up explains, row-level security must be hiding the rows that we hit.
const BLIND_FROM_ATTEMPT = 5

/** How far to jump ahead of what can be seen, or 0 while look-ups can still be trusted. */
export const blindJump = (attempt: number): number =>
  attempt < BLIND_FROM_ATTEMPT ? 0 : 2 ** Math.min(attempt - BLIND_FROM_ATTEMPT, 20)
