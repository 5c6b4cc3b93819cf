// MySQL's builders under PostgreSQL's names, so that one fixture and one suite serve both.
import { sql } from 'drizzle-orm'
import * as my from 'drizzle-orm/mysql-core'

export {
  alias,
  boolean,
  customType,
  date,
  double as real,
  int as integer,
  json as jsonb,
  mysqlTable as pgTable,
  primaryKey,
  varchar,
} from 'drizzle-orm/mysql-core'

const nameIn = (args) => (typeof args[0] === 'string' ? args[0] : '')
const optionsIn = (args) => args.find((each) => typeof each === 'object') ?? {}
const withDefault = (method, builder, value) => Object.assign(builder, { [method]: () => builder.default(value) })

export const pgSchema = (schema) => ({ table: (name, ...rest) => my.mysqlTable(`${schema} ${name}`, ...rest) })
export const pgEnum = (_, values) => () => my.mysqlEnum(values)

export const serial = (...args) => my.int(nameIn(args)).autoincrement()
export const text = (...args) =>
  optionsIn(args).isLong ? my.mediumtext(nameIn(args)) : my.varchar(nameIn(args), { length: 255 })
export const inet = text
export const bit = text
export const numeric = (...args) => my.decimal(nameIn(args), { precision: 20, scale: 4, ...optionsIn(args) })

export const uuid = (...args) => withDefault('defaultRandom', my.varchar(nameIn(args), { length: 36 }), sql`(uuid())`)

export function timestamp(...args) {
  const { mode, precision = 3 } = optionsIn(args)
  return withDefault('defaultNow', my.datetime(nameIn(args), { mode, fsp: precision || undefined }), sql`(now(3))`)
}

export function bigint(...args) {
  const builder = my.bigint(nameIn(args), optionsIn(args))
  return Object.assign(builder, { generatedAlwaysAsIdentity: () => builder.autoincrement() })
}

export { check } from 'drizzle-orm/mysql-core'
