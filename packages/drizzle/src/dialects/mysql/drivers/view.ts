// One of the caller's calls carries its state on a view of their `db`.

import type { Db } from '../../../table/drizzle'
import type { Table } from '../../../table/table'
import { viewOf } from '../../portable/view'
import { isDrizzleTransaction } from '../../shared/drizzle'

/** What the call has written of the caller's rows, for the result that Drizzle would give. */
export interface Tally {
  changed: number
  /** The first id that MySQL has given. */
  insertId: number
  /** That of the last row which an upsert has changed. It stands in where there is none. */
  updatedId?: number
}

export interface Call {
  table: Table
  tally: Tally
  /** Set once a statement has met a row that no look had seen. */
  hasCollided?: boolean
  /** Set where a single connection turns out to be in a transaction. */
  isBegun?: boolean
  /** The counters, by the name of their series, that others have moved since the snapshot. */
  staleSeries: Set<string>
  /** The locks that the call has taken, and others too since the snapshot. */
  missedLocks: Set<string>
}

export interface View extends Db {
  call: Call
  /** How many transactions and savepoints of ours are open. */
  depth?: number
  /** Set in a transaction of ours, in which each statement sees all that is committed. */
  isFresh?: boolean
  /** Set on a connection that the call has taken from a pool. The caller can count on none of its state. */
  isBorrowed?: boolean
  /** The locks that the innermost of them has taken. */
  held?: Set<string>
}

export const callOf = (db: Db): Call => (db as View).call

export const inTransaction = (db: Db): boolean =>
  isDrizzleTransaction(db) || isFresh(db) || callOf(db)?.isBegun === true

export const isFresh = (db: Db): boolean => (db as View).isFresh === true

/** Whether a look may be reading an old snapshot, as it does in the caller's transaction at REPEATABLE READ. */
export const hasSnapshot = (db: Db): boolean => inTransaction(db) && !isFresh(db)

/**
 * A look that locks sees the latest rows. Where it finds none it locks the gap, in which two writers deadlock. So looks
 * lock only where the snapshot is known to be out of date.
 */
export const seeingLatest = (db: Db, isStale = true): Db =>
  hasSnapshot(db) && (isStale || callOf(db).hasCollided) ? viewOf(db, { isStale: true }) : db
