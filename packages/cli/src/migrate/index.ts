import type { Db } from '@drizzle-friendly/drizzle'
import type { Changes } from '../changes'
import { type Former, successorOf } from '../changes/former'
import { hasCitus, placementsOf } from '../database/distribution'
import { type DeclaredTable, declaredTables } from '../model/declared'
import type { Model } from '../model/model'
import { sidesOf } from '../model/sides'
import type { Answers } from './answers'
import { Catalog, schemasHolding } from './catalog'
import { askForMissingColumns, guardNotNull, warnOfDrops } from './checks'
import type { Context } from './context'
import { distribute, enterDistribution, leaveDistribution } from './distribution'
import { addIndexes, dropChangedIndexes } from './indexes'
import { guardClashes } from './namespaces/clashes'
import { joinNamespaces } from './namespaces/join'
import { leaveNamespaces } from './namespaces/leave'
import { changeReset } from './numbers/periods'
import { copyLeftSeries, mergeCounters } from './numbers/shared-series'
import { Plan } from './plan'
import { renameColumns } from './renames/columns'
import { renameObjects } from './renames/objects'
import { renameSides } from './renames/sides'
import { renameTables } from './renames/tables'
import { reshape } from './reshape'
import { enterTrees } from './trees'
import { replacePolicies, replaceTriggers } from './triggers'

async function catalogFor(db: Db, declared: DeclaredTable[], formers: Former[]): Promise<Catalog> {
  const schemas = [...new Set([...declared, ...formers].flatMap(({ relation }) => relation?.schema ?? []))]
  const catalog = await Catalog.read(db, schemas)
  // The first release did not record a table's schema, so one that is missing may be in any other.
  const missing = declared.filter(({ configured, relation }) => configured && !catalog.find(relation))
  if (missing.length === 0 || formers.every(({ relation }) => relation)) return catalog
  return Catalog.read(db, [
    ...schemas,
    ...(await schemasHolding(
      db,
      missing.map(({ relation }) => relation.name),
    )),
  ])
}

async function contextOf(
  db: Db,
  friendly: object,
  model: Model,
  { formers, log }: Changes,
  answers: Answers,
): Promise<Context> {
  const declared = declaredTables(model)
  const unsettled = log.unsettled.map((former) => JSON.stringify(former))
  const earlier = formers.map((former) => ({
    former,
    isUnsettled: unsettled.includes(JSON.stringify(former)),
    ...successorOf(former, declared),
  }))
  const isForCitus = placementsOf(model).length > 0 || (await hasCitus(db))
  const plan = new Plan(await catalogFor(db, declared, formers), isForCitus)
  return {
    db,
    plan,
    model,
    friendly: friendly as Context['friendly'],
    declared,
    sides: sidesOf(model).filter((side) => !side.plan.namespace),
    sharedSides: sidesOf(model).filter((side) => side.plan.namespace),
    earlier,
    answers,
  }
}

/**
 * Holds the live database against the config. The steps depend on its structure and not on its rows, so that what is
 * planned on one database is right for any other of the same age.
 */
export async function planMigration(
  db: Db,
  friendly: object,
  model: Model,
  changes: Changes,
  answers: Answers,
): Promise<Plan> {
  const context = await contextOf(db, friendly, model, changes, answers)
  const { plan, sides } = context
  renameTables(context)
  renameColumns(context)
  for (const rename of answers.unused())
    plan.warnings.push(
      `--rename ${rename} did nothing. The database must have the old SQL name, and the schema the new.`,
    )
  if (plan.questions.length > 0) return plan
  renameSides(context)
  copyLeftSeries(context)
  askForMissingColumns(context)
  await leaveDistribution(context)
  if (plan.questions.length > 0) return plan

  enterTrees(context)
  leaveNamespaces(context)
  // Counters go first, as they read the history as it was.
  for (const side of sides.filter((each) => !each.plan.owner)) await reshape(context, side)
  for (const side of sides.filter((each) => each.plan.owner)) await reshape(context, side)
  enterDistribution(context)
  const replaced = dropChangedIndexes(context)
  for (const side of sides.filter(({ plan: { key } }) => key === 'period')) {
    const live = plan.catalog.find(side.plan)
    if (!live) continue
    mergeCounters(context, side, live)
    await changeReset(context, side, live)
  }
  addIndexes(plan, replaced)
  renameObjects(context)
  joinNamespaces(context)
  guardClashes(context)
  await replaceTriggers(context)
  replacePolicies(context)
  await distribute(context)

  guardNotNull(context)
  warnOfDrops(context)
  return plan
}
