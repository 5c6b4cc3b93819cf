// A language that the text rules do not know gets the default ones, which nobody would notice until the URLs are out.
import { ELIDING, languageOf, type SlugOptions, show } from '@drizzle-friendly/core'
import type { Model } from '../model/model'
import { fieldsOf } from '../model/sides'

const LETTERS = [...'abcdefghijklmnopqrstuvwxyz']
const TWO_LETTERS = LETTERS.flatMap((first) => LETTERS.map((second) => first + second))

const nameOf = (code: string, language = 'en'): string | undefined =>
  new Intl.DisplayNames(language, { type: 'language', fallback: 'none' }).of(code)

const canonical = (code: string): string => new Intl.Locale(code).language

/** The tag for a language's name, in English or its own, for a longer or older code, or for a country's code. */
function tagFor(word: string): string | undefined {
  if (/^[a-z]{2,3}$/.test(word) && nameOf(word)) return canonical(word)
  const codes = TWO_LETTERS.filter((code) => nameOf(code) && canonical(code) === code)
  const named = codes.find((code) => [nameOf(code), nameOf(code, code)].some((name) => name?.toLowerCase() === word))
  const isCountry =
    TWO_LETTERS.includes(word) &&
    new Intl.DisplayNames('en', { type: 'region', fallback: 'none' }).of(word.toUpperCase())
  return named ?? (isCountry ? new Intl.Locale(`und-${word}`).maximize().language : undefined)
}

function noticeOf(place: string, option: string, given: string): string[] {
  const language = languageOf(given)
  const tag = tagFor(language)
  // An older code of two letters, as `iw` is for `he`, has no rules to miss. Some have no such code, and have rules.
  const isKnown =
    tag === language || ['cnr', ...ELIDING].includes(language) || (TWO_LETTERS.includes(language) && nameOf(language))
  if (isKnown) return []
  const remedy = tag ? `Did you mean '${tag}' (${nameOf(tag)})?` : "Use a language tag such as 'de' or 'uk'."
  return [
    `${place}: ${show(given)} in "${option}" is no language tag that the text rules know, so it gets the default rules. ${remedy}`,
  ]
}

export function languageNotices(model: Model): string[] {
  return fieldsOf(model).flatMap(({ table, field }) => {
    const { language, locales = [] } = field.kind === 'slug' ? (field.options as SlugOptions) : {}
    const place = `${table.name}.${field.key}`
    return [
      ...(language === undefined ? [] : noticeOf(place, 'language', language)),
      ...locales.flatMap((locale) => noticeOf(place, 'locales', locale)),
    ]
  })
}
