import { FriendlyError, type Place, show } from '../errors'
import { isStorable } from '../text'
import type { SlugSpec } from './options'
import { reservedTest } from './reserved'
import { cut, DEFAULT_MAX_LENGTH, DEFAULT_SEPARATOR, splitSuffix, stem } from './suffix'
import { leadingText, toSlug } from './to-slug'

type TextOptions = Omit<SlugSpec, 'from' | 'slots' | 'scope' | 'findById'>

/** The text rules of one slug column. It makes candidates; the runtime chooses among them. */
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
  normalize(text: string): string {
    const { normalize } = this.options
    if (!normalize) return toSlug(text, this.options)
    const slug: unknown = normalize(leadingText(text, this.maxLength), (inner) => toSlug(inner, this.options))
    if (typeof slug !== 'string' || !isStorable(slug)) {
      const message = `normalize returned ${show(slug)}. Return a string with no NUL or lone surrogate.`
      throw new FriendlyError('INVALID_VALUE', message, this.place)
    }
    return cut(slug, this.maxLength)
  }

  /** The bases that a row's source texts give, best first. None means a null slug. */
  bases(texts: readonly string[]): string[] {
    const bases: string[] = []
    let isBlank = true
    for (const text of texts) {
      if (leadingText(text, this.maxLength).trim() === '') continue
      isBlank = false
      const base = this.normalize(text)
      if (base && !bases.includes(base)) bases.push(base)
    }
    if (bases.length > 0 || (isBlank && !this.options.notNull)) return bases
    return [this.normalize(this.options.fallback ?? 'untitled') || 'untitled']
  }

  /** A slug that the user chose: kept if valid, else normalised. It may come out empty. */
  chosen(text: string): string {
    if (text.length <= this.maxLength) {
      const head = splitSuffix(text, this.separator)?.head
      if (this.isValid(text) || (head && this.isValid(head))) return text
    }
    return this.normalize(text)
  }

  stem(base: string, digits: number): string | undefined {
    return stem(base, digits, this.separator, this.maxLength)
  }

  withSuffix(base: string, suffix: number): string | undefined {
    const head = this.stem(base, String(suffix).length)
    return head && head + suffix
  }

  /** Whether the slug is this base, bare or suffixed. */
  stemsFrom(slug: string, base: string): boolean {
    const suffix = splitSuffix(slug, this.separator)?.suffix
    return slug === base || (suffix !== undefined && this.withSuffix(base, suffix) === slug)
  }

  private isValid(slug: string): boolean {
    const { normalize, unicode } = this.options
    return slug === (normalize ? this.normalize(slug) : toSlug(slug, { unicode, maxLength: this.maxLength }))
  }
}
