import type { SideTable } from '@drizzle-friendly/core'
import { installTriggers, perform } from '@drizzle-friendly/drizzle'
import { sql as query } from 'drizzle-orm'
import { type DatabaseOptions, withDatabase } from '../database/connect'
import { policyStatements } from '../database/policies'
import { triggersFile } from '../emit/files'
import { CliError } from '../errors'
import { Migrations } from '../kit/migrations'
import { loadProject, type Project } from '../load/project'
import { counted, say, shown } from '../output'

const NONE = 'No field has trigger: true, so there is no SQL.'

function writeMigration(project: Project, sql: string): void {
  const migrations = new Migrations(project)
  const texts = migrations.texts()
  const needed = project.model.tables.flatMap(({ fields }) =>
    fields.flatMap(({ spec, sideTables = [] }) =>
      spec.trigger ? (spec.counters ? [spec.counters as SideTable] : sideTables) : [],
    ),
  )
  const early = needed.find(({ name }) => !texts.some((text) => text.includes(name)))?.name
  if (early)
    throw new CliError(
      `No migration creates "${early}" yet, and the trigger must come after it. Run \`drizzle-kit generate\` first.`,
    )
  if (texts.findLast((text) => text.startsWith(sql.slice(0, sql.indexOf('\n')))) === sql)
    say('The migrations hold this SQL already.')
  else say(`Wrote ${shown(migrations.add('friendly_triggers', sql).path)}. Next: \`drizzle-kit migrate\`.`)
}

async function apply(options: DatabaseOptions): Promise<void> {
  await withDatabase(options, async (db, friendly, { model }) => {
    const triggers = await installTriggers(db, friendly)
    const policies = policyStatements(model)
    for (const statement of policies) await perform(db, query.raw(statement))
    if (triggers > 0) say(`Installed ${counted(triggers, 'trigger')}.`)
    if (policies.length > 0) say(`Secured ${counted(policies.length, 'table')}.`)
    if (triggers + policies.length === 0) say(NONE)
  })
}

export async function sql(options: DatabaseOptions & { apply?: boolean; migration?: boolean }): Promise<void> {
  if (options.apply) await apply(options)
  if (options.apply && !options.migration) return
  const project = await loadProject(options)
  const triggers = triggersFile(project.model)
  // drizzle-kit's own migrations hold the policies whole.
  const policies = options.migration ? [] : policyStatements(project.model)
  if (triggers === undefined && policies.length === 0) say(`-- ${NONE}`)
  else if (options.migration) writeMigration(project, triggers as string)
  else process.stdout.write((triggers ?? '') + policies.map((statement) => `${statement}\n`).join(''))
}
