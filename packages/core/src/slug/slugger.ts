import { FriendlyError, type Place, show } from '../errors'
import { isStorable } from '../text'
import type { SlugSpec, ToSlugOptions } from './options'
import { reservedTest } from './reserved'
import {
  cut,
  cutAnywhere,
  DEFAULT_MAX_LENGTH,
  DEFAULT_RESERVED,
  DEFAULT_SEPARATOR,
  splitSuffix,
  withoutLast,
} from './suffix'
import { EARLIER, type Release, TODAY } from './text/corrections'
import { compatible } from './text/fold'
import { leadingText, replaced, withoutTags, wordsByFirstRules, wordsOf } from './text/rules'
import { loadedTable } from './text/tables'

type TextOptions = Omit<SlugSpec, 'from' | 'slots' | 'scope' | 'findById'>

/** How much of a candidate only repeats the words that the source starts with. */
function sharedLength(source: string, candidate: string): number {
  let length = 0
  while (length < source.length && source[length] === candidate[length]) length++
  return length === source.length ? length : candidate.lastIndexOf(' ', length - 1) + 1
}

/**
 * The text rules of one slug column. It makes candidates; the runtime chooses among them.
 * Whatever applies the rules may throw `NotLoaded`, and so runs within `whenLoaded`.
 */
export class Slugger {
  readonly maxLength: number
  readonly separator: string
  readonly isReserved: (slug: string) => boolean
  private readonly options: TextOptions
  private readonly place: Place

  constructor(options: TextOptions, place: Place) {
    this.options = options
    this.place = place
    this.maxLength = options.maxLength ?? DEFAULT_MAX_LENGTH
    this.separator = options.separator ?? DEFAULT_SEPARATOR
    this.isReserved = reservedTest(options.reserved ?? DEFAULT_RESERVED)
  }

  /** Whether a title can give what looks like a suffix. */
  get isSeparatorInWords(): boolean {
    const { separator, options } = this
    return separator.length === 1 && `-${options.keepCharacters ?? ''}`.includes(separator)
  }

  /** The text in one spelling of its letters and signs, and otherwise as it is. */
  inOneSpelling(text: string, release: Release = TODAY): string {
    return this.options.unicode && release >= 3 ? compatible(text, true) : text.normalize('NFKC')
  }

  /** The slug of a text, which may be empty. */
  normalize(text: string, maxLength = this.maxLength, release: Release = TODAY): string {
    const { options } = this
    const builtIn = (inner: string): string => {
      if (typeof inner !== 'string') throw this.invalid(`builtIn got ${show(inner)}. Pass a string.`)
      return this.cut(this.words(leadingText(inner, maxLength), options, release), maxLength, release)
    }
    const read = this.read(text, maxLength, release)
    return options.normalize ? this.cut(this.byOwnRules(read, builtIn), maxLength, release) : builtIn(read)
  }

  /** The bases that a row's source texts give, best first. None means a null slug. */
  bases(texts: readonly string[], release: Release = TODAY): string[] {
    const { maxLength, options } = this
    const given = texts.filter((text) => this.read(text, maxLength, release).trim() !== '')
    const all = given.map((text, i) =>
      i > 0 && release >= 3 ? this.candidate(text, given[0] as string) : this.normalize(text, maxLength, release),
    )
    const bases = all.filter((base, i) => base && all.indexOf(base) === i)
    return bases.length > 0 || (given.length === 0 && !options.notNull) ? bases : [this.fallback(release)]
  }

  /** The bases that earlier releases made of them, before some rules were corrected. */
  formerBases(texts: readonly string[]): string[] {
    return EARLIER.flatMap((release) => this.bases(texts, release))
  }

  /** The base for a text that leaves nothing. */
  fallback(release: Release = TODAY): string {
    return this.normalize(this.options.fallback ?? 'untitled', this.maxLength, release) || 'untitled'
  }

  /** A slug that the user chose: kept if valid, else normalised. It may come out empty. */
  chosen(text: string): string {
    if (this.options.verbatim) return text.trim() === '' || !isStorable(text) ? '' : text
    if (text.length <= this.maxLength) {
      const head = splitSuffix(text, this.separator)?.head
      if (this.isValid(text) || (head && this.isValid(head))) return text
    }
    return this.normalize(text)
  }

  /** All that stands before a suffix of so many digits, or undefined where none of the base would fit. */
  stem(base: string, digits: number, release: Release = TODAY): string | undefined {
    // In a path, maxLength is for the last segment.
    const start = this.options.parent ? base.lastIndexOf('/') + 1 : 0
    const head = this.cut(base.slice(start), this.maxLength - this.separator.length - digits, release)
    return head ? base.slice(0, start) + head + this.separator : undefined
  }

  withSuffix(base: string, suffix: number, release: Release = TODAY): string | undefined {
    const head = this.stem(base, String(suffix).length, release)
    return head && head + suffix
  }

  /** Whether the slug is this base, bare or suffixed. */
  stemsFrom(slug: string, base: string): boolean {
    if (slug === base) return true
    const suffix = splitSuffix(slug, this.separator)?.suffix
    return (
      suffix !== undefined && [TODAY, ...EARLIER].some((release) => this.withSuffix(base, suffix, release) === slug)
    )
  }

  /** What the rules get of a text. */
  private read(text: string, maxLength: number, release: Release): string {
    if (release < 3) return leadingText(text, maxLength)
    const bare = withoutTags(text, this.options, loadedTable)
    return this.options.normalize ? bare : leadingText(bare, maxLength)
  }

  /** Where a candidate is too long, the words that it shares with the source give way, and what tells it apart stays. */
  private candidate(text: string, source: string): string {
    const { maxLength } = this
    const shared = sharedLength(source, text)
    const [head, rest] = [leadingText(text.slice(0, shared), maxLength / 2), text.slice(shared)]
    const withHead = (length: number): string => this.normalize(`${head.slice(0, length)} ${rest}`, maxLength * 4)
    const isTooLong = head.length < shared || this.normalize(text, maxLength * 4).length > maxLength
    if (shared === 0 || !isTooLong || withHead(1).length > maxLength) return this.normalize(text)
    // The longest start that fits, by halving.
    let [fits, fails] = [1, head.length + 1]
    while (fails - fits > 1) {
      const middle = (fits + fails) >> 1
      if (withHead(middle).length <= maxLength) fits = middle
      else fails = middle
    }
    const boundary = fits === head.length ? fits : head.slice(0, fits + 1).search(/[\s\p{P}][^\s\p{P}]*$/u)
    return withHead(boundary > 0 ? boundary : fits)
  }

  private cut(slug: string, maxLength: number, release: Release): string {
    if (slug.length <= maxLength) return slug
    return release === 1 ? cutAnywhere(slug, maxLength) : withoutLast(cut(slug, maxLength), this.options.keepCharacters)
  }

  private words(text: string, options: ToSlugOptions, release: Release): string {
    const { slugify, bySlugify } = this.options
    if (slugify && bySlugify) return bySlugify(replaced(text, options.replace), slugify)
    const first = release === 1 ? wordsByFirstRules(text, options, () => loadedTable('firstRelease')) : undefined
    return first ?? wordsOf(text, release < 3 ? { ...options, keepCharacters: '' } : options, loadedTable, release)
  }

  private byOwnRules(text: string, builtIn: (text: string) => string): string {
    let failure: unknown
    const slug: unknown = this.options.normalize?.(text, (inner) => {
      try {
        return builtIn(inner)
      } catch (error) {
        if (!(error instanceof FriendlyError)) failure = error
        throw error
      }
    })
    // The function may have caught it, and must then run again with the table.
    if (failure) throw failure
    if (typeof slug === 'string' && isStorable(slug)) return slug
    throw this.invalid(`normalize returned ${show(slug)}. Return a string with no NUL or lone surrogate.`)
  }

  private invalid(message: string): FriendlyError {
    return new FriendlyError('INVALID_VALUE', message, this.place)
  }

  private isValid(slug: string): boolean {
    const { normalize, unicode, keepCharacters } = this.options
    return slug === (normalize ? this.normalize(slug) : this.words(slug, { unicode, keepCharacters }, TODAY))
  }
}
