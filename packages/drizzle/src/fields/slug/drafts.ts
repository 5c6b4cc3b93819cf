// The option `published`. A slug is public once a write has seen its row published under it.
import type { Row, SlugSpec } from '@drizzle-friendly/core'
import type { RowWrite } from '../../table/row-write'
import { isLiveValue } from '../../table/soft-delete'
import type { SlugChange } from './allocation'
import { asItIs, type Entry } from './decide'

/** Whether a row with these values is published. Without the option, every row is. */
export function isPublished({ published }: Pick<SlugSpec, 'published'>, get: (key: string) => unknown): boolean {
  if (!published) return true
  const value = get(published.column)
  // A bigint column is compared with a number, as a config holds no bigint.
  if (published.is !== undefined) return (typeof value === 'bigint' ? Number(value) : value) === published.is
  return !isLiveValue(value)
}

/** Whether the stored slug is still a draft's. One that has no entry was there before us, and so counts as public. */
export const isDraft = (spec: SlugSpec, entry: Entry | undefined, stored: Row): boolean =>
  entry?.isDraft === true && !isPublished(spec, (key) => stored[key])

/**
 * The change, with what becomes of the flags. A row that keeps its slug gets one where that slug turns public.
 * `entry` is that of the stored slug, and `history` has the row's entries in the scope that it will be in.
 */
export function withDrafts(
  spec: SlugSpec,
  row: RowWrite,
  change: SlugChange | undefined,
  { entry, history = [] }: { entry?: Entry | undefined; history?: Entry[] | undefined },
): SlugChange | undefined {
  if (!spec.published) return change
  const wasDraft = isDraft(spec, entry, row.stored?.row ?? {})
  const willBeDraft = !isPublished(spec, (key) => row.get(key))
  if (!change) {
    if (!entry?.isDraft || (wasDraft && willBeDraft)) return undefined
    return { wanted: asItIs(entry.slug, entry.base ?? entry.slug, entry.chosen), stays: true }
  }
  const own = history.find(({ slug }) => slug === change.wanted?.own?.slug)
  const takesBackPublic = own !== undefined && !(own === entry && wasDraft)
  return { ...change, dropsOld: wasDraft, isDraft: willBeDraft && !takesBackPublic }
}
