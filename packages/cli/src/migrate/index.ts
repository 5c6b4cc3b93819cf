import type { Db } from '@drizzle-friendly/drizzle'
import { successorOf } from '../changes/former'
import type { Changes } from '../changes/warnings'
import { declaredTables } from '../model/declared'
import type { Model } from '../model/model'
import { sidesOf } from '../model/sides'
import { type AnswerOptions, Answers } from './answers'
import { Catalog } from './catalog'
import { askForMissingColumns, guardNotNull, warnOfDrops, warnOfLeftSeries } from './checks'
import type { Context } from './context'
import { mergeCounters } from './counters'
import { addIndexes, dropChangedIndexes } from './indexes'
import { changeReset } from './periods'
import { Plan } from './plan'
import { renameColumns } from './rename-columns'
import { renameObjects } from './rename-objects'
import { renameSides } from './rename-sides'
import { renameTables } from './rename-tables'
import { reshape } from './reshape'
import { replacePolicies, replaceTriggers } from './triggers'

async function contextOf(db: Db, friendly: object, model: Model, { formers, log }: Changes): Promise<Context> {
  const declared = declaredTables(model)
  const unsettled = log.unsettled.map((former) => JSON.stringify(former))
  const earlier = formers.map((former) => ({
    former,
    isUnsettled: unsettled.includes(JSON.stringify(former)),
    ...successorOf(former, declared),
  }))
  const schemas = [...declared, ...formers].flatMap(({ relation }) => relation?.schema ?? [])
  const plan = new Plan(await Catalog.read(db, [...new Set(schemas)]))
  return { db, plan, model, friendly: friendly as Context['friendly'], declared, sides: sidesOf(model), earlier }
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
  options: AnswerOptions,
): Promise<Plan> {
  const answers = new Answers(options)
  const context = await contextOf(db, friendly, model, changes)
  const { plan, sides } = context
  renameTables(context, answers)
  renameColumns(context, answers)
  for (const rename of answers.unused())
    plan.warnings.push(
      `--rename ${rename} did nothing. The database must have the old SQL name, and the schema the new.`,
    )
  if (plan.questions.length > 0) return plan
  renameSides(context)
  askForMissingColumns(context)
  if (plan.questions.length > 0) return plan

  for (const side of sides) await reshape(context, side)
  const replaced = dropChangedIndexes(context)
  for (const side of sides.filter(({ plan: { key } }) => key === 'period')) {
    const live = plan.catalog.find(side.plan)
    if (!live) continue
    mergeCounters(context, side, live)
    await changeReset(context, side, live)
  }
  addIndexes(plan, replaced)
  renameObjects(context)
  await replaceTriggers(context)
  replacePolicies(context)

  guardNotNull(context)
  warnOfDrops(context)
  warnOfLeftSeries(context)
  return plan
}
