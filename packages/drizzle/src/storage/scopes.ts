// What `renameScope` asks of the storage: to bring a field's own tables along.
import type { Rewrite, Row, Task } from '@drizzle-friendly/core'
import type { SequenceField } from '../fields/sequence/field'
import type { Text } from '../table/column-text'
import type { Db } from '../table/drizzle'
import type { WithHistory } from '../table/with-history'

/** A text for each column of a field's scope. One that is undefined may have any value, and keeps it. */
export interface ScopeMove {
  from: (Text | undefined)[]
  to: (Text | undefined)[]
}

export interface MovingSeries {
  field: SequenceField
  move: ScopeMove
  /** Undefined where its labels show no column that changes. */
  rewrite: Rewrite | undefined
}

export interface ScopeStorage {
  /**
   * Into a scope that has no rows and no links, moves the numbered rows whose labels fit, and gives them the `values`.
   * It may leave any rows, or all, to the ordinary update.
   */
  moveAtOnce?(db: Db, series: MovingSeries[], values: Row): Task<void>
  /** Waits for those who have taken a number in the old scope, and keeps others waiting until commit. */
  lockCounters(db: Db, field: SequenceField, move: ScopeMove): Task<void>
  /** Of two counters, the greater stays. The new scope keeps any setting that it has. */
  copyCounters(db: Db, field: SequenceField, move: ScopeMove): Task<void>
  /**
   * Copies the old links that are free in the new scope, or `only` these. Where a foreign key has moved a row there, the
   * entry of its current value comes too, and is then retired in the old scope.
   */
  copyLinks(db: Db, field: WithHistory, move: ScopeMove, only?: string[]): Task<void>
}
