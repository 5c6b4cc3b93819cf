// Triggers and policies name tables and columns, so they go before those change, and come back afterwards.
import type { LiveTrigger } from '@drizzle-friendly/drizzle'
import { triggersOf } from '../changes/former'
import { createPolicySql } from '../database/policies'
import { dropTriggerSql, isCurrentBody, liveTriggers, qualified, quoteName, wantedTriggers } from '../dialect'
import { type FieldModel, type TableModel, triggerNames } from '../model/model'
import { columnIn, type LiveTable } from './catalog'
import { type Context, liveOf, relationBefore } from './context'

export const isOn = (trigger: LiveTrigger, { was }: LiveTable): boolean =>
  trigger.table.name === was.name && (was.schema ? was.schema === trigger.schema : !trigger.table.schema)

const drop = ({ plan }: Context, live: LiveTable, trigger: LiveTrigger): void =>
  plan.addFirst(live, dropTriggerSql(live.was, trigger))

/** Whether the field's tables are there. It adds a label or a locale that the trigger would miss until the push. */
function makeReady(context: Context, table: TableModel, field: FieldModel, live: LiveTable): boolean {
  const { plan, sides, sharedSides } = context
  const own = [...sides, ...sharedSides].filter(({ members }) => members.some((member) => member.field === field))
  const missing = field.columns.filter(({ key }) => !columnIn(live, table.context.nameOf(key)))
  if (own.some((side) => !plan.catalog.find(side.plan))) return false
  if (missing.some(({ key, notNull }) => notNull || key === field.key || table.context.isAdopted(key))) return false
  for (const { name, type } of missing) plan.addColumn(live, name, type)
  return true
}

function replaceOn(
  context: Context,
  table: TableModel,
  live: LiveTable,
  installed: LiveTrigger[],
  isChanged: boolean,
): void {
  const { plan, friendly, model } = context
  const wanted = wantedTriggers(friendly[table.name] as object, model.casing)
  const isCurrent = (trigger: LiveTrigger): boolean =>
    !isChanged && wanted.some((each) => each.name === trigger.name && isCurrentBody(each, trigger.body))
  const stale = installed.filter((trigger) => !isCurrent(trigger))
  for (const trigger of stale) drop(context, live, trigger)
  // A field's first trigger comes with `friendly sql`, after the push.
  for (const { name, install } of stale.length > 0 ? wanted : []) {
    if (installed.some((trigger) => trigger.name === name && isCurrent(trigger))) continue
    const field = table.fields.find((each) => triggerNames(each).includes(name)) as FieldModel
    plan.explain(`The trigger of ${table.name}.${field.key}.`)
    if (makeReady(context, table, field, live)) plan.add(live, install)
    else
      plan.warnings.push(
        `${table.name}.${field.key} has no trigger until you have pushed, and run \`friendly sql --apply\`.`,
      )
  }
}

export async function replaceTriggers(context: Context): Promise<void> {
  const { plan, model, earlier } = context
  const triggers = await liveTriggers(context.db)
  const changed = new Set(plan.touched)
  for (const live of plan.catalog.tables) {
    const installed = triggers.filter((trigger) => isOn(trigger, live))
    const table = model.tables.find((each) => liveOf(context, each) === live)
    if (table) {
      replaceOn(context, table, live, installed, changed.has(live))
      continue
    }
    // One on a table that no config of this project had may be another config's.
    const wasOurs = ({ name }: LiveTrigger): boolean =>
      earlier.some(
        (each) =>
          triggersOf(each.former).includes(name) && (relationBefore(each)?.name ?? live.was.name) === live.was.name,
      )
    for (const trigger of installed) if (trigger.isBroken || wasOurs(trigger)) drop(context, live, trigger)
  }
}

/** A policy keeps the columns that it reads from being dropped or changing type. */
export function replacePolicies({ plan, sides, sharedSides }: Context): void {
  for (const { plan: side } of [...sides, ...sharedSides]) {
    const live = plan.catalog.find(side)
    if (!live || !plan.touched.has(live)) continue
    plan.explain(`The policies of ${qualified(side)}.`)
    for (const name of live.policies.filter((each) => each.startsWith('friendly_'))) {
      plan.addFirst(live, `drop policy ${quoteName(name)} on ${qualified(live.was)};`)
      plan.edits.push({ op: 'dropObject', table: live.relation, name })
    }
    const isMade = live.isCopy || live.isNew
    if (isMade && side.policies) plan.alter(live, 'enable row level security')
    for (const policy of side.policies?.filter(({ name }) => isMade || live.policies.includes(name)) ?? []) {
      plan.add(live, createPolicySql(side, policy))
      plan.edits.push({ op: 'takeObject', table: live.relation, name: policy.name })
    }
  }
}
