// Every statement goes through the session's own `prepareQuery`, and so to the app's logger.

import { type Task, wait } from '@drizzle-friendly/core'
import { baseNameOf, type Db, tableNameOf } from '../../../table/drizzle'
import type { Table } from '../../../table/table'
import type { Sql } from '../../portable/sql/text'
import { answerIn, ERRNO, noteIfOutOfDate } from './failure'
import { callOf } from './view'

/** One of mysql2's, with promises. */
export interface Connection {
  /** The same with callbacks. */
  connection?: { query(options: object, values: unknown, done: (error: unknown, ...result: unknown[]) => void): void }
  release(): void
}

export interface Session {
  client?: { getConnection?(): Promise<Connection> }
  cache?: { onMutate(change: { tables: string[] }): Promise<unknown> }
  prepareQuery(...args: unknown[]): { execute(): Promise<unknown> }
  /** Drizzle 1.0 has it, and takes other arguments. */
  arrays?: unknown
}

export const sessionOf = (db: Db): Session => db.session as unknown as Session

/** A write's answer. PlanetScale's and TiDB's drivers have other names for it. */
interface Header {
  affectedRows?: number
  rowsAffected?: number
  changedRows?: number
  insertId?: number | string
  lastInsertId?: number | string
}

export interface Written {
  affected: number
  changed: number
  /** As a text, since it may be too long for a number. */
  insertId: string
}

const asItIs = (rows: unknown): unknown => rows

function* execute(db: Db, { text, values }: Sql, givesRows: boolean): Task<unknown> {
  const session = sessionOf(db)
  const mode = session.arrays ? (givesRows ? 'arrays' : 'raw') : undefined
  try {
    return yield* wait(
      session.prepareQuery({ sql: text, params: values }, mode, givesRows ? asItIs : undefined).execute(),
    )
  } catch (error) {
    // The import reads Rails' table outside any call.
    const call = callOf(db)
    if (call) noteIfOutOfDate(db, call.table, error)
    if (call && answerIn(error)?.errno === ERRNO.duplicate) call.hasCollided = true
    throw error
  }
}

export function* selectEach<Row = unknown[]>(db: Db, statements: Sql[]): Task<Row[][]> {
  const results: Row[][] = []
  for (const statement of statements) results.push((yield* execute(db, statement, true)) as Row[])
  return results
}

/** Runs statements that give no rows, and sums up their answers. */
export function* perform(db: Db, ...statements: Sql[]): Task<Written> {
  const all: Written = { affected: 0, changed: 0, insertId: '0' }
  for (const statement of statements) {
    const result = yield* execute(db, statement, false)
    const header = (Array.isArray(result) ? result[0] : result) as Header
    all.affected += header.affectedRows ?? header.rowsAffected ?? 0
    all.changed += header.changedRows ?? header.rowsAffected ?? 0
    all.insertId = String(header.insertId ?? header.lastInsertId ?? 0)
  }
  return all
}

/** Tells Drizzle's cache that the table has changed. */
export const invalidate = (db: Db, { source }: Table): Task<unknown> =>
  wait(sessionOf(db).cache?.onMutate({ tables: [...new Set([tableNameOf(source), baseNameOf(source)])] }))
