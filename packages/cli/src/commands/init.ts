import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { styleOf } from '../emit/files'
import { specifierOf } from '../emit/user-imports'
import { CliError } from '../errors'
import { searchDrizzleConfig } from '../init/drizzle-config'
import { fieldCode, startingConfig } from '../init/starting-config'
import { type Suggestion, suggest } from '../init/suggestions'
import { type DrizzleConfig, loadDrizzleConfig, loadEnv } from '../load/drizzle-config'
import { findDrizzleConfig, projectRoot, relativePath } from '../load/paths'
import { existingConfig, loadProject } from '../load/project'
import { locateSchema } from '../load/schema'
import { GeneratedStandIn } from '../load/stand-in'
import { loadSchema } from '../load/tables'
import { nearestTsconfig } from '../load/tsconfig'
import { say, shown } from '../output'
import { needsOf } from '../wire/needs'
import { type GenerateOptions, generate } from './generate'

/** Generated code imports a config that holds functions, which tsc allows only from within `rootDir`. */
function defaultPath(root: string): string {
  const tsconfig = nearestTsconfig(root)
  const rootDir =
    typeof tsconfig === 'object' && resolve(dirname(tsconfig.path), tsconfig.config.compilerOptions?.rootDir ?? '.')
  return join(rootDir === join(root, 'src') ? rootDir : root, 'friendly.config.ts')
}

function describe(suggestions: Map<string, Suggestion[]>): string {
  const lines = [...suggestions].flatMap(([table, fields]) =>
    fields
      .filter(({ adopts, isDoubtful }) => adopts || !isDoubtful)
      .map((field) => {
        const verb = field.isDoubtful ? 'leaves as a comment' : field.adopts ? 'adopts your column' : 'adds a column'
        return `\n  ${table}.${fieldCode(field)} ${verb}.${field.note ? ` ${field.note}` : ''}`
      }),
  )
  return lines.join('')
}

export async function init(options: GenerateOptions): Promise<void> {
  const root = projectRoot(options.config ? dirname(resolve(options.config)) : process.cwd())
  const path = options.config ? resolve(options.config) : (existingConfig(root) ?? defaultPath(root))
  if (existsSync(path))
    throw new CliError(`${shown(path)} exists, and was left alone. Edit it, then run \`friendly generate --write\`.`)
  loadEnv(root)
  const named = options.drizzleConfig === undefined ? searchDrizzleConfig(root) : resolve(options.drizzleConfig)
  const drizzle = (await loadDrizzleConfig(root, named)) as DrizzleConfig
  const schema = locateSchema(root, root, {}, drizzle)
  const standIn = new GeneratedStandIn(new Map())
  const { tables, graph } = await loadSchema(root, schema, standIn)
  const style = styleOf({ standIn, schema, graph })
  const suggestions = suggest(tables)
  const drizzleConfig = named === findDrizzleConfig(root) ? undefined : relativePath(dirname(path), named)
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(path, startingConfig({ path, drizzleConfig, tables, suggestions, style }), { flag: 'wx' })
  say(`Wrote ${shown(path)}.${describe(suggestions)}`)

  const written = { ...options, config: path }
  if (options.write) await generate(written)
  else for (const { words } of await loadProject(written).then(needsOf, () => [])) say(`\n${words}`)
  say(`
Next:
  1. Choose the fields that you want in ${shown(path)}.
  2. Run \`friendly generate --write\`, ${options.write ? 'if you changed any' : 'which makes those edits for you'}.
  3. Run \`drizzle-kit push\`, or generate and migrate.
  4. Where you make your db, wrap it, so that its inserts and updates fill the fields:
       import { withFriendly } from '${specifierOf(root, join(schema.out, 'index.ts'), style)}' // from the project's root
       export const db = withFriendly(drizzle(…))
  5. If the tables have rows, run \`friendly backfill\`.`)
}
