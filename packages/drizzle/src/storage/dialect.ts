// A database and its drivers, as the flow sees them.

import type { Row, Task } from '@drizzle-friendly/core'
import type { SQL } from 'drizzle-orm'
import type { Db } from '../table/drizzle'
import type { Scope } from '../table/scope'
import type { Table } from '../table/table'
import type { Failure } from './failure'
import type { Finder } from './finder'
import type { Storage } from './storage'
import type { Upkeep } from './upkeep'

export interface CallContext {
  table: Table
  /** A finder may go to a replica. Upkeep may wait, even on a synchronous driver. */
  purpose: 'find' | 'read' | 'write' | 'upkeep'
  /** Gives the error for the caller. */
  explain(error: unknown): unknown
}

export interface Dialect {
  /**
   * Runs one of the caller's calls: on the primary, and in its turn where calls share a connection.
   * On a synchronous driver it gives the result itself.
   */
  call<Result>(db: Db, work: (db: Db) => Task<Result>, options: CallContext): Result | Promise<Result>
  /** Runs a function of the config, which may send queries of its own. */
  callingBack<Result>(db: Db, callback: () => Result | Promise<Result>): Task<Result>
  /** Undefined where the error is not the database's. */
  failureOf(error: unknown): Failure | undefined
  /** Waits before a retry, where the driver can wait. */
  pause(milliseconds: number, db: Db): Task<void>

  hasTransactions(db: Db): boolean
  /** Whether the caller has a transaction open, which a failed statement would abort. */
  inTransaction(db: Db): boolean
  /** Whether to lock before a read costs less than to check afterwards that nothing has changed. */
  locksFirst?(db: Db): boolean
  /** Set where rows have no versions to check. A read for a write then locks, even while a function of the config runs. */
  readonly hasNoVersions?: boolean
  /** Lets the work know of a `begin` that the driver hides, at the cost of asking the server. */
  knowingOfBegin<Result>(db: Db, work: (db: Db) => Task<Result>): Task<Result>
  /**
   * Runs work in a transaction of its own, or under a savepoint in the caller's. An error or a setback undoes it.
   * `callsBack` is false where the work hands its `tx` to no function of the config.
   */
  atomically<Result>(db: Db, table: string, work: (tx: Db) => Task<Result>, callsBack?: boolean): Task<Result>
  /** How many whole rows to read at once: those that are wanted, or as many as the driver can bring. */
  pageSize(db: Db, wanted?: number): number

  /** The condition for the rows of one scope, as a caller would write it. */
  inScope(scope: Scope, values: Row): SQL | undefined

  /** The keys of further columns whose update we must see, where no foreign key or index of ours follows it. */
  watchedKeys?(table: Table): string[]

  readonly finder: Finder
  /** How this table is written through this `db`. */
  storage(db: Db, table: Table): Task<Storage>
  /** Absent for PostgreSQL, whose upkeep an app bundles only by importing a function of it. */
  upkeep?(): Promise<Upkeep<unknown>>
}
