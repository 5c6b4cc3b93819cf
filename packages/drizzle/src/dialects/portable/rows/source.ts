// The rows that a read is for, as SQL.

import type { Target } from '../../../storage/reading'
import type { Part, Sql } from '../sql/text'

/** Where the rows come from, as SQL. */
export interface Source {
  /** What the table goes by. */
  alias: string
  from: Sql
  where: Part[]
  ending?: Part
  /** Texts to select for each row, as `StoredRow.notes`. */
  notes?: Part[]
  /** Wraps an `sql` value of the caller's, so that it reads the right row. */
  value?(query: Sql): Sql
}

/** A target that only SQL can describe. `select` makes a statement of a source, and there may be several. */
export interface SqlTarget extends Target {
  statements(select: (source: Source) => Sql): Sql[]
  /** Further SQL that reads the row. */
  reads?: Sql | undefined
  /** The caller's condition among that. */
  condition?: Sql | false
}

export const isSqlTarget = (target: Target): target is SqlTarget => 'statements' in target
