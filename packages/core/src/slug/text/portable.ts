// The text rules as data, for a database to apply. Each character's spelling is asked of the rules themselves.

import type { ToSlugOptions } from '../options'
import { DEFAULT_MAX_LENGTH } from '../suffix'
import { APOSTROPHES, ELIDING, ELISION } from './corrections'
import { dependsOnOthers } from './cyrillic'
import { languageOf, wordForAmpersand } from './languages'
import { MAY_HAVE_ENTITY, readLimit, replacementsOf, wordsOf } from './rules'
import { loadedTable } from './tables'

type Range = [first: number, last: number]

/** The accents that a Latin letter may still have after NFC. After any other character, one could join it later. */
const ACCENTS: Range = [0x300, 0x33f]
const LATIN: Range[] = [
  [0x41, 0x5a],
  [0x61, 0x7a],
  [0xc0, 0xd6],
  [0xd8, 0xf6],
  [0xf8, 0x24f],
  [0x1e00, 0x1eff],
]

/** Latin, Cyrillic, punctuation, symbols and emoji. In other scripts, a letter's neighbours decide too often. */
const KNOWN: Range[] = [
  [0xa0, ACCENTS[1]],
  [0x400, 0x45f],
  [0x490, 0x491],
  [0x1e00, 0x1eff],
  [0x2000, 0x20cf],
  [0x20e3, 0x20e3],
  [0x2100, 0x214f],
  [0x2190, 0x245f],
  [0x2500, 0x2775],
  [0x2794, 0x2bff],
  [0xfb00, 0xfb06],
  [0xfe00, 0xfe0f],
  [0xfeff, 0xfeff],
  [0x1f300, 0x1faff],
]

export interface Spellings {
  first: number
  /** For each character from there on: letters, digits and hyphens, or undefined where it depends on its neighbours. */
  texts: (string | undefined)[]
}

export interface PortableRules {
  /** How many UTF-16 units of a text are read. */
  limit: number
  /** The characters of a blank text. */
  spaces: string
  /** A pattern for what may be an HTML entity, which these rules cannot do. */
  entity: string
  replacements: Map<string, string>
  apostrophes: string
  /** A pattern for an apostrophe that parts words, where the language has such. */
  elision: string | undefined
  ampersand: string
  accents: Range
  takeAccents: Range[]
  spellings: Spellings[]
}

const charactersOf = ([first, last]: Range): string[] =>
  Array.from({ length: last - first + 1 }, (_, i) => String.fromCodePoint(first + i))

/** It may throw `NotLoaded`. */
export function portableRules({ language: tag, keepCharacters, replace, maxLength }: ToSlugOptions): PortableRules {
  const language = languageOf(tag)
  function spell(character: string): string | undefined {
    if (/\p{No}/u.test(character) || dependsOnOthers(character.toLowerCase(), language)) return undefined
    // No accent joins a q.
    return wordsOf(`q${character}q`, { language, keepCharacters }, loadedTable).slice(1, -1)
  }
  const common = charactersOf([1, 0x3000]).join('')
  return {
    limit: readLimit(maxLength ?? DEFAULT_MAX_LENGTH),
    spaces: `${common.replace(/\S/g, '')}\ufeff`,
    entity: MAY_HAVE_ENTITY.source,
    replacements: replacementsOf(replace),
    apostrophes: common.match(APOSTROPHES)?.join('') as string,
    elision: ELIDING.includes(language) ? ELISION.source : undefined,
    ampersand: wordForAmpersand(language),
    accents: ACCENTS,
    takeAccents: [...LATIN, ACCENTS],
    spellings: KNOWN.map((range) => ({ first: range[0], texts: charactersOf(range).map(spell) })),
  }
}
