// What backfill, audit, prune and reset ask of the database. It is apart from `Storage` so that apps do not bundle it.
// Its conditions are the database's own, and come back to it as they are.
import type { Row, SideTable } from '@drizzle-friendly/core'
import type { SQL } from 'drizzle-orm'
import type { SequenceField } from '../fields/sequence/field'
import type { Text } from '../table/column-text'
import type { Db } from '../table/drizzle'
import type { FieldColumns, Unique } from '../table/field-columns'
import type { ExplainedGap, Finding, OneOffs, Problem } from '../table/finding'
import type { PruneOptions } from '../table/prune-options'
import type { Relation } from '../table/relation'
import type { Scope } from '../table/scope'
import type { Table } from '../table/table'
import type { Target } from './reading'

export interface FieldUpkeep<Condition = SQL> {
  /**
   * The field's own tables, with the columns that each has besides its scope and owner.
   * `own` picks the field's rows, where `reset` must leave those of other tables.
   */
  sideTables?: { table: SideTable; columns: string[]; unique: string[]; own?: Condition }[]
  /** The other tables whose rows draw on those. */
  sharedWith?: object[]
  /** Default: the field's `uniques`. */
  uniques?: Unique[]
  /** The condition for a row that backfill should look at. */
  empty?: Condition
  /** Set where those conditions look into other rows, which on a distributed table they can only within one tenant. */
  looksAround?: boolean
  /** The condition for those of them that backfill must complete before any other, as new values depend on them. */
  urgent?: Condition
  /** The values that backfill leaves as they are, and lists. */
  oneOffs?(db: Db): Promise<OneOffs>
  /** Checks beyond tables, indexes, triggers, duplicates and empty values. */
  audit?(db: Db): Promise<Problem[]>
  /** Brings the field's own tables up to rows that were written around the helpers. It loses nothing. */
  sync?(db: Db): Promise<unknown>
  prune?(db: Db, options: PruneOptions): Promise<number>
}

/** The rows that backfill goes through, in one order. */
export interface Walk<Condition = SQL> {
  table: Table
  /** The rows to fill: those that meet any of the conditions. Undefined for all. */
  due: Condition[] | undefined
  /** The keys of the columns to go by. */
  order: string[]
  /** Set to go only through the rows that have a value in this column, or only through those that have none. */
  part?: { key: string; isNull: boolean } | undefined
}

/** The values of a walk's `order` at one row. Undefined stands for the start, or the end. */
export type Bound = Text[] | undefined

export interface Upkeep<Condition = SQL> {
  /** The commands that bring this database up to the schema, in their order. */
  pushSteps(db: Db): string
  of(table: Table, field: FieldColumns): FieldUpkeep<Condition>
  /** How many rows meet any of the conditions, or are there at all. `byTenant` is as `FieldUpkeep.looksAround`. */
  count(db: Db, table: Table, due: Condition[] | undefined, byTenant: boolean): Promise<number>
  /** The same rows, in pages, with the columns that fields see. */
  pages(db: Db, table: Table, due: Condition | undefined, byTenant: boolean, size: number): AsyncIterable<Row[]>
  endOfBatch(db: Db, walk: Walk<Condition>, after: Bound, size: number): Promise<Bound>
  /** The due rows of a batch: on a distributed table, as a target for each tenant. */
  targets(db: Db, walk: Walk<Condition>, after: Bound, upTo: Bound): Promise<Target[]>
  /** Runs a batch so that it gives way to the app's own transactions, and never deadlocks with one. */
  givingWay<Result>(db: Db, table: string, work: (db: Db) => Promise<Result>): Promise<Result>

  /** A table's column names. None, where it does not exist. */
  columnsOf(db: Db, relation: Relation): Promise<string[]>
  /** Whether a valid unique index has this name, or exactly these columns. */
  hasUniqueIndex(db: Db, relation: Relation, wanted: { name: string } | { columns: string[] }): Promise<boolean>
  /** Whether the index lets two rows have one value, so that only our own writes keep to the rule. */
  isLenient?(field: FieldColumns, unique: Unique): boolean
  /** The first values that several rows have: each as the scope, the value, and the count. */
  duplicates(db: Db, table: Table, scope: Scope, unique: Unique): Promise<Text[][]>
  /** Advice on the app's own triggers that fill these columns. */
  rivalTriggers(db: Db, relation: Relation, columns: string[]): Promise<Problem[]>
  triggerProblems(db: Db, table: Table, field: FieldColumns): Promise<Problem[]>
  /** What keeps the tables from holding the field's values safely, such as their engine. */
  tableProblems?(db: Db, table: Table, field: FieldColumns): Promise<Problem[]>
  /** What the database has of ours, and the config no longer: triggers, or the rows of a field's former name. */
  leftovers(db: Db, tables: Table[], elsewhereToo: boolean): Promise<Finding[]>

  gaps(db: Db, field: SequenceField): Promise<ExplainedGap[]>
  /** Empties the fields' own tables, unless a table that draws on those has rows. It then gives that table's name. */
  forget(db: Db, tables: Table[]): Promise<string | undefined>
}
