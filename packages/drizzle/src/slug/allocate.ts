import type { Db } from '../db/adapter'
import { type AfterWrite, type Change, put } from '../field'
import { idOf, type SlugColumn, type Spot } from './column'
import { claimSlugs, type Entry } from './entries'
import type { Wish } from './source'
import { blindJump, findSuffixes, type Need, needOf, raiseCounters, readCounters } from './suffixes'

// Up to this size a write locks all its bases first, so that overlapping writes queue rather than deadlock.
// A larger one is mostly a load of distinct titles, and pays for that only once it has lost a race.
const LOCK_ALL_UP_TO = 500

export interface Request {
  change: Change
  wish: Wish | null
  /** The row's own slugs in its scope, which it may take back. */
  own: Entry[]
}

interface Choice extends Spot, Entry {
  change: Change
  wish: Wish
  own: Entry[]
}

function takeBack(column: SlugColumn, { wish, own }: Choice): Entry | undefined {
  if (own.length === 0) return undefined
  const { slugger } = column
  // A suffix can be told from a title's digits by sight only where no title can hold the separator.
  const stems = (entry: Entry, base: string): boolean =>
    (entry.base === base || (entry.base === null && (entry.slug === base || slugger.separator !== '-'))) &&
    slugger.stemsFrom(entry.slug, base) &&
    !slugger.isReserved(entry.slug)
  if (wish.base === undefined) return own.find((entry) => entry.slug === wish.bare[0])
  for (const base of [wish.base, ...wish.bare]) {
    const entry = own.find((each) => stems(each, base))
    if (entry) return { ...entry, base }
  }
  return undefined
}

/** Gives each choice its slug: its own old one, else its first free candidate, else a suffix, in input order. */
async function choose(tx: Db, column: SlugColumn, choices: Choice[], attempt: number): Promise<void> {
  const lockAll = choices.length <= LOCK_ALL_UP_TO || attempt > 0
  if (lockAll) {
    await raiseCounters(
      tx,
      column,
      choices.map(({ scope, wish }) => needOf({ scope, slug: wish.base ?? (wish.bare[0] as string) }, 0)),
    )
  }
  const jump = choices.length === 1 ? blindJump(attempt) : 0
  const open = choices.filter((choice) => {
    const entry = takeBack(column, choice)
    if (entry) Object.assign(choice, { slug: entry.slug, base: entry.base ?? entry.slug })
    return !entry
  })
  const used = await column.taken(
    tx,
    open.flatMap(({ scope, wish }) => wish.bare.map((slug) => ({ scope, slug }))),
  )
  const needs = new Map<string, Need & { waiting: Choice[] }>()
  // Exact slugs go first, so that a derived one earlier in the batch steps around them.
  for (const choice of [...open.filter(({ wish }) => !wish.base), ...open.filter(({ wish }) => wish.base)]) {
    const { scope, wish, own } = choice
    const inScope = idOf(scope, '')
    const free = wish.bare.find((slug) => !used.has(inScope + slug) || own.some((entry) => entry.slug === slug))
    if (free !== undefined && jump === 0) {
      used.add(inScope + free)
      choice.slug = choice.base = free
    } else if (wish.base === undefined) {
      throw column.takenError(wish.bare[0] as string)
    } else {
      const need = needs.get(idOf(scope, wish.base)) ?? { ...needOf({ scope, slug: wish.base }, 0), waiting: [] }
      need.count = need.waiting.push(choice)
      needs.set(idOf(scope, wish.base), need)
    }
  }

  const suffixed = [...needs.values()]
  if (!lockAll) await raiseCounters(tx, column, suffixed)
  await readCounters(tx, column, suffixed)
  for (const need of suffixed) need.last += jump >> 1
  await findSuffixes(tx, column, suffixed, used)
  await raiseCounters(tx, column, suffixed)
  for (const { waiting, found, slug } of suffixed) {
    for (const [i, choice] of waiting.entries()) Object.assign(choice, { slug: found[i], base: slug })
  }
}

/** Settles one column's slugs for rows that are all new or all stored, and retires the slugs that they give up. */
export async function allocateSlugs(
  tx: Db,
  column: SlugColumn,
  requests: Request[],
  attempt: number,
): Promise<AfterWrite> {
  const { key, scope } = column
  const choices: Choice[] = []
  for (const { change, wish, own } of requests) {
    if (!wish) put(change, key, null)
    else
      choices.push({
        change,
        wish,
        own,
        scope: scope.texts(change.row),
        slug: wish.bare[0] ?? '',
        base: null,
        chosen: wish.chosen,
      })
  }
  if (column.unique) await choose(tx, column, choices, attempt)
  for (const { change, slug } of choices) if (slug !== change.before?.[key] || key in change.set) put(change, key, slug)

  const retired = requests.flatMap(({ change: { before, row, key: owner } }) => {
    const old = before?.[key] as string | null | undefined
    if (!before || !owner || !old || (old === row[key] && !scope.differs(before, row))) return []
    return [{ scope: scope.texts(before), value: old, key: owner }]
  })
  await column.history?.retire(tx, retired)
  return () => claimSlugs(tx, column, choices, requests[0]?.change.before !== undefined)
}
