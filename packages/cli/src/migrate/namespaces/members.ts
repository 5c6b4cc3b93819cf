import { qualified, quoteName } from '../../dialect'
import { releasedBy } from '../../model/kinds/slug-slots'
import type { SidePlan } from '../../model/plans'
import type { Member, Side } from '../../model/sides'
import { slotsOf } from '../../model/sides'
import { columnIn, type LiveColumn, type LiveTable } from '../catalog'
import { type Context, liveOf } from '../context'
import { isEntryOfRow, type Naming, referenceOf } from '../reshape/history'

/** One slug column of a namespace, as far as the database has it. */
export interface LiveMember extends Member {
  live: LiveTable
  slug: LiveColumn
  scope: LiveColumn[]
  counters: LiveTable | undefined
  history: LiveTable | undefined
  historyPlan: SidePlan
}

/** The members whose slug and scope are in the database, for the locale that the shared table is of. */
export function liveMembersOf(context: Context, side: Side): LiveMember[] {
  const { catalog } = context.plan
  const place = slotsOf(side.field).findIndex(({ key }) => key === side.plan.column)
  return side.members.flatMap((member) => {
    const { table, field } = member
    const live = liveOf(context, table)
    const key = slotsOf(field)[place]?.key as string
    const [slug, ...scope] = [key, ...(field.spec.scope as string[])].map((each) =>
      columnIn(live, table.context.nameOf(each)),
    )
    if (!live || !slug || scope.includes(undefined)) return []
    const [counters, history] = (field.sideTables ?? []).filter(({ column }) => column === key) as [SidePlan, SidePlan]
    const sides = { counters: catalog.find(counters), history: catalog.find(history), historyPlan: history }
    return { ...member, live, slug, scope: scope as LiveColumn[], ...sides }
  })
}

const nameOf = (table: LiveTable, naming: Naming): string => qualified(naming === 'was' ? table.was : table.relation)

/** The condition that the row `_r` holds on to its slugs. */
export function isHolding({ table: { context }, field, live }: LiveMember, naming: Naming): string {
  const key = releasedBy(field.options)
  const name = key && columnIn(live, context.nameOf(key))?.[naming]
  return key && name ? `_r.${quoteName(name)} ${context.liveCondition(key)}` : 'true'
}

/** A query for each slug that the member holds, current or old, after its scope. A restore would bring the `released` back. */
export function heldSlugs(member: LiveMember, naming: Naming, { released = false } = {}): string {
  const { live, history, historyPlan, slug, scope } = member
  const inRow = (column: LiveColumn): string => `_r.${quoteName(column[naming] as string)}`
  const rows = `${nameOf(live, naming)} as _r`
  const current = `select ${[...scope.map(inRow), `${inRow(slug)}::text`].join(', ')} from ${rows} where ${inRow(slug)} <> '' and ${isHolding(member, naming)}`
  const reference = history && referenceOf(history, live)
  if (!history || !reference || reference.own.some((column) => !column[naming])) return current
  // Where the same migration gives history a scope column, an entry goes where its row is.
  const inEntry = scope.map((column, i) => {
    const name = columnIn(history, historyPlan.scope[i])?.[naming]
    return name ? `_h.${quoteName(name)}` : inRow(column)
  })
  return `${current}
    union select ${[...inEntry, '_h.value'].join(', ')} from ${nameOf(history, naming)} as _h join ${rows} on ${isEntryOfRow(reference, naming)} where ${released || isHolding(member, naming)}`
}
