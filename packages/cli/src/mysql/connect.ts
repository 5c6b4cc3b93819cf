// A MySQL database, through the project's own driver, in drizzle-kit's order.

import type { Db } from '@drizzle-friendly/drizzle'
import { type SQL, sql } from 'drizzle-orm'
import { type Connection, driverIn } from '../database/drivers'
import { CliError } from '../errors'
import type { Credentials } from '../load/drizzle-config'
import type { Project } from '../load/project'
import { conceal, shown } from '../output'

export interface MysqlTarget {
  /** The database and where its address came from, with no password. */
  description: string
  server: Credentials
}

/** From --url, then drizzle.config.ts, and only then DATABASE_URL. */
export function mysqlTargetOf({ drizzle }: Pick<Project, 'drizzle'>, given: string | undefined): MysqlTarget {
  const credentials = drizzle?.dbCredentials
  const configured = drizzle ? shown(drizzle.path) : 'drizzle.config.ts'
  if (given === undefined && credentials?.host && !credentials.url) {
    conceal(credentials.password)
    return {
      description: `${credentials.host}:${credentials.port ?? 3306}/${credentials.database} (from ${configured})`,
      server: credentials,
    }
  }
  const sources = [
    [given, '--url'],
    [credentials?.url, configured],
    [process.env.DATABASE_URL, 'DATABASE_URL'],
  ] as const
  const [text, source] = sources.find(([each], i) => (i === 0 ? each !== undefined : each)) ?? []
  if (text === undefined)
    throw drizzle?.failure ?? new CliError(`No database is named. Pass --url, or give dbCredentials in ${configured}.`)
  if (!/^(mysql|mariadb):\/\//.test(text) || !URL.canParse(text))
    throw new CliError(
      `${source} is not a MySQL URL. Write it as mysql://user@host:3306/database, with any password percent-encoded.`,
    )
  const url = new URL(text)
  conceal(url.password)
  conceal(new URLSearchParams(`p=${url.password.replaceAll('+', '%2B')}`).get('p') ?? undefined)
  return { description: `${url.host}${url.pathname} (from ${source})`, server: { url: text } }
}

export async function openMysql(
  { server: { url, ...parts } }: MysqlTarget,
  casing: string | undefined,
): Promise<Connection> {
  const overMysql2 = await driverIn('mysql2')
  if (overMysql2) {
    const db = overMysql2({
      connection: { ...parts, ...(url && { uri: url }), connectionLimit: 2 },
      casing,
      mode: 'default',
    })
    // Drizzle makes a pool that takes a callback, or from 1.0 one that gives a promise.
    return {
      db,
      close: () => new Promise((resolve) => (db.$client.end(resolve) as Promise<void> | undefined)?.then(resolve)),
    }
  }
  const overHttp = await driverIn('planetscale-serverless')
  if (!overHttp) throw new CliError('No database driver is installed. Install mysql2.')
  const connection = url ? { url } : { host: parts.host, username: parts.user, password: parts.password }
  return { db: overHttp({ connection, casing }), close: async () => {} }
}

interface MysqlDb {
  execute(query: SQL): Promise<[object[]] | { rows: object[] }>
  transaction(work: (tx: Db) => Promise<void>): Promise<void>
}

/** The rows of a query, each as its values. */
export async function rowsOnMysql<Row = unknown[]>(db: Db, query: SQL | string): Promise<Row[]> {
  const result = await (db as unknown as MysqlDb).execute(typeof query === 'string' ? sql.raw(query) : query)
  const rows = Array.isArray(result) ? result[0] : result.rows
  return Array.isArray(rows) ? rows.map((row) => Object.values(row) as Row) : []
}

/** Runs the statements in a transaction. MySQL commits one that changes a table's shape all the same. */
export const runAllOnMysql = (db: Db, statements: string[]): Promise<void> =>
  (db as unknown as MysqlDb).transaction(async (tx) => {
    for (const statement of statements)
      await rowsOnMysql(tx, statement).catch((error) => Promise.reject(Object.assign(error, { statement })))
  })
