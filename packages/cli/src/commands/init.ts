import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { toList } from '@drizzle-friendly/core'
import { styleOf } from '../emit/files'
import { specifierOf } from '../emit/user-imports'
import { CliError } from '../errors'
import { searchDrizzleConfig } from '../init/drizzle-config'
import { adoptionNotes, fieldLines, policySteps } from '../init/report'
import { startingConfig } from '../init/starting-config'
import { readStoredSlugs } from '../init/stored-slugs'
import { suggest } from '../init/suggestions'
import { loadDrizzleConfig, loadEnv } from '../load/drizzle-config'
import { kitCommand } from '../load/kit'
import { findDrizzleConfig, projectRoot, relativePath } from '../load/paths'
import { existingConfig, loadProject, type Project } from '../load/project'
import { locateSchema } from '../load/schema'
import { GeneratedStandIn } from '../load/stand-in'
import { loadSchema } from '../load/tables'
import { nearestTsconfig } from '../load/tsconfig'
import { indented, say, shown, warn } from '../output'
import { type AppFile, appFiles } from '../wire/app-files'
import type { Need } from '../wire/need'
import { needsOf } from '../wire/needs'
import { optionalNeeds } from '../wire/optional'
import { otherConfigNeeds } from '../wire/other-configs'
import { refusedWrites } from '../wire/refused-writes'
import { exportNeeds, isJavaScript, isWrapped, wrapNeeds } from '../wire/wrap-db'
import { type GenerateOptions, generate, wired } from './generate'

/** Generated code imports a config that holds functions, which tsc allows only from within `rootDir`. */
function defaultPath(root: string): string {
  const tsconfig = nearestTsconfig(root)
  const rootDir =
    typeof tsconfig === 'object' && resolve(dirname(tsconfig.path), tsconfig.config.compilerOptions?.rootDir ?? '.')
  return join(rootDir === join(root, 'src') ? rootDir : root, 'friendly.config.ts')
}

interface InitOptions extends GenerateOptions {
  schema?: string[]
  url?: string
}

/** With --schema, a project need not have one. */
function drizzleConfigOf(root: string, { drizzleConfig, schema }: InitOptions): string | undefined {
  if (drizzleConfig !== undefined) return resolve(drizzleConfig)
  return schema ? findDrizzleConfig(root) : searchDrizzleConfig(root)
}

async function writeConfig(root: string, path: string, options: InitOptions): Promise<void> {
  loadEnv(root)
  const named = drizzleConfigOf(root, options)
  const drizzle = await loadDrizzleConfig(root, named)
  const files = options.schema?.map((each) => relativePath(dirname(path), resolve(each)))
  const schema = locateSchema(root, dirname(path), { schema: files }, drizzle)
  const standIn = new GeneratedStandIn(new Map())
  const { tables, graph } = await loadSchema(root, schema, standIn)
  const style = styleOf({ standIn, schema, graph })
  const { url } = options
  const evidence =
    url === undefined ? undefined : await readStoredSlugs({ root, drizzle }, url, tables, suggest(tables))
  const suggestions = suggest(tables, evidence)
  const drizzleConfig = !named || named === findDrizzleConfig(root) ? undefined : relativePath(dirname(path), named)
  mkdirSync(dirname(path), { recursive: true })
  const start = { path, drizzleConfig, schema: files, tables, suggestions, style, casing: drizzle?.casing }
  writeFileSync(path, startingConfig(start), { flag: 'wx' })
  say([`Wrote ${shown(path)}.`, ...fieldLines(suggestions)].join('\n'))
}

function refusalOf(project: Project, files: AppFile[]): string | undefined {
  const refused = refusedWrites(project.model, files)
  if (refused.length === 0) return undefined
  return `withFriendly would refuse these writes, so --write wraps no db:\n${indented(refused.join('\n'))}\nAwait each by itself, within db.transaction if it must commit with others, or take its table out of the config.`
}

function noDbWords(project: Project): string {
  const specifier = specifierOf(project.root, join(project.schema.out, 'index.ts'), styleOf(project))
  return `No call of drizzle() was found. Wrap your db where you make it, or the one that your framework gives you, so that its inserts and updates fill the fields:
  import { withFriendly } from '${specifier}' // from the project's root: adjust it to your file
  export const db = withFriendly(drizzle(…))`
}

/**
 * Each step is taken only once those before it are done: a wrapped db needs the tables' spreads, and a column that is
 * optional in inserts needs a db that fills it. It gives what is left to do.
 */
async function wireApp(project: Project, options: InitOptions): Promise<string[]> {
  let files = appFiles(project.root)
  const refusal = refusalOf(project, files)
  if (refusal) return [refusal]
  if (needsOf(project).length > 0)
    return ['No db was wrapped, as the edits above must come first. Make them, and run this again.']
  await wired(project, options, otherConfigNeeds)
  await wired(project, options, (each) => exportNeeds(each, files))
  const unwrapped = (each: Project): Need[] => {
    files = appFiles(project.root)
    return wrapNeeds(each, files)
  }
  const left = unwrapped(await wired(project, options, unwrapped))
  if (!isWrapped(files) && left.length === 0) return [noDbWords(project)]
  // A script in JavaScript has no types that could mislead it.
  const isReady = isWrapped(files) && left.every(({ file = '' }) => isJavaScript(file))
  if (isReady) left.push(...optionalNeeds(await wired(project, options, optionalNeeds)))
  return [...(await otherConfigNeeds(project)), ...exportNeeds(project, files), ...left].map(({ words }) => words)
}

/** The edits that --write would make, as words. */
async function editsOf(project: Project): Promise<string[]> {
  const files = appFiles(project.root)
  const needs = [
    ...needsOf(project),
    ...(await otherConfigNeeds(project)),
    ...exportNeeds(project, files),
    ...wrapNeeds(project, files),
    ...optionalNeeds(project),
  ]
  return [...needs.map(({ words }) => words), ...toList(refusalOf(project, files))]
}

export async function init(options: InitOptions): Promise<void> {
  const root = projectRoot(options.config ? dirname(resolve(options.config)) : process.cwd())
  const path = options.config ? resolve(options.config) : (existingConfig(root) ?? defaultPath(root))
  if (!existsSync(path)) await writeConfig(root, path, options)
  else if (options.write) say(`${shown(path)} exists, and was left alone.`)
  else throw new CliError(`${shown(path)} exists, and was left alone. Edit it, then run \`friendly init --write\`.`)

  const written = { ...options, config: path, hasOwnSteps: true }
  const project = await (options.write ? generate(written) : loadProject(written))
  if (project.model.tables.length === 0) {
    say(`\nThe config has no field yet. Next: choose some in ${shown(path)}, and run \`friendly init --write\`.`)
    return
  }
  const left = options.write ? await wireApp(project, written) : []
  for (const words of left) warn(words)
  for (const words of [...(options.write ? [] : await editsOf(project)), ...adoptionNotes(project.model, root)])
    say(`\n${words}`)
  const steps = [
    `Check the fields in ${shown(path)}.${options.write ? ' After a change, run `friendly init --write` again.' : ''}`,
    ...(options.write ? [] : ['Run `friendly init --write`, which makes those edits for you.']),
    ...(left.length > 0 ? ['See to the warnings above, and run `friendly init --write` again.'] : []),
    ...(project.model.dialect === 'mysql'
      ? [
          'If you push, first run `friendly sql --tables --apply`. Push offers to TRUNCATE a table that gains a unique index.',
        ]
      : []),
    `Run \`${kitCommand('push', project.drizzle)}\`, or generate and migrate, before the wrapped db goes live.`,
    ...policySteps(project.model),
    'If the tables have rows, run `friendly backfill`.',
  ]
  say(`\nNext:${steps.map((step, i) => `\n  ${i + 1}. ${step}`).join('')}`)
}
