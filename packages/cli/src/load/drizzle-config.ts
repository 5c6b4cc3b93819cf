import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { toList } from '@drizzle-friendly/core'
import { parse } from 'dotenv'
import { CliError } from '../errors'
import { shown } from '../output'
import { readText } from '../read-text'
import { defaultExport, loadModules } from './modules'
import { findDrizzleConfig } from './paths'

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
  dbCredentials?: Credentials
}

export interface DrizzleConfig extends Omit<Written, 'schema'> {
  path: string
  schema: string[]
  files: string[]
  /** Set where the file threw, and only its plain values could be read. */
  failure?: unknown
}

/** Variables that are set already win, as with dotenv. */
function loadEnv(root: string): void {
  for (const folder of new Set([process.cwd(), root])) {
    for (const [name, value] of Object.entries(parse(readText(join(folder, '.env')) ?? ''))) process.env[name] ??= value
  }
}

/** Many configs throw without DATABASE_URL, which `generate` has no need of. Undefined where a value is computed. */
function plainValues(source: string): Written | undefined {
  const values: Record<string, string | string[]> = {}
  const code = source.replace(/^\s*\/\/.*$/gm, '')
  for (const name of ['schema', 'casing', 'out']) {
    const written = new RegExp(
      `\\b${name}\\s*:\\s*('[^']*'|"[^"]*"|\\[(\\s*('[^']*'|"[^"]*")\\s*,?)*\\s*\\])\\s*[,}]`,
    ).exec(code)?.[1]
    const texts = [...(written ?? '').matchAll(/'([^']*)'|"([^"]*)"/g)].map((match) => match[1] ?? match[2] ?? '')
    if (written) values[name] = name === 'schema' ? texts : (texts[0] as string)
    else if (name === 'schema' || (name === 'casing' && /\bcasing\b|\.\.\./.test(code))) return undefined
  }
  return values
}

export async function loadDrizzleConfig(root: string, named: string | undefined): Promise<DrizzleConfig | undefined> {
  loadEnv(root)
  const path = named === undefined ? findDrizzleConfig(root) : resolve(named)
  if (path === undefined) return undefined
  if (!existsSync(path)) throw new CliError(`There is no file ${shown(path)}. Correct --drizzle-config.`)
  let written: Written & Pick<DrizzleConfig, 'files' | 'failure'>
  try {
    const { modules, files } = await loadModules(root, [path])
    written = { ...(defaultExport(modules[0]) as Written), files }
  } catch (failure) {
    const values = plainValues(readText(path) ?? '')
    if (!values) throw failure
    written = { ...values, files: [path], failure }
  }
  if (written.dialect !== undefined && written.dialect !== 'postgresql') {
    throw new CliError(`${shown(path)} has the dialect "${written.dialect}". drizzle-friendly needs "postgresql".`)
  }
  return { ...written, path, schema: toList(written.schema) }
}
