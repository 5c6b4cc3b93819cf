import type { SideTable } from '@drizzle-friendly/core'
import type { Db, Relation } from '@drizzle-friendly/drizzle'
import { sql as query } from 'drizzle-orm'
import { type DatabaseOptions, withDatabase } from '../database/connect'
import { countUndistributed, distributionSql, hasCitus, placementsOf } from '../database/distribution'
import { keyWarnings } from '../database/distribution-checks'
import { policyStatements } from '../database/policies'
import { secondPushWarnings } from '../database/second-push'
import { failureOf, installTriggers, isPortable, perform } from '../dialect'
import { triggersFile } from '../emit/files'
import { answerOf, CliError } from '../errors'
import { Migrations } from '../kit/migrations'
import { loadProject, type Project } from '../load/project'
import type { Model } from '../model/model'
import { counted, say, shown, warn } from '../output'

const NONE = 'No field has trigger: true, so there is no SQL.'
const DISTRIBUTION =
  '-- Written by `friendly sql`. Citus distributes the tables, where the database has it. It is safe to repeat.'

const tablesOfTriggers = ({ tables }: Model): Relation[] =>
  tables.flatMap(({ fields }) =>
    fields.flatMap(({ spec, sideTables = [] }) =>
      spec.trigger || spec.guard ? (spec.counters ? [spec.counters as SideTable] : sideTables) : [],
    ),
  )

/** `needed` are the tables that the SQL goes by. */
function writeMigration(project: Project, what: 'trigger' | 'distribution', sql: string, needed: Relation[]): void {
  const migrations = new Migrations(project)
  const texts = migrations.texts()
  const early = needed.find(({ name }) => !texts.some((text) => text.includes(name)))?.name
  if (early)
    throw new CliError(
      `No migration creates "${early}" yet, and the ${what} must come after it. Run \`drizzle-kit generate\` first.`,
    )
  if (texts.findLast((text) => text.startsWith(sql.slice(0, sql.indexOf('\n')))) === sql)
    say('The migrations hold this SQL already.')
  else
    say(
      `Wrote ${shown(migrations.add(what === 'trigger' ? 'friendly_triggers' : 'friendly_distribution', sql).path)}. Next: \`drizzle-kit migrate\`.`,
    )
}

async function distribute(db: Db, model: Model, statement: string): Promise<void> {
  if (!(await hasCitus(db))) return say('The database has no Citus, so no table is distributed.')
  const due = await countUndistributed(db, placementsOf(model))
  await perform(db, query.raw(statement)).catch((cause) => {
    const state = failureOf(cause)?.state
    if (!state) throw cause
    // The statement raised this itself, with its remedy.
    if (state === 'P0001') throw new CliError(`Nothing was distributed. ${answerOf(cause)}`, { cause })
    const remedy =
      'Push first, and distribute any other table that these have a foreign key to. Where the tables were made before distributedBy was set, run `friendly migrate --apply` instead.'
    throw new CliError(`Nothing was distributed, as the database answered: ${answerOf(cause)} ${remedy}`, { cause })
  })
  say(due > 0 ? `Distributed ${counted(due, 'table')}.` : 'Every table is distributed already.')
  for (const warning of await keyWarnings(db, model)) warn(warning)
}

async function apply(options: DatabaseOptions): Promise<void> {
  await withDatabase(options, async (db, friendly, project) => {
    const { model } = project
    if (isPortable(model.dialect)) return say(NONE)
    const triggers = await installTriggers(db, friendly)
    const policies = policyStatements(model)
    for (const statement of policies) await perform(db, query.raw(statement))
    if (triggers > 0) say(`Installed ${counted(triggers, 'trigger')}.`)
    if (policies.length > 0) say(`Secured ${counted(policies.length, 'table')}.`)
    const distribution = distributionSql(model)
    if (distribution) await distribute(db, model, distribution)
    else if (triggers + policies.length === 0) say(NONE)
    for (const warning of await secondPushWarnings(db, project)) warn(warning)
  })
}

export async function sql(options: DatabaseOptions & { apply?: boolean; migration?: boolean }): Promise<void> {
  if (options.apply) await apply(options)
  if (options.apply && !options.migration) return
  const project = await loadProject(options)
  const { model } = project
  const triggers = triggersFile(model)
  const statement = distributionSql(model)
  const distribution = statement && `${DISTRIBUTION}\n${statement}\n`
  // drizzle-kit's own migrations hold the policies whole.
  const policies = options.migration ? [] : policyStatements(model).map((each) => `${each}\n`)
  const all = [triggers, ...policies, distribution].join('')
  if (!all) return say(`-- ${NONE}`)
  if (!options.migration) return void process.stdout.write(all)
  if (triggers) writeMigration(project, 'trigger', triggers, tablesOfTriggers(model))
  if (distribution)
    writeMigration(
      project,
      'distribution',
      distribution,
      placementsOf(model).map(({ relation }) => relation),
    )
}
