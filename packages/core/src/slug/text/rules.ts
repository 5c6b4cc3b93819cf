// From text to the words of a slug.
import { escapeRegExp } from '../../text'
import type { ToSlugOptions } from '../options'
import { APOSTROPHES, fold, hasDotlessI } from './fold'
import { languageOf, wordForAmpersand } from './languages'
import { fromLatin } from './latin'
import type { Tables } from './tables'

/** Gives one of the tables that today's rules need. */
export type GetTable = <Name extends Exclude<keyof Tables, 'firstRelease'>>(name: Name) => Tables[Name]

const NOT_ASCII = /[^ -~]/
const MAY_HAVE_ENTITY = /&(#|[a-z][a-z\d])/i

/** The start of a text, which is all that can reach a slug, so that a huge title costs what a short one does. */
export function leadingText(text: string, maxLength: number): string {
  return text.slice(0, 1024 + maxLength * 8)
}

export function replaced(text: string, replace: ToSlugOptions['replace']): string {
  if (!replace) return text
  const rules = new Map(Object.entries(replace).map(([from, to]) => [from.normalize('NFC'), to]))
  rules.delete('')
  if (rules.size === 0) return text
  const longestFirst = [...rules.keys()].sort((a, b) => b.length - a.length)
  const pattern = new RegExp(longestFirst.map(escapeRegExp).join('|'), 'g')
  return text.normalize('NFC').replace(pattern, (match) => rules.get(match) ?? match)
}

/** The runs of ASCII letters and digits, with one hyphen between them. */
function hyphenated(text: string): string {
  const joined = text.replace(/[^a-z0-9]+/g, '-')
  return joined.slice(joined.startsWith('-') ? 1 : 0, joined.endsWith('-') ? -1 : undefined)
}

function transliterated(words: string, language: string, table: GetTable): string {
  let text = fromLatin(words, language)
  if (/[\u0370-\u04ff\u1f00-\u1fff]/.test(text)) text = table('alphabets').fromAlphabets(text, language)
  return NOT_ASCII.test(text) ? table('scripts').fromScripts(text) : text
}

/** The slug, not yet cut to length. */
export function wordsOf(given: string, options: ToSlugOptions, table: GetTable): string {
  const { replace, unicode } = options
  const language = languageOf(options.language)
  const isReplaced = (entity: string): boolean => Object.keys(replace ?? {}).some((key) => key.includes(entity))
  const decoded = MAY_HAVE_ENTITY.test(given) ? table('entities').decodeEntities(given, isReplaced) : given
  let text = replaced(decoded, replace)
  const isPlain = !NOT_ASCII.test(text) && !hasDotlessI(language)
  text = isPlain ? text.replace(APOSTROPHES, '').toLowerCase() : fold(text, language)
  if (text.includes('&')) text = text.replaceAll('&', ` ${wordForAmpersand(language)} `)
  if (isPlain) return hyphenated(text)

  const words = text.match(/[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu)?.join('-') ?? ''
  return unicode ? words : hyphenated(transliterated(words, language, table))
}

/** The same by the rules of version 0.1.0. Undefined for a text on which no rule has changed. */
export function wordsByFirstRules(
  given: string,
  options: ToSlugOptions,
  table: () => Tables['firstRelease'],
): string | undefined {
  const text = replaced(given, options.replace)
  const language = languageOf(options.language)
  if (!NOT_ASCII.test(text) && !MAY_HAVE_ENTITY.test(given) && !hasDotlessI(language)) return undefined
  return table().byFirstRules(text, language, wordForAmpersand(language), options.unicode)
}
