import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { toList } from '@drizzle-friendly/core'
import { parse } from 'dotenv'
import { CliError } from '../errors'
import { shown } from '../output'
import { readText } from '../read-text'
import { defaultExport, loadModules } from './modules'
import { findDrizzleConfig, sourceFiles } from './paths'
import { withoutEnv } from './without-env'

export interface Credentials extends Record<string, unknown> {
  url?: string | undefined
  password?: string | undefined
}

interface Written {
  dialect?: string
  driver?: string
  schema?: string | string[]
  casing?: string
  out?: string
  tablesFilter?: string | string[]
  dbCredentials?: Credentials
  /** In drizzle-kit 1.0, a PGlite of the user's own. */
  client?: unknown
}

export interface DrizzleConfig extends Omit<Written, 'schema'> {
  path: string
  /** The folder that its paths start from. */
  base: string
  schema: string[]
  isSchemaList: boolean
  files: string[]
  /** Set where the file threw, and only its plain values could be read. */
  failure?: unknown
}

/** Variables that are set already win, as with dotenv. */
export function loadEnv(root: string): void {
  for (const folder of new Set([process.cwd(), root])) {
    for (const [name, value] of Object.entries(parse(readText(join(folder, '.env')) ?? ''))) process.env[name] ??= value
  }
}

/** drizzle-kit reads paths from where it is run, which is the root, or else the folder of a config that is elsewhere. */
function baseOf(root: string, path: string, schema: string[]): string {
  return [root, dirname(path)].find((folder) => sourceFiles(folder, schema).length > 0) ?? root
}

/** `named` is an absolute path. */
export async function loadDrizzleConfig(root: string, named: string | undefined): Promise<DrizzleConfig | undefined> {
  const path = named ?? findDrizzleConfig(root)
  if (path === undefined) return undefined
  if (!existsSync(path))
    throw new CliError(`There is no file ${shown(path)}. Correct --drizzle-config, or "drizzleConfig" in the config.`)
  loadEnv(dirname(path))
  let written: Written & Pick<DrizzleConfig, 'files' | 'failure'>
  try {
    const { modules, files } = await loadModules(root, [path])
    written = { ...(defaultExport(modules[0]) as Written), files }
  } catch (failure) {
    const values = await withoutEnv(root, path, readText(path) ?? '')
    if (!values) throw failure
    written = { ...values, files: [path], failure }
  }
  if (written.dialect !== undefined && !['postgresql', 'sqlite', 'turso', 'mysql'].includes(written.dialect)) {
    throw new CliError(
      `${shown(path)} has the dialect "${written.dialect}". drizzle-friendly needs "postgresql", "sqlite", "turso" or "mysql".`,
    )
  }
  const schema = toList(written.schema)
  return { ...written, path, schema, isSchemaList: Array.isArray(written.schema), base: baseOf(root, path, schema) }
}
