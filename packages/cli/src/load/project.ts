import { existsSync, realpathSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { type CheckedConfig, checkConfig, FriendlyError } from '@drizzle-friendly/core'
import { readManifest } from '../emit/manifest'
import { CliError } from '../errors'
import { buildModel, planColumns } from '../model/build'
import type { Model } from '../model/model'
import type { ColumnPlan } from '../model/plans'
import { shown } from '../output'
import { type DrizzleConfig, loadDrizzleConfig, loadEnv } from './drizzle-config'
import type { ImportGraph } from './graph'
import { defaultExport, type Import, loadModules } from './modules'
import { findConfig, projectRoot } from './paths'
import { locateSchema, type SchemaPlace } from './schema'
import { GeneratedStandIn } from './stand-in'
import { type DialectName, dialectOf } from './table-config'
import { type LoadedSchema, loadSchema } from './tables'

export interface ProjectOptions {
  config?: string | undefined
  drizzleConfig?: string | undefined
}

export interface Project {
  root: string
  configPath: string
  drizzle: DrizzleConfig | undefined
  schema: SchemaPlace
  standIn: GeneratedStandIn
  graph: ImportGraph
  model: Model
  /** Every file of the user's that went into the model. */
  files: string[]
}

export const existingConfig = (folder: string): string | undefined =>
  findConfig([folder, join(folder, 'src')], 'friendly.config')

export function configPathOf({ config }: ProjectOptions): string {
  const path =
    config === undefined
      ? (existingConfig(process.cwd()) ?? existingConfig(projectRoot(process.cwd())))
      : resolve(config)
  if (path !== undefined && existsSync(path)) return realpathSync(path)
  const missing = config === undefined ? 'There is no friendly.config.ts here or in src/' : `There is no file ${config}`
  throw new CliError(`${missing}. Run \`friendly init\` to write one, or name it with --config.`)
}

/** A config that imports the schema loads before its own columns are known, and so gets those of the last run. */
class EarlierStandIn extends GeneratedStandIn {
  private readonly plans: Map<string, ColumnPlan[]>

  constructor(plans = new Map<string, ColumnPlan[]>()) {
    super(plans)
    this.plans = plans
  }

  override covers(request: Import): boolean {
    if (!super.covers(request)) return false
    for (const [table, fields] of Object.entries(request.path ? readManifest(dirname(request.path)) : {})) {
      this.plans.set(
        table,
        Object.values(fields).flatMap((field) => field.columns),
      )
    }
    return true
  }
}

/** As with other paths, one in a config in src/ may start at the root. */
function rememberedPath(root: string, configPath: string, { drizzleConfig }: CheckedConfig): string | undefined {
  const paths = drizzleConfig ? [dirname(configPath), root].map((folder) => resolve(folder, drizzleConfig)) : []
  return paths.find((path) => existsSync(path)) ?? paths[0]
}

/** That of the first configured table, or else of any. */
function dialectIn(config: CheckedConfig, tables: LoadedSchema['tables']): DialectName | undefined {
  const [first] = [...config.tables.keys(), ...tables.keys()].flatMap((name) => tables.get(name) ?? [])
  return first && dialectOf(first.table)
}

async function load(configPath: string, options: ProjectOptions, files: string[]): Promise<Project> {
  const root = projectRoot(dirname(configPath))
  loadEnv(root)
  const earlier = new EarlierStandIn()
  const first = await loadModules(root, [configPath], earlier)
  files.push(...first.files)
  let config: CheckedConfig = checkConfig(defaultExport(first.modules[0]))
  const named = options.drizzleConfig === undefined ? undefined : resolve(options.drizzleConfig)
  const drizzle = await loadDrizzleConfig(root, named ?? rememberedPath(root, configPath, config))
  files.push(...(drizzle?.files ?? []))

  const schema = locateSchema(root, dirname(configPath), config, drizzle)
  // Loaded again beside the schema, the config's callbacks see the tables with their true columns.
  const again = earlier.imports.length > 0 ? [configPath] : []
  const loadFor = async (dialect: DialectName): Promise<LoadedSchema & { standIn: GeneratedStandIn }> => {
    const standIn = new GeneratedStandIn(planColumns(config, dialect), schema.out)
    return { standIn, ...(await loadSchema(root, schema, standIn, again)) }
  }
  const expected = drizzle?.dialect === 'turso' ? 'sqlite' : ((drizzle?.dialect ?? 'postgresql') as DialectName)
  let second = await loadFor(expected)
  files.push(...second.files)
  const dialect = dialectIn(config, second.tables) ?? expected
  if (dialect !== expected && drizzle?.dialect !== undefined)
    throw new CliError(
      `${shown(drizzle.path)} has the dialect "${drizzle.dialect}", but the tables are declared for ${dialect}. Correct one of them.`,
    )
  if (dialect !== expected) second = await loadFor(dialect)
  const { standIn } = second
  if (again.length > 0) config = checkConfig(defaultExport(second.modules.at(-1)))

  const model = buildModel(config, second.tables, drizzle?.casing, standIn.indexed, dialect)
  return { root, configPath, drizzle, schema, standIn, graph: second.graph, model, files }
}

/** Loads the config and the schema, and resolves them into the model. It needs no database. */
export async function loadProject(options: ProjectOptions): Promise<Project> {
  const configPath = configPathOf(options)
  const files = [configPath]
  try {
    return await load(configPath, options, files)
  } catch (cause) {
    const error =
      cause instanceof FriendlyError ? new CliError(`${shown(configPath)}: ${cause.message}`, { cause }) : cause
    if (error instanceof CliError) error.files.push(...files)
    throw error
  }
}
