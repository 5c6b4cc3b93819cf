// Several steps as one statement, which is all or nothing even where the driver has no transactions.
import { type SQL, sql } from 'drizzle-orm'
import type { Dialect } from './adapter'

/** A function's or a block's source, between dollar quotes that it does not contain. */
export function dollarQuoted(source: string): string {
  let tag = '$friendly$'
  while (source.includes(tag)) tag = `${tag.slice(0, -1)}_$`
  return tag + source + tag
}

/** A DO block. It takes no parameters, so each value in it must be a `literal`. */
export const block = (dialect: Dialect, source: SQL): SQL =>
  sql.raw(`do ${dollarQuoted(dialect.sqlToQuery(source).sql)}`)
