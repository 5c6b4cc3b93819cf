import anyAscii from 'any-ascii'
import slugify from 'slugify'

const MAX_CACHED = 20_000
const cache = new Map<string, string>()

/** The language whose rules a tag asks for: `pt-BR` gives `pt`. */
export function languageOf(tag: string | undefined): string {
  const language = tag?.toLowerCase().split(/[-_]/)[0] ?? ''
  return language === 'no' || language === 'nn' ? 'nb' : language
}

/**
 * One letter, mark or digit in ASCII. slugify has the tables for each language, but deletes what should split words
 * and spells out symbols, so it is only ever asked about single characters. any-ascii covers the scripts it lacks.
 */
export function transliterate(character: string, language: string): string {
  const key = `${language} ${character}`
  let ascii = cache.get(key)
  if (ascii === undefined) {
    ascii = slugify(character, { locale: language, strict: true }) || anyAscii(character)
    ascii = ascii.toLowerCase().replace(/[^a-z0-9]/g, '')
    // Chinese has no spaces, and its syllables are unreadable when run together.
    if (/\p{Script=Han}/u.test(character)) ascii = ` ${ascii} `
    if (cache.size >= MAX_CACHED) cache.clear()
    cache.set(key, ascii)
  }
  return ascii
}
