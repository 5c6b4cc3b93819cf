// What a slug's options must be for SQL to derive it.
import { configError, type Place, show } from '../errors'
import { isStorable } from '../text'
import type { SlugOptions } from './options'

/** Plain signs, escapes of those, simple classes, groups, look-aheads and short repeats: what PostgreSQL reads as JavaScript does. */
const PORTABLE =
  /^(?:[\w\-^$.|*+?~:,) ]|\\[dwsbDWSB\W]|\((?!\?)|\(\?[:=!]|\[\^?(?:[\w\-.~+ ]|\\[dw\W])+\]|\{\d\d?(?:,\d{0,2})?\})*$/

function isPortable({ source, flags }: RegExp): boolean {
  // PostgreSQL takes no range that starts or ends at a class or another range, and no repeat of a look-ahead.
  const isOdd = /\[[^\]]*(?:(?:\\[dw]|[^[^]-.)-[^\]]|[^[^]-\\[dw])|\(\?[=!][^)]*\)[*+?{]/.test(source)
  return PORTABLE.test(source) && !isOdd && !/[yv]/.test(flags)
}

/** A reserved pattern in PostgreSQL's spelling. */
export const patternInSql = ({ source, flags }: RegExp): string =>
  (flags.includes('i') ? '(?i)' : '') +
  source.replace(/\\(.)/g, (whole, sign) => (sign === 'b' ? '\\y' : sign === 'B' ? '\\Y' : whole))

export function verifyDerive(options: SlugOptions, place: Place): void {
  const refuse = (what: string): Error =>
    configError(
      place,
      `the trigger cannot derive a slug ${what}. Remove that, or set trigger: true, which only keeps history.`,
    )
  const callback = Object.entries(options).find(([, value]) => typeof value === 'function')?.[0]
  if (callback) throw refuse(`with a function as "${callback}"`)
  const option = (['slugify', 'unicode', 'locales'] as const).find((each) => options[each])
  if (option || options.candidates?.length) throw refuse(`under "${option ?? 'candidates'}"`)
  const pattern = options.reserved?.find((each) => typeof each !== 'string' && !isPortable(each))
  if (pattern) throw refuse(`with the reserved pattern ${pattern}, which PostgreSQL may read otherwise`)
  const text = Object.entries(options.replace ?? {})
    .flat()
    .find((each) => !isStorable(each))
  if (text) throw refuse(`with ${show(text)} in "replace", which PostgreSQL cannot store`)
}
