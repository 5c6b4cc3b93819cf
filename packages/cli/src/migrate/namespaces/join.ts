// Makes the tables that a namespace shares, and records the slugs of the tables that join it.
import { memberName, qualified, quoteName, quoteText } from '../../dialect'
import { releasedBy } from '../../model/kinds/slug-slots'
import { defaultKeyName } from '../../model/names'
import type { SidePlan } from '../../model/plans'
import { columnIn, type LiveTable } from '../catalog'
import { type Context, earlierOn } from '../context'
import { columnRules, names } from '../ddl'
import { areEqual, onceEach, type Plan } from '../plan'
import { isEntryOfRow, referenceOf } from '../reshape/history'
import { raiseCounters, scopeIn, targetIn } from './counters'
import { heldSlugs, isHolding, type LiveMember, liveMembersOf } from './members'

function createShared(plan: Plan, side: SidePlan, { scope }: LiveMember): LiveTable {
  const table = plan.addTable(side)
  for (const [i, column] of side.columns.entries()) {
    const { name, type } = column
    const copied = scope[i]
    plan.addColumn(
      table,
      name,
      type,
      `${copied?.collation ? ` collate ${copied.collation}` : ''}${columnRules(column)}`,
    )
    Object.assign(columnIn(table, name) ?? {}, copied && { type: copied.type })
  }
  plan.setPrimaryKey(table, defaultKeyName(side.name), side.primaryKey)
  if (side.unique) plan.addUniqueIndex(table, side.unique)
  return table
}

/** A deleted row's link that another table has is that table's, as it would be had the namespace been there. */
function giveUpLost(plan: Plan, member: LiveMember, others: LiveMember[]): void {
  const { live, history, historyPlan } = member
  const reference = history && referenceOf(history, live)
  if (!history || !reference || !releasedBy(member.field.options)) return
  const key = [...historyPlan.scope, 'value']
  const inAlias = (alias: string): string[] => key.map((name) => `${alias}.${quoteName(name)}`)
  for (const other of others) {
    plan.add(
      history,
      `delete from ${qualified(history.relation)} as _h using ${qualified(live.relation)} as _r,
  (${heldSlugs(other, 'name', { released: true })}) as _theirs(${names(key)})
where ${isEntryOfRow(reference)} and not (${isHolding(member, 'name')}) and ${areEqual(inAlias('_h'), inAlias('_theirs'))};`,
    )
  }
}

/** Enters the member's current slugs in its history, and claims all that it holds. */
function recordSlugs(plan: Plan, member: LiveMember, claims: LiveTable): void {
  const { table, live, history, historyPlan, slug, scope } = member
  plan.touched.add(live)
  if (history) {
    const owner = table.context.primaryKey.map((key) => table.context.nameOf(key))
    const [columns, values] = onceEach(
      [...historyPlan.scope, 'value', ...(historyPlan.owner?.columns ?? [])],
      [...scope.map(({ name }) => name), slug.name, ...owner].map((name) => names([name], '_r')),
    )
    plan.add(
      history,
      `insert into ${qualified(history.relation)} (${columns})
select ${values} from ${qualified(live.relation)} as _r
where _r.${quoteName(slug.name)} <> '' and ${isHolding(member, 'name')} on conflict do nothing;`,
    )
  }
  plan.add(
    claims,
    `insert into ${qualified(claims.relation)} (${names([...scopeIn(claims).map(({ name }) => name), 'value', 'member'])})
select *, ${quoteText(memberName(historyPlan))} from (${heldSlugs(member, 'name', { released: true })}) as _held
on conflict (${targetIn(claims, 'value')}) do update set member = excluded.member, token = excluded.token;`,
  )
}

/** Whether the member is new to its namespace, or has a new name, by which claims go. */
function mustRecord(context: Context, { table, field, history }: LiveMember): boolean {
  const formers = earlierOn(context, table).filter((each) => each.isUnsettled && each.field === field)
  const isRenamed = history !== undefined && memberName(history.was) !== memberName(history.relation)
  return isRenamed || formers.some(({ former }) => former.watched?.namespace !== field.options.namespace)
}

/** Once the members' own tables are as they will be. */
export function joinNamespaces(context: Context): void {
  const { plan } = context
  for (const side of context.sharedSides) {
    const members = liveMembersOf(context, side)
    const existing = plan.catalog.find(side.plan)
    // With no member in the database, there is nothing to carry, and the push makes the tables.
    if (!members[0]) continue
    plan.explain(`${qualified(side.plan)} takes in the tables of the namespace ${side.plan.namespace}.`)
    const shared = existing ?? createShared(plan, side.plan, members[0])
    const joining = members.filter((each) => !existing || mustRecord(context, each))
    for (const member of joining.length > 0 && side.plan.key === 'value' ? members : [])
      giveUpLost(
        plan,
        member,
        members.filter((other) => other !== member),
      )
    for (const member of joining) {
      plan.touched.add(member.live)
      if (side.plan.key === 'base') raiseCounters(plan, member.counters, shared)
      else recordSlugs(plan, member, shared)
    }
  }
}
