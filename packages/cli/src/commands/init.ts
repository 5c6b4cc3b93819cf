import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { styleOf } from '../emit/files'
import { specifierOf } from '../emit/user-imports'
import { CliError } from '../errors'
import { searchDrizzleConfig } from '../init/drizzle-config'
import { fieldCode, startingConfig } from '../init/starting-config'
import { type Suggestion, suggest } from '../init/suggestions'
import { loadDrizzleConfig, loadEnv } from '../load/drizzle-config'
import { kitCommand } from '../load/kit'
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

const FOLLOWS = `
From now on, a slug that was made from a title changes when the title does, and a slug that you pass is normalised.
To redirect old links, look rows up with friendly.<table>.resolve.
If the column is NOT NULL, add .$defaultFn(() => sql\`null\`) to it, so that an insert compiles without it.
Where other data or code holds a slug, give its field regenerate: 'never'.`

interface InitOptions extends GenerateOptions {
  schema?: string[]
}

/** With --schema, a project need not have one. */
function drizzleConfigOf(root: string, { drizzleConfig, schema }: InitOptions): string | undefined {
  if (drizzleConfig !== undefined) return resolve(drizzleConfig)
  return schema ? findDrizzleConfig(root) : searchDrizzleConfig(root)
}

function describe(suggestions: Map<string, Suggestion[]>): string {
  const lines = [...suggestions].flatMap(([table, fields]) =>
    fields
      .filter(({ adopts, isDoubtful }) => adopts || !isDoubtful)
      .map((field) => {
        const verb = field.isDoubtful ? 'is left as a comment' : field.adopts ? 'adopts your column' : 'adds a column'
        return `\n  ${table}.${fieldCode(field)} ${verb}.${field.note ? ` ${field.note}` : ''}`
      }),
  )
  const follows = [...suggestions.values()]
    .flat()
    .some(({ kind, adopts, isDoubtful, options }) => kind === 'slug' && adopts && !isDoubtful && !options.regenerate)
  return lines.join('') + (follows ? FOLLOWS : '')
}

export async function init(options: InitOptions): Promise<void> {
  const root = projectRoot(options.config ? dirname(resolve(options.config)) : process.cwd())
  const path = options.config ? resolve(options.config) : (existingConfig(root) ?? defaultPath(root))
  if (existsSync(path))
    throw new CliError(`${shown(path)} exists, and was left alone. Edit it, then run \`friendly generate --write\`.`)
  loadEnv(root)
  const named = drizzleConfigOf(root, options)
  const drizzle = await loadDrizzleConfig(root, named)
  const files = options.schema?.map((each) => relativePath(dirname(path), resolve(each)))
  const schema = locateSchema(root, dirname(path), { schema: files }, drizzle)
  const standIn = new GeneratedStandIn(new Map())
  const { tables, graph } = await loadSchema(root, schema, standIn)
  const style = styleOf({ standIn, schema, graph })
  const suggestions = suggest(tables)
  const drizzleConfig = !named || named === findDrizzleConfig(root) ? undefined : relativePath(dirname(path), named)
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(path, startingConfig({ path, drizzleConfig, schema: files, tables, suggestions, style }), {
    flag: 'wx',
  })
  say(`Wrote ${shown(path)}.${describe(suggestions)}`)

  const written = { ...options, config: path, hasOwnSteps: true }
  if (options.write) await generate(written)
  else for (const { words } of await loadProject(written).then(needsOf, () => [])) say(`\n${words}`)
  say(`
Next:
  1. Choose the fields that you want in ${shown(path)}.
  2. Run \`friendly generate --write\`, ${options.write ? 'if you changed any' : 'which makes those edits for you'}.
  3. Run \`${kitCommand('push', drizzle)}\`, or generate and migrate.
  4. Where you make your db, wrap it, so that its inserts and updates fill the fields:
       import { withFriendly } from '${specifierOf(root, join(schema.out, 'index.ts'), style)}' // from the project's root: adjust it to your file
       export const db = withFriendly(drizzle(…))
  5. If the tables have rows, run \`friendly backfill\`.`)
}
