// A counter does not know of suffixes that were chosen, or written around the helpers. This finds the free ones.
import { FriendlyError, show } from '@drizzle-friendly/core'
import { sql } from 'drizzle-orm'
import type { Db } from '../../db/adapter'
import { cell, ORDINAL, type Text, unnest } from '../../db/fragments'
import { run } from '../../db/statement'
import type { SlugChange } from './allocation'
import type { SlugColumn } from './column'
import { highestAdopted } from './highest-adopted'

const MAX_WINDOW = 100_000

/** The rows that need a suffix of one base in one scope. */
interface Queue {
  /** The database's number for the scope. */
  group: string
  scope: Text[]
  base: string
  waiting: SlugChange[]
  /** How many of them have a suffix, the last that was given, and the last that was tried. */
  served: number
  given: number
  tried: number
}

const idOf = (group: string, slug: string): string => `${group} ${slug}`

async function takenAmong(
  db: Db,
  column: SlugColumn,
  offers: { queue: Queue; slug: string }[],
  locks: boolean,
): Promise<Set<number>> {
  const isTaken = column.isTaken(column.scope.cells(), cell(column.scope.keys.length), undefined, { locks })
  const rows = unnest(offers.map(({ queue, slug }) => [...queue.scope, slug]))
  const places = await run<[string]>(
    db,
    column.inScope(offers[0]?.queue.scope, sql`select ${ORDINAL}::text from ${rows} where ${isTaken}`),
  )
  return new Set(places.map(([place]) => Number(place) - 1))
}

function offersFor(column: SlugColumn, queue: Queue, spare: number): { queue: Queue; slug: string }[] {
  const slugs = Array.from({ length: queue.waiting.length - queue.served + spare }, (_, i) =>
    column.slugger.withSuffix(queue.base, queue.tried + 1 + i),
  )
  if (slugs[0] !== undefined) return slugs.flatMap((slug) => (slug === undefined ? [] : [{ queue, slug }]))
  const message = `no suffix for ${show(queue.base)} fits within maxLength. Raise maxLength.`
  throw new FriendlyError('EXHAUSTED', message, column.place)
}

/**
 * Sets the `advance` of each row that needs a suffix, so that it lands on a free one. `details` are the allocation's.
 * It asks about whole slugs, so a title's own digits cannot move a counter. The window grows fast,
 * so a long run of taken suffixes costs few statements.
 */
export async function stepOverTaken(
  db: Db,
  column: SlugColumn,
  changes: (SlugChange | undefined)[],
  details: Text[][],
  { leap = 0, locks = false } = {},
): Promise<void> {
  const used = new Set<string>()
  const queues = new Map<string, Queue>()
  for (const [i, change] of changes.entries()) {
    const [group, bare, last, ...scope] = details[i] as [string, Text, Text, ...Text[]]
    if (bare !== null) used.add(idOf(group, bare))
    if (bare !== null || !change?.wanted || change.wanted.exact) continue
    const { base } = change.wanted
    const given = Number(last ?? 1)
    const queue = queues.get(idOf(group, base)) ?? {
      group,
      scope,
      base,
      waiting: [],
      served: 0,
      given,
      tried: given + leap,
    }
    queue.waiting.push(change)
    queues.set(idOf(group, base), queue)
  }

  let open = [...queues.values()]
  const fresh = open.filter(({ given }) => given < 2)
  for (const each of column.withOthers) {
    for (const [i, highest] of (await highestAdopted(db, each, fresh)).entries()) {
      const queue = fresh[i] as Queue
      queue.tried = Math.max(queue.tried, highest)
    }
  }
  for (let window = 1; open.length > 0; window *= 16) {
    const spare = Math.min(window - 1, Math.ceil(MAX_WINDOW / open.length))
    const offers = open.flatMap((queue) => offersFor(column, queue, spare))
    const taken = await takenAmong(db, column, offers, locks)
    for (const [i, { queue, slug }] of offers.entries()) {
      const change = queue.waiting[queue.served]
      if (!change) continue
      queue.tried++
      if (taken.has(i) || used.has(idOf(queue.group, slug)) || column.spec.reserved?.includes(slug)) continue
      used.add(idOf(queue.group, slug))
      change.advance = queue.tried - queue.given
      queue.given = queue.tried
      queue.served++
    }
    open = open.filter(({ served, waiting }) => served < waiting.length)
  }
}
