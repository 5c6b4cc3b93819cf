// What a slug field asks of the storage, besides writes.

import type { Row, Task } from '@drizzle-friendly/core'
import type { Text } from '../../table/column-text'
import type { Db } from '../../table/drizzle'
import type { PruneOptions } from '../../table/prune-options'
import type { SlugColumn } from './column'
import type { Entry } from './decide'

/** What the read of a stored row finds out. `entries` and `contested` are followed by the column's place among the locales. */
export interface SlugFindings {
  /** Whether the update takes the row to another scope. */
  moved: boolean
  /** The row's entries, latest first. `inScope` is for those in the scope that it will be in. */
  [entries: `entries${number}`]: (Entry & { isCurrent: boolean; inScope: boolean })[] | null
  /** Whether the row's slug is also another row's old link. */
  [contested: `contested${number}`]: boolean
}

export interface SlugInScope {
  scope: Text[]
  slug: string
}

export interface StoredOldSlug {
  slug: string
  scope: Row
  /** As it is stored, in milliseconds. See `retirement`. */
  time: number | null
}

/** A slug that looks like a base with a suffix, and that no write of ours has made. */
export interface LookAlike {
  /** The base's place in the list. */
  place: number
  slug: string
  /** The row that has it, now or as an old link. */
  row: Row
}

export interface SlugStorage {
  /** The places of those that are in use. `locks` is as `SlugAllocation.locksReleased`, and `onlyCurrent` leaves out old links. */
  takenAmong(
    db: Db,
    column: SlugColumn,
    slugs: SlugInScope[],
    how: { locks?: boolean; onlyCurrent?: boolean },
  ): Task<Set<number>>
  /** The highest few of each base. */
  lookAlikes(db: Db, column: SlugColumn, bases: SlugInScope[]): Task<LookAlike[]>
  /** Whether a caller could choose the slug. The slugs of the row with the key `except` count as free. */
  isFree(db: Db, column: SlugColumn, slug: SlugInScope, except: Text[] | undefined): Task<boolean>
  /** Makes the slug an old link of the row with this key, by default in its own scope. Undefined where there is no such row. */
  addRedirect(
    db: Db,
    column: SlugColumn,
    key: Text[],
    slug: string,
    scope: Text[] | undefined,
    isPermanent: boolean,
  ): Task<Row | 'taken' | 'otherTenant' | undefined>
  oldSlugs(db: Db, column: SlugColumn, key: Text[]): Task<StoredOldSlug[]>
  /** Forgets an old slug, and says whether there was one. */
  release(db: Db, column: SlugColumn, slug: SlugInScope): Task<boolean>
  /** Forgets those that were retired long enough ago, and gives their number. */
  prune(db: Db, column: SlugColumn, options: PruneOptions): Task<number>
}
