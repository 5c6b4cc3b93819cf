// What a write means for a row's slug. It is pure, and follows the table in docs/reference/slugs.md.
import { FriendlyError, type Place, type Slugger, show, type Wanted } from '@drizzle-friendly/core'
import type { Request } from '../request'

export interface SlugRules {
  slugger: Slugger
  place: Place
  /** False for a self-healing slug, which takes no suffix and has no reserved words. */
  isUnique: boolean
  hasHistory: boolean
  onReserved: 'suffix' | 'error' | undefined
  /** Whether a slug that the caller passes is stored exactly so. */
  isVerbatim: boolean
}

/** A slug that a row holds or has held. `base` is what it was made from, and null where nothing recorded that. */
export interface Entry {
  slug: string
  base: string | null
  chosen: boolean
  /** Set where no write has seen the row published under it. It says nothing of an old link, which is always public. */
  isDraft?: boolean | null
}

export interface Situation {
  /** The stored slug. */
  current: string | null
  /** The value that the caller passed for the column. */
  passed?: unknown
  request?: Request | undefined
  /** Whether the column is that of the call's locale. The others only follow a move. */
  inLocale: boolean
  moved?: boolean | undefined
  /** Set where the write brings back a deleted row, whose slugs were free for others. */
  restored?: boolean | undefined
  /** The bases that the sources give, best first: before the write, and after it. */
  before: string[]
  after: string[]
  /** The same by the rules of earlier releases, where today's do not explain the stored slug. */
  former?: { before: string[]; after: string[] } | undefined
  regenerate?: 'onChange' | 'never' | (() => boolean) | undefined
  /** Set where the stored slug is not public yet. */
  isDraft?: boolean
  /** The history entry of the stored slug. */
  entry?: Entry | undefined
  /** The row's entries in the scope that it will be in, latest first. */
  history?: Entry[] | undefined
  /** Set where a plain write gave the row a slug that is another row's old link. */
  contested?: boolean | undefined
}

export type Decision = 'keep' | 'clear' | Wanted

/** Whether a value passed for the column is a choice. An empty form field is not. */
export const isChoice = (value: unknown): boolean =>
  value !== undefined && value !== null && !(typeof value === 'string' && value.trim() === '')

/** Whether `decideSlug` will look at the sources, which may be functions that query. */
export function needsSources({ isVerbatim }: SlugRules, situation: Omit<Situation, 'before' | 'after'>): boolean {
  const { passed, request, inLocale, moved, restored, current } = situation
  if (isChoice(passed)) return isVerbatim
  return inLocale ? request?.action !== 'set' : current !== null && Boolean(moved || restored || passed !== undefined)
}

/** Whether a rule that has been corrected since may have made the stored slug. */
export function needsFormerBases({ slugger }: SlugRules, { current, entry, before }: Situation): boolean {
  if (current === null || entry?.chosen) return false
  return entry?.base ? !before.includes(entry.base) : !before.some((base) => slugger.stemsFrom(current, base))
}

export function decideSlug(rules: SlugRules, situation: Situation): Decision {
  const { current, passed, restored } = situation
  if (situation.request?.action === 'rescope') return inRenamedScope(rules, situation)
  if (rules.isVerbatim && isChoice(passed)) return asPassed(rules, situation)
  const decision = decideForLive(rules, situation)
  if (!restored || current === null || !rules.isUnique || (decision !== 'keep' && passed !== current)) return decision
  // The row must win its slug back, and takes a suffix where it has lost it.
  const chosen = passed === current || wasChosen(rules, situation)
  const base = (!chosen && baseOfCurrent(rules, situation)) || current
  return { own: { slug: current, base }, base, bare: !isReserved(rules, base), candidates: [], exact: false, chosen }
}

function decideForLive(rules: SlugRules, situation: Situation): Decision {
  const { current, passed, inLocale, moved, after, entry } = situation
  const action = inLocale ? situation.request?.action : undefined
  const want = (wanted: Wanted): Decision => takingBack(rules, situation, wanted)
  const derive = (): Decision =>
    after.length > 0 ? want(fromBases(rules, after)) : current === null ? 'keep' : 'clear'

  // A slug in the values is the user's choice. The row's own is kept even where today's rules would not allow it.
  if (isChoice(passed)) return want(exactly(passed === current ? (passed as string) : allowedChoice(rules, passed)))
  // Null or '' derives it again. Where another locale's is null already, as in a row passed back whole, it asks nothing.
  if (passed !== undefined && (inLocale || current !== null)) return derive()

  if (action === 'set') return asSet(rules, situation)
  if (action === 'regenerate') return derive()
  if (action === 'fill' || action === 'refresh') {
    const isDue = current === null || (action === 'refresh' && !entry?.chosen)
    // A blank source takes no slug away from a backfill.
    return isDue && after.length > 0 ? derive() : 'keep'
  }

  // A new title derives it again, unless it was chosen.
  if (inLocale && !wasChosen(rules, situation) && followsSource(rules, situation)) return derive()
  if (!moved || current === null) return 'keep'
  // In a new scope, it is the first that is free there, unless it may be one that was passed to stay as it is.
  const carried = carriedOver(rules, situation, current)
  return rules.isVerbatim ? asItIs(current, carried.base, carried.chosen) : want(carried)
}

/** `renameScope` keeps each slug, or fails. */
function inRenamedScope(rules: SlugRules, situation: Situation): Decision {
  const { current, moved } = situation
  if (current === null || !moved) return 'keep'
  const { base, chosen } = carriedOver(rules, situation, current)
  return asItIs(current, base, chosen)
}

/** What the helper `set` asks for. To take over an old link comes before a suffix that the row has had. */
function asSet(rules: SlugRules, situation: Situation): Decision {
  const wanted = { ...fromBases(rules, [chosenSlug(rules, situation.request?.text)]), chosen: true }
  const takesOver = situation.request?.takeOver && wanted.bare && rules.hasHistory
  if (!takesOver || wanted.base === situation.current) return takingBack(rules, situation, wanted)
  const own = situation.history?.find(({ slug }) => slug !== wanted.base && rules.slugger.stemsFrom(slug, wanted.base))
  return { ...wanted, takesOver: wanted.base, candidates: own ? [own.slug] : [] }
}

/** Under `verbatim`. A slug that the rules could have made of the source counts as derived, so that it can follow that. */
function asPassed(rules: SlugRules, situation: Situation): Decision {
  const { passed, current, moved, restored, after } = situation
  const slug = chosenSlug(rules, typeof passed === 'number' ? String(passed) : passed)
  const base = after.includes(slug) ? slug : after.find((each) => rules.slugger.stemsFrom(slug, each))
  const wanted = asItIs(slug, base ?? slug, base === undefined)
  const isHeld = slug === current && !moved && !restored
  return isHeld && isEntered(rules, situation, base ?? slug, wanted.chosen) ? 'keep' : wanted
}

export const asItIs = (slug: string, base: string, chosen: boolean): Wanted => ({
  ...exactly(slug),
  own: { slug, base },
  chosen,
})

/** Whether history says this of the stored slug already, or has no need or no room to. */
function isEntered({ hasHistory }: SlugRules, { entry, contested }: Situation, base: string, chosen: boolean): boolean {
  return !hasHistory || Boolean(contested) || (entry?.base ? entry.base === base && entry.chosen === chosen : !chosen)
}

/** The base that the stored slug was made from, as history or the source explains it. */
export function baseOfCurrent({ slugger }: SlugRules, situation: Situation): string | undefined {
  const { current, entry, former } = situation
  if (current === null) return undefined
  const bases = former ? [...situation.before, ...former.before] : situation.before
  return entry?.base ?? (bases.includes(current) ? current : bases.find((base) => slugger.stemsFrom(current, base)))
}

// With no entry to say so, a slug that the source does not explain was somebody's choice.
export function wasChosen(rules: SlugRules, situation: Situation): boolean {
  const { current, entry } = situation
  return current !== null && (entry?.base ? entry.chosen : baseOfCurrent(rules, situation) === undefined)
}

function followsSource(rules: SlugRules, situation: Situation): boolean {
  const { current, before, after, former, moved, regenerate } = situation
  if (current === null) return before[0] !== after[0]
  if (regenerate === 'never' && !situation.isDraft) return false
  const base = baseOfCurrent(rules, situation) as string
  const isFormer = former?.before.includes(base) === true
  const [had, has] = isFormer ? [true, former.after.includes(base)] : [before.includes(base), after.includes(base)]
  const changed = before[0] !== after[0] || (had && !has)
  // A corrected rule alone changes no slug.
  if (isFormer && !changed) return false
  return (
    (typeof regenerate === 'function' ? regenerate() : changed) ||
    (Boolean(moved) && !rules.isVerbatim && after.includes(base))
  )
}

function carriedOver(rules: SlugRules, situation: Situation, current: string): Wanted {
  const chosen = wasChosen(rules, situation)
  const base = chosen ? current : (baseOfCurrent(rules, situation) ?? current)
  return { base, bare: !isReserved(rules, base), candidates: [], exact: false, chosen }
}

const exactly = (slug: string): Wanted => ({ base: slug, bare: true, candidates: [], exact: true, chosen: true })

const isReserved = ({ isUnique, slugger }: SlugRules, slug: string): boolean => isUnique && slugger.isReserved(slug)

function fromBases(rules: SlugRules, bases: string[]): Wanted {
  const allowed = bases.filter((base) => !isReserved(rules, base))
  const base = rules.onReserved === 'error' ? allowed[0] : bases[0]
  if (base === undefined) throw reservedError(rules, bases[0] as string)
  const bare = allowed[0] === base
  return { base, bare, candidates: bare ? allowed.slice(1) : allowed, exact: false, chosen: false }
}

/** Has the row try its own slug of the same base first, suffix and all. Where it holds that already, nothing changes. */
function takingBack(rules: SlugRules, situation: Situation, wanted: Wanted): Decision {
  const { current, moved, history = [] } = situation
  if (!rules.isUnique) return wanted.base === current ? 'keep' : wanted
  if (current === null && history.length === 0) return wanted
  const held = current === null || moved ? undefined : heldEntry(situation, current)
  const own = ownEntry(rules, wanted, held ? [held, ...history.filter(({ slug }) => slug !== current)] : history)
  if (!own) {
    // `w-2` may be a suffixed `w`, or `W 2`. With nothing to say which, the row keeps it unless the bare slug is free.
    const maySuffix = held?.base === null && !wanted.exact && rules.slugger.stemsFrom(held.slug, wanted.base)
    return maySuffix ? { ...wanted, candidates: [...wanted.candidates, held.slug] } : wanted
  }
  if (own.slug === held?.slug && isEntered(rules, situation, own.base, wanted.chosen)) return 'keep'
  return { ...wanted, own }
}

function heldEntry({ entry, before }: Situation, current: string): Entry {
  return { slug: current, base: entry?.base ?? (before.includes(current) ? current : null), chosen: false }
}

function ownEntry(rules: SlugRules, wanted: Wanted, entries: Entry[]): Wanted['own'] {
  const { slugger } = rules
  if (wanted.exact) {
    const entry = entries.find(({ slug }) => slug === wanted.base)
    return entry && { slug: entry.slug, base: entry.base ?? entry.slug }
  }
  // A suffix can be told from a title's digits by sight only where no title can hold the separator.
  const isOf = (entry: Entry, base: string): boolean =>
    (entry.base === null ? entry.slug === base || !slugger.isSeparatorInWords : entry.base === base) &&
    slugger.stemsFrom(entry.slug, base) &&
    !slugger.isReserved(entry.slug)
  for (const base of [wanted.base, ...wanted.candidates]) {
    const entry = entries.find((each) => isOf(each, base))
    if (entry) return { slug: entry.slug, base }
  }
  return undefined
}

function chosenSlug({ slugger, place }: SlugRules, value: unknown): string {
  const slug = typeof value === 'string' ? slugger.chosen(value) : ''
  if (slug) return slug
  const message = `${show(value)} leaves no slug. Pass text with a letter or a digit, or '' to derive one.`
  throw new FriendlyError('INVALID_VALUE', message, place)
}

function allowedChoice(rules: SlugRules, value: unknown): string {
  const slug = chosenSlug(rules, value)
  if (isReserved(rules, slug)) throw reservedError(rules, slug)
  return slug
}

const reservedError = ({ place }: SlugRules, slug: string): FriendlyError =>
  new FriendlyError('SLUG_RESERVED', `the slug ${show(slug)} is reserved. Choose another.`, place)
