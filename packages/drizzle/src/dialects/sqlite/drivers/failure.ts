// SQLite's errors. D1 gives only a message, so all are told apart by that.
import { FriendlyError } from '@drizzle-friendly/core'
import { type Failure, SQLSTATE } from '../../../storage/failure'
import { columnName, type Db, tableNameOf } from '../../../table/drizzle'
import { type Reason, reasonIn } from '../sql/guards'
import { callOf } from './view'

/** The driver's own message. Drizzle's wrapper quotes the statement, which could hold any words. */
function messageOf(error: unknown): string | undefined {
  let message: string | undefined
  for (let each = error; each instanceof Error && !(each instanceof FriendlyError); each = each.cause) {
    const code = String((each as { code?: unknown }).code)
    const isWrapper = /^Failed (query|to run the query)/.test(each.message)
    if (!isWrapper && (code.includes('SQLITE') || OF_SQLITE.test(each.message))) message ??= each.message
  }
  return message
}

const OF_SQLITE = /SQLITE_|D1_|constraint failed|JSON path|no such (table|column)|has no column named/

/** Why one of our guards has failed, if one has. */
export const reasonOf = (error: unknown): Reason | undefined => reasonIn(messageOf(error) ?? '')

const outOfDate = /* @__PURE__ */ new WeakSet<object>()

/** A name that is missing may be in the caller's own SQL. Only one that the schema declares is ours to explain. */
export function noteIfOutOfDate(db: Db, error: unknown): void {
  const [, name] =
    /(?:no such (?:table|column):|has no column named) "?([^:"]*?)(?: at offset|[:"]|$)/.exec(messageOf(error) ?? '') ??
    []
  // The import reads Rails' table outside any call.
  if (!name || !callOf(db)) return
  const { table } = callOf(db)
  const [last, qualifier = '_'] = name.split('.').reverse()
  if (!qualifier.startsWith('_') && !['main', tableNameOf(table.source)].includes(qualifier)) return
  const declared = [tableNameOf(table.source), ...table.entries.map(([, column]) => columnName(db.dialect, column))]
  if (last && (declared.includes(last) || /friendly_(history|suffixes|counters)$/.test(last)))
    outOfDate.add(error as object)
}

const STATES: [RegExp, string][] = [
  [/FOREIGN KEY constraint/, SQLSTATE.foreignKey],
  [/NOT NULL constraint/, SQLSTATE.notNull],
  [/no such column|has no column named/, SQLSTATE.noSuchColumn],
]

/** A unique violation names no index. Its `constraint` is the columns, as "posts.blog_id, posts.slug", or a guard's reason. */
export function failureOf(error: unknown): Failure | undefined {
  const message = messageOf(error)
  if (message === undefined) return undefined
  const reason = reasonIn(message)
  const columns = /UNIQUE constraint failed: (.*?)(?:: SQLITE_.*)?$/s.exec(message)?.[1]
  const constraint = reason?.startsWith('unique') ? reason : columns
  return {
    error,
    state: constraint ? SQLSTATE.unique : (STATES.find(([pattern]) => pattern.test(message))?.[1] ?? 'HY000'),
    constraint,
    message,
    isOutOfDate: outOfDate.has(error as object),
  }
}

const LIMITS: [RegExp, string][] = [
  [/too many SQL variables|variable number must be/, '100 parameters in a statement. Pass fewer values within `sql`'],
  [/statement too long/, '100 kB of SQL in a statement. Write fewer rows that each have an `sql` value of their own'],
  [/too big|SQLITE_TOOBIG/, '2 MB in a value or a row. Store less in one row'],
  [/too many columns/, '100 columns in a result. Return fewer, with returning({ … })'],
  [/Expression tree is too large/, 'a depth of 100 in an expression. Use a simpler condition'],
]

/** Our error for a write that is past one of the limits of D1 and Durable Objects. */
export function pastLimit(error: unknown, table: string): FriendlyError | undefined {
  const message = messageOf(error)
  const limit = message && LIMITS.find(([pattern]) => pattern.test(message))?.[1]
  if (!limit) return undefined
  return new FriendlyError('UNSUPPORTED', `D1 and Durable Objects allow ${limit}. Nothing was written.`, {
    table,
    cause: error,
  })
}
