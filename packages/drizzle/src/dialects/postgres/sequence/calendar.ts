// Periods and date tokens as SQL. It is the twin of core's calendar.ts, and a property test compares the two.
import { ALL_TIME, type DateToken, isFiscal, isUnpadded, type Reset, yearStartOf } from '@drizzle-friendly/core'
import { SQL, sql } from 'drizzle-orm'
import { integer, literal } from '../sql/fragments'

/** The config's reset, or the `resetText` of a scope's, which only the database has. */
export type AnyReset = Reset | SQL

const PATTERNS = { day: 'YYYY-MM-DD', week: 'IYYY-"W"IW', month: 'YYYY-MM', never: `"${ALL_TIME}"` }

/** The month and the day on which a scope's year starts, and 1 where that year ends in the next. */
export const storedYear = (reset: SQL): Record<'month' | 'day' | 'span', SQL> => ({
  month: sql`coalesce(substring(${reset} from '^[0-9]+')::integer, 1)`,
  day: sql`coalesce(substring(${reset} from '-([0-9]+)')::integer, 1)`,
  span: sql`(strpos(${reset}, '-') > 0)::integer`,
})

/** Moves a date so that the series' year starts on the first of January. The days go first, as months differ in length. */
function yearStart(reset: AnyReset | undefined, local: SQL): SQL {
  if (reset instanceof SQL) {
    const { month, day } = storedYear(reset)
    return sql`${local} - make_interval(days => ${day} - 1) - make_interval(months => ${month} - 1)`
  }
  if (typeof reset !== 'object') return local
  const { month, day } = yearStartOf(reset)
  const days = day > 1 ? sql` - interval '${integer(day - 1)} days'` : undefined
  return sql`${local}${days} - interval '${integer(month - 1)} months'`
}

function patternOf(reset: AnyReset): SQL {
  const all = Object.entries(PATTERNS)
  if (!(reset instanceof SQL)) return literal(all.find(([name]) => name === reset)?.[1] ?? 'YYYY')
  const arms = all.map(([name, pattern]) => sql` when ${literal(name)} then ${literal(pattern)}`)
  return sql`case ${reset}${sql.join(arms)} else 'YYYY' end`
}

/** '2026', '2026-03', '2026-W14' or '2026-03-31'. `local` is the date and time on the wall. */
export const periodOf = (reset: AnyReset, local: SQL): SQL =>
  sql`to_char(${yearStart(reset, local)}, ${patternOf(reset)})`

export function dateToken(token: DateToken, reset: AnyReset | undefined, local: SQL): SQL {
  const [pattern = '', which] = token.split(':')
  const show = (date: SQL, as = pattern): SQL => sql`to_char(${date}, ${literal(as)})`
  if (token === 'WW') return show(local, 'IW')
  if (isUnpadded(token)) return show(local, `FM${token}${token}`)
  if (!token.startsWith('Y') || which === 'calendar') return show(local)
  const ofWeek = show(local, `I${pattern.slice(1)}`)
  if (reset === 'week') return ofWeek
  const start = yearStart(reset, local)
  if (!(reset instanceof SQL))
    return show(which === 'end' && isFiscal(reset) ? sql`${start} + interval '1 year'` : start)
  const ofYear = show(which === 'end' ? sql`${start} + make_interval(years => ${storedYear(reset).span})` : start)
  return sql`case when ${reset} = 'week' then ${ofWeek} else ${ofYear} end`
}
