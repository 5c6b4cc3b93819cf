// What a write means for the path of one of the caller's rows. The usual rules decide on its slug, and then get a prefix.
import { choicesOf, type Task, type Wanted } from '@drizzle-friendly/core'
import type { RowWrite } from '../../../table/row-write'
import type { SlugChange } from '../allocation'
import { changeFor, decisionIn, willBeDeleted } from '../changes'
import type { SlugColumn } from '../column'
import { baseOfCurrent, type Entry, type Situation, wasChosen } from '../decide'
import { withDrafts } from '../drafts'
import { checkSegment } from './faults'
import { leafOf, prefixIn } from './paths'

const asSlug = (entry: Entry): Entry => ({ ...entry, slug: leafOf(entry.slug), base: entry.base && leafOf(entry.base) })

/** The situation as the rules must see it: with slugs for paths, and only the row's old links under this prefix. */
export function underPrefix(column: SlugColumn, situation: Situation, prefix: string | undefined): Situation {
  if (!column.spec.parent || (!situation.entry && !situation.history)) return situation
  const entry = situation.entry && asSlug(situation.entry)
  const history = situation.history?.filter(({ slug }) => prefixIn(slug) === prefix).map(asSlug)
  // Plain SQL may have changed the slug since its entry was made.
  return { ...situation, entry: entry?.slug === situation.current ? entry : undefined, history }
}

function withPrefix(prefix: string, { own, base, candidates, takesOver, ...rest }: Wanted): Wanted {
  const wanted: Wanted = { ...rest, base: prefix + base, candidates: candidates.map((slug) => prefix + slug) }
  if (own) wanted.own = { slug: prefix + own.slug, base: prefix + own.base }
  if (takesOver) wanted.takesOver = prefix + takesOver
  return wanted
}

/** The row keeps its slug and follows its parent, as the rows do that the caller did not write. */
function following(column: SlugColumn, row: RowWrite, situation: Situation, slug: string): Wanted {
  const base = baseOfCurrent(column, situation) ?? slug
  const takesOver = willBeDeleted(column, row) ? undefined : slug
  return {
    own: { slug, base },
    base,
    bare: false,
    candidates: [],
    exact: false,
    chosen: wasChosen(column, situation),
    takesOver,
  }
}

/** Undefined where the row keeps its path, and its entry stays as it is. */
export function* changeUnder(
  column: SlugColumn,
  row: RowWrite,
  given: Situation,
  prefix: string,
): Task<SlugChange | undefined> {
  const situation = underPrefix(column, given, prefix)
  const { current } = situation
  const isInPlace = current === null || prefix + current === row.stored?.row[column.key]
  let decision = yield* decisionIn(column, situation)
  if (typeof decision === 'object')
    for (const slug of [decision.base, ...choicesOf(decision)]) if (slug) checkSegment(column, slug)
  if (decision === 'keep' && !isInPlace) decision = following(column, row, situation, current as string)

  const change = changeFor(column, row, situation, decision)
  if (change?.wanted)
    Object.assign(change, { wanted: withPrefix(prefix, change.wanted), stays: change.stays && isInPlace })
  const flagged = withDrafts(column.spec, row, change, given)
  return flagged && Object.assign(flagged, { prefix })
}

/** The slug of a row that can have no path yet. Backfill gives it a suffix, if it needs one then. */
export function* slugAlone(column: SlugColumn, given: Situation): Task<string | null | undefined> {
  const decision = yield* decisionIn(column, underPrefix(column, given, undefined))
  if (typeof decision === 'string') return decision === 'clear' ? null : undefined
  const slug = choicesOf(decision).find(Boolean) ?? (column.slugger.withSuffix(decision.base, 2) as string)
  checkSegment(column, slug)
  return slug
}
