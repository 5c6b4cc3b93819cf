import * as is from '../config/checks'
import { configError } from '../errors'
import { checkFormat, isTimeZone } from './check-format'
import { hasOwnResets, type SequenceOptions } from './options'
import { isReset, RESETS } from './reset'

const ownResets: is.Check = {
  expected: '{ reset: true }',
  accepts: (value) =>
    is.isRecord(value) && Object.entries(value).every(([key, each]) => key === 'reset' && is.flag.accepts(each)),
}

export const sequenceRules: is.KindRules<SequenceOptions> = {
  checks: {
    ...is.commonChecks,
    scope: is.columnKeys,
    startAt: is.either(is.wholeNumber(0), is.callback),
    step: is.wholeNumber(1, 2 ** 31 - 1),
    skip: is.callback,
    assign: is.oneOf('create', 'manual'),
    format: is.text,
    prefix: is.text,
    immutable: is.either(is.flag, is.oneOf('enforced')),
    chronological: is.flag,
    label: is.columnKey,
    softDelete: is.columnKey,
    configurable: is.either(is.flag, ownResets),
    reset: { expected: RESETS, accepts: isReset, choices: ['year', 'month', 'week', 'day'] },
    date: is.columnKey,
    timeZone: { expected: "'UTC' or an IANA time zone such as 'Europe/Paris'", accepts: isTimeZone },
    counter: is.text,
    history: is.flag,
    trigger: is.flag,
    forgive: is.flag,
    type: is.oneOf('integer', 'bigint'),
  },

  verify(options, place) {
    if (options.format !== undefined) checkFormat(options.format, options.reset, place)
    else if (options.label !== undefined)
      throw configError(place, "label needs the format that its labels have, as in format: 'INV-{n:4}'.")
    if (
      options.prefix !== undefined &&
      !options.format?.includes('{prefix}') &&
      !options.counter &&
      !options.configurable
    )
      throw configError(place, "no label would show the prefix. Add {prefix} to the format, as in '{prefix}-{n}'.")
    if (hasOwnResets(options) && !options.reset)
      throw configError(
        place,
        "a scope's own reset needs the period column. Give the field a reset too, as in reset: 'year'.",
      )
    if (options.notNull && (options.skip || options.assign === 'manual')) {
      throw configError(place, "skip and assign: 'manual' leave the number null. Remove notNull.")
    }
    if (options.chronological && options.date === undefined)
      throw configError(place, "chronological needs the column that dates the row, as in date: 'issuedAt'.")
    if (!options.trigger) return
    if (options.chronological)
      throw configError(place, 'the trigger would number plain inserts in any order. Remove it, or chronological.')
    const callback = Object.entries(options).find(([, value]) => typeof value === 'function')?.[0]
    if (callback) {
      throw configError(place, `"${callback}" is a function, which a trigger cannot call. Remove it, or the trigger.`)
    }
    if (options.assign === 'manual') {
      throw configError(place, "a trigger numbers every insert, drafts too. Remove it, or assign: 'manual'.")
    }
  },
}
