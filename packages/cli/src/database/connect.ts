import { FriendlyError } from '@drizzle-friendly/core'
import { type Database, failureOf } from '@drizzle-friendly/drizzle'
import { type SQL, sql } from 'drizzle-orm'
import { CliError, messageOf, rootCause } from '../errors'
import { loadProject, type Project, type ProjectOptions } from '../load/project'
import { helpersOf } from '../model/helpers'
import { type Target, targetOf } from './target'

export interface DatabaseOptions extends ProjectOptions {
  url?: string | undefined
}

interface Client {
  end?(options?: object): Promise<void>
  close?(): Promise<void>
  on?(event: 'error' | 'connect', listener: (client: Client) => void): void
}

type Connected = Database & { $client: Client; execute(query: SQL): Promise<unknown> }

const TIMEOUT_SECONDS = 10

/** Drizzle's drivers to try, in drizzle-kit's order, so that a URL means here what it means there. */
function drivers({ folder, server = {} }: Target): [module: string, connection: object][] {
  if (folder) return [['pglite', { dataDir: folder }]]
  const { url, ...parts } = server
  const ssl =
    typeof parts.ssl === 'string' ? { ssl: parts.ssl === 'verify-full' ? {} : { rejectUnauthorized: false } } : {}
  return [
    ['node-postgres', { ...parts, ...ssl, connectionString: url, connectionTimeoutMillis: TIMEOUT_SECONDS * 1000 }],
    ['postgres-js', { ...server, max: 2, prepare: false, connect_timeout: TIMEOUT_SECONDS, onnotice: () => {} }],
  ]
}

/** Uses the driver that the project has, as drizzle-kit does. */
async function open(target: Target, casing: string | undefined): Promise<Connected> {
  for (const [module, connection] of drivers(target)) {
    const driver = await import(`drizzle-orm/${module}`).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ERR_MODULE_NOT_FOUND') throw error
    })
    if (driver) return driver.drizzle({ connection, casing })
  }
  throw new CliError(
    `No database driver is installed. Install ${target.folder ? '@electric-sql/pglite' : 'postgres or pg'}.`,
  )
}

function connectionError(target: Target, cause: unknown): CliError {
  const state = failureOf(cause)?.state ?? ''
  const remedy = state.startsWith('28')
    ? 'Check the user and the password.'
    : state === '3D000'
      ? 'Check its name, or create it.'
      : 'Check that it is running, and its address.'
  return new CliError(`Could not connect to ${target.description}: ${messageOf(rootCause(cause))}. ${remedy}`, {
    cause,
  })
}

function workError(target: Target, cause: unknown): unknown {
  if (cause instanceof FriendlyError || cause instanceof CliError) return cause
  const state = failureOf(cause)?.state
  if (state === undefined) return cause
  const remedy =
    state === '42501'
      ? 'Connect as the owner of the tables.'
      : 'Put that right, and run this again: it is safe to repeat.'
  return new CliError(`${target.description} answered: ${messageOf(rootCause(cause))}. ${remedy}`, { cause })
}

/** Loads the project, connects, does the work and disconnects. */
export async function withDatabase<T>(
  options: DatabaseOptions,
  work: (db: Database, friendly: object, project: Project) => Promise<T>,
): Promise<T> {
  const project = await loadProject(options)
  const unwired = project.model.tables.find(({ context }) => context.unwired.length > 0)
  if (unwired)
    throw new CliError(
      `${unwired.name} lacks ...${unwired.name}Columns(). Run \`friendly generate\`, and paste what it prints.`,
    )
  const friendly = helpersOf(project.model)
  project.standIn.friendly = friendly
  const target = targetOf(project, options.url)
  const db = await open(target, project.model.casing)
  // node-postgres would end the process over a lost connection, besides failing the query.
  db.$client.on?.('error', () => {})
  db.$client.on?.('connect', (client) => client.on?.('error', () => {}))
  try {
    await db.execute(sql`select 1`).catch((cause) => Promise.reject(connectionError(target, cause)))
    return await work(db, friendly, project)
  } catch (error) {
    throw workError(target, error)
  } finally {
    await (target.folder
      ? db.$client.close?.()
      : db.$client.on
        ? db.$client.end?.()
        : db.$client.end?.({ timeout: 1 })
    )?.catch(() => {})
  }
}
