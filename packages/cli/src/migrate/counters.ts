// Carries counters to another scope. Each new scope goes on from the highest counter that any of its rows was under.
import { qualified, quoteName, quoteText } from '@drizzle-friendly/drizzle'
import { OUR_COLUMNS } from '../model/side-table'
import type { Side } from '../model/sides'
import { columnIn, type LiveTable } from './catalog'
import type { Context } from './context'
import { areEqual, names } from './plan'
import { predecessorsOf } from './rename-sides'
import type { Copy, Rescope } from './reshape'
import { issued, type LiveMember, liveMembers, MERGED, MERGED_COLUMNS, onConflictRaise } from './series'

const inOld = (copies: Copy[]): string[] => copies.map(({ name }) => `_old.${quoteName(name)}`)
const numbered = (alias: string, copies: Copy[], word: string): string[] => copies.map((_, i) => `${alias}${word}${i}`)

/** A suffix counter only says where to start looking. It goes to each scope in which a row has its base. */
function rescopeSuffixes({ plan }: Context, { side, live, owner, scope, added }: Rescope): void {
  const table = qualified(live.relation)
  const kept = scope.filter((copy) => !added.includes(copy))
  const slug = quoteName(side.table.context.nameOf(side.plan.column))
  const source = ({ source: column }: Copy): string => `_r.${quoteName(column?.name as string)}`
  const values = scope.map((copy) => (added.includes(copy) ? source(copy) : inOld([copy])[0]))
  const separator = quoteText(String(side.field.options.separator ?? '--'))
  // Whether or not digits after the separator are a suffix, the row then counts for both bases.
  const bases = `(values (_r.${slug}::text), (left(rtrim(_r.${slug}::text, '0123456789'), -length(${separator})))) as _bases(_base)`
  const rows = `\njoin (${qualified(owner.relation)} as _r cross join lateral ${bases}) on _base = _old.base and ${areEqual(kept.map(source), inOld(kept))}`
  const isKept = scope.map((copy, i) => (copy.notNull ? `${values[i]} is not null` : 'true'))
  plan.add(
    live,
    `with _old as (delete from ${table} where true returning *)
insert into ${table} (${names([...scope.map(({ name }) => name), 'base', 'last'])})
select ${[...values, '_old.base', 'max(_old.last)'].join(', ')} from _old${added.length > 0 ? rows : ''}
where ${isKept.join(' and ') || 'true'} group by ${[...values, '_old.base'].join(', ')};`,
  )
}

/** The old scope's columns that every table of the series still has, each with its place in one of them. */
function oldScope(
  { scope, added, removed }: Rescope,
  members: LiveMember[],
): { copy: Copy; key(member: LiveMember): string }[] {
  const kept = scope.flatMap((copy, i) =>
    added.includes(copy)
      ? []
      : { copy, key: (member: LiveMember) => member.table.context.nameOf(member.spec.scope[i] as string) },
  )
  const still = removed.filter(({ source }) => source && members.every(({ live }) => columnIn(live, source.name)))
  return [...kept, ...still.map((copy) => ({ copy, key: () => copy.source?.name as string }))]
}

function checkSettings({ plan }: Context, { side, live, scope, added }: Rescope): void {
  const kept = scope
    .filter((copy) => !added.includes(copy))
    .map(({ name }) => quoteName(columnIn(live, name)?.was as string))
  plan.guards.push({
    cases: `select string_agg(distinct prefix, ' and ') from ${qualified(live.was)}
  group by ${[...kept, 'period'].join(', ')} having count(distinct prefix) > 1`,
    problem: `${side.table.name}.${side.field.key}: scopes that would become one have different prefixes`,
    remedy: 'Under the old config, give them the same with configure.',
  })
}

/** Nothing says in which new scope the counter of a scope with no rows belongs. */
function warnOfEmptyScopes({ plan }: Context, change: Rescope, members: LiveMember[]): void {
  const { side, live } = change
  const old = oldScope(change, members)
  const own = old.map(({ copy }) => `_old.${quoteName(columnIn(live, copy.name)?.was as string)}`)
  const lacksRows = members.map((member) => {
    const theirs = old.map(({ key }) => `_r.${quoteName(columnIn(member.live, key(member))?.was as string)}`)
    return `not exists (select from ${qualified(member.live.was)} as _r where ${areEqual(theirs, own)})`
  })
  plan.losses.push({
    cases: `select concat_ws(' ', ${[...own, "nullif(period, '')", "'next after'", 'last', "'with the prefix ' || prefix"].join(', ')})
  from ${qualified(live.was)} as _old where ${[`(${issued('_old')} is not null or prefix is not null or pad is not null)`, ...lacksRows].join(' and ')}`,
    problem: `${side.table.name}.${side.field.key}: these counters have no row to say which new scope is theirs, and are not carried`,
    remedy: 'Set any that matter again with configure.',
  })
}

function rescopeSeries(context: Context, change: Rescope): void {
  const { side, live, scope, added, removed } = change
  const table = qualified(live.relation)
  const members = liveMembers(context, side)
  const columns = `${names([...scope.map(({ name }) => name), 'period', 'first'])}, ${MERGED_COLUMNS}`
  const start = `with _old as (delete from ${table} where true returning *)`
  const merged = Object.values(MERGED).join(', ')
  if (added.length === 0) {
    if (removed.length > 0) checkSettings(context, change)
    const key = [...inOld(scope), '_old.period'].join(', ')
    const isKept = inOld(scope.filter(({ notNull }) => notNull)).map((value) => `${value} is not null`)
    context.plan.add(
      live,
      `${start}\ninsert into ${table} (${columns})\nselect ${key}, min(_old.first), ${merged}\nfrom _old where ${isKept.join(' and ') || 'true'} group by ${key};`,
    )
    return
  }

  warnOfEmptyScopes(context, change, members)
  const old = oldScope(change, members)
  const copies = old.map(({ copy }) => copy)
  const [news, olds] = [numbered('_', scope, 'new'), numbered('_', copies, 'old')]
  const rows = members.map((member) => {
    const values = [...member.scope, ...old.map(({ key }) => `_r.${quoteName(key(member))}`)]
    return `select ${[...values, member.column(member.spec.period) ?? "''", member.number].join(', ')} from ${member.from}`
  })
  const key = [...numbered('_places._', scope, 'new'), '_old.period'].join(', ')
  // A scope's series starts at its own lowest number, so that the numbers of other scopes before it are no gap.
  const first = `greatest(min(_old.first), coalesce(min(_lowest._number), ${MERGED.last} + ${members[0]?.spec.step ?? 1}))`
  context.plan.add(
    live,
    `${start},
_rows (${[...news, ...olds, '_period', '_number'].join(', ')}) as (${rows.join(' union all ')}),
_places as (select distinct ${[...news, ...olds].join(', ')} from _rows),
_lowest as (select ${news.join(', ')}, _period, min(_number) as _number from _rows group by ${news.join(', ')}, _period)
insert into ${table} (${columns})
select ${key}, ${first}, ${merged}
from _old join _places on ${areEqual(numbered('_places._', copies, 'old'), inOld(copies))}
left join _lowest on ${areEqual(numbered('_lowest._', scope, 'new'), numbered('_places._', scope, 'new'))} and _lowest._period = _old.period
group by ${key};`,
  )
}

export function rescopeCounters(context: Context, change: Rescope): void {
  if (change.added.length + change.removed.length + change.tightened.length === 0) return
  if (change.side.plan.key === 'base') rescopeSuffixes(context, change)
  else rescopeSeries(context, change)
}

/** Where a table joins a shared series, its own counters go into the series'. */
export function mergeCounters(context: Context, side: Side, live: LiveTable): void {
  const { plan } = context
  for (const member of liveMembers(context, side)) {
    for (const old of predecessorsOf(context, side, member)) {
      const scope = old.columns.filter(({ name }) => !OUR_COLUMNS.test(name)).map(({ name }) => name)
      if (scope.length !== side.plan.scope.length) {
        plan.questions.push(
          `${member.table.name}.${member.field.key} changes its scope and its series at once. Migrate one, and then the other.`,
        )
        continue
      }
      const place = (name: string): number =>
        member.spec.scope.findIndex((key) => member.table.context.nameOf(key) === name)
      const key = [...scope.sort((a, b) => place(a) - place(b)), 'period']
      plan.explain(`${qualified(old.relation)} goes into ${qualified(live.relation)}.`)
      plan.add(
        live,
        `insert into ${qualified(live.relation)} as _c (${names([...side.plan.scope, 'period', 'first'])}, ${MERGED_COLUMNS})
select ${names(key, '_old')}, min(_old.first), ${Object.values(MERGED).join(', ')} from ${qualified(old.relation)} as _old group by ${names(key, '_old')}
${onConflictRaise(side)};`,
      )
      plan.dropTable(old)
    }
  }
}
