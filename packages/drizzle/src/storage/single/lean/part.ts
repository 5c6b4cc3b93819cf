// What an allocation adds to a lean statement.

import type { SQL } from 'drizzle-orm'
import type { SentValues } from '../../../dialects/postgres/statements/sent-values'
import type { RowWrite } from '../../../table/row-write'

/** Sends the allocation's values, and gives its part. Undefined where the row needs more than a lean statement does. */
export type LeanKind<Allocation> = (allocation: Allocation, row: RowWrite, values: SentValues) => LeanPart | undefined

/** Its functions run only as a statement is compiled. */
export interface LeanPart {
  /** Adds the CTEs that the conditions read. */
  first?(statement: LeanStatement): void
  /** The condition under which the statement goes on. It is checked before anything is written. */
  onlyIf?(row: Columns): SQL
  /** Adds the CTEs that come ahead of the write, and gives a value for each column that it fills. */
  allocate?(statement: LeanStatement): Record<string, SQL>
  /** The INSERTs into history, by name. `from` is the CTE of the written row. */
  entries?(written: Columns, from: SQL): Record<string, SQL>
  /** What must come out the same for the row as it was planned and as it was written, whatever a trigger does. */
  unchanged?(row: Columns): SQL[]
  /** Called where the statement has written nothing, and the full one takes over. */
  missed?(): void
}

export interface Columns {
  column(key: string): SQL
}

export interface LeanStatement extends Columns {
  /** The CTEs so far. Together they give one row, or none where the statement is not to go on. */
  readonly sources: SQL[]
  /** Adds a CTE to those, and gives its name. */
  add(label: string, query: SQL): SQL
}
