import { configError, type Place, show } from '../errors'
import { isStorable } from '../text'
import { suggest } from './suggest'

export interface Check {
  expected: string
  accepts(value: unknown): boolean
  choices?: readonly string[]
}

export type Checks<Options> = Record<keyof Options, Check>

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

export const flag: Check = { expected: 'true or false', accepts: (value) => typeof value === 'boolean' }
export const callback: Check = { expected: 'a function', accepts: (value) => typeof value === 'function' }
export const record: Check = { expected: 'an object', accepts: isRecord }
export const anyText: Check = {
  expected: 'a string',
  accepts: (value) => typeof value === 'string' && isStorable(value),
}
export const text: Check = {
  expected: 'a non-empty string',
  accepts: (value) => value !== '' && anyText.accepts(value),
}

export const wholeNumber = (min: number, max = Number.MAX_SAFE_INTEGER): Check => ({
  expected: `a whole number from ${min} to ${max}`,
  accepts: (value) => Number.isSafeInteger(value) && (value as number) >= min && (value as number) <= max,
})

export const oneOf = (...choices: (string | number)[]): Check => ({
  expected: choices.map(show).join(' or '),
  accepts: (value) => choices.includes(value as string),
  choices: choices.map(String),
})

export const either = (...checks: Check[]): Check => ({
  expected: checks.map((check) => check.expected).join(', or '),
  accepts: (value) => checks.some((check) => check.accepts(value)),
  choices: checks.flatMap((check) => check.choices ?? []),
})

export const listOf = (item: Check, expected: string, min = 0): Check => ({
  expected,
  accepts: (value) => Array.isArray(value) && value.length >= min && value.every((each) => item.accepts(each)),
})

export const columnKey: Check = { ...text, expected: 'a column key' }
export const columnKeys: Check = either(columnKey, listOf(text, 'a list of them'))

export const reservedWords: Check = listOf(
  { expected: '', accepts: (value) => typeof value === 'string' || value instanceof RegExp },
  'a list of words and regular expressions',
)

export const commonChecks = { column: text, notNull: flag, param: flag, findById: flag }

/** Refuses an unknown option or a value of the wrong kind. `path` names the object, as in "defaults.slug.". */
export function checkOptions(place: Place, options: object, checks: Record<string, Check>, path = ''): void {
  for (const [name, value] of Object.entries(options)) {
    const check = Object.hasOwn(checks, name) ? checks[name] : undefined
    if (!check) throw configError(place, `unknown option "${path}${name}". ${suggest(name, Object.keys(checks))}`)
    if (value === undefined || check.accepts(value)) continue
    const hint = typeof value === 'string' && check.choices?.length ? ` ${suggest(value, check.choices)}` : ''
    throw configError(place, `"${path}${name}" is ${show(value)}. It must be ${check.expected}.${hint}`)
  }
}

/** What the config knows of one kind of field. */
export interface KindRules<Options = Record<string, unknown>> {
  checks: Checks<Options>
  /** Rules that span several options. */
  verify?(options: Options, place: Place): void
}
