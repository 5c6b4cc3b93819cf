// Carries a sequence's counters to another scope. Each new scope goes on from the highest counter that it was under.
import { highestIssued, qualified, quoteName } from '../../dialect'
import { columnIn, type LiveColumn, type LiveTable } from '../catalog'
import type { Context } from '../context'
import { names } from '../ddl'
import {
  historyOf,
  type LiveMember,
  liveMembers,
  MERGED,
  MERGED_COLUMNS,
  moreColumns,
  moreMerged,
  ownSettingsIn,
} from '../numbers/series'
import { areEqual } from '../plan'
import { isEntryOfRow, referenceOf } from './history'
import type { Copy, Rescope } from './rescope'

const inCounter = ({ name }: Copy): string => `_old.${quoteName(name)}`

/** A column of the old scope that every table of the series still has. */
interface OldColumn {
  copy: Copy
  in(member: LiveMember): LiveColumn
}

function oldScope({ scope, added, removed }: Rescope, members: LiveMember[]): OldColumn[] {
  const column = (copy: Copy, nameIn: (member: LiveMember) => string | undefined): OldColumn => ({
    copy,
    in: (member) => columnIn(member.live, nameIn(member)) as LiveColumn,
  })
  const kept = scope.map((copy, i) => column(copy, ({ table, spec }) => table.context.nameOf(spec.scope[i] as string)))
  const dropped = removed.map((copy) => column(copy, () => copy.source?.name))
  return [...kept, ...dropped].filter((each) => !added.includes(each.copy) && members.every(each.in))
}

/** A row that has moved away leaves an entry in history, and the scope of that entry must not issue its number again. */
function entriesOf(
  context: Context,
  member: LiveMember,
  old: OldColumn[],
): { history: LiveTable; copies: string[] } | undefined {
  const history = historyOf(context, member)
  const copies = old.map((each) => {
    const { was } = each.in(member)
    return columnIn(history, `scope_${was}`) ?? columnIn(history, was)
  })
  if (!history || copies.includes(undefined)) return undefined
  return { history, copies: copies.map((copy) => `_h.${quoteName(copy?.name as string)}`) }
}

function guardSettings({ plan }: Context, { side, live, scope }: Rescope): void {
  const kept = scope.map(({ name }) => quoteName(columnIn(live, name)?.was as string))
  const words: Record<string, string> = {
    prefix: 'prefixes',
    _format: 'formats',
    _time_zone: 'time zones',
    _reset: 'resets',
  }
  for (const name of ['prefix', ...ownSettingsIn(live)]) {
    plan.guards.push({
      cases: `select string_agg(distinct ${name}, ' and ') from ${qualified(live.was)}
  group by ${[...kept, 'period'].join(', ')} having count(distinct ${name}) > 1`,
      problem: `${side.table.name}.${side.field.key}: scopes that would become one have different ${words[name]}`,
      remedy: 'Under the old config, give them the same with configure.',
    })
  }
}

/** Nothing says in which new scope the counter of a scope with no rows belongs. */
function guardUnplaced(context: Context, { side, live }: Rescope, members: LiveMember[], old: OldColumn[]): void {
  const own = old.map(({ copy }) => `_old.${quoteName(columnIn(live, copy.name)?.was as string)}`)
  const tenant = old.findIndex(({ copy }) => copy.name === side.plan.distributedBy)
  const lacksRows = members.flatMap((member) => {
    const theirs = old.map((each) => `_r.${quoteName(each.in(member).was as string)}`)
    const entries = entriesOf(context, member, old)
    return [
      `not exists (select from ${qualified(member.live.was)} as _r where ${areEqual(theirs, own, tenant)})`,
      ...(entries
        ? [
            `not exists (select from ${qualified(entries.history.was)} as _h where ${areEqual(entries.copies, own, tenant)})`,
          ]
        : []),
    ]
  })
  const matters = `(${highestIssued('_old')} is not null or num_nonnulls(prefix, pad${moreColumns(ownSettingsIn(live))}) > 0)`
  const words = [...own, "nullif(period, '')", "'next after'", 'last', "'with the prefix ' || prefix"]
  context.plan.guards.push({
    cases: `select concat_ws(' ', ${words.join(', ')})
  from ${qualified(live.was)} as _old where ${[matters, ...lacksRows].join(' and ')}`,
    problem: `${side.table.name}.${side.field.key}: these counters have no row to say which new scope is theirs`,
    remedy:
      'Run friendly migrate with --discard-unplaced to give them up, and set any that matter again with configure.',
  })
}

/** Queries for the new scope, the old scope, the period and the number of a table's rows, and of their entries. */
function placesIn(context: Context, member: LiveMember, { scope }: Rescope, old: OldColumn[]): string[] {
  const before = old.map((each) => `_r.${quoteName(each.in(member).name)}`)
  const period = member.column(member.spec.period) ?? "''"
  const rows = `select ${[...member.scope, ...before, period, member.number].join(', ')} from ${member.from}`
  const entries = entriesOf(context, member, old)
  const reference = entries && referenceOf(entries.history, member.live)
  if (!entries || !reference) return [rows]
  const now = scope.map((copy, i) => {
    const kept = entries.copies[old.findIndex((each) => each.copy === copy)]
    return kept ?? member.scope[i]
  })
  return [
    rows,
    `select ${[...now, ...entries.copies, period, 'null'].join(', ')}
  from ${qualified(entries.history.relation)} as _h join ${member.from} on ${isEntryOfRow(reference)}`,
  ]
}

const takeAndInsert = ({ live, scope }: Rescope): [take: string, insert: string] => [
  `with _old as (delete from ${qualified(live.relation)} where true returning *)`,
  `insert into ${qualified(live.relation)} (${names([...scope.map(({ name }) => name), 'period', 'first'])}, ${MERGED_COLUMNS}${moreColumns(ownSettingsIn(live))})`,
]

/** Where the scope gains no column, the counters alone say where they go. */
function merge(context: Context, change: Rescope): void {
  const { live, scope, removed } = change
  if (removed.length > 0) guardSettings(context, change)
  const key = [...scope.map(inCounter), '_old.period'].join(', ')
  const hasPlace = scope.filter(({ notNull }) => notNull).map((copy) => `${inCounter(copy)} is not null`)
  context.plan.add(
    live,
    `${takeAndInsert(change).join('\n')}
select ${key}, min(_old.first), ${Object.values(MERGED).join(', ')}${moreMerged(ownSettingsIn(live))}
from _old where ${hasPlace.join(' and ') || 'true'} group by ${key};`,
  )
}

/** Each counter goes to every new scope in which one of its rows is. */
function divide(context: Context, change: Rescope): void {
  const { side, live, scope } = change
  const members = liveMembers(context, side)
  const old = oldScope(change, members)
  if (!context.answers.discardsUnplaced) guardUnplaced(context, change, members, old)
  const now = scope.map((_, i) => `_new${i}`)
  const before = old.map((_, i) => `_old${i}`)
  const of = (alias: string, columns: string[]): string[] => columns.map((column) => `${alias}.${column}`)
  const rows = members.flatMap((member) => placesIn(context, member, change, old))
  const key = [...of('_places', now), '_old.period'].join(', ')
  const hasPlace = of('_places', now)
    .filter((_, i) => scope[i]?.notNull)
    .map((value) => `${value} is not null`)
  // The mark of a number is only a lock, and each new scope would get a copy.
  const isKept = [...hasPlace, "_old.period !~ '^[^~]*~[0-9]+$'"]
  // A scope's series starts at its own lowest number, so that the numbers of other scopes before it are no gap.
  const first = `greatest(min(_old.first), coalesce(min(_lowest._number), ${MERGED.last} + ${members[0]?.spec.step ?? 1}))`
  const [take, insert] = takeAndInsert(change)
  context.plan.add(
    live,
    `${take},
_rows (${[...now, ...before, '_period', '_number'].join(', ')}) as materialized (${rows.join('\n  union all ')}),
_places as (select distinct ${[...now, ...before].join(', ')} from _rows),
_lowest as (select ${now.join(', ')}, _period, min(_number) as _number from _rows group by ${now.join(', ')}, _period)
${insert}
select ${key}, ${first}, ${Object.values(MERGED).join(', ')}${moreMerged(ownSettingsIn(live))}
from _old join _places on ${areEqual(
      of('_places', before),
      old.map(({ copy }) => inCounter(copy)),
    )}
left join _lowest on ${areEqual(of('_lowest', now), of('_places', now))} and _lowest._period = _old.period
where ${isKept.join(' and ')} group by ${key};`,
  )
}

export function rescopeNumbers(context: Context, change: Rescope): void {
  if (change.added.length === 0) merge(context, change)
  else divide(context, change)
}
