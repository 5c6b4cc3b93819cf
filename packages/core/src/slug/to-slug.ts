import { FriendlyError, show } from '../errors'
import { KEEPABLE, type ToSlugOptions } from './options'
import { cut, DEFAULT_MAX_LENGTH, withoutLast } from './suffix'
import { fromAlphabets } from './text/alphabets'
import { decodeEntities } from './text/entities'
import { withoutHtml } from './text/html'
import { leadingText, withoutTags, wordsOf } from './text/rules'
import { fromScripts } from './text/scripts'

// It is synchronous, and so has every table from the start. Nothing in the runtime may import this file.
const TABLES = { fromAlphabets, decodeEntities, fromScripts, withoutHtml }

/**
 * Turns text into a slug, by the rules that `slug()` fields use. It knows nothing of uniqueness or reserved words.
 * Importing it puts the tables of every script in your bundle, which a field loads only as it needs them.
 *
 * @example
 * toSlug("Joe's Diner") // 'joes-diner'
 * toSlug('Überleben', { language: 'de' }) // 'ueberleben'
 * toSlug('!!!') // ''
 */
export function toSlug(text: string, options: ToSlugOptions = {}): string {
  const { maxLength = DEFAULT_MAX_LENGTH } = options
  if (typeof text !== 'string') throw new FriendlyError('INVALID_VALUE', `toSlug got ${show(text)}. Pass a string.`)
  if (!Number.isSafeInteger(maxLength) || maxLength < 1) {
    throw new FriendlyError('INVALID_VALUE', `maxLength is ${show(maxLength)}. Pass a whole number above 0.`)
  }
  const { keepCharacters = '' } = options
  if (typeof keepCharacters !== 'string' || !KEEPABLE.test(keepCharacters))
    throw new FriendlyError(
      'INVALID_VALUE',
      `keepCharacters is ${show(keepCharacters)}. Pass some of . _ ~ +, as in '._'.`,
    )
  const table = (): typeof TABLES => TABLES
  const words = wordsOf(leadingText(withoutTags(text, options, table), maxLength), options, table)
  return withoutLast(cut(words, maxLength), keepCharacters)
}
