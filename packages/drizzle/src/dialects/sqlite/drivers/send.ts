// Every statement goes through the session's own `prepareQuery`, and so to the app's logger.

import { type Task, wait } from '@drizzle-friendly/core'
import { sql } from 'drizzle-orm'
import { kept } from '../../../table/collections'
import type { Db } from '../../../table/drizzle'
import type { Sql } from '../../portable/sql/text'
import { keepsStatements, type Prepared, type Session, sendsBatches, sessionOf } from './drivers'
import { noteIfOutOfDate } from './failure'

const MAX_KEPT = 300

const givesRows = (statement: Sql): boolean => statement.givesRows || statement.text.startsWith('select')

function prepare(session: Session, statement: Sql, params: readonly unknown[], isKept = false): Prepared {
  const query = { sql: statement.text, params }
  const method = givesRows(statement) ? 'all' : 'run'
  if (!session.prepareOneTimeQuery)
    return session.prepareQuery(query, method === 'all' ? 'arrays' : 'raw', isKept, method)
  return isKept
    ? session.prepareQuery(query, undefined, method, true)
    : session.prepareOneTimeQuery(query, undefined, method, true)
}

const caches = /* @__PURE__ */ new WeakMap<Session, Map<string, Prepared>>()

/** To prepare a statement takes several times as long as to run it. */
function keptPrepared(session: Session, statement: Sql): Prepared {
  const cache = kept(caches, session, () => new Map())
  return kept(cache, statement.text, () => {
    if (cache.size >= MAX_KEPT) cache.delete(cache.keys().next().value as string)
    const placeholders = statement.values.map((_, i) => sql.placeholder(String(i)))
    return prepare(session, statement, placeholders, true)
  })
}

/** A row may come as an object, or as something like an array. */
function resultOf(statement: Sql, result: unknown): unknown {
  if (!givesRows(statement)) return result
  return (result as object[]).map((row) =>
    Array.isArray(row) ? row : 'length' in row ? Array.from(row as []) : Object.values(row),
  )
}

/** Gives the rows, or the driver's own result for a statement that has none. */
export function* send(db: Db, statement: Sql): Task<unknown> {
  const session = sessionOf(db)
  const method = givesRows(statement) ? 'values' : 'run'
  try {
    const result = keepsStatements(db)
      ? keptPrepared(session, statement)[method](statement.values)
      : yield* wait(prepare(session, statement, statement.values)[method]())
    return resultOf(statement, result)
  } catch (error) {
    noteIfOutOfDate(db, error)
    throw error
  }
}

export const select = <Row = unknown[]>(db: Db, statement: Sql): Task<Row[]> => send(db, statement) as Task<Row[]>

/** A statement as an item of `db.batch`, and the way to read its result. */
export const asBatchItem = (session: Session, statement: Sql): object => ({
  _prepare: () => prepare(session, statement, statement.values),
})

export const batchResults = (statements: Sql[], results: unknown[]): unknown[] =>
  statements.map((statement, i) => resultOf(statement, results[i]))

/** From 0.44, Drizzle wraps the error of a query, but not that of a batch. The caller sent a query. */
function asQueryError(session: Session, statements: Sql[], cause: unknown): unknown {
  const place = (cause as { statementIndex?: number } | undefined)?.statementIndex
  const statement = statements[place ?? 0] ?? (statements[0] as Sql)
  const failing = (): Promise<never> => Promise.reject(cause)
  const wrapping = prepare(session, statement, statement.values).queryWithCache?.(
    statement.text,
    statement.values,
    failing,
  )
  return wrapping?.catch((error) => error) ?? cause
}

export function* sendBatch(db: Db, statements: Sql[], session = sessionOf(db)): Task<unknown[]> {
  try {
    // Drizzle logs no batch, and these stand for a write that it would log.
    for (const { text, values } of statements) session.logger?.logQuery(text, [...values])
    const items = statements.map((statement) => asBatchItem(session, statement))
    return batchResults(statements, (yield* wait(session.batch?.(items))) as unknown[])
  } catch (cause) {
    const error = yield* wait(asQueryError(session, statements, cause))
    noteIfOutOfDate(db, error)
    throw error
  }
}

export function* sendEach(db: Db, statements: Sql[]): Task<unknown[]> {
  const results: unknown[] = []
  for (const statement of statements) results.push(yield* send(db, statement))
  return results
}

/** The rows of each, in one request where the driver can. */
export const selectEach = <Row = unknown[]>(db: Db, statements: Sql[]): Task<Row[][]> =>
  (statements.length > 1 && sendsBatches(db) ? sendBatch(db, statements) : sendEach(db, statements)) as Task<Row[][]>

export function* selectAll<Row = unknown[]>(db: Db, statements: Sql[]): Task<Row[]> {
  return (yield* selectEach<Row>(db, statements)).flat()
}
