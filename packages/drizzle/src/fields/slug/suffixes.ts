// A counter does not know of suffixes that were chosen, or written around the helpers. This finds the free ones.

import { FriendlyError, show, type Task } from '@drizzle-friendly/core'
import type { Text } from '../../table/column-text'
import type { Call } from '../writer'
import type { SlugChange, SlugPeek } from './allocation'
import type { SlugColumn } from './column'
import { basesOf, plainRow } from './source'
import type { SlugInScope } from './storage'
import { leafOf } from './tree/paths'

const MAX_WINDOW = 100_000

type Site = Pick<Call, 'db' | 'dialect' | 'storage'>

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

function offersFor(column: SlugColumn, queue: Queue, spare: number): (SlugInScope & { queue: Queue })[] {
  const slugs = Array.from({ length: queue.waiting.length - queue.served + spare }, (_, i) =>
    column.slugger.withSuffix(queue.base, queue.tried + 1 + i),
  )
  if (slugs[0] !== undefined)
    return slugs.flatMap((slug) => (slug === undefined ? [] : [{ queue, scope: queue.scope, slug }]))
  const message = `no suffix for ${show(queue.base)} fits within maxLength. Raise maxLength.`
  throw new FriendlyError('EXHAUSTED', message, column.place)
}

/** Starts each queue above the suffixes of adopted slugs. Digits that come of a row's own title do not count. */
function* passAdopted(site: Site, column: SlugColumn, queues: Queue[]): Task<void> {
  const { separator } = column.slugger
  const bases = queues.map(({ scope, base }) => ({ scope, slug: base }))
  for (const { place, slug, row } of yield* site.storage.slugs.lookAlikes(site.db, column, bases)) {
    const queue = queues[place] as Queue
    const suffix = Number(slug.slice(slug.lastIndexOf(separator) + separator.length))
    const own = column.spec.parent ? leafOf(slug) : slug
    if (suffix > queue.tried && !(yield* basesOf(site, column, plainRow(row))).includes(own)) queue.tried = suffix
  }
}

/**
 * Sets the `advance` of each row that needs a suffix, so that it lands on a free one.
 * It asks about whole slugs, so a title's own digits cannot move a counter. The window grows fast,
 * so a long run of taken suffixes costs few statements.
 */
export function* stepOverTaken(
  site: Site,
  column: SlugColumn,
  changes: (SlugChange | undefined)[],
  peeked: SlugPeek[],
  { leap = 0, locks = false, avoid }: { leap?: number; locks?: boolean; avoid?: Set<string> | undefined } = {},
): Task<void> {
  const used = new Set<string>()
  const queues = new Map<string, Queue>()
  for (const [i, change] of changes.entries()) {
    const { group, free, last: given, scope } = peeked[i] as SlugPeek
    if (free !== null) used.add(idOf(group, free))
    if (free !== null || !change?.wanted || change.wanted.exact) continue
    const { base } = change.wanted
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
  for (const each of fresh.length > 0 ? column.withOthers : []) yield* passAdopted(site, each, fresh)
  for (let window = 1; open.length > 0; window *= 16) {
    const spare = Math.min(window - 1, Math.ceil(MAX_WINDOW / open.length))
    const offers = open.flatMap((queue) => offersFor(column, queue, spare))
    const taken = yield* site.storage.slugs.takenAmong(site.db, column, offers, { locks })
    for (const [i, { queue, slug }] of offers.entries()) {
      const change = queue.waiting[queue.served]
      if (!change) continue
      queue.tried++
      if (taken.has(i) || used.has(idOf(queue.group, slug)) || column.spec.reserved?.includes(slug) || avoid?.has(slug))
        continue
      used.add(idOf(queue.group, slug))
      change.advance = queue.tried - queue.given
      queue.given = queue.tried
      queue.served++
    }
    open = open.filter(({ served, waiting }) => served < waiting.length)
  }
}
