import { join } from 'node:path'
import { changesSince } from '../changes'
import { isUnsettled, LOG, logFile } from '../changes/log'
import { isPortable } from '../dialect'
import { isOfSecondRelease } from '../earlier-release'
import { emitFiles } from '../emit/files'
import { CliError } from '../errors'
import { staleFiles, writeFiles } from '../generated'
import { kitCommand } from '../load/kit'
import { loadProject, type Project, type ProjectOptions } from '../load/project'
import { hasTriggers } from '../model/model'
import { pathNotes } from '../mysql/keys'
import { oldKitNotices } from '../notices/old-kit'
import { ownDefaultNotices } from '../notices/own-defaults'
import { schemaNotices } from '../notices/schema'
import { counted, say, shown, warn } from '../output'
import type { Need } from '../wire/need'
import { needsOf } from '../wire/needs'
import { requiredAgainNeeds } from '../wire/optional'
import { writeWiring } from '../wire/write'

export interface GenerateOptions extends ProjectOptions {
  write?: boolean | undefined
  /** Set where the caller names the next steps itself. */
  hasOwnSteps?: boolean
}

const MIGRATE_FIRST =
  'Next: `friendly migrate`, which shows what the database needs before any push or migration. These warnings repeat until it has seen to them.'

const MIGRATE_AFTER =
  'Next: `drizzle-kit push` (or generate), and answer "rename" for what you renamed. Then `friendly migrate --apply` (or --migration). These warnings repeat until then.'
const NO_TRUNCATE =
  ' Push offers to TRUNCATE a table that gains a unique index. Say no. Where nothing was renamed, `friendly sql --tables --apply` before it leaves it nothing to ask.'
const migrateStep = ({ model }: Project): string =>
  `\n${isPortable(model.dialect) ? MIGRATE_AFTER : MIGRATE_FIRST}${model.dialect === 'mysql' ? NO_TRUNCATE : ''}\n`
const LOOK_FOR_CLASHES =
  'Next: `friendly migrate --apply` (or --migration), which lists any slug that two tables of a namespace have, then `drizzle-kit push`.'

function pushStep({ model, drizzle }: Project): string {
  if (model.dialect === 'mysql')
    return `Next: \`friendly sql --tables --apply\` if the tables have rows, as push offers to TRUNCATE one that gains a unique index. Then \`${kitCommand('push', drizzle)}\`. Or generate and migrate, which MariaDB needs.`
  const isDistributed = model.tables.some(({ context }) => context.distributedBy !== undefined)
  const sql = model.tables.some(hasTriggers) || isDistributed ? ', then `friendly sql --apply` (or --migration)' : ''
  const policies = model.tables.some(({ isSecured }) => isSecured)
    ? ' After a push, `friendly sql --apply` completes the policies.'
    : ''
  return `Next: \`${kitCommand('push', drizzle)}\` (or generate and migrate)${sql}.${policies}`
}

/** Makes the edits that `find` asks for, and gives the project as it then is. */
export async function wired(
  project: Project,
  options: ProjectOptions,
  find: (project: Project) => Need[] | Promise<Need[]>,
): Promise<Project> {
  const edited = await writeWiring(await find(project), () => loadProject(options).then(find))
  for (const file of edited) say(`Edited ${shown(file)}.`)
  return edited.length > 0 ? loadProject(options) : project
}

const noticesOf = (project: Project): string[] => [...ownDefaultNotices(project.model), ...schemaNotices(project)]

export async function generate(options: GenerateOptions): Promise<Project> {
  const found = await loadProject(options)
  const toEdit = (each: Project): Need[] => [...needsOf(each), ...requiredAgainNeeds(each)]
  const project = options.write ? await wired(found, options, toEdit) : found
  const { out } = project.schema
  const { warnings, notes, log, adoptsIntoNamespace } = changesSince(project, found.standIn.spread)
  const files = { ...emitFiles(project), [LOG]: logFile(log) }
  const stale = staleFiles(out, files)
  writeFiles(out, files, stale)
  const tables = counted(project.model.tables.length, 'table')
  say(
    stale.length > 0
      ? `Generated ${stale.join(', ')} in ${shown(out)}, for ${tables}.`
      : `${shown(out)} is up to date, for ${tables}.`,
  )
  for (const note of [...notes, ...(stale.length > 0 ? pathNotes(project.model) : [])]) say(note)
  const wiring = needsOf(project).map(({ words }) => words)
  for (const notice of [...warnings, ...oldKitNotices(project), ...wiring, ...noticesOf(project)]) warn(notice)
  if (wiring.length > 0)
    say(
      options.write
        ? 'Make the edits above, which --write could not, and run this again.'
        : 'Make the edits above, or run `friendly generate --write`.',
    )
  if (isUnsettled(log)) process.stderr.write(migrateStep(project))
  else if ((stale.length > 0 || options.write) && wiring.length === 0 && !options.hasOwnSteps)
    say(adoptsIntoNamespace ? LOOK_FOR_CLASHES : pushStep(project))
  return project
}

export async function check(options: ProjectOptions): Promise<void> {
  const project = await loadProject(options)
  const { out } = project.schema
  const stale = staleFiles(out, emitFiles(project))
  if (stale.length > 0 && !isOfSecondRelease(project))
    throw new CliError(`Stale: ${stale.map((name) => shown(join(out, name))).join(', ')}. Run \`friendly generate\`.`)
  say(`${shown(out)} ${stale.length > 0 ? 'is of an earlier release, and matches the config' : 'is up to date'}.`)
  const { warnings, log } = changesSince(project)
  for (const notice of [...warnings, ...needsOf(project).map(({ words }) => words), ...noticesOf(project)]) warn(notice)
  if (isUnsettled(log)) process.stderr.write(migrateStep(project))
}
