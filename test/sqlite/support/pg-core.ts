// SQLite's builders under PostgreSQL's names, so that one fixture and one suite serve both.
import { sql } from 'drizzle-orm'
import { customType, integer, numeric, sqliteTable, text } from 'drizzle-orm/sqlite-core'

export { alias, integer, numeric, primaryKey, real, sqliteTable as pgTable, text } from 'drizzle-orm/sqlite-core'

const nameIn = (args) => (typeof args[0] === 'string' ? args[0] : '')
const optionsIn = (args) => args.find((each) => typeof each === 'object') ?? {}
const withDefault = (method, builder, value) => Object.assign(builder, { [method]: () => builder.default(value) })

export const pgSchema = (schema) => ({ table: (name, ...rest) => sqliteTable(`${schema}.${name}`, ...rest) })
export const pgEnum = (_, values) => () => text({ enum: values })

export const serial = integer
export const boolean = (...args) => integer(nameIn(args), { mode: 'boolean' })
export const jsonb = (...args) => text(nameIn(args), { mode: 'json' })
export const varchar = text
export const inet = text
export const bit = text

const RANDOM_UUID = sql`(lower(hex(randomblob(16))))`
export const uuid = (...args) => withDefault('defaultRandom', text(nameIn(args)), RANDOM_UUID)

export const date = (...args) =>
  optionsIn(args).mode === 'date' ? integer(nameIn(args), { mode: 'timestamp' }) : text(nameIn(args))

export function timestamp(...args) {
  if (optionsIn(args).mode === 'string') return text(nameIn(args))
  return withDefault('defaultNow', integer(nameIn(args), { mode: 'timestamp_ms' }), sql`(unixepoch() * 1000)`)
}

export function bigint(...args) {
  const builder = optionsIn(args).mode === 'bigint' ? numeric(nameIn(args), { mode: 'bigint' }) : integer(nameIn(args))
  const asKey = () => Object.assign(integer().primaryKey(), { generatedAlwaysAsIdentity: asKey })
  return Object.assign(builder, { primaryKey: asKey })
}

export { customType }

/** With a CHECK in the database, drizzle-kit 0.31 rebuilds other tables on each push. */
export const check = () => []
