// Brings one of our tables to its field's scope. It works in place, so grants, policies and publications stay.
import { sqlName } from '@drizzle-friendly/core'
import { qualified } from '../../dialect'
import { defaultKeyName } from '../../model/names'
import type { SideColumn } from '../../model/plans'
import { OUR_COLUMNS } from '../../model/side-table'
import type { Side } from '../../model/sides'
import { columnIn, indexEndingIn, type LiveColumn, type LiveTable } from '../catalog'
import { type Context, earlierOn, liveOf } from '../context'
import { tenantIn } from '../distribution'
import { followTypes } from './column-types'
import { type References, referenceOf, repointHistory, rescopeHistory } from './history'
import { rescopeNumbers } from './number-counters'
import type { Copy, Rescope } from './rescope'
import { rescopeSuffixes } from './suffix-counters'

const keyIndexOf = (live: LiveTable, key: string): LiveTable['objects'][number] | undefined =>
  live.objects.find(
    ({ kind, name, parts }) => kind === 'index' && name.endsWith('_key') && parts.at(-1)?.column?.name === key,
  )

/** The scope that the table has now. The user may have renamed a column already, which our index there then shows. */
function liveScope(context: Context, { plan: side, table }: Side, live: LiveTable, owner: LiveTable): Copy[] {
  const indexed = keyIndexOf(live, side.key)
    ?.parts.slice(0, -1)
    .flatMap(({ column }) => column ?? [])
  const renamed = new Map(earlierOn(context, table).flatMap((each) => [...each.renamed]))
  const there = indexEndingIn(owner, table.context.nameOf(side.column))?.parts.slice(0, -1)
  return (indexed ?? live.columns.filter(({ name }) => !OUR_COLUMNS.test(name))).map(({ name, notNull }, i) => {
    const own = [name, name.replace(/^scope_/, '')]
    const source = owner.columns.find(({ was }) => own.includes(was as string)) ?? columnIn(owner, renamed.get(name))
    return { name, notNull, source: source ?? (indexed && there?.[i]?.column) }
  })
}

function addCopies({ plan }: Context, side: Side, live: LiveTable, copies: Copy[]): void {
  for (const { name, source } of copies) {
    const column = side.plan.columns.find((each) => each.name === name) as SideColumn
    plan.addColumn(live, name, column.type, source?.collation ? ` collate ${source.collation}` : '')
  }
}

function changeScope(context: Context, change: Rescope, references: References | undefined): void {
  const { plan } = context
  const { side, live, scope, added, removed } = change
  const { name, key, unique } = side.plan
  // The primary key comes first and goes last, as a published table cannot be written without one.
  if (unique && !columnIn(live, 'friendly_id')) {
    plan.addColumn(live, 'friendly_id', 'uuid', ' not null default gen_random_uuid()')
    plan.setPrimaryKey(live, defaultKeyName(name), ['friendly_id'])
  }
  const index = keyIndexOf(live, key)
  if (index) plan.dropObject(live, index)
  addCopies(context, side, live, added)
  for (const each of removed) plan.setNotNull(live, each.name, false)
  if (references) rescopeHistory(context, change, references)
  else if (added.length + removed.length + change.tightened.length > 0)
    (key === 'base' ? rescopeSuffixes : rescopeNumbers)(context, change)
  for (const each of removed) plan.dropColumn(live, columnIn(live, each.name) as LiveColumn)
  for (const each of scope) plan.setNotNull(live, each.name, each.notNull)
  if (unique) plan.addUniqueIndex(live, unique)
  else {
    plan.setPrimaryKey(live, defaultKeyName(name), [key])
    plan.dropColumn(live, columnIn(live, 'friendly_id') as LiveColumn)
  }
}

/** A series whose own table is not there yet is seen from one that is. */
function asSeenLive(context: Context, side: Side): Side {
  const member = side.members.find(({ table }) => liveOf(context, table))
  if (!member || liveOf(context, side.table)) return side
  const keys = member.field.spec.scope as string[]
  const columns = side.plan.columns.map((column, i) =>
    column.source ? { ...column, source: keys[i] as string } : column,
  )
  return { ...side, ...member, plan: { ...side.plan, column: member.field.key, columns } }
}

/** The columns that point at the row. Until history gets the distributed layout, the tenant is a copy like any other, or none. */
function pointersOf({ plan }: Side, live: LiveTable, owner: LiveTable, copyOf: (name: string) => Copy): Copy[] {
  return (plan.owner?.columns ?? []).flatMap((name) => {
    const copy = copyOf(name)
    if (name !== plan.distributedBy || tenantIn(live)) return copy
    const isInKey = copy.source && referenceOf(live, owner)?.theirs.includes(copy.source)
    return isInKey ? { ...copy, name: sqlName(`row_${copy.source?.name}`) } : []
  })
}

export async function reshape(context: Context, declared: Side): Promise<void> {
  const { plan } = context
  const side = asSeenLive(context, declared)
  const [live, owner] = [plan.catalog.find(side.plan), liveOf(context, side.table)]
  if (!live || !owner) return
  const copyOf = (name: string): Copy => {
    const key = side.plan.columns.find((each) => each.name === name)?.source as string
    const { context: table } = side.table
    return { name, source: columnIn(owner, table.nameOf(key)), notNull: table.column(key).notNull }
  }
  const [scope, pointers] = [side.plan.scope.map(copyOf), pointersOf(side, live, owner, copyOf)]
  if ([...scope, ...pointers].some(({ source }) => !source)) return
  const before = liveScope(context, side, live, owner)
  const formOf = (copy: Copy): Copy | undefined => before.find(({ source }) => source === copy.source)

  plan.explain(`${qualified(side.plan)} follows the scope and the key of ${side.table.name}.${side.field.key}.`)
  for (const copy of scope) {
    const old = columnIn(live, formOf(copy)?.name)
    if (old && old.name !== copy.name) plan.renameColumn(live, old, copy.name)
  }
  const references =
    side.plan.owner && repointHistory(plan, live, owner, pointers, (copies) => addCopies(context, side, live, copies))
  if (side.plan.owner && !references) return
  await followTypes(context, side, live, owner)

  const added = scope.filter((copy) => !formOf(copy))
  const removed = before.filter(({ source }) => !scope.some((copy) => copy.source === source))
  const tightened = scope.filter((copy) => copy.notNull && formOf(copy)?.notNull === false)
  const isAsItWas = (copy: Copy, i: number): boolean =>
    formOf(copy) === before[i] && before[i]?.notNull === copy.notNull
  const index = keyIndexOf(live, side.plan.key)
  if (scope.length !== before.length || !scope.every(isAsItWas)) {
    for (const { table } of side.members) plan.touched.add(liveOf(context, table) ?? owner)
    changeScope(context, { side, live, owner, scope, added, removed, tightened }, references)
  } else if (index && side.plan.unique && index.name !== side.plan.unique.name)
    plan.renameObject(live, index, side.plan.unique.name)
}
