import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { getTsconfig } from 'get-tsconfig'
import { startingConfig } from '../emit/starting-config'
import { importStyle, specifierOf } from '../emit/user-imports'
import { CliError } from '../errors'
import { loadDrizzleConfig } from '../load/drizzle-config'
import { loadModules } from '../load/modules'
import { projectRoot } from '../load/paths'
import { existingConfig, type ProjectOptions } from '../load/project'
import { locateSchema, tablesIn } from '../load/schema'
import { GeneratedStandIn } from '../load/stand-in'
import { say, shown } from '../output'

/** Generated code imports a config that holds functions, which tsc allows only from within `rootDir`. */
function defaultPath(root: string): string {
  const tsconfig = getTsconfig(root)
  const rootDir = tsconfig && resolve(dirname(tsconfig.path), tsconfig.config.compilerOptions?.rootDir ?? '.')
  return join(rootDir === join(root, 'src') ? rootDir : root, 'friendly.config.ts')
}

export async function init(options: ProjectOptions): Promise<void> {
  const root = projectRoot(options.config ? dirname(resolve(options.config)) : process.cwd())
  const path = options.config ? resolve(options.config) : (existingConfig(root) ?? defaultPath(root))
  if (existsSync(path))
    throw new CliError(`${shown(path)} exists, and was left alone. Edit it, then run \`friendly generate\`.`)
  const drizzle = await loadDrizzleConfig(root, options.drizzleConfig)
  if (!drizzle) {
    throw new CliError(
      `There is no drizzle.config.ts in this project. Run this in a Drizzle project, or name the file with --drizzle-config.`,
    )
  }
  const schema = locateSchema(root, root, {}, drizzle)
  const standIn = new GeneratedStandIn(new Map())
  const { modules } = await loadModules(root, schema.files, standIn)
  const style = importStyle(standIn.imports, root)
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(path, startingConfig(path, tablesIn(schema.files, modules), style), {
    flag: 'wx',
  })
  say(`Wrote ${shown(path)}. Next:
  1. Choose the fields that you want in it.
  2. Run \`friendly generate\`, and paste what it prints into your schema and ${shown(drizzle.path)}.
  3. Run \`drizzle-kit push\`, or generate and migrate.
  4. Where you make your db, wrap it, so that its inserts and updates fill the fields:
       import { withFriendly } from '${specifierOf(root, join(schema.out, 'index.ts'), style)}' // from the project's root
       export const db = withFriendly(drizzle(…))
  5. If the tables have rows, run \`friendly backfill\`.`)
}
