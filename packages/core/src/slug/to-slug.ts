import { FriendlyError, show } from '../errors'
import { escapeRegExp } from '../text'
import type { ToSlugOptions } from './options'
import { cut, DEFAULT_MAX_LENGTH } from './suffix'
import { languageOf, transliterate } from './transliterate'

const APOSTROPHES = /['`´‘’ʼ]/g
const INVISIBLE = /\p{Default_Ignorable_Code_Point}|\p{Enclosing_Mark}/gu
// These would turn into letters under NFKC.
const TRADE_MARKS = /[™℠]/g

/** The start of a text, which is all that can reach a slug, so that a huge title costs what a short one does. */
export function leadingText(text: string, maxLength: number): string {
  return text.slice(0, 1024 + maxLength * 8)
}

function applyReplacements(text: string, replace: Readonly<Record<string, string>>): string {
  const rules = new Map(Object.entries(replace).map(([from, to]) => [from.normalize('NFC'), to]))
  rules.delete('')
  if (rules.size === 0) return text
  const longestFirst = [...rules.keys()].sort((a, b) => b.length - a.length)
  const pattern = new RegExp(longestFirst.map(escapeRegExp).join('|'), 'g')
  return text.normalize('NFC').replace(pattern, (match) => rules.get(match) ?? match)
}

function fold(text: string): string {
  const bare = text.replaceAll('\u200b', ' ').replace(INVISIBLE, '').replace(TRADE_MARKS, ' ').normalize('NFC')
  // Folding can uncover new apostrophes, and removing those can let marks compose, hence the second pass.
  const lower = bare.replace(APOSTROPHES, '').normalize('NFKC').toLowerCase()
  return lower.replace(APOSTROPHES, '').normalize('NFKC')
}

/** The runs of ASCII letters and digits, with one hyphen between them. */
function hyphenated(text: string): string {
  const joined = text.replace(/[^a-z0-9]+/g, '-')
  return joined.slice(joined.startsWith('-') ? 1 : 0, joined.endsWith('-') ? -1 : undefined)
}

/**
 * Turns text into a slug, by the rules that `slug()` fields use. It knows nothing of uniqueness or reserved words.
 *
 * @example
 * toSlug("Joe's Diner") // 'joes-diner'
 * toSlug('Überleben', { language: 'de' }) // 'ueberleben'
 * toSlug('!!!') // ''
 */
export function toSlug(text: string, options: ToSlugOptions = {}): string {
  const { maxLength = DEFAULT_MAX_LENGTH, replace, unicode } = options
  if (typeof text !== 'string') throw new FriendlyError('INVALID_VALUE', `toSlug got ${show(text)}. Pass a string.`)
  if (!Number.isSafeInteger(maxLength) || maxLength < 1) {
    throw new FriendlyError('INVALID_VALUE', `maxLength is ${show(maxLength)}. Pass a whole number above 0.`)
  }
  const language = languageOf(options.language)
  let words = leadingText(text, maxLength)
  if (replace) words = applyReplacements(words, replace)
  const plain = /^[ -~]*$/.test(words)
  words = plain ? words.replace(APOSTROPHES, '').toLowerCase() : fold(words)
  if (words.includes('&')) words = words.replaceAll('&', ` ${transliterate('&', language)} `)
  if (plain) return cut(hyphenated(words), maxLength)

  words = words.match(/[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu)?.join('-') ?? ''
  if (unicode) return cut(words, maxLength)
  const ascii = words.replace(/[^ -~]/gu, (character) => transliterate(character, language))
  return cut(hyphenated(ascii), maxLength)
}
