// The inverse of label.ts: SQL that reads a number and its period out of a label.
import {
  ALL_TIME,
  datePattern,
  escapeRegExp,
  type FormatPart,
  isFiscal,
  isUnpadded,
  type Reset,
  yearStartOf,
} from '@drizzle-friendly/core'
import { SQL, sql } from 'drizzle-orm'
import { allOf, coalesce, integer, list, literal } from '../sql/fragments'
import { type AnyReset, periodOf, storedYear } from './calendar'
import { IS_NUMBER, joinedParts, type LabelPieces, type OwnFormat, PART, storedParts } from './label'

export interface Readable {
  parts: FormatPart[]
  own: OwnFormat | undefined
  reset: AnyReset | undefined
  /** The highest number. */
  max: number
  /** The padding that the number must have, given the format's. Without it, any fits. */
  padding?: ((pad: SQL) => SQL) | undefined
  /** The text that a prefix or a column must be. Undefined where any fits. */
  known(part: Extract<FormatPart, { type: 'prefix' | 'column' }>): SQL | undefined
}

const escapedInSql = (text: SQL): SQL =>
  sql`regexp_replace((${text})::text collate "C", ${literal('[][\\\\^$.|?*+(){}]')}, ${literal('\\\\\\&')}, 'g')`

/** A regular expression with a group for the number and for each date token. */
function patternOf({ parts, own, padding, known }: Readable): SQL {
  const pieces: LabelPieces = {
    text: (text) => literal(escapeRegExp(text)),
    storedText: escapedInSql,
    number: (pad) =>
      padding
        ? sql`format('([0-9]{%1$s}|[1-9][0-9]{%1$s,50})', greatest(${padding(pad)}, 1))`
        : literal('([0-9]{1,50})'),
    token(part) {
      if (part.type === 'date') return literal(`(${datePattern(part.token)})`)
      const text = known(part)
      // Whatever it was, it is taken not to end in a digit, which leaves the number all of those.
      return text ? escapedInSql(text) : literal('(?:.*[^0-9])?')
    },
  }
  return sql`('^' || ${joinedParts(parts, pieces, own)} || ${literal('$')})`
}

/** The tokens of those groups, in their order. */
function groupsOf({ parts, own }: Readable): SQL {
  const names = parts.flatMap((part) => (part.type === 'date' ? `{${part.token}}` : part.type === 'number' ? 'n' : []))
  const unpadded = own?.dateTokens.filter(isUnpadded).map((token) => `|${token}`) ?? []
  const isDate = sql`${PART} ~ '^[{](YY(YY)?(:end|:calendar)?|MM|DD|WW${sql.raw(unpadded.join(''))})[}]$'`
  const stored =
    own &&
    sql`(select array_agg(case when ${IS_NUMBER} then 'n' else ${PART} end order by _format_part._place)
      from ${storedParts(own.format)} where ${IS_NUMBER} or ${isDate})`
  return coalesce(stored, sql`array[${list(names.map(literal))}]`)
}

const group = (name: string): SQL => sql`_match._groups[array_position(_match._names, ${literal(name)})]`
const shown = (token: string): SQL => group(`{${token}}`)

/** Two digits are a year from 1970 to 2069, as PostgreSQL has it. */
const year = (which: '' | ':end' | ':calendar'): SQL =>
  sql`coalesce(${shown(`YYYY${which}`)}::integer, 1970 + (${shown(`YY${which}`)}::integer + 30) % 100)`

/** The month or the day, from its padded token or the other. */
function twoDigits({ parts, own }: Readable, token: 'M' | 'D'): SQL {
  const mayShow = own?.dateTokens.includes(token) || parts.some((part) => part.type === 'date' && part.token === token)
  return coalesce(shown(token + token), mayShow && sql`lpad(${shown(token)}, 2, '0')`)
}

type Shown = { period: SQL; agrees?: SQL }

/** The year in which the period starts, and the condition that the groups agree on it. `span` is 1 for a fiscal year. */
const ownYear = (span: SQL): { own: SQL; agrees: SQL } => ({
  own: sql`coalesce(${year('')}, ${year(':end')} - ${span})`,
  agrees: sql`coalesce((${year(':end')} - ${year('')} - ${span}) % 100 = 0, true)`,
})

/** The same as `periodShown`, under a scope's own reset. */
function storedPeriodShown(format: Readable, reset: SQL): Shown {
  const start = storedYear(reset)
  const { own, agrees } = ownYear(start.span)
  const [month, day] = (['M', 'D'] as const).map((token) => sql`coalesce(${twoDigits(format, token)}::integer, 1)`)
  const yearly = sql`coalesce(${own}, ${year(':calendar')} - ((${month}, ${day}) < (${start.month}, ${start.day}))::integer)::text`
  const arms = (['month', 'week', 'day'] as const).map(
    (each) => sql` when ${literal(each)} then ${periodShown(format, each).period}`,
  )
  return {
    period: sql`case ${reset} when 'never' then ${literal(ALL_TIME)}${sql.join(arms)} else ${yearly} end`,
    agrees: sql`(${reset} = 'never' or ${agrees})`,
  }
}

/** The period that the groups show, and the condition that they agree on it. */
function periodShown(format: Readable, reset: Reset | undefined): Shown {
  if (!reset) return { period: sql`''::text` }
  const { own, agrees } = ownYear(integer(Number(isFiscal(reset))))
  const [month, day] = [twoDigits(format, 'M'), twoDigits(format, 'D')]
  if (reset === 'week') {
    const date = sql`(make_date(${year(':calendar')}, ${month}::integer, 1) + (${day}::integer - 1))::timestamp`
    return { period: sql`coalesce(${own} || '-W' || ${shown('WW')}, ${periodOf(reset, date)})`, agrees }
  }
  const start = yearStartOf(reset)
  const isBefore =
    start.day > 1
      ? sql`${month}::integer * 100 + ${day}::integer < ${integer(start.month * 100 + start.day)}`
      : sql`${month}::integer < ${integer(start.month)}`
  const isEarly = isFiscal(reset) ? sql` - (${isBefore})::integer` : undefined
  const rest = (reset === 'day' ? [month, day] : reset === 'month' ? [month] : []).map(
    (part) => sql` || '-' || ${part}`,
  )
  return { period: sql`(coalesce(${own}, ${year(':calendar')}${isEarly})::text${sql.join(rest)})`, agrees }
}

/** A query for "_number" and "_period". It gives no row where the label does not fit. */
export function reading(format: Readable, label: SQL): SQL {
  const { reset } = format
  const { period, agrees } =
    reset instanceof SQL ? storedPeriodShown(format, sql`_match._reset`) : periodShown(format, reset)
  const stored = reset instanceof SQL ? sql`, ${reset} as _reset` : undefined
  const number = sql`${group('n')}::numeric`
  return sql`(select least(${number}, ${integer(format.max)})::bigint as _number, ${period} as _period
      from (select regexp_match((${label})::text collate "C", ${patternOf(format)}) as _groups, ${groupsOf(format)} as _names${stored} offset 0) as _match
      where ${allOf([sql`${number} <= ${integer(format.max)}`, agrees])})`
}
