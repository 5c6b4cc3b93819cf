import { FriendlyError, show } from '@drizzle-friendly/core'

export interface PruneOptions {
  /**
   * Keeps what was retired within this many days. Older links stop finding their rows, for good. Default: 45.
   *
   * @example
   * await prune(db, friendly, { days: 365 })
   */
  days?: number | undefined
  /**
   * Counts, and removes nothing.
   *
   * @example
   * const count = await friendly.posts.fields.slug.prune(db, { dryRun: true })
   */
  dryRun?: boolean | undefined
}

/** The option `days`, checked. */
export function daysOf({ days = 45 }: PruneOptions, table: string): number {
  if (typeof days === 'number' && days >= 0 && days <= 1e6) return days
  throw new FriendlyError('INVALID_VALUE', `days is ${show(days)}. Pass a number from 0 to 1000000.`, { table })
}
