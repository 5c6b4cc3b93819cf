// The statements that carry a field's rows in our tables to another name, scope or reset. They change no table's shape,
// depend on no database's rows, and do nothing where they have run already.

import { type Day, periodOfDay, type Reset, wallDay } from '@drizzle-friendly/core'
import type { Syntax } from '@drizzle-friendly/drizzle'
import { portable, syntaxOf } from '../dialect'
import type { SideRecord } from '../emit/manifest'
import type { SidePlan } from '../model/plans'
import type { TableContext } from '../model/table-context'

export interface Move {
  from: SideRecord
  to: SideRecord
  /** Today's form of `to`. */
  plan: SidePlan
  table: TableContext
  /** The keys of the new scope's columns, and for each its place in the old scope, or -1. */
  scope: { key: string; was: number }[]
  /** Today's keys of the old scope's columns, where the table still has them. */
  oldScope: (string | undefined)[]
}

/** Neither has a RAISE outside a trigger. SQLite quotes a JSON path that is none, and MySQL refuses two rows for one value. */
function failWith({ dialect }: TableContext, message: string): string {
  const text = `'drizzle-friendly: ${message.replace(/['\\?]/g, '')}'`
  return dialect === 'sqlite' ? `json_extract('{}', ${text})` : `(select ${text} union all select '')`
}

export const failureIn = (message: string): string | undefined => /'drizzle-friendly: ([^']*)'/.exec(message)?.[1]

type Changes = (stored: (column: string) => string, proposed: (column: string) => string) => string[]

/** An INSERT of a query's rows, after their key, that changes those which are there. */
function upsert(
  { table: { dialect }, to, plan }: Move,
  columns: string[],
  query: (key: (scope: string, value: string) => string) => string,
  changes: Changes,
): string {
  const side = new portable.Side(syntaxOf(dialect), to.kind, plan)
  const proposed = (column: string): string => (dialect === 'sqlite' ? `excluded.${column}` : `values(${column})`)
  const ending = dialect === 'sqlite' ? `on conflict (${side.keyColumns}) do update set` : 'on duplicate key update'
  const target = (change: string): string => (dialect === 'sqlite' ? change : `${side.table}.${change}`)
  return `insert into ${side.table} (${side.keyColumns}, ${columns.join(', ')})
${query((scope, value) => side.keyValues(scope, value).text)}
${ending} ${changes((column) => `${side.table}.${column}`, proposed)
    .map(target)
    .join(',\n  ')};`
}

const syntaxIn = ({ table }: Move): Syntax => syntaxOf(table.dialect)

const isSameScope = ({ scope, oldScope }: Move): boolean =>
  scope.length === oldScope.length && scope.every(({ was }, i) => was === i)

const userRows = (move: Move): InstanceType<typeof portable.TableSql> =>
  new portable.TableSql(syntaxIn(move), move.table.table, (column) =>
    syntaxIn(move).quoteName(move.table.nameOfColumn(column)),
  )

/** Each column comes from the old scope of "_old" where that had it, and otherwise from the row "_row". */
function newScope(move: Move): string {
  const { textAt, keyText } = syntaxIn(move)
  const texts = move.scope.map(({ key, was }) =>
    was < 0 ? userRows(move).text('_row', move.table.column(key)) : textAt('_old.scope', was),
  )
  return isSameScope(move) ? '_old.scope' : keyText(texts).text
}

const oldRows = (move: Move): string => `${syntaxIn(move).quoteName(move.from.table)} as _old`
const isOld = (move: Move): string => `_old.name = ${syntaxIn(move).literal(move.from.name)}`

export const forgetOld = (move: Move): string =>
  `delete from ${syntaxIn(move).quoteName(move.from.table)} where name = ${syntaxIn(move).literal(move.from.name)};`

export function carryHistory(move: Move, isOwned: boolean): string {
  const rows = userRows(move)
  const owner = isOwned ? ` join ${rows.name} as _row on ${rows.isOwner('_row', '_old.owner').text}` : ''
  const clash = `an old link of ${move.table.name} would lead to two rows, by a new scope or a write since the change. Go back to the old config, and free it with release`
  const columns = portable.SIDE_COLUMNS.history.slice(1)
  return upsert(
    move,
    columns,
    (key) =>
      `select ${key(newScope(move), '_old.value')}, ${columns.map((name) => `_old.${name}`).join(', ')}\nfrom ${oldRows(move)}${owner} where ${isOld(move)}`,
    (stored, proposed) => [
      `owner = case when ${rows.syntax.differs(stored('owner'), proposed('owner')).text} then ${failWith(move.table, clash)} else ${stored('owner')} end`,
    ],
  )
}

/** They only say where to start looking, so under another scope they start afresh. */
export function carrySuffixes(move: Move): string[] {
  if (!isSameScope(move)) return []
  const query = (key: (scope: string, value: string) => string): string =>
    `select ${key('_old.scope', '_old.base')}, _old.last from ${oldRows(move)} where ${isOld(move)}`
  return [upsert(move, ['last'], query, (stored) => [`last = ${stored('last')}`])]
}

/** The condition for the rows that the counter "_old" has numbered, as far as the table can still tell. */
function isCountedBy(move: Move): string {
  const rows = userRows(move)
  const same = move.oldScope.flatMap((key, i) => {
    if (key === undefined) return []
    const column = move.table.column(key)
    return rows.has('_row', [column], [rows.syntax.asValue(rows.syntax.textAt('_old.scope', i), column)]).text
  })
  return same.join(' and ') || 'true'
}

const needsRows = ({ scope }: Move): boolean => scope.some(({ was }) => was < 0)

/** Only its rows can say which of the new scopes a counter belongs to. */
export function refuseUnplaced(move: Move): string[] {
  if (!needsRows(move)) return []
  const message = `a counter of ${move.table.name} has no rows, so nothing says which new scope it belongs to. Pass --discard-unplaced to give it up`
  const hasNoRows = `not exists (select 1 from ${userRows(move).name} as _row where ${isCountedBy(move)})`
  // As an UPDATE, it takes the lock for writing before it reads.
  return [
    `update ${oldRows(move)} set last = ${failWith(move.table, message)} where ${isOld(move)} and _old.last >= _old.first and ${hasNoRows};`,
  ]
}

/** Where several meet in one, the count goes on from the highest. With `onlyOnce`, the old ones stay in use. */
export function carryCounters(move: Move, onlyOnce: boolean): string {
  const { to, table, plan } = move
  const { quoteName: quote, literal: text, greatest } = syntaxIn(move)
  const keys = [...new Set([...move.scope.map(({ key }) => key), ...move.oldScope.filter((key) => key !== undefined)])]
  const scopes = `(select distinct ${keys.map((key) => quote(table.nameOf(key))).join(', ')} from ${userRows(move).name}) as _row`
  const isFirst = onlyOnce
    ? ` and not exists (select 1 from ${quote(to.table)} as _any where _any.name = ${text(to.name)})`
    : ''
  const highest = ['last', 'skipped_from', 'skipped_to', ...portable.SETTINGS]
  return upsert(
    move,
    ['first', ...highest],
    (
      key,
    ) => `select ${key(newScope(move), '_old.period')}, min(_old.first), ${highest.map((name) => `max(_old.${name})`).join(', ')}
from ${oldRows(move)}${needsRows(move) ? ` join ${scopes} on ${isCountedBy(move)}` : ''} where ${isOld(move)}${isFirst} group by 2, 3${plan.exact ? ', 4' : ''}`,
    (stored, proposed) => [
      `last = ${greatest}(${stored('last')}, ${proposed('last')})`,
      ...portable.SETTINGS.map((name) => `${name} = ifnull(${stored(name)}, ${proposed(name)})`),
    ],
  )
}

/** As patterns for LIKE. A shorter period has a longer one. */
const FORMS: Record<string, string> = { year: '____', month: '____-__', week: '____-W__', day: '____-__-__' }
const formOf = (reset: Reset | undefined): string =>
  reset ? (FORMS[typeof reset === 'string' ? reset : 'year'] as string) : ''

/** Today's new period, and the condition for the old counters that may overlap it. */
function overlapping(today: Day, before: Reset | undefined, now: Reset | undefined): [period: string, isOld: string] {
  const period = now ? periodOfDay(now, today) : ''
  if (!before) return [period, "period = ''"]
  // A shorter period than the old one is within today's old one. A longer one holds all that start like it.
  if (now && formOf(now).length >= formOf(before).length) return [period, `period = '${periodOfDay(before, today)}'`]
  const start = period.slice(0, now === 'month' && before === 'day' ? 7 : 4)
  return [period, `period like '${formOf(before)}' and period >= '${start}'`]
}

/** The database may know no time zones. In a scope's own, today is one of the days that it is in these. */
const FAR_ZONES = ['Etc/GMT+12', 'UTC', 'Etc/GMT-14']

/** Today's period counts on from the old counters that may overlap it, unless the scope has a reset of its own. */
export function carryReset(move: Move, before: Reset | undefined, now: Reset | undefined, zone = 'UTC'): string[] {
  if (formOf(before) === formOf(now)) return []
  const { quoteName: quote, literal: text, greatest } = syntaxIn(move)
  const [table, name] = [quote(move.to.table), text(move.to.name)]
  const hasOwn = (setting: string, alias: string): string =>
    `exists (select 1 from ${table} as _own where _own.name = ${alias}.name and _own.scope = ${alias}.scope and _own.period = '' and _own.${setting} is not null)`
  const queries = [zone, ...FAR_ZONES].map((each, i) => {
    const [period, isDue] = overlapping(wallDay(new Date(), each), before, now)
    return `select scope as _scope, '${period}' as _period, last as _last from ${table} as _old where name = ${name} and last >= first and ${isDue}
    and ${i === 0 ? 'not ' : ''}${hasOwn('time_zone', '_old')} and not ${hasOwn('reset', '_old')}`
  })
  const isFirst = now
    ? `not exists (select 1 from ${table} as _any where name = ${name} and period like '${formOf(now)}' and period not like '%~%' and not ${hasOwn('reset', '_any')})`
    : 'true'
  const query = (
    key: (scope: string, value: string) => string,
  ): string => `select ${key('_scope', '_period')}, max(_last) + 1, max(_last), max(_last) from (
  ${[...new Set(queries)].join('\n  union all ')}) as _due
where ${isFirst} group by 2, 3${move.plan.exact ? ', 4' : ''}`
  return [
    upsert(move, ['first', 'last', 'skipped_from'], query, (stored, proposed) => [
      `last = ${greatest}(${stored('last')}, ${proposed('last')})`,
    ]),
  ]
}
