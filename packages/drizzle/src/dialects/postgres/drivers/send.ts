// Sends a statement through Drizzle's session, so that its logger and tracing see it. Rows come back as arrays.
import { baseNameOf, type Db, schemaOf } from '../../../table/drizzle'
import { withHints } from '../../shared/parameter-hints'
import { driverOf } from './drivers'

export interface SendOptions {
  /** The config's `prepare`. */
  prepare?: boolean | undefined
  /** The tables written to, whose cached queries Drizzle must drop. */
  writes?: object | object[] | undefined
  /** Set for a select that needs no mark to keep it from a replica or a cache, as a finder's does not. */
  isFinder?: boolean
  /** 1.0 fails on decoding a result that has no columns. */
  rowless?: boolean
}

export interface Message {
  query: { sql: string; params: unknown[]; typings: unknown }
  /** Set where the statement may come again, so that the driver may prepare it. */
  name: string | undefined
  /** For a driver that is told them. */
  resultTypes: unknown
}

const asIs = (rows: unknown): unknown => rows

function mutationOf(written: object | object[]): object {
  const nameOf = (table: object): string =>
    schemaOf(table) ? `${schemaOf(table)}.${baseNameOf(table)}` : baseNameOf(table)
  return { type: 'update', tables: [...new Set([written].flat().map(nameOf))] }
}

/** What follows the query among the arguments of `prepareQuery`. */
function argumentsFor(
  db: Db,
  name: string | undefined,
  resultTypes: unknown,
  { writes, rowless }: SendOptions,
): unknown[] {
  // Only the versions with a cache take this. In its place, an older Data API session takes a transaction's id.
  const hasCache = 'cache' in db.session
  const mutation = hasCache && writes ? mutationOf(writes) : undefined
  // The arguments changed with codecs, in the last betas of 1.0.
  if (!db.dialect.codecs) return [undefined, name, true, asIs, mutation]
  const start = rowless ? ['raw', name ?? false, undefined] : ['arrays', name ?? false, asIs]
  const results = rowless ? undefined : resultTypes
  return hasCache ? [...start, mutation, undefined, results] : [...start, results]
}

export function send(db: Db, { query, name, resultTypes }: Message, options: SendOptions): Promise<unknown[][]> {
  const { dialect } = db
  const { prepare } = options
  const driver = driverOf(db.session)
  const client = db.session.client && driver.carrier?.(db.session.client, { name, prepare, dialect })
  const session: Db['session'] = client ? Object.create(db.session, { client: { value: client } }) : db.session
  const named = (prepare ?? driver.prepares) ? name : undefined
  const prepared = session.prepareQuery(withHints(dialect, query), ...argumentsFor(db, named, resultTypes, options))
  if (driver.tokenOnBuilder) prepared.setToken?.(db.select().authToken)
  return prepared.execute()
}
