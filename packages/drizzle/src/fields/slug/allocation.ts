// What a slug column wants of a write, as data.

import type { Wanted } from '@drizzle-friendly/core'
import type { Allocation } from '../../storage/write'
import type { Text } from '../../table/column-text'
import type { Unique } from '../../table/field-columns'
import type { SlugColumn } from './column'

export interface SlugChange {
  /** Absent where the row is left with no slug. */
  wanted?: Wanted | undefined
  /** The base of the slug that the row gives up, in case history has no entry for it. */
  oldBase?: string | undefined
  /** Set where the row keeps its slug, and only its entry changes. */
  stays?: boolean
  /** Set where the new slug is not public. An old link of the row's own stays public all the same. */
  isDraft?: boolean
  /** Set where the slug that the row gives up never was public, and so leaves no old link. */
  dropsOld?: boolean
  /** Under `parent`, the slugs here are paths. This is all that stands before the row's own slug in them. */
  prefix?: string | undefined
  /** Set for a row that will be a deleted one, which lets a live row of the batch have the slug. */
  yields?: boolean
  /** How far the row's suffix is above the one before it, where it must step over some. */
  advance?: number
}

export interface SlugAllocation extends Allocation<SlugChange> {
  readonly kind: 'slug'
  readonly column: SlugColumn
  /**
   * Whether to lock the counter of every base, and not only of those that need a suffix. To hold a bare slug and later
   * ask for its counter would deadlock with a writer that holds the counter and wants the slug.
   */
  readonly locksAll: boolean
  /** Set for one row outside any transaction of the caller's, which will ask for no counter once it has its slug. */
  readonly isAlone: boolean
  /** Set until the call has collided on the column. */
  readonly isFirstTry: boolean
  /** Set after a collision, which may have been with a deleted row that is locked. Look-ups then lock such rows too. */
  readonly locksReleased: boolean
  /** Set to leave a slug that is taken for the unique index to refuse, so that the error has the database's own as its cause. */
  readonly meetsIndex: boolean
}

/** What a peek at the allocation gives for a row. */
export interface SlugPeek {
  /** Rows share it where the database takes their scopes for one. */
  group: string
  scope: Text[]
  /** The first of the wanted slugs that is free. Null where the row needs a suffix. */
  free: Text
  /** The last suffix that the base's counter has given, or 1. */
  last: number
}

/** `collisions` has the database's error for each time that the call has collided on the column. */
export function slugAllocation(
  column: SlugColumn,
  decisions: (SlugChange | undefined)[],
  { locksAll, isAlone, handsOver }: Pick<SlugAllocation, 'locksAll' | 'isAlone'> & { handsOver?: boolean },
  collisions: unknown[] = [],
): SlugAllocation {
  const isFirstTry = collisions.length === 0
  return {
    kind: 'slug',
    column,
    decisions,
    unique: column.unique as Unique,
    reads: column.scope.keys,
    fills: column.owns,
    locksAll,
    isAlone,
    isFirstTry,
    locksReleased: !isFirstTry && column.withOthers.some(({ deleted }) => deleted),
    meetsIndex: column.isVerbatim && isFirstTry && !handsOver,
    // An old link that the write could not see yet is no reason to refuse a slug that takes those over.
    isChosen: decisions.every((each) => each?.wanted?.exact) && !(column.takesOver && isFirstTry),
    taken: ({ wanted }, cause) => column.takenError(wanted?.base ?? '', (column.isVerbatim && collisions[0]) || cause),
  }
}
