import * as is from '../config/checks'
import { configError, type Place, show } from '../errors'
import { verifyDerive } from './derive-rules'
import { derivesInSql, isByLocale, KEEPABLE, type SlugifyOptions, type SlugOptions } from './options'
import { DEFAULT_MAX_LENGTH, DEFAULT_SEPARATOR } from './suffix'

const oneSource = is.either(is.columnKey, is.listOf(is.text, 'a list of them', 1), is.callback)
const source = is.either(oneSource, {
  expected: 'an object with one of those for each locale',
  accepts: (value) => is.isRecord(value) && Object.values(value).every(oneSource.accepts),
})
const languageTag: is.Check = {
  expected: "a language tag such as 'de' or 'pt-BR'",
  accepts: (value) => typeof value === 'string' && /^[a-z]{2,3}([-_][a-z0-9]{2,8})*$/i.test(value),
}

// `generate` warns of a language that it does not know, and suggests a tag.
const languageName: is.Check = { ...languageTag, accepts: is.text.accepts }

function verifyLocales({ from, candidates = [], locales }: SlugOptions, place: Place): void {
  for (const named of [from, ...candidates].filter(isByLocale).map(Object.keys)) {
    if (!locales) throw configError(place, `a source for each locale needs locales. Add locales: ${show(named)}.`)
    const unknown = named.find((locale) => !locales.includes(locale))
    if (unknown !== undefined)
      throw configError(
        place,
        `there is a source for ${show(unknown)}, which is not in locales. Add it there, or use one of ${show(locales)}.`,
      )
  }
  const lacking = isByLocale(from) ? locales?.find((locale) => !Object.hasOwn(from, locale)) : undefined
  if (lacking) throw configError(place, `"from" has no source for the locale ${show(lacking)}. Add one.`)
}

function verifyHistory(options: SlugOptions, place: Place): void {
  const { trigger, history, selfHealing } = options
  if (history !== false && selfHealing === undefined) return
  const cause = history === false ? 'history: false' : 'selfHealing'
  if (trigger)
    throw configError(place, `the trigger keeps history, and with ${cause} there is none. Set trigger: false.`)
  const option = (['namespace', 'parent', 'published'] as const).find((each) => options[each] !== undefined)
  if (option === undefined) return
  const what = option === 'namespace' ? 'a namespace' : option
  throw configError(place, `${what} needs history, and with ${cause} there is none. Remove one of the two.`)
}

const plainValue: is.Check = {
  expected: 'a string, a number or a boolean',
  accepts: (value) => is.anyText.accepts(value) || is.flag.accepts(value) || Number.isFinite(value),
}

function verifyPages({ parent, published, trigger }: SlugOptions, place: Place): void {
  if (typeof published === 'object') {
    is.checkOptions(place, published, { column: is.columnKey, is: plainValue }, 'published.')
    if (!published.column || published.is === undefined)
      throw configError(place, "published needs a column and its value, as in { column: 'status', is: 'live' }.")
  }
  if (typeof parent === 'object') {
    is.checkOptions(place, parent, { column: is.columnKey, table: is.text }, 'parent.')
    if (!parent.column)
      throw configError(place, "parent needs its column, as in { column: 'categoryId', table: 'categories' }.")
  }
  if (parent !== undefined && trigger) {
    const remedy = 'Set trigger: false, and run `friendly backfill` after writes in plain SQL.'
    throw configError(place, `the trigger cannot carry a new path to the rows below. ${remedy}`)
  }
}

const SLUGIFY_CHECKS: Record<keyof SlugifyOptions, is.Check> = {
  replacement: { expected: 'a text', accepts: (value) => typeof value === 'string' },
  remove: { expected: 'a regular expression', accepts: (value) => value instanceof RegExp },
  lower: is.flag,
  strict: is.flag,
  locale: is.text,
  trim: is.flag,
}

function verifySlugify({ slugify, language, unicode, keepCharacters }: SlugOptions, place: Place): void {
  if (!slugify) return
  is.checkOptions(place, slugify, SLUGIFY_CHECKS, 'slugify.')
  if (language !== undefined)
    throw configError(
      place,
      `slugify has its own rules for languages. Move language into it, as locale: ${show(language)}.`,
    )
  const idle = unicode ? 'unicode' : keepCharacters && 'keepCharacters'
  if (idle) throw configError(place, `slugify makes the text, so ${idle} would do nothing. Remove one of the two.`)
}

export const slugRules: is.KindRules<SlugOptions> = {
  checks: {
    ...is.commonChecks,
    from: source,
    candidates: is.listOf(source, 'a list of column keys, lists of keys and functions'),
    scope: is.columnKeys,
    separator: {
      expected: "1 to 4 of the characters - _ : . ~ + , as in '--'",
      accepts: (value) => typeof value === 'string' && /^[-_:.~+,]{1,4}$/.test(value),
    },
    history: is.flag,
    regenerate: is.either(is.oneOf('onChange', 'never'), is.callback),
    reserved: is.reservedWords,
    onReserved: is.oneOf('suffix', 'error'),
    // An entry of a PostgreSQL index holds about 2,700 bytes.
    maxLength: is.wholeNumber(1, 2000),
    language: languageName,
    replace: {
      expected: 'an object of non-empty texts and their replacements',
      accepts: (value) =>
        is.isRecord(value) && Object.entries(value).every(([from, to]) => from !== '' && typeof to === 'string'),
    },
    unicode: is.flag,
    keepCharacters: {
      expected: "some of the characters . _ ~ +, as in '._'",
      accepts: (value) => typeof value === 'string' && KEEPABLE.test(value),
    },
    stripHtml: is.flag,
    normalize: is.callback,
    slugify: { ...is.record, expected: "the package's options, such as { lower: true, strict: true }" },
    verbatim: is.flag,
    takeOver: is.flag,
    fallback: is.text,
    locales: is.listOf(languageTag, "a list of language tags such as ['en', 'pt-BR']", 1),
    softDelete: is.either(is.columnKey, { ...is.record, expected: '{ column, release }' }),
    namespace: {
      expected: "a name of letters, digits, _ and -, such as 'handles'",
      accepts: (value) => typeof value === 'string' && /^\p{L}[\p{L}\d_-]*$/u.test(value),
    },
    parent: is.either(is.columnKey, { ...is.record, expected: '{ column, table }' }),
    published: is.either(is.columnKey, { ...is.record, expected: '{ column, is }' }),
    forgive: is.flag,
    selfHealing: is.columnKey,
    trigger: is.either(is.flag, { ...is.record, expected: '{ derive: true }' }),
  },

  verify(options, place) {
    const { from, maxLength = DEFAULT_MAX_LENGTH, separator = DEFAULT_SEPARATOR, fallback, unicode } = options
    if (typeof options.trigger === 'object') is.checkOptions(place, options.trigger, { derive: is.flag }, 'trigger.')
    if (derivesInSql(options)) verifyDerive(options, place)
    verifyHistory(options, place)
    verifyPages(options, place)
    verifyLocales(options, place)
    verifySlugify(options, place)
    if (typeof options.softDelete === 'object') {
      is.checkOptions(place, options.softDelete, { column: is.columnKey, release: is.flag }, 'softDelete.')
      if (!options.softDelete.column)
        throw configError(place, "softDelete needs its column, as in { column: 'deletedAt', release: true }.")
    }
    if (from === undefined) throw configError(place, "slug() needs a source, as in slug({ from: 'title' }).")
    if (maxLength < separator.length + 2) {
      throw configError(place, `maxLength leaves no room for a suffix. Make it at least ${separator.length + 2}.`)
    }
    if (unicode && maxLength > 800) {
      throw configError(place, 'a unicode slug this long would not fit in an index. Make maxLength at most 800.')
    }
    if (fallback !== undefined && !/[\p{L}\p{N}]/u.test(fallback)) {
      throw configError(place, `the fallback ${show(fallback)} leaves no slug. Give it a letter or a digit.`)
    }
  },
}
