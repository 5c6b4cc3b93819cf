import { join } from 'node:path'
import { emitFiles } from '../emit/files'
import { readManifest } from '../emit/manifest'
import { CliError } from '../errors'
import { staleFiles, writeFiles } from '../generated'
import { loadProject, type Project, type ProjectOptions } from '../load/project'
import { changeNotices } from '../notices/changes'
import { oldKitNotices } from '../notices/old-kit'
import { wiringNotices } from '../notices/wiring'
import { counted, say, shown, warn } from '../output'

export async function generate(options: ProjectOptions): Promise<Project> {
  const project = await loadProject(options)
  const { out } = project.schema
  const files = emitFiles(project)
  const stale = staleFiles(out, files)
  const changes = changeNotices(readManifest(out), project.model)
  writeFiles(out, files, stale)
  const tables = counted(project.model.tables.length, 'table')
  say(
    stale.length > 0
      ? `Generated ${stale.join(', ')} in ${shown(out)}, for ${tables}.`
      : `${shown(out)} is up to date, for ${tables}.`,
  )
  const wiring = wiringNotices(project)
  for (const notice of [...changes, ...oldKitNotices(project), ...wiring]) warn(notice)
  const triggers = files['triggers.sql'] ? ', then `friendly sql --apply` (or --migration)' : ''
  if (stale.length > 0 && wiring.length === 0) say(`Next: \`drizzle-kit push\` (or generate and migrate)${triggers}.`)
  return project
}

export async function check(options: ProjectOptions): Promise<void> {
  const project = await loadProject(options)
  const { out } = project.schema
  const stale = staleFiles(out, emitFiles(project))
  if (stale.length > 0)
    throw new CliError(`Stale: ${stale.map((name) => shown(join(out, name))).join(', ')}. Run \`friendly generate\`.`)
  say(`${shown(out)} is up to date.`)
  for (const notice of wiringNotices(project)) warn(notice)
}
