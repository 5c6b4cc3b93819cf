// From text to the words of a slug.
import { escapeRegExp } from '../../text'
import type { ToSlugOptions } from '../options'
import { APOSTROPHES, type Release, TODAY, withWordsApart } from './corrections'
import { fold, hasDotlessI } from './fold'
import { languageOf, wordForAmpersand } from './languages'
import { fromLatin } from './latin'
import type { Tables } from './tables'

/** Gives one of the tables that today's rules need. */
export type GetTable = <Name extends Exclude<keyof Tables, 'firstRelease'>>(name: Name) => Tables[Name]

const NOT_ASCII = /[^ -~]/
export const MAY_HAVE_ENTITY = /&(#|[A-Za-z][A-Za-z0-9])/

/** How much of a text the rules read, so that a huge title costs what a short one does. */
export const readLimit = (maxLength: number): number => 1024 + maxLength * 8

export const leadingText = (text: string, maxLength: number): string => text.slice(0, readLimit(maxLength))

export const withoutTags = (text: string, { stripHtml }: ToSlugOptions, table: GetTable): string =>
  stripHtml && text.includes('<') ? table('html').withoutHtml(text) : text

/** The replacements, with the longest first. */
export function replacementsOf(replace: ToSlugOptions['replace'] = {}): Map<string, string> {
  const all = Object.entries(replace).map(([from, to]) => [from.normalize('NFC'), to] as const)
  return new Map(all.filter(([from]) => from !== '').sort(([a], [b]) => b.length - a.length))
}

export function replaced(text: string, replace: ToSlugOptions['replace']): string {
  if (!replace) return text
  const rules = replacementsOf(replace)
  if (rules.size === 0) return text
  const pattern = new RegExp([...rules.keys()].map(escapeRegExp).join('|'), 'g')
  return text.normalize('NFC').replace(pattern, (match) => rules.get(match) ?? match)
}

/** The runs of ASCII letters and digits, with a hyphen or one of `kept` between them. */
function hyphenated(text: string, kept: string): string {
  const joined = kept
    ? text.replace(/[^a-z0-9]+/g, (between) => (between.length === 1 && kept.includes(between) ? between : '-'))
    : text.replace(/[^a-z0-9]+/g, '-')
  return joined.replace(/^[^a-z0-9]|[^a-z0-9]$/g, '')
}

/** The same in any script. */
function wordsIn(text: string, kept: string): string {
  const word = '[\\p{L}\\p{N}][\\p{L}\\p{N}\\p{M}]*'
  const pattern = kept ? new RegExp(`${word}(?:[${kept}]${word})*`, 'gu') : /[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu
  return text.match(pattern)?.join('-') ?? ''
}

function transliterated(words: string, language: string, table: GetTable): string {
  let text = fromLatin(words, language)
  if (/[\u0370-\u04ff\u1f00-\u1fff]/.test(text)) text = table('alphabets').fromAlphabets(text, language)
  return NOT_ASCII.test(text) ? table('scripts').fromScripts(text) : text
}

/** The slug, not yet cut to length. */
export function wordsOf(given: string, options: ToSlugOptions, table: GetTable, release: Release = TODAY): string {
  const { replace, unicode = false, keepCharacters: kept = '' } = options
  const language = languageOf(options.language)
  const isReplaced = (entity: string): boolean => Object.keys(replace ?? {}).some((key) => key.includes(entity))
  const decoded = MAY_HAVE_ENTITY.test(given) ? table('entities').decodeEntities(given, isReplaced) : given
  let text = replaced(decoded, replace)
  if (release >= 3) text = withWordsApart(text, language)
  const isPlain = !NOT_ASCII.test(text) && !hasDotlessI(language)
  text = isPlain ? text.replace(APOSTROPHES, '').toLowerCase() : fold(text, language, unicode && release >= 3)
  if (text.includes('&')) text = text.replaceAll('&', ` ${wordForAmpersand(language)} `)
  if (isPlain) return hyphenated(text, kept)

  const words = wordsIn(text, kept)
  return unicode ? words : hyphenated(transliterated(words, language, table), kept)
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
