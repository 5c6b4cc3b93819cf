import { FriendlyError, type Place, show } from '../errors'
import { isStorable } from '../text'
import type { SlugSpec, ToSlugOptions } from './options'
import { reservedTest } from './reserved'
import { cut, cutAnywhere, DEFAULT_MAX_LENGTH, DEFAULT_SEPARATOR, splitSuffix } from './suffix'
import { leadingText, replaced, wordsByFirstRules, wordsOf } from './text/rules'
import { loadedTable } from './text/tables'

type TextOptions = Omit<SlugSpec, 'from' | 'slots' | 'scope' | 'findById'>

/** A set of text rules. */
interface Edition {
  words(text: string, options: ToSlugOptions): string
  cut(slug: string, maxLength: number): string
}

const TODAY: Edition = { words: (text, options) => wordsOf(text, options, loadedTable), cut }
const FIRST: Edition = {
  words: (text, options) =>
    wordsByFirstRules(text, options, () => loadedTable('firstRelease')) ?? TODAY.words(text, options),
  cut: cutAnywhere,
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
    this.isReserved = reservedTest(options.reserved ?? ['new', 'edit', 'index'])
  }

  /** The slug of a text, which may be empty. */
  normalize(text: string, maxLength = this.maxLength, edition = TODAY): string {
    const { options } = this
    const builtIn = (inner: string): string => {
      if (typeof inner !== 'string') throw this.invalid(`builtIn got ${show(inner)}. Pass a string.`)
      return edition.cut(this.words(leadingText(inner, maxLength), options, edition), maxLength)
    }
    return options.normalize
      ? edition.cut(this.byOwnRules(leadingText(text, maxLength), builtIn), maxLength)
      : builtIn(text)
  }

  /** The bases that a row's source texts give, best first. None means a null slug. */
  bases(texts: readonly string[], edition = TODAY): string[] {
    const { maxLength, options } = this
    const bases: string[] = []
    let isBlank = true
    for (const text of texts) {
      if (leadingText(text, maxLength).trim() === '') continue
      isBlank = false
      const base = this.normalize(text, maxLength, edition)
      if (base && !bases.includes(base)) bases.push(base)
    }
    if (bases.length > 0 || (isBlank && !options.notNull)) return bases
    return [this.normalize(options.fallback ?? 'untitled', maxLength, edition) || 'untitled']
  }

  /** The bases that version 0.1.0 made of them, before some rules were corrected. */
  formerBases(texts: readonly string[]): string[] {
    return this.bases(texts, FIRST)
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
  stem(base: string, digits: number, edition = TODAY): string | undefined {
    // In a path, maxLength is for the last segment.
    const start = this.options.parent ? base.lastIndexOf('/') + 1 : 0
    const head = edition.cut(base.slice(start), this.maxLength - this.separator.length - digits)
    return head ? base.slice(0, start) + head + this.separator : undefined
  }

  withSuffix(base: string, suffix: number, edition = TODAY): string | undefined {
    const head = this.stem(base, String(suffix).length, edition)
    return head && head + suffix
  }

  /** Whether the slug is this base, bare or suffixed. */
  stemsFrom(slug: string, base: string): boolean {
    if (slug === base) return true
    const suffix = splitSuffix(slug, this.separator)?.suffix
    return suffix !== undefined && [TODAY, FIRST].some((edition) => this.withSuffix(base, suffix, edition) === slug)
  }

  private words(text: string, options: ToSlugOptions, edition: Edition): string {
    const { slugify, bySlugify } = this.options
    return slugify && bySlugify ? bySlugify(replaced(text, options.replace), slugify) : edition.words(text, options)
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
    const { normalize, unicode } = this.options
    return slug === (normalize ? this.normalize(slug) : this.words(slug, { unicode }, TODAY))
  }
}
