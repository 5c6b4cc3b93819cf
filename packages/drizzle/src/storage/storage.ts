// Where the rules end and the SQL begins. storage/single and storage/steps are the two ways to do all this.

import type { Row, Task } from '@drizzle-friendly/core'
import type { SQL } from 'drizzle-orm'
import type { CodeStorage } from '../fields/random/allocation'
import type { NumberStorage } from '../fields/sequence/storage'
import type { SlugStorage } from '../fields/slug/storage'
import type { TreeStorage } from '../fields/slug/tree/storage'
import type { Db } from '../table/drizzle'
import type { Unique } from '../table/field-columns'
import type { Evaluated, RowWrite } from '../table/row-write'
import type { Table } from '../table/table'
import type { Clauses } from './clauses'
import type { Failure } from './failure'
import type { LinkStorage } from './links'
import type { Picked, Reading } from './reading'
import type { ScopeStorage } from './scopes'
import type { Setback } from './setback'
import type { UpsertStorage } from './upserts'
import type { Write } from './write'

export interface Storage {
  /** The target's rows. It gives `tooLarge` where there are more than its limit. */
  read(db: Db, reading: Reading): Task<RowWrite[] | Setback>
  /** The same for any number of rows, a page at a time, until `work` gives a setback. It needs a transaction. */
  readPages(db: Db, reading: Reading, work: (rows: RowWrite[]) => Task<Setback | undefined>): Task<Setback | undefined>
  /** Whether the caller's condition could match other rows each time that it is asked. */
  isUnsteady(db: Db, clauses: Clauses | undefined): boolean
  /** On a distributed table, the tenants of the target's rows. Under an unsteady condition, each comes with its rows. */
  tenants(db: Db, reading: Reading): Task<Map<string, Picked | undefined>>

  /** Works out the `sql` values and SQL defaults of these columns. The rows keep the results. */
  evaluate(write: Omit<Write, 'allocations'>, keys: string[]): Task<Setback | undefined>
  /** The values that these columns would get now, for each row. */
  peekAtColumns(write: Write, keys: string[]): Task<Record<string, Evaluated>[] | Setback>
  /** What the last allocation would come to now, for each row. Its kind says in what form. */
  peek<Peeked>(write: Write): Task<Peeked[] | Setback>
  /** Like `peek`, but it moves the counters. It writes no row. */
  take<Peeked>(write: Write): Task<Peeked[] | Setback>
  /** Takes the allocations' locks, so that the statements after it see all that went on under them. */
  lock(write: Write): Task<Setback | undefined>

  /** Moves counters, writes the rows and enters history. It gives the written rows in their order. */
  write(write: Write): Task<Row[] | Setback>
  /** Whether `write` and `take` are all or nothing by themselves. If not, the caller opens a transaction. */
  isAtomic(write: Write): boolean
  /** Set where `write` takes each lock before it looks, so that nothing is gained by `lock` before it. */
  readonly locksAsItWrites?: boolean
  /** Set where `write` takes a `TreeAllocation.unread`. */
  readonly findsParents?: boolean
  /** Set where `write` gives `changed` by itself, for a number that `chronological` may refuse. */
  readonly keepsOrder?: boolean
  /** The field's index that an error is of. */
  uniqueOf(db: Db, table: Table, failure: Failure): Task<Unique | undefined>
  /** Above READ COMMITTED a retry would read the same snapshot, so only the caller can settle a race, by starting over. */
  failIfSnapshotIsFixed(db: Db): Task<void>

  readonly upserts: UpsertStorage
  readonly selects: SelectStorage
  readonly slugs: SlugStorage
  readonly trees: TreeStorage
  readonly links: LinkStorage
  readonly scopes: ScopeStorage
  readonly numbers: NumberStorage
  readonly codes: CodeStorage
}

/** What a storage does that the steps leave to the dialect: all but allocating and writing. */
export type Reads = Omit<Storage, 'peekAtColumns' | 'peek' | 'take' | 'lock' | 'write' | 'isAtomic'>

/** Values that the database works out ahead of an insert. Fields must see them, so they come to the process. */
export interface SelectStorage {
  /** The rows with their `sql` values worked out, all in one statement with the caller's CTEs. */
  evaluateAll(db: Db, table: Table, ctes: SQL | undefined, rows: unknown[]): Task<Row[]>
  /** The rows of `insert().select()`, up to the limit. */
  rows(db: Db, select: Select, limit: number | undefined): Task<Row[]>
  /** All of them, a page at a time. It needs a transaction. */
  pages(db: Db, select: Select, work: (rows: Row[]) => Task<void>): Task<void>
}

export interface Select {
  table: Table
  /** The columns that the query's values are for. */
  keys: string[]
  ctes: SQL | undefined
  query: SQL
}
