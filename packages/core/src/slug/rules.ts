import * as is from '../config/checks'
import { configError, show } from '../errors'
import type { SlugOptions } from './options'
import { DEFAULT_MAX_LENGTH, DEFAULT_SEPARATOR } from './suffix'

const source = is.either(is.columnKey, is.listOf(is.text, 'a list of them', 1), is.callback)
const languageTag: is.Check = {
  expected: "a language tag such as 'de' or 'pt-BR'",
  accepts: (value) => typeof value === 'string' && /^[a-z]{2,3}([-_][a-z0-9]{2,8})*$/i.test(value),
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
    language: languageTag,
    replace: {
      expected: 'an object of non-empty texts and their replacements',
      accepts: (value) =>
        is.isRecord(value) && Object.entries(value).every(([from, to]) => from !== '' && typeof to === 'string'),
    },
    unicode: is.flag,
    normalize: is.callback,
    fallback: is.text,
    locales: is.listOf(languageTag, "a list of language tags such as ['en', 'pt-BR']", 1),
    softDelete: is.columnKey,
    selfHealing: is.columnKey,
    trigger: is.flag,
  },

  verify(options, place) {
    const { from, maxLength = DEFAULT_MAX_LENGTH, separator = DEFAULT_SEPARATOR, fallback, unicode } = options
    if (options.trigger && (options.history === false || options.selfHealing !== undefined)) {
      const cause = options.history === false ? 'history: false' : 'selfHealing'
      throw configError(place, `the trigger keeps history, and with ${cause} there is none. Set trigger: false.`)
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
