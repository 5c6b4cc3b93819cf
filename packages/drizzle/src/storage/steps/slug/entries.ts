// A slug's history within a write. Its key is what keeps a slug to one row, across current and old values.

import type { Task } from '@drizzle-friendly/core'
import type { SlugAllocation } from '../../../fields/slug/allocation'
import type { SlugColumn } from '../../../fields/slug/column'
import type { Text } from '../../../table/column-text'
import { isLiveValue } from '../../../table/soft-delete'
import { Setback } from '../../setback'
import { inLockOrder, type Settling } from '../settling'
import type { HistoryEntry } from '../statements'
import type { SlugRow } from './rows'

type Entry = HistoryEntry & { group: number }

const wasDeleted = (settling: Settling, { spec: { releasedBy } }: SlugColumn, place: number): boolean =>
  releasedBy !== undefined && !isLiveValue(settling.write.rows[place]?.stored?.row[releasedBy])

/** A row of the batch may take a slug that another has released, and which that one would hold again once it is restored. */
export function* makeRoomBeforeRestore(settling: Settling, column: SlugColumn, rows: SlugRow[]): Task<void> {
  const all = settling.write.rows
  if (!column.history || all.length === 1 || !all.some((_, place) => wasDeleted(settling, column, place))) return
  const slugs = rows.flatMap(({ scope, slug, place }) =>
    slug === null ? [] : { scope, value: slug, except: settling.keyOf(place) },
  )
  yield* settling.statements.slugs.makeRoom(settling, column, slugs)
}

/** `freeOf` gives a row's slug where that is one that it wanted, and has no new suffix. */
export function* recordSlugEntries(
  settling: Settling,
  { column, unique }: SlugAllocation,
  rows: SlugRow[],
  written: Record<string, Text>[],
  freeOf: (row: SlugRow) => string | undefined,
): Task<Setback | undefined> {
  const { history, slugs } = settling.statements
  const stored = rows.filter(({ before }) => before)
  const isAltered =
    stored.some(({ place, slug }) => written[place]?.[column.key] !== slug) ||
    (yield* settling.isRescoped(
      column.scope,
      stored.map(({ place }) => place),
      written,
    ))
  if (isAltered) return new Setback('altered', { unique })
  if (!column.history) return undefined

  const texts = (place: number, keys: string[]): Text[] => keys.map((key) => written[place]?.[key] ?? null)
  const ownerOf = (place: number): Text[] => texts(place, settling.table.primaryKey.keys)
  // A new row's entry is made from the row as written, so its slug is sound in whatever scope a trigger puts it.
  const current = rows.flatMap((row): Entry[] => {
    const { place, wanted, group } = row
    const value = written[place]?.[column.key]
    if (!wanted || !value) return []
    const base = wanted.own?.slug === row.slug ? wanted.own.base : (freeOf(row) ?? wanted.base)
    const [scope, owner] = [texts(place, column.scope.keys), ownerOf(place)]
    const { chosen } = wanted
    return [
      {
        scope,
        group,
        value,
        owner,
        except: owner,
        isOld: false,
        base,
        chosen,
        isDraft: row.change.isDraft,
        takesOver: column.takingOver(wanted) === value,
      },
    ]
  })
  const [old, released, dropped]: [Entry[], Entry[], Entry[]] = [[], [], []]
  for (const { place, change, before, group, slug } of stored) {
    const value = settling.storedText(place, column.key)
    if (!before || !value || (value === slug && before.group === group)) continue
    const entry = { ...before, value, owner: ownerOf(place), except: ownerOf(place), isOld: true }
    if (change.dropsOld) dropped.push(entry)
    else if (wasDeleted(settling, column, place)) released.push(entry)
    else old.push({ ...entry, base: change.oldBase })
  }

  const ordered = (entries: Entry[]): Entry[] => inLockOrder(entries, ({ value }) => value)
  const collided = new Setback('collided', { unique })
  if (column.namespace && !(yield* slugs.claim(settling, column, ordered(current)))) return collided
  yield* slugs.makeRoom(
    settling,
    column,
    current.filter((each) => column.deleted || each.takesOver),
  )
  yield* history.forget(settling, column, dropped)
  if (stored.length === 0) yield* history.add(settling, column, ordered(current))
  else if (!(yield* history.put(settling, column, ordered([...old, ...current])))) return collided
  yield* retireReleased(settling, column, ordered(released))
  return undefined
}

/** A deleted row may have lost its slug to another, so it takes over no entry. In a namespace it makes none either. */
function* retireReleased(settling: Settling, column: SlugColumn, entries: Entry[]): Task<void> {
  if (entries.length === 0) return
  const { history, slugs } = settling.statements
  yield* history.retireOwn(settling, column, entries)
  if (column.namespace) return
  const taken = yield* slugs.areTaken(settling, column, entries, {})
  yield* history.addMissing(
    settling,
    column,
    entries.filter((_, i) => !taken[i]),
  )
}
