import type { Db } from '@drizzle-friendly/drizzle'
import { sql } from 'drizzle-orm'
import { changesSince } from '../changes'
import { isUnsettled, type Log } from '../changes/log'
import { save, settle } from '../changes/settle'
import { type DatabaseOptions, withProject } from '../database/connect'
import { keyWarnings } from '../database/distribution-checks'
import { secondPushWarnings } from '../database/second-push'
import { failureOf, isPortable, perform } from '../dialect'
import { answerOf, CliError } from '../errors'
import { Migrations } from '../kit/migrations'
import { writeMigration } from '../kit/write-migration'
import type { Project } from '../load/project'
import { loadProject } from '../load/project'
import { planMigration } from '../migrate'
import { type AnswerOptions, Answers } from '../migrate/answers'
import { refuseObstacles } from '../migrate/obstacles'
import type { Plan } from '../migrate/plan'
import { say, shown, warn } from '../output'
import { migrateOnPortable } from './on-portable'

interface MigrateOptions extends DatabaseOptions, AnswerOptions {
  apply?: boolean
  migration?: boolean
}

const HEADER =
  '-- Written by `friendly migrate`. It carries counters, history and triggers across a change, and is all or nothing.'

function remedyFor(cause: unknown, plan: Plan): string {
  const { state } = failureOf(cause) ?? {}
  if (state === '42501') return 'Connect as a role that owns the tables, and that no policy binds.'
  if (state === '0A000' && plan.changesShards)
    return 'Citus cannot make this change on distributed tables. Call undistribute_table on the table, its counters and its history, and run this again, which distributes them anew.'
  return 'Put that right, and run this again.'
}

async function apply(db: Db, plan: Plan): Promise<void> {
  await perform(db, sql.raw(plan.toSql())).catch((cause) => {
    if (!failureOf(cause)) throw cause
    throw new CliError(`Nothing was changed, as the database answered: ${answerOf(cause)} ${remedyFor(cause, plan)}`, {
      cause,
    })
  })
}

function record(project: Project, plan: Plan, log: Log): void {
  const migrations = new Migrations(project)
  const text = `${HEADER}\n${plan.toSql()}\n`
  if (migrations.texts().findLast((each) => each.startsWith(HEADER)) === text) {
    say('The migrations hold this SQL already. Next: `drizzle-kit migrate`.')
    return
  }
  const path = writeMigration(plan, text, migrations, () => save(project, log))
  say(`Wrote ${shown(path)}. Next: \`drizzle-kit generate\`, for any other change, then \`drizzle-kit migrate\`.`)
}

export async function migrate(options: MigrateOptions): Promise<void> {
  const project = await loadProject(options)
  if (isPortable(project.model.dialect)) return migrateOnPortable(project, options)
  return withProject(project, options, async (db, friendly) => {
    const changes = changesSince(project)
    const answers = new Answers(options, changes.log)
    const plan = await planMigration(db, friendly, project.model, changes, answers)
    for (const warning of new Set(plan.warnings)) warn(warning)
    await refuseObstacles(db, plan)

    const acts = options.apply || options.migration
    if (plan.isEmpty)
      say(`${acts ? '' : '-- '}Nothing to carry over. Next: \`drizzle-kit push\` (or generate and migrate).`)
    else if (options.migration) record(project, plan, changes.log)
    else if (options.apply) {
      await apply(db, plan)
      for (const warning of await keyWarnings(db, project.model)) warn(warning)
      for (const warning of await secondPushWarnings(db, project)) warn(warning)
      say('Migrated. Next: `drizzle-kit push`, and deploy the code that goes with it.')
    } else
      say(
        `${HEADER}\n${plan.toSql()}\n-- Run it with --apply before a push, or with --migration before \`drizzle-kit generate\`.`,
      )

    // A database with none of the tables says nothing of the one that has them.
    const hasTables = project.model.tables.some(({ context }) => plan.catalog.find(context.relation))
    const isDone = plan.isEmpty && plan.warnings.length === 0 && hasTables
    if (acts) settle(project, { ...changes.log, ...answers.toKeep() })
    else if (isDone && isUnsettled(changes.log)) settle(project, changes.log)
    else if (plan.isEmpty && isUnsettled(changes.log))
      say('-- If that is what you want, --apply ends the warnings of `friendly generate`.')
  })
}
