// An allocator is an allocation as SQL: some CTEs of the statement's chain, over the relation of the rows that are being written.

import type { SQL } from 'drizzle-orm'
import type { Condition } from '../../dialects/postgres/sql/fragments'
import type { LiveDefaults } from '../../dialects/postgres/statements/defaults'
import type { Recording } from '../../dialects/postgres/statements/recording'
import type { SentValues } from '../../dialects/postgres/statements/sent-values'
import type { Text } from '../../table/column-text'
import type { Allocation, Write } from '../write'

/** The columns that an allocation adds to the input relation, by name: a row's values, and their SQL types. */
export type InputValues = Record<string, Text | number | boolean | undefined>
export type InputTypes = Record<string, 'boolean' | 'bigint' | 'jsonb'>

export interface Allocator<Decision = unknown> {
  readonly allocation: Pick<Allocation<Decision>, 'unique' | 'decisions' | 'reads' | 'fills' | 'gapless'>
  inputs(decision: Decision): InputValues
  /** Of the inputs that are not text. */
  readonly inputTypes: InputTypes
  /** Names all that the SQL depends on, other than the statement's members. A statement is compiled once for each. */
  readonly shape: string
  /** Adds values that belong to no row. It is called only for a statement that writes, and before `sql`. */
  send?(values: SentValues): void
  /** Further tables of the user's that it writes. */
  readonly alsoWrites?: object[]
  sql(statement: WriteStatement): AllocationSql
  /** Reads one row's `forPeek`. */
  peeked?(texts: Text[]): unknown
}

/** A write on its way to being one statement. */
export interface ChainWrite extends Omit<Write, 'allocations'> {
  allocators: Allocator[]
  mode: WriteStatement['mode']
  /** Further columns that the statement's last part reads. */
  reads?: string[]
  /** Columns whose texts follow each written row. */
  texts?: string[]
  liveDefaults?: LiveDefaults | undefined
}

export interface AllocationSql {
  /** A value for each of `fills`. */
  columns?: Record<string, SQL>
  /** Set where those call no function and hold no look-up, and so need not be worked out ahead of the write. */
  arePlain?: boolean
  /**
   * Conditions on a row under which nothing is written.
   * - `changed`: a counter has moved since it was read. The call is repeated.
   * - `taken`: the caller's own value is in use. The call fails.
   * - `invalid`: the caller's values do not go together. The call fails.
   * - `collided`: a value of ours cannot be used. The call is repeated.
   */
  refusals?: { changed?: Condition; taken?: Condition; invalid?: Condition; collided?: Condition }
  /** What must come out the same for a row as it was planned and as it was written, whatever a trigger does. */
  unchanged?(row: { column(key: string): SQL }): SQL[]
  /** Enters written rows in tables of the field's. */
  record?(written: Written): Recording[]
  /** Texts about a row, for a peek. */
  forPeek?: SQL[]
}

export interface Written {
  /** The written rows. */
  rows: SQL
  /** The same, beside their rows of the chain. For new rows that costs a join, which `only` keeps to those that need it. */
  besideInput(only?: Condition): SQL
  column(key: string): SQL
}

/**
 * The statement as an allocation sees it. It is a chain of CTEs, each of which adds columns to the input relation.
 * What only several rows need, such as a window or a GROUP BY, comes from here, and is left out for one row.
 */
export interface WriteStatement {
  /** 'peek' must only read. 'lock' must take the locks of a write, and move no counter. */
  readonly mode: 'write' | 'peek' | 'lock'
  readonly many: boolean
  /** Whether any row is stored, and whether any is new. In an upsert that has both, a new row's `stored` are null. */
  readonly updates: boolean
  readonly inserts: boolean
  /** The latest relation of the chain. */
  readonly rows: SQL
  /** A row's place in the call, from 1. */
  readonly position: SQL
  /** The condition for a row that has a decision. Undefined where all have. */
  readonly applies: SQL | undefined
  /** One of the allocation's `inputs`. Undefined where no row has a value, or for a boolean, where all are false. */
  input(name: string): SQL | undefined
  /** A column's value as it will be written. */
  column(key: string): SQL
  stored(key: string): SQL
  /** Whether the stored rows get a value for the column. */
  sets(key: string): boolean
  /** Adds a CTE beside the chain, and gives its name. */
  with(label: string, query: SQL): SQL
  /** Adds a CTE to the chain, and gives the names of its new columns. */
  extend<Name extends string>(label: string, columns: Record<Name, SQL>, options?: ExtendOptions): Record<Name, SQL>
  /** Adds a CTE that must run to its end before any later CTE of the chain gives a row. */
  first(label: string, query: SQL): void
  /** The rows that meet the condition, as one row for each key, in the order of the keys. */
  groups<Name extends string>(key: SQL[], values: Record<Name, Aggregate>, condition: Condition): Groups<Name>
  /** Joins each row to its group's row of a CTE. `isCertain` says that every row has one. */
  joinGroups(cte: SQL, on: SQL, isCertain: boolean): SQL
  /** The condition for a row that is not the first with its key. Undefined for one row. */
  repeats(key: SQL[], order?: SQL[]): SQL | undefined
  /** The sum of a value over the later rows with the same key, by `order` or else by position. Undefined for one row. */
  sumOfLater(value: SQL, key: SQL[], order?: SQL): SQL | undefined
  /** A number that rows share where the database takes their keys for equal, as text. */
  groupNumber(key: SQL[]): SQL
}

export interface ExtendOptions {
  join?: SQL
  /** Set where a column holds a look-up, which PostgreSQL would otherwise repeat for each use. */
  once?: boolean
}

/** 'constant' is for a value that is no column of the rows. */
export type Aggregate = [how: 'sum' | 'max' | 'first' | 'constant', value: SQL]

export interface Groups<Name extends string> {
  /** What follows FROM. */
  from: SQL
  key: SQL[]
  values: Record<Name, SQL>
}
