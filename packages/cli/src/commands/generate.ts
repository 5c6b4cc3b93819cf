import { join } from 'node:path'
import { changesSince } from '../changes'
import { isUnsettled, LOG, logFile } from '../changes/log'
import { emitFiles } from '../emit/files'
import { CliError } from '../errors'
import { staleFiles, writeFiles } from '../generated'
import { kitCommand } from '../load/kit'
import { loadProject, type Project, type ProjectOptions } from '../load/project'
import { oldKitNotices } from '../notices/old-kit'
import { schemaNotices } from '../notices/schema'
import { counted, say, shown, warn } from '../output'
import { needsOf } from '../wire/needs'
import { writeWiring } from '../wire/write'

export interface GenerateOptions extends ProjectOptions {
  write?: boolean | undefined
  /** Set where the caller names the next steps itself. */
  hasOwnSteps?: boolean
}

const MIGRATE_FIRST =
  'Next: `friendly migrate`, which shows what the database needs before any push or migration. These warnings repeat until it has seen to them.'

const LOOK_FOR_CLASHES =
  'Next: `friendly migrate --apply` (or --migration), which lists any slug that two tables of a namespace have, then `drizzle-kit push`.'

function pushStep({ model, drizzle }: Project): string {
  const hasTriggers = model.tables.some(({ fields }) => fields.some(({ spec }) => spec.trigger))
  const isDistributed = model.tables.some(({ context }) => context.distributedBy !== undefined)
  const sql = hasTriggers || isDistributed ? ', then `friendly sql --apply` (or --migration)' : ''
  const policies = model.tables.some(({ isSecured }) => isSecured)
    ? ' After a push, `friendly sql --apply` completes the policies.'
    : ''
  return `Next: \`${kitCommand('push', drizzle)}\` (or generate and migrate)${sql}.${policies}`
}

async function wired(project: Project, options: GenerateOptions): Promise<Project> {
  const needs = options.write ? needsOf(project) : []
  if (needs.length === 0) return project
  const edited = await writeWiring(needs, () => loadProject(options))
  for (const file of edited) say(`Edited ${shown(file)}.`)
  return loadProject(options)
}

export async function generate(options: GenerateOptions): Promise<Project> {
  const found = await loadProject(options)
  const project = await wired(found, options)
  const { out } = project.schema
  const { warnings, log, adoptsIntoNamespace } = changesSince(project, found.standIn.spread)
  const files = { ...emitFiles(project), [LOG]: logFile(log) }
  const stale = staleFiles(out, files)
  writeFiles(out, files, stale)
  const tables = counted(project.model.tables.length, 'table')
  say(
    stale.length > 0
      ? `Generated ${stale.join(', ')} in ${shown(out)}, for ${tables}.`
      : `${shown(out)} is up to date, for ${tables}.`,
  )
  const wiring = needsOf(project).map(({ words }) => words)
  for (const notice of [...warnings, ...oldKitNotices(project), ...wiring, ...schemaNotices(project)]) warn(notice)
  if (wiring.length > 0)
    say(
      options.write
        ? 'Paste the lines above, which --write could not place, and run this again.'
        : 'Paste the lines above, or run `friendly generate --write`.',
    )
  if (isUnsettled(log)) process.stderr.write(`\n${MIGRATE_FIRST}\n`)
  else if ((stale.length > 0 || options.write) && wiring.length === 0 && !options.hasOwnSteps)
    say(adoptsIntoNamespace ? LOOK_FOR_CLASHES : pushStep(project))
  return project
}

export async function check(options: ProjectOptions): Promise<void> {
  const project = await loadProject(options)
  const { out } = project.schema
  const stale = staleFiles(out, emitFiles(project))
  if (stale.length > 0)
    throw new CliError(`Stale: ${stale.map((name) => shown(join(out, name))).join(', ')}. Run \`friendly generate\`.`)
  say(`${shown(out)} is up to date.`)
  const { warnings, log } = changesSince(project)
  for (const notice of [...warnings, ...needsOf(project).map(({ words }) => words), ...schemaNotices(project)])
    warn(notice)
  if (isUnsettled(log)) process.stderr.write(`\n${MIGRATE_FIRST}\n`)
}
