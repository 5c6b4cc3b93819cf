// One of the caller's calls carries its state on a view of their `db`.

import type { Db } from '../../../table/drizzle'
import type { Table } from '../../../table/table'
import type { Sql } from '../../portable/sql/text'

/** A query's place in the caller's `db.batch`. */
export interface BatchItem {
  /** The names of the tables that the items before it write. */
  writtenBefore: Set<string>
  /** Whether a later item reads `last_insert_rowid()`. */
  readsRowId: boolean
  /** Hands over its statements, and gives their results once the whole batch has run. */
  submit(statements: Sql[]): Promise<unknown[]>
  /** What it has read, and no statement of its own has checked. */
  guards: Sql[]
  /** A statement that takes the lock for writing. */
  lock?: Sql
}

export interface Call {
  table: Table
  /** Each fails the call's next list of statements, if what has been read is no longer so. */
  guards: Sql[]
  /** The same for each list until one has run. Their failure starts the whole call again. */
  premises: Sql[]
  batch: BatchItem | undefined
  /** Further tables of the user's that it writes. */
  alsoWrites?: object[]
  /** What the driver gave for the last statement that wrote the caller's rows. */
  result?: unknown
}

export interface View extends Db {
  call: Call
  /** Set within a transaction of ours, where nobody else can write. */
  isAlone?: boolean
}

export const callOf = (db: Db): Call => (db as View).call
