import { FriendlyError } from '@drizzle-friendly/core'
import type { Database, Db } from '@drizzle-friendly/drizzle'
import { type SQL, sql } from 'drizzle-orm'
import { failureOf, failureOn } from '../dialect'
import { CliError, messageOf, rootCause } from '../errors'
import { loadProject, type Project, type ProjectOptions } from '../load/project'
import type { DialectName } from '../load/table-config'
import { helpersOf } from '../model/helpers'
import type { Model } from '../model/model'
import { type MysqlTarget, mysqlTargetOf, openMysql } from '../mysql/connect'
import { openSqlite, rowsOf, sqliteTargetOf } from '../sqlite/connect'
import { checkDistribution } from './distribution-checks'
import type { Connection } from './drivers'
import { open } from './drivers'
import { type Target, targetOf } from './target'

export interface DatabaseOptions extends ProjectOptions {
  url?: string | undefined
}

type Connected = Database & { execute(query: SQL): Promise<unknown> }

function connectionError(target: Target, cause: unknown): CliError {
  const state = (rootCause(cause) as { sqlState?: string }).sqlState ?? failureOf(cause)?.state ?? ''
  const remedy = state.startsWith('28')
    ? 'Check the user and the password.'
    : state === '3D000' || state === '42000'
      ? 'Check its name, or create it.'
      : 'Check that it is running, and its address.'
  return new CliError(`Could not connect to ${target.description}: ${messageOf(rootCause(cause))}. ${remedy}`, {
    cause,
  })
}

async function remedyFor(db: Db, model: Model, state: string): Promise<string> {
  if (state === '42501') return 'Connect as the owner of the tables.'
  // This is how Citus refuses a query over tables that are not beside each other.
  const [misplaced] = state === '0A000' ? await checkDistribution(db, model, []).catch(() => []) : []
  if (misplaced) return `Expected ${misplaced.expected}, but ${misplaced.actual}. ${misplaced.remedy}`
  return 'Put that right, and run this again: it is safe to repeat.'
}

async function workError(db: Db, model: Model, target: Target, cause: unknown): Promise<unknown> {
  if (cause instanceof FriendlyError || cause instanceof CliError) return cause
  const state = failureOn(model.dialect, cause)?.state
  if (state === undefined) return cause
  const remedy = await remedyFor(db, model, state)
  return new CliError(`${target.description} answered: ${messageOf(rootCause(cause))}. ${remedy}`, { cause })
}

type Work<T> = (db: Database & Db, friendly: object, project: Project) => Promise<T>

/** Connects to the project's database, and makes sure that it answers. */
export async function connect(
  place: Pick<Project, 'root' | 'drizzle'>,
  dialect: DialectName,
  url: string | undefined,
): Promise<Connection & Pick<Target, 'description'>> {
  const casing = place.drizzle?.casing
  const target = { postgresql: targetOf, sqlite: sqliteTargetOf, mysql: mysqlTargetOf }[dialect](place, url)
  const failed = (cause: unknown): Promise<never> =>
    Promise.reject(cause instanceof CliError ? cause : connectionError(target, cause))
  const { db, close } = await (dialect === 'postgresql'
    ? open(target, casing)
    : { sqlite: openSqlite, mysql: openMysql }[dialect](target as MysqlTarget, casing).catch(failed))
  const answer =
    dialect === 'sqlite'
      ? rowsOf(db as Database & Db, 'select 1 from sqlite_master limit 1')
      : (db as Connected).execute(sql`select 1`)
  await answer.catch((cause) =>
    close()
      .catch(() => {})
      .then(() => failed(cause)),
  )
  return { db, close, description: target.description }
}

/** Connects, does the work and disconnects. */
export async function withProject<T>(project: Project, options: DatabaseOptions, work: Work<T>): Promise<T> {
  const { model } = project
  const unwired = model.tables.find(({ context }) => context.unwired.length > 0)
  if (unwired)
    throw new CliError(`${unwired.name} lacks ...${unwired.name}Columns(). Run \`friendly generate --write\`.`)
  const friendly = helpersOf(model)
  project.standIn.friendly = friendly
  const { db, close, description } = await connect(project, model.dialect, options.url)
  try {
    return await work(db as Database & Db, friendly, project)
  } catch (error) {
    throw await workError(db as Database & Db, model, { description }, error)
  } finally {
    await close().catch(() => {})
  }
}

export const withDatabase = async <T>(options: DatabaseOptions, work: Work<T>): Promise<T> =>
  withProject(await loadProject(options), options, work)
