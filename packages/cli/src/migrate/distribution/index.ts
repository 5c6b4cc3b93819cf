// Takes tables to the layout of `distributedBy`, in which the tenant is in every key, and back.

import {
  distributionSteps,
  hasCitus,
  ONE_CONNECTION,
  placementsOf,
  regclassOf,
  shardingOf,
} from '../../database/distribution'
import { HAS_CITUS, qualified, quoteName } from '../../dialect'
import type { TableModel } from '../../model/model'
import { defaultKeyName } from '../../model/names'
import type { SidePlan } from '../../model/plans'
import { columnIn, type LiveColumn, type LiveObject, type LiveTable } from '../catalog'
import { type Context, liveOf } from '../context'
import type { Plan } from '../plan'
import { wantedOn } from '../renames/objects'
import { referenceOf } from '../reshape/history'
import { copyTenant, detach, reattach } from './history'

const keyOf = (live: LiveTable): LiveObject | undefined => live.objects.find(({ kind }) => kind === 'primary')
const columnsOf = (object: LiveObject | undefined): (string | undefined)[] =>
  object?.parts.map(({ column }) => column?.name) ?? []

/** The tenant's column in one of our tables that has the distributed layout. */
export function tenantIn(live: LiveTable): LiveColumn | undefined {
  const [first, second] = keyOf(live)?.parts ?? []
  return second && first?.column
}

/** Before any other step: where the config names no tenant any more, or another, our tables go back to the plain layout. */
export async function leaveDistribution(context: Context): Promise<void> {
  const { plan, db } = context
  for (const side of [...context.sides, ...context.sharedSides]) {
    const [live, owner] = [plan.catalog.find(side.plan), liveOf(context, side.table)]
    const tenant = live && tenantIn(live)
    if (!live || !owner || !tenant) continue
    const isRenamed =
      side.plan.distributedBy !== undefined &&
      !columnIn(live, side.plan.distributedBy) &&
      !owner.columns.some(({ name }) => name === tenant.name)
    if (tenant.name === side.plan.distributedBy || isRenamed) continue
    if ((await hasCitus(db)) && (await shardingOf(db, live.was))) {
      plan.questions.push(
        `${qualified(live.was)} is distributed by "${tenant.name}", which distributedBy no longer says. Put that back, or first call undistribute_table on it and on ${qualified(owner.was)}, with cascade_via_foreign_keys => true.`,
      )
      continue
    }
    plan.explain(`${qualified(side.plan)} is no longer distributed by "${tenant.name}".`)
    const reference = side.plan.owner && referenceOf(live, owner)
    if (reference) copyTenant(plan, live, owner, reference, tenant)
    plan.setPrimaryKey(live, defaultKeyName(side.plan.name), ['friendly_id'])
  }
}

/** Puts the tenant in the user's own primary key, which drizzle-kit cannot do while history points at that. */
function widenKey(context: Context, table: TableModel, live: LiveTable): void {
  const { plan, declared, model } = context
  const wanted = declared.flatMap((each) => (each.configured === table ? wantedOn(each, model.casing) : []))
  const { name, columns } = wanted.find(({ kind }) => kind === 'primary') as { name: string; columns: string[] }
  const old = columnsOf(keyOf(live))
  if (old.join() === columns.join()) return
  for (const other of plan.catalog.tables) {
    for (const { name: foreignKey, target } of other.objects) {
      if (target?.table !== live || target.columns.map((column) => column?.name).join() !== old.join()) continue
      plan.questions.push(
        `The foreign key "${foreignKey}" of ${qualified(other.relation)} points at the old key of ${qualified(live.relation)}, and Citus needs the tenant in both. Drop it, and run this again. Then distribute that table, and let the push add the new key.`,
      )
    }
  }
  for (const column of columns) plan.setNotNull(live, column, true)
  plan.setPrimaryKey(live, name, columns)
}

function moveToEnd(plan: Plan, live: LiveTable, name: string): void {
  const column = columnIn(live, name) as LiveColumn
  const collation = column.collation ? ` collate ${column.collation}` : ''
  plan.addColumn(live, '_moved', column.fullType ?? column.type, collation)
  plan.add(live, `update ${qualified(live.relation)} set _moved = ${quoteName(name)} where true;`)
  plan.dropColumn(live, column)
  const moved = columnIn(live, '_moved') as LiveColumn
  plan.renameColumn(live, moved, name)
  plan.setNotNull(live, name, column.notNull)
  plan.edits.push({ op: 'takeColumn', table: live.relation, name })
  Object.assign(moved, column)
}

/** drizzle-kit 0.31 drops and adds, on every push, a key whose columns are not in the table's order. */
function keyByTenant(plan: Plan, side: SidePlan, live: LiveTable): void {
  const placeOf = (name: string | undefined): number => live.columns.findIndex((column) => column.name === name)
  const pointers = side.owner?.columns ?? []
  for (const [i, name] of pointers.entries()) if (placeOf(name) < placeOf(pointers[i - 1])) moveToEnd(plan, live, name)
  if (side.unique && !live.objects.some(({ name }) => name === side.unique?.name))
    plan.addUniqueIndex(live, side.unique)
  if (placeOf('friendly_id') < placeOf(side.distributedBy)) {
    plan.dropColumn(live, columnIn(live, 'friendly_id') as LiveColumn)
    plan.addColumn(live, 'friendly_id', 'uuid', ' not null default gen_random_uuid()')
  }
  plan.setPrimaryKey(live, defaultKeyName(side.name), side.primaryKey)
}

function enterLayout(context: Context, table: TableModel, owner: LiveTable): void {
  const { plan } = context
  const waiting = [...context.sides, ...context.sharedSides].flatMap((side) => {
    const live = plan.catalog.find(side.plan)
    return side.table === table && live && !tenantIn(live) ? { side, live } : []
  })
  const histories = waiting.filter(({ side }) => side.plan.owner)
  plan.explain(`The keys of ${table.name}, and of its counters and history, hold the tenant.`)
  for (const { side, live } of histories) detach(plan, side, live, owner)
  widenKey(context, table, owner)
  for (const { side, live } of waiting) keyByTenant(plan, side.plan, live)
  for (const { side, live } of histories) reattach(plan, side, live, owner)
}

/** Once our tables have their scopes. */
export function enterDistribution(context: Context): void {
  for (const table of context.model.tables) {
    const owner = table.context.distributedBy === undefined ? undefined : liveOf(context, table)
    if (!owner) continue
    const missing = table.context.primaryKey
      .map((key) => table.context.nameOf(key))
      .find((name) => !columnIn(owner, name))
    if (missing)
      context.plan.questions.push(
        `${qualified(owner.relation)} has no column "${missing}" yet. Add and fill that first, and then set distributedBy.`,
      )
    else enterLayout(context, table, owner)
  }
}

/** The rows that one of our tables had when it was distributed stay unseen on the coordinator, and would fail a new constraint. */
const forgetLocalCopy = ({ was }: LiveTable): string =>
  `if ${HAS_CITUS} then
  perform truncate_local_data_after_distributing_table(logicalrelid) from pg_dist_partition
  where logicalrelid = ${regclassOf(was)} and partmethod = 'h';
end if;`

/** The last step. What is planned on plain PostgreSQL has it too, as it may be run on a cluster. */
export async function distribute({ plan, db, model }: Context): Promise<void> {
  const isCluster = await hasCitus(db)
  const placements = placementsOf(model).filter(({ relation }) => plan.catalog.find(relation))
  const due: LiveTable[] = []
  const stale: LiveTable[] = []
  for (const { relation, table } of placements) {
    const live = plan.catalog.find(relation) as LiveTable
    const hasShards = isCluster && (await shardingOf(db, live.was)) !== undefined
    plan.changesShards ||= hasShards && plan.touched.has(live)
    if (hasShards && plan.touched.has(live) && relation.name !== table.context.sqlName) stale.push(live)
    if (plan.touched.has(live) || (isCluster && !hasShards)) due.push(live)
  }
  if (!due[0]) return
  plan.explain('Citus distributes the tables, where the database has it.')
  for (const live of due) plan.touched.add(live)
  plan.addFirst(due[0], ONE_CONNECTION)
  for (const live of stale) plan.addFirst(live, forgetLocalCopy(live))
  plan.add(due[0], distributionSteps(placements))
}
