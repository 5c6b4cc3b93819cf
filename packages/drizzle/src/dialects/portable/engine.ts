// SQLite and MySQL keep the same three tables, and most of their SQL is the same. This folder has that part. What it needs
// of either is an `Engine`, which each call carries on its view of the caller's `db`.

import type { SideTable, Task } from '@drizzle-friendly/core'
import type { Setback } from '../../storage/setback'
import type { Ledger } from '../../storage/steps/series/ledger'
import type { Statements } from '../../storage/steps/statements'
import type { Upkeep } from '../../storage/upkeep'
import type { Db } from '../../table/drizzle'
import type { WithHistory } from '../../table/with-history'
import type { Entry } from './sql/entry'
import type { ForEach, List, Question } from './sql/list'
import { Side, type SideKind } from './sql/sides'
import type { Syntax } from './sql/syntax'
import { type Part, q, type Sql } from './sql/text'

export interface GateOptions {
  /** The methods that run a prepared query. */
  runs: string[]
  /** Set where the turns are taken on another connection, which a read does not disturb. */
  letsReadsPass: boolean
}

export interface Engine {
  readonly syntax: Syntax
  readonly forEach: ForEach
  readonly statements: Statements
  readonly ledger: Ledger

  /** The rows of each statement. */
  selectEach<Row>(db: Db, statements: Sql[]): Task<Row[][]>
  /** The values that each item has. Undefined for one that meets no row, or not the condition. */
  lookUp<Item, Values extends unknown[]>(
    db: Db,
    items: Item[],
    ask: (list: List<Item>) => Question,
  ): Task<(Values | undefined)[]>
  /** Whether all that the work does now will be thrown away. It may then skip a costly read. */
  isGuessing?(db: Db): boolean
  /** Runs steps that look and write, all or nothing. */
  together(db: Db, work: (db: Db) => Task<unknown>): Task<Setback | undefined>
  /** Makes statements a part of such work. */
  write(db: Db, statements: Sql[]): Task<void>
  /** Enters those that no row has, as a part of such work. */
  addMissing(db: Db, field: WithHistory, entries: Entry[]): Task<void>
  /** Removes up to so many of the rows that meet the condition, and counts them. */
  remove(db: Db, side: Side, condition: Sql, limit: number): Task<number>

  gate(db: Db): GateOptions
  readonly catalog: Pick<Upkeep, 'pushSteps' | 'columnsOf' | 'hasUniqueIndex' | 'tableProblems'>
}

interface EngineView extends Db {
  engine: Engine
  /** Set on MySQL, where a look that takes no lock would read an old snapshot. */
  isStale?: boolean
}

export const engineOf = (db: Db): Engine => (db as EngineView).engine

export const syntaxOf = (db: Db): Syntax => engineOf(db).syntax

/** What ends each SELECT of a look that a write depends on. */
export const latest = (db: Db): string => ((db as EngineView).isStale ? ' lock in share mode' : '')

export function* allRows<Row = unknown[]>(db: Db, ...statements: Sql[]): Task<Row[]> {
  return (yield* engineOf(db).selectEach<Row>(db, statements)).flat()
}

export function* holdsForEach<Item>(db: Db, items: Item[], condition: (list: List<Item>) => Sql): Task<boolean[]> {
  return (yield* engineOf(db).lookUp(db, items, (list) => ({ values: [], where: condition(list) }))).map(Boolean)
}

/** The condition that there is a row. `rows` is what follows FROM, and `index` the one by which to find "_o". */
export const exists = (db: Db, rows: Part, index?: string): Sql =>
  q`exists (select ${index !== undefined && syntaxOf(db).byIndex(index)}1 from ${rows}${latest(db)})`

export const sideOf = (db: Db, kind: SideKind, spec: SideTable): Side => new Side(syntaxOf(db), kind, spec)
