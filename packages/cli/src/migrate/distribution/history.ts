// How history points at its rows under `distributedBy`. An entry lies on its tenant's shard, where its foreign key cannot
// reach another tenant's row. So the link of a row that has left its tenant keeps that row's key in `moved_to` instead.
import { sqlName } from '@drizzle-friendly/core'
import { qualified, quoteName } from '../../dialect'
import type { SidePlan } from '../../model/plans'
import type { Side } from '../../model/sides'
import { columnIn, type LiveColumn, type LiveTable } from '../catalog'
import { foreignKeyDefinition, names } from '../ddl'
import type { Plan } from '../plan'
import { dropReference, isEntryOfRow, type Reference, referenceOf } from '../reshape/history'

const ownerOf = ({ plan }: Side): NonNullable<SidePlan['owner']> => plan.owner as NonNullable<SidePlan['owner']>
const keyOf = ({ table: { context } }: Side): string[] => context.primaryKey.map((key) => context.nameOf(key))
const asTexts = (columns: string[]): string =>
  `array[${columns.map((name) => `_r.${quoteName(name)}::text`).join(', ')}]`

/** Where the tenant is the whole key, there is no pointer that could be null. */
function guardMoved(
  plan: Plan,
  { table, field }: Side,
  live: LiveTable,
  owner: LiveTable,
  reference: Reference,
  hasLeft: string,
): void {
  plan.guards.push({
    cases: `select _h.value from ${qualified(live.was)} as _h join ${qualified(owner.was)} as _r on ${isEntryOfRow(reference, 'was')} where ${hasLeft}`,
    problem: `${table.name}.${field.key}: these old links lead to rows that now have another key, which is also their tenant`,
    remedy: 'Redirect them in your app. Then, under the old config, give them up with friendly prune.',
  })
}

/** Drops what points at the row by the old key, with the second copy of the tenant. */
export function detach(plan: Plan, side: Side, live: LiveTable, owner: LiveTable): void {
  const reference = referenceOf(live, owner)
  if (!reference) return
  const { context } = side.table
  const tenant = side.plan.distributedBy as string
  const hasLeft = `_h.${quoteName(tenant)} <> _r.${quoteName(context.nameOf(context.distributedBy as string))}`
  const pointers = ownerOf(side).columns.filter((name) => name !== tenant)
  dropReference(plan, live, reference)
  plan.addColumn(live, 'moved_to', 'text[]')
  for (const name of pointers) plan.setNotNull(live, name, false)
  const changes = [`moved_to = ${asTexts(keyOf(side))}`, ...pointers.map((name) => `${quoteName(name)} = null`)]
  if (pointers.length === 0) guardMoved(plan, side, live, owner, reference, hasLeft)
  plan.add(
    live,
    `update ${qualified(live.relation)} as _h set ${changes.join(', ')}\nfrom ${qualified(owner.relation)} as _r where ${isEntryOfRow(reference)} and ${hasLeft};`,
  )
  for (const column of reference.own) if (!pointers.includes(column.name)) plan.dropColumn(live, column)
}

export function reattach(plan: Plan, side: Side, live: LiveTable, owner: LiveTable): void {
  const { columns, foreignKey, index } = ownerOf(side)
  plan.alter(live, `add constraint ${quoteName(foreignKey)} ${foreignKeyDefinition(side)}`)
  plan.add(live, `create index ${quoteName(index)} on ${qualified(live.relation)} (${names(columns)});`)
  const parts = columns.map((name) => ({ column: columnIn(live, name) }))
  const there = { table: owner, columns: keyOf(side).map((name) => columnIn(owner, name)) }
  live.objects.push({ kind: 'foreign', name: foreignKey, parts, target: there }, { kind: 'index', name: index, parts })
  for (const name of [foreignKey, index]) plan.edits.push({ op: 'takeObject', table: live.relation, name })
}

/** The way back: history gets a pointer of its own to the tenant again. The push adds its foreign key. */
export function copyTenant(
  plan: Plan,
  live: LiveTable,
  owner: LiveTable,
  reference: Reference,
  tenant: LiveColumn,
): void {
  const copy = sqlName(`row_${reference.theirs[reference.own.indexOf(tenant)]?.name}`)
  const pointers = reference.own.map((column) => (column === tenant ? copy : column.name))
  const key = reference.theirs.map(({ name }) => name)
  const table = qualified(live.relation)
  dropReference(plan, live, reference)
  plan.addColumn(live, copy, tenant.fullType ?? tenant.type, tenant.collation ? ` collate ${tenant.collation}` : '')
  plan.add(live, `update ${table} set ${quoteName(copy)} = ${quoteName(tenant.name)} where moved_to is null;`)
  plan.add(
    live,
    `update ${table} set (${names(pointers)}) = row(${names(key, '_r')}) from ${qualified(owner.relation)} as _r where moved_to = ${asTexts(key)};`,
  )
  plan.explain('These lead to rows that have been deleted.')
  plan.add(live, `delete from ${table} where ${quoteName(copy)} is null;`)
  for (const name of pointers) plan.setNotNull(live, name, true)
  plan.dropColumn(live, columnIn(live, 'moved_to') as LiveColumn)
}
