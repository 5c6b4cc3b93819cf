import type { Db } from '@drizzle-friendly/drizzle'
import { sql } from 'drizzle-orm'
import { changesSince } from '../changes'
import { type DatabaseOptions, withProject } from '../database/connect'
import { distributionSql, hasCitus } from '../database/distribution'
import { dollarQuoted, failureOf, isPortable, perform } from '../dialect'
import { answerOf, CliError } from '../errors'
import type { Project } from '../load/project'
import { loadProject } from '../load/project'
import { planMigration } from '../migrate'
import { additions, missingOfUsers } from '../migrate/additions'
import { Answers } from '../migrate/answers'
import { refuseObstacles } from '../migrate/obstacles'
import { counted, say } from '../output'
import { sqlTablesOnPortable } from './on-portable'

const HEADER = '-- Written by `friendly sql --tables`. It only adds, and is safe to repeat.'
const NOTHING = 'The database lacks nothing.'

const REMEDIES: Record<string, string> = {
  23505: '`friendly doctor` lists the values that are on several rows.',
  23502: 'Run `friendly backfill`, and then this again. A new column must first be added without notNull.',
  42501: 'Connect as the owner of the tables.',
}

async function lackingIn(db: Db, friendly: object, project: Project): Promise<string[]> {
  const { model } = project
  const changes = changesSince(project)
  const plan = await planMigration(db, friendly, model, changes, new Answers({}, changes.log))
  // Beside a renamed or rescoped field, new and empty tables would issue its numbers and old slugs again.
  if (!plan.isEmpty || plan.questions.length > 0) {
    throw new CliError(
      'Nothing was changed, as the config has a change that takes more than adding. Run `friendly migrate`, apply its SQL, and run this again.',
    )
  }
  const missing = missingOfUsers(model, plan.catalog)
  if (missing.length > 0) {
    throw new CliError(
      `Nothing was changed, as the database lacks ${missing.join(', ')}, which your schema declares. Run your own migration for that first.`,
    )
  }
  await refuseObstacles(db, plan)
  const statements = await additions(db, friendly, model, plan.catalog)
  const distribution = distributionSql(model)
  return distribution && statements.length > 0 && (await hasCitus(db)) ? [...statements, distribution] : statements
}

/** As one statement, which is all or nothing on any driver. */
async function apply(db: Db, statements: string[]): Promise<void> {
  await perform(db, sql.raw(`do ${dollarQuoted(`\nbegin\n${statements.join('\n')}\nend\n`)};`)).catch((cause) => {
    const state = failureOf(cause)?.state
    if (!state) throw cause
    const remedy = REMEDIES[state] ?? 'Put that right, and run this again.'
    throw new CliError(`Nothing was changed, as the database answered: ${answerOf(cause)} ${remedy}`, { cause })
  })
}

export async function sqlTables(options: DatabaseOptions & { apply?: boolean }): Promise<void> {
  const project = await loadProject(options)
  if (isPortable(project.model.dialect)) return sqlTablesOnPortable(project, options)
  return withProject(project, options, async (db, friendly) => {
    const statements = await lackingIn(db, friendly, project)
    if (statements.length === 0) return say(options.apply ? NOTHING : `-- ${NOTHING}`)
    if (!options.apply) return say([HEADER, ...statements].join('\n'))
    await apply(db, statements)
    say(`Ran ${counted(statements.length, 'statement')}. Next: \`friendly backfill\`, if the tables have rows.`)
  })
}
