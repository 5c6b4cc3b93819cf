import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { CliError } from '../errors'
import type { Credentials } from '../load/drizzle-config'
import type { Project } from '../load/project'
import { type PgliteOptions, Unopened } from '../load/without-pglite'
import { conceal, shown } from '../output'

export interface Target {
  /** The database and where its address came from, with no password. */
  description: string
  server?: Credentials
  /** A PGlite data folder. */
  folder?: string
  pglite?: PgliteOptions | undefined
  /** A pool that drizzle.config.ts has made, of the driver that Drizzle 1.0 brings. */
  client?: unknown
  /** For the AWS Data API. */
  cluster?: Credentials
}

function server(text: string, source: string): Target {
  const url = /^postgres(ql)?:\/\//.test(text) && URL.canParse(text) ? new URL(text) : undefined
  if (!url) {
    throw new CliError(
      `${source} is not a PostgreSQL URL. Write it as postgres://user@host:5432/database, with any password percent-encoded.`,
    )
  }
  conceal(url.password)
  conceal(new URLSearchParams(`p=${url.password.replaceAll('+', '%2B')}`).get('p') ?? undefined)
  conceal(url.searchParams.get('password') ?? undefined)
  return { description: `${url.host}${url.pathname} (from ${source})`, server: { url: text } }
}

/** The database: from --url, then DATABASE_URL, then drizzle.config.ts. */
export function targetOf({ root, drizzle }: Pick<Project, 'root' | 'drizzle'>, url: string | undefined): Target {
  conceal(process.env.PGPASSWORD)
  const credentials = drizzle?.dbCredentials
  const configured = drizzle ? shown(drizzle.path) : 'drizzle.config.ts'
  if (drizzle?.driver === 'aws-data-api' && credentials && url === undefined && !process.env.DATABASE_URL) {
    const { database, resourceArn, secretArn } = credentials
    const description = `${database} on ${resourceArn} (from ${configured})`
    return { description, cluster: { database, resourceArn, secretArn } }
  }
  const pglite = drizzle?.client instanceof Unopened ? drizzle.client.options : undefined
  const [text, source] =
    url !== undefined
      ? [url, '--url']
      : process.env.DATABASE_URL
        ? [process.env.DATABASE_URL, 'DATABASE_URL']
        : [pglite?.dataDir ?? credentials?.url, configured]
  if (text !== undefined && drizzle?.driver === 'pglite' && !/^postgres(ql)?:/.test(text)) {
    const folder = resolve(drizzle?.base ?? root, text.replace(/^file:(\/\/)?/, ''))
    if (!existsSync(folder))
      throw new CliError(`The PGlite folder from ${source} does not exist. Run \`drizzle-kit push\` first.`)
    return { description: `PGlite in ${shown(folder)} (from ${source})`, folder, pglite }
  }
  if (text || url !== undefined) return server(text ?? '', source)
  if (credentials?.client) return { description: `the client of ${configured}`, client: credentials.client }
  if (credentials?.host) {
    conceal(credentials.password)
    return {
      description: `${credentials.host}:${credentials.port ?? 5432}/${credentials.database} (from ${source})`,
      server: credentials,
    }
  }
  throw (
    drizzle?.failure ??
    new CliError(`No database is named. Pass --url, set DATABASE_URL, or give dbCredentials in ${configured}.`)
  )
}
