// Carries counters across a change of `reset`. Each new period that overlaps an old one goes on from that one's counter.

import type { SequenceSpec } from '@drizzle-friendly/core'
import { sql } from 'drizzle-orm'
import { columnsOf } from '../../changes/former'
import { highestIssued, periodSql, qualified, quoteName, quoteText, run } from '../../dialect'
import { declares } from '../../model/declared'
import { OUR_COLUMNS } from '../../model/side-table'
import type { Side } from '../../model/sides'
import { columnIn, type LiveColumn, type LiveTable } from '../catalog'
import { type Context, earlierOn } from '../context'
import { names } from '../ddl'
import { tenantIn } from '../distribution'
import { areEqual } from '../plan'
import { keepLinks } from './number-links'
import { type LiveMember, liveMembers, MERGED, MERGED_COLUMNS, onConflictRaise } from './series'

/** A period's text shows its kind: '', '2026', '2026-03', '2026-W14' or '2026-03-31'. */
const lengthOf = ({ reset }: SequenceSpec): number =>
  !reset ? 0 : reset === 'day' ? 10 : reset === 'week' ? 8 : reset === 'month' ? 7 : 4

/** The comment by which counters tell a later migration what kind of period they were last carried to. */
const noteOf = (spec: SequenceSpec): string => `drizzle-friendly periods of length ${lengthOf(spec)}`

const isNotedOtherwise = ({ comment }: LiveTable, spec: SequenceSpec): boolean =>
  /^drizzle-friendly periods/.test(comment ?? '') && comment !== noteOf(spec)

/** The days of a month, a week or a day. Null for any other text. */
const daysOf = (
  period: string,
): string => `case when ${period} ~ '^[0-9]{4}-W[0-9]{2}$' then daterange(to_date(${period}, 'IYYY-"W"IW'), to_date(${period}, 'IYYY-"W"IW') + 7)
  when ${period} ~ '^[0-9]{4}-[0-9]{2}$' then daterange(to_date(${period}, 'YYYY-MM'), (to_date(${period}, 'YYYY-MM') + interval '1 month')::date)
  when ${period} ~ '^[0-9]{4}-[0-9]{2}-[0-9]{2}$' then daterange(to_date(${period}, 'YYYY-MM-DD'), to_date(${period}, 'YYYY-MM-DD') + 1) end`

/** A week's text does not show its months or days. A jump is kept under a period with a ~, and counts nothing. */
const overlap = (
  a: string,
  b: string,
): string => `(strpos(${a}, '~') = 0 and (starts_with(${a}, ${b}) or starts_with(${b}, ${a})
  or case when strpos(${a} || ${b}, 'W') > 0 then ${daysOf(a)} && ${daysOf(b)} end))`

/** A look-up of one of a scope's own settings. Undefined where the counters have no such column. */
type SettingOf = (name: string, scope: string[]) => string | undefined

function settingsIn({ plan }: Side, live: LiveTable): SettingOf {
  const own = plan.scope.map((name) => `_own.${quoteName(name)}`)
  const tenant = plan.scope.indexOf(plan.distributedBy as string)
  return (name, scope) =>
    columnIn(live, name) &&
    `(select _own.${name} from ${qualified(live.relation)} as _own where ${areEqual(own, scope, tenant)} and _own.period = '')`
}

const periodOf = ({ friendly }: Context, { table, field }: LiveMember, date?: string, zone?: string): string =>
  periodSql(friendly[table.name] as object, field.key, date, zone)

/** The condition for a counter `_old` of another kind of period, in a scope that has not yet counted by the new one. */
function isLeftBehind(table: string, scope: string[], length: number, tenant?: string): string {
  const [own, other] = ['_old', '_new'].map((alias) => scope.map((name) => `${alias}.${quoteName(name)}`)) as [
    string[],
    string[],
  ]
  return `${highestIssued('_old')} is not null and not exists (select 1 from ${table} as _new
  where ${areEqual(own, other, scope.indexOf(tenant as string))} and length(_new.period) = ${length} and ${highestIssued('_new')} is not null)`
}

function hadOtherReset(context: Context, { table, field, spec }: LiveMember): boolean {
  return earlierOn(context, table)
    .filter((each) => each.isUnsettled && each.field === field)
    .some(({ former }) => lengthOf({ ...spec, reset: former.watched?.reset as never }) !== lengthOf(spec))
}

/** With no record of the change, as after a push, the counters themselves tell of it. */
async function isShownByCounters(context: Context, live: LiveTable, member: LiveMember): Promise<boolean> {
  // Where scopes have their own resets, periods of any kind are in order.
  if (columnIn(live, '_reset')) return false
  const table = qualified(live.was)
  const length = lengthOf(member.spec)
  const scope = live.columns.flatMap(({ was }) => (was && !OUR_COLUMNS.test(was) ? was : []))
  const isPresent = `${overlap('_old.period', periodOf(context, member))} and ${isLeftBehind(table, scope, length, tenantIn(live)?.was)}`
  const isPast = member.spec.date ? ` or ${isLeftBehind(table, [], length)}` : ''
  const query = `select 1 from ${table} as _old where length(_old.period) <> ${length} and (${isPresent}${isPast}) limit 1`
  return (await run(context.db, sql.raw(query))).length > 0
}

/** The period column of a field that no longer has a reset. */
function sparePeriod(context: Context, { table, field, live, spec }: LiveMember): LiveColumn | undefined {
  const number = columnIn(live, table.context.nameOf(field.key))
  const recorded = earlierOn(context, table)
    .filter((each) => each.field === field)
    .map(({ former }) => columnsOf(former)[former.columns.findIndex(({ key }) => key === `${former.key}Period`)])
  const column = [...recorded, `${number?.was}_period`].map((name) => columnIn(live, name)).find(Boolean)
  const declared = context.declared.find(({ configured }) => configured === table)
  return spec.reset || !column || declares(declared, column.name) ? undefined : column
}

function fillPeriods(context: Context, member: LiveMember, settingOf: SettingOf): void {
  const { plan } = context
  const { table, live, spec, number } = member
  const name = table.context.nameOf(spec.period as string)
  const isNew = !columnIn(live, name)
  if (isNew) plan.addColumn(live, name, 'text')
  // A pending deferred check would keep the table from being altered again.
  plan.add(live, 'set constraints all immediate;')
  plan.add(
    live,
    `update ${member.from} set ${quoteName(name)} = ${periodOf(context, member, member.column(spec.date), settingOf('_time_zone', member.scope))}
where ${number} is not null and _r.${quoteName(name)} is null;`,
  )
  if (isNew) plan.setNotNull(live, name, table.context.column(spec.period as string).notNull)
}

function carry(context: Context, side: Side, live: LiveTable, members: LiveMember[], condition: string): void {
  const [first] = members as [LiveMember]
  const table = qualified(live.relation)
  const { scope } = side.plan
  const settingOf = settingsIn(side, live)
  const scopeIn = (alias: string): string[] => scope.map((name) => `${alias}.${quoteName(name)}`)
  const presentIn = (alias: string): string =>
    periodOf(context, first, undefined, settingOf('_time_zone', scopeIn(alias)))
  const ownReset = settingOf('_reset', scopeIn('_old'))
  const rows = members.map((member) => {
    const period = periodOf(context, member, member.column(member.spec.date), settingOf('_time_zone', member.scope))
    const isIn = `${member.column(member.spec.period) ?? "''"} = ${period}`
    return `select ${[...member.scope, period].join(', ')}, case when ${isIn} then ${member.number} end from ${member.from} where ${member.number} is not null`
  })
  const key = [...scopeIn('_periods'), '_periods.period']
  // A period that is over owes no numbers, so the way up to the old counter is kept as a jump, which is no gap.
  const isOver = `_periods.period < min(${presentIn('_periods')}) and max(_highest) < ${MERGED.last}`
  const start = first.spec.reset
    ? `greatest(min(_old.first), coalesce(min(_lowest), ${MERGED.last} + ${first.spec.step ?? 1}))`
    : 'min(_old.first)'
  const own = names([...scope, 'period'])
  const isSameScope = areEqual(key.slice(0, -1), scopeIn('_old'), scope.indexOf(side.plan.distributedBy as string))
  context.plan.add(
    live,
    `with _rows (${own}, _number) as materialized (
  ${[...rows, `select ${[...scopeIn('_old'), presentIn('_old')].join(', ')}, null from ${table} as _old`].join('\n  union all ')}),
_periods as (select ${own}, min(_number) as _lowest, max(_number) as _highest from _rows group by ${own})
insert into ${table} as _c (${own}, first, ${MERGED_COLUMNS})
select ${key.join(', ')}, ${start}, ${MERGED.last},
  case when ${isOver} then max(_highest) else ${MERGED.issued} end, case when ${isOver} then ${MERGED.last} else ${MERGED.jump} end, null, null
from _periods join ${table} as _old on ${isSameScope} and ${overlap('_old.period', '_periods.period')}
where length(_old.period) <> ${lengthOf(first.spec)} and ${condition}${ownReset ? ` and ${ownReset} is null` : ''}
group by ${key.join(', ')}
${onConflictRaise(side)};`,
  )
}

export async function changeReset(context: Context, side: Side, live: LiveTable): Promise<void> {
  const members = liveMembers(context, side)
  const [first] = members
  if (!first) return
  const isAdded = members.some(({ spec, column }) => spec.period && !column(spec.period))
  const isRecorded = isNotedOtherwise(live, first.spec) || members.some((member) => hadOtherReset(context, member))
  const spare = members.map((member) => sparePeriod(context, member))
  if (!isAdded && !isRecorded && !spare.some(Boolean) && !(await isShownByCounters(context, live, first))) return

  const { plan } = context
  const undated = members.find(({ spec, column }) => spec.reset && spec.date && !column(spec.date))
  if (undated) {
    const column = `${undated.table.name}.${undated.spec.date}`
    plan.questions.push(
      `${column} is not in the database, so no row has a period yet. Add and fill that column first, with the reset as it was.`,
    )
    return
  }
  plan.explain(
    `${side.table.name}.${side.field.key} has another reset. Each period goes on from the counters that it overlaps.`,
  )
  for (const member of members) plan.touched.add(member.live)
  for (const [i, member] of members.entries()) {
    const isFirstReset = member.spec.period !== undefined && !member.column(member.spec.period)
    if (isFirstReset || spare[i]) keepLinks(context, member, spare[i])
  }
  for (const member of members.filter(({ spec }) => spec.reset)) fillPeriods(context, member, settingsIn(side, live))
  const leftBehind = isLeftBehind(
    qualified(live.relation),
    side.plan.scope,
    lengthOf(first.spec),
    side.plan.distributedBy,
  )
  const condition = isAdded
    ? 'true'
    : isRecorded || spare.some(Boolean)
      ? `${highestIssued('_old')} is not null`
      : leftBehind
  carry(context, side, live, members, condition)
  plan.add(live, `comment on table ${qualified(live.relation)} is ${quoteText(noteOf(first.spec))};`)
  for (const [i, column] of spare.entries()) if (column) plan.dropColumn(members[i]?.live as LiveTable, column)
}
