// How backfill, audit and prune see a kind of field. It is apart from `Field` so that apps do not bundle it.
import type { SideTable } from '@drizzle-friendly/core'
import type { SQL } from 'drizzle-orm'
import type { Db, Dialect } from '../db/adapter'
import type { TriggerSql } from '../db/trigger'
import type { Unique } from './field'
import type { OneOffs, Problem } from './finding'
import type { PruneOptions } from './prune-history'

export interface Upkeep {
  /**
   * The field's own tables, with the columns that each has besides its scope and owner.
   * `own` picks the field's rows, where `reset` must leave those of other tables.
   */
  sideTables?: { table: SideTable; columns: string[]; unique: string[]; own?: SQL }[]
  /** The other tables whose rows draw on those. */
  sharedWith?: object[]
  /** Default: the field's `uniques`. */
  uniques?: Unique[]
  /** The condition for a row that backfill should look at. */
  empty?: SQL
  /** Set where those conditions look into other rows, which on a distributed table they can only within one tenant. */
  looksAround?: boolean
  /** The condition for those of them that backfill must complete before any other, as new values depend on them. */
  urgent?: SQL
  /** Set where only the config's callbacks can tell whether such a row really is due a value. */
  isDue?(db: Db, row: Record<string, unknown>): Promise<boolean> | boolean
  /** The values that backfill leaves as they are, and lists. */
  oneOffs?(db: Db): Promise<OneOffs>
  /** Undefined where the field has none. */
  trigger?(dialect: Dialect): TriggerSql | undefined
  /** Checks beyond tables, indexes, triggers, duplicates and empty values. */
  audit?(db: Db): Promise<Problem[]>
  /** Brings the field's own tables up to rows that were written around the helpers. It loses nothing. */
  sync?(db: Db): Promise<unknown>
  prune?(db: Db, options: PruneOptions): Promise<number>
}
