// What `configure` checks of the labels that a scope's settings would make. Each is a statement of its block.

import type { FriendlyError } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import type { Member } from '../../../fields/sequence/field'
import { labelIsTooLong, labelWouldRepeat } from '../../../fields/sequence/settings'
import { maxLengthOf } from '../../../table/column-types'
import { allOf, integer, literal } from '../sql/fragments'
import { isInScope } from '../sql/scope'
import type { Inputs, Series } from './series'
import { readLabel, withReading } from './stored-labels'

const REPEATED = 'drizzle-friendly would repeat the label '
const TOO_LONG = 'drizzle-friendly has no room for the label '

/** Queries for the number, the period and the text of a member's labels and old links, where those fit today's settings. */
function readings(series: Series, member: Member, scope: SQL[], condition: SQL): SQL[] {
  const { shown, parts } = member
  if (!shown) return []
  // An adopted label with no number is not in the way: the counter goes past it.
  const rows = allOf([...isInScope(member.scope, scope), member.label && sql`${member.number} is not null`, condition])
  const onRows = sql`select _read._number, _read._period, ${shown}::text from ${withReading(series, member, sql`${shown}`, scope, true)} where ${rows}`
  const links = series.linksIn(member, scope)
  if (!links) return [onRows]
  const read = readLabel(series, sql`_link.value`, scope, (key) => scope[member.scope.keys.indexOf(key)], {
    parts,
    isExact: true,
  })
  return [
    onRows,
    sql`select _read._number, _read._period, _link.value from (select _h.value from ${links}) as _link cross join lateral ${read} as _read where ${condition}`,
  ]
}

/** Fails where the scope's settings, as they are by now, would come to a label that a row or an old link has. */
export function refuseRepeats(series: Series, scope: SQL[], start: SQL, onlyPeriod?: SQL): SQL | undefined {
  const period = sql`_read._period`
  const counter = sql`(select _c.last from ${series.counters} where ${series.at(scope, period)})`
  const isAhead = allOf([
    onlyPeriod && sql`${period} = ${onlyPeriod}`,
    sql`case when _read._number > coalesce(${counter}, ${start} - 1) then _read._number > coalesce(${series.top(scope, period)}, -1) end`,
  ])
  const queries = series.members.flatMap((member) => readings(series, member, scope, isAhead))
  if (queries.length === 0) return undefined
  return sql`
  select * into _held, _found_period, _label from (${sql.join(queries, sql`\n    union all `)}) as _repeats order by 1 desc limit 1;
  if found then
    raise exception ${literal(`${REPEATED}% % %`)}, _held, _found_period, _label;
  end if;`
}

/** Fails where the scope's next label would not fit a column such as varchar(20), which would stop all its inserts. */
export function refuseTooLong(series: Series, inputs: Inputs, start: SQL): SQL | undefined {
  const { shown } = series.members[0]
  const room = shown && maxLengthOf(shown)
  if (!room || !Number.isFinite(room)) return undefined
  const { scope } = inputs
  const next = sql`coalesce((select _c.last + ${integer(series.step)} from ${series.counters} where ${series.at(scope, sql`_its_period`)}), ${start})`
  return sql`
  _label := ${series.label(inputs, next, series.settingsIn(scope))};
  if length(_label) > ${integer(room)} then
    raise exception ${literal(`${TOO_LONG}% %`)}, ${integer(room)}, _label;
  end if;`
}

/** Our error for the message of one of those failures. */
export function labelError(series: Series, message: string): FriendlyError | undefined {
  const [, room, long] = new RegExp(`${TOO_LONG}(\\d+) (.*)`, 's').exec(message) ?? []
  if (room) return labelIsTooLong(series.field, long as string, room)
  const [, number, period, label] = new RegExp(`${REPEATED}(\\d+) (\\S*) (.*)`, 's').exec(message) ?? []
  return number ? labelWouldRepeat(series.field, label as string, Number(number), period as string) : undefined
}
