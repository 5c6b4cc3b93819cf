// The statements that carry a field's rows in our tables to another name, scope or reset. They change no table's shape,
// depend on no database's rows, and do nothing where they have run already.
import { type Day, periodOfDay, type Reset, wallDay } from '@drizzle-friendly/core'
import { quoteName, quoteText, sqlite } from '../dialect'
import type { SideRecord } from '../emit/manifest'
import type { TableContext } from '../model/table-context'

export interface Move {
  from: SideRecord
  to: SideRecord
  table: TableContext
  /** The keys of the new scope's columns, and for each its place in the old scope, or -1. */
  scope: { key: string; was: number }[]
  /** Today's keys of the old scope's columns, where the table still has them. */
  oldScope: (string | undefined)[]
}

/** SQLite has no RAISE outside a trigger, and quotes a JSON path that is none. */
const failWith = (message: string): string => `json_extract('{}', ${quoteText(`drizzle-friendly: ${message}`)})`

export const failureIn = (message: string): string | undefined => /'drizzle-friendly: (.*)'/.exec(message)?.[1]

const isSameScope = ({ scope, oldScope }: Move): boolean =>
  scope.length === oldScope.length && scope.every(({ was }, i) => was === i)

const rowsOf = ({ table }: Move): InstanceType<typeof sqlite.TableSql> =>
  new sqlite.TableSql(table.table, (column) => quoteName(table.nameOfColumn(column)))

/** Each column comes from the old scope of "_old" where that had it, and otherwise from the row "_row". */
function newScope(move: Move): string {
  const texts = move.scope.map(({ key, was }) =>
    was < 0 ? rowsOf(move).text('_row', move.table.column(key)) : `_old.scope ->> ${was}`,
  )
  return isSameScope(move) ? '_old.scope' : `json_array(${texts.join(', ')})`
}

const oldRows = ({ from }: Move): string => `${quoteName(from.table)} as _old`
const isOld = ({ from }: Move): string => `_old.name = ${quoteText(from.name)}`

export const forgetOld = ({ from }: Move): string =>
  `delete from ${quoteName(from.table)} where name = ${quoteText(from.name)};`

export function carryHistory(move: Move, isOwned: boolean): string {
  const rows = rowsOf(move)
  const owner = isOwned ? ` join ${rows.name} as _row on ${rows.isOwner('_row', '_old.owner').text}` : ''
  const clash = `an old link of ${move.table.name} would lead to two rows in its new scope. Go back to the old config, and free it with release`
  return `insert into ${quoteName(move.to.table)} as _new (name, scope, value, owner, base, chosen, retired_at, draft)
select ${quoteText(move.to.name)}, ${newScope(move)}, _old.value, _old.owner, _old.base, _old.chosen, _old.retired_at, _old.draft
from ${oldRows(move)}${owner} where ${isOld(move)}
on conflict (name, scope, value) do update set owner = case when _new.owner is not excluded.owner then ${failWith(clash)} else _new.owner end;`
}

/** They only say where to start looking, so under another scope they start afresh. */
export const carrySuffixes = (move: Move): string[] =>
  isSameScope(move)
    ? [
        `insert or ignore into ${quoteName(move.to.table)} select ${quoteText(move.to.name)}, scope, base, last from ${oldRows(move)} where ${isOld(move)};`,
      ]
    : []

const COUNTER = ['name', 'scope', ...sqlite.SIDE_COLUMNS.counters].join(', ')

/** The condition for the rows that the counter "_old" has numbered, as far as the table can still tell. */
function isCountedBy(move: Move): string {
  const same = move.oldScope.flatMap((key, i) =>
    key === undefined ? [] : `${rowsOf(move).text('_row', move.table.column(key))} is _old.scope ->> ${i}`,
  )
  return same.join(' and ') || 'true'
}

const needsRows = ({ scope }: Move): boolean => scope.some(({ was }) => was < 0)

/** Only its rows can say which of the new scopes a counter belongs to. */
export function refuseUnplaced(move: Move): string[] {
  if (!needsRows(move)) return []
  const message = `a counter of ${move.table.name} has no rows, so nothing says which new scope it belongs to. Pass --discard-unplaced to give it up`
  const hasNoRows = `not exists (select 1 from ${rowsOf(move).name} as _row where ${isCountedBy(move)})`
  // As an UPDATE, it takes the lock for writing before it reads.
  return [
    `update ${oldRows(move)} set last = ${failWith(message)} where ${isOld(move)} and _old.last >= _old.first and ${hasNoRows};`,
  ]
}

/** Where several meet in one, the count goes on from the highest. With `onlyOnce`, the old ones stay in use. */
export function carryCounters(move: Move, onlyOnce: boolean): string {
  const { to, table } = move
  const rows = rowsOf(move)
  const keys = [...new Set([...move.scope.map(({ key }) => key), ...move.oldScope.filter((key) => key !== undefined)])]
  const scopes = `(select distinct ${keys.map((key) => quoteName(table.nameOf(key))).join(', ')} from ${rows.name}) as _row`
  const isFirst = onlyOnce
    ? ` and not exists (select 1 from ${quoteName(to.table)} where name = ${quoteText(to.name)})`
    : ''
  const highest = ['last', 'skipped_from', 'skipped_to', ...sqlite.SETTINGS].map((name) => `max(_old.${name})`)
  return `insert into ${quoteName(to.table)} as _new (${COUNTER})
select ${quoteText(to.name)}, ${newScope(move)}, _old.period, min(_old.first), ${highest.join(', ')}
from ${oldRows(move)}${needsRows(move) ? ` join ${scopes} on ${isCountedBy(move)}` : ''} where ${isOld(move)}${isFirst} group by 2, 3
on conflict (name, scope, period) do update set last = max(_new.last, excluded.last),
  ${sqlite.SETTINGS.map((name) => `${name} = ifnull(_new.${name}, excluded.${name})`).join(', ')};`
}

const FORMS: Record<string, string> = { year: '????', month: '????-[0-9]?', week: '????-W??', day: '????-??-??' }
const formOf = (reset: Reset | undefined): string =>
  reset ? (FORMS[typeof reset === 'string' ? reset : 'year'] as string) : ''

/** Today's new period, and the condition for the old counters that may overlap it. */
function overlapping(today: Day, before: Reset | undefined, now: Reset | undefined): [period: string, isOld: string] {
  const period = now ? periodOfDay(now, today) : ''
  if (!before) return [period, "period = ''"]
  // A shorter period than the old one is within today's old one. A longer one holds all that start like it.
  if (now && formOf(now).length >= formOf(before).length)
    return [period, `period = ${quoteText(periodOfDay(before, today))}`]
  const start = period.slice(0, now === 'month' && before === 'day' ? 7 : 4)
  return [period, `period glob ${quoteText(formOf(before))} and period >= ${quoteText(start)}`]
}

/** SQLite knows no time zones. In a scope's own, today is one of the days that it is in these. */
const FAR_ZONES = ['Etc/GMT+12', 'UTC', 'Etc/GMT-14']

/** Today's period counts on from the old counters that may overlap it, unless the scope has a reset of its own. */
export function carryReset(
  side: SideRecord,
  before: Reset | undefined,
  now: Reset | undefined,
  zone = 'UTC',
): string[] {
  if (formOf(before) === formOf(now)) return []
  const table = quoteName(side.table)
  const hasOwn = (setting: string, alias: string): string =>
    `exists (select 1 from ${table} as _own where _own.name = ${alias}.name and _own.scope = ${alias}.scope and _own.period = '' and _own.${setting} is not null)`
  const queries = [zone, ...FAR_ZONES].map((each, i) => {
    const [period, isOld] = overlapping(wallDay(new Date(), each), before, now)
    return `select scope, ${quoteText(period)} as period, last from ${table} as _old where name = ${quoteText(side.name)} and last >= first and ${isOld}
    and ${i === 0 ? 'not ' : ''}${hasOwn('time_zone', '_old')} and not ${hasOwn('reset', '_old')}`
  })
  const isFirst = now
    ? `not exists (select 1 from ${table} as _any where name = ${quoteText(side.name)} and period glob ${quoteText(formOf(now))} and not ${hasOwn('reset', '_any')})`
    : 'true'
  return [
    `insert into ${table} as _new (name, scope, period, first, last, skipped_from)
select ${quoteText(side.name)}, scope, period, max(last) + 1, max(last), max(last) from (
  ${[...new Set(queries)].join('\n  union all ')})
where ${isFirst} group by scope, period
on conflict (name, scope, period) do update set last = max(_new.last, excluded.last);`,
  ]
}
