// A slug gets the first that is free among those that its row wants, or else a suffix from its base's counter.
// The look-ups take no lock, so the unique index and the history's key have the last word.

import { type Contender, choicesOf, firstFree, type Task } from '@drizzle-friendly/core'
import type { SlugAllocation, SlugPeek } from '../../../fields/slug/allocation'
import type { SlugColumn } from '../../../fields/slug/column'
import { groupedBy } from '../../../table/collections'
import type { Text } from '../../../table/column-text'
import { Setback } from '../../setback'
import { hasStoredRows } from '../../write'
import { inLockOrder, type Settled, type Settling } from '../settling'
import type { Value } from '../statements'
import { makeRoomBeforeRestore, recordSlugEntries } from './entries'
import { type SlugRow, slugRows } from './rows'

type Wanting = SlugRow & Contender

/** The rows that want a suffix of one base, in one scope. */
interface Base extends Value {
  group: number
  rows: Wanting[]
}

const basesOfRows = (rows: Wanting[]): Base[] =>
  inLockOrder(
    Array.from(groupedBy(rows, ({ group, wanted }) => `${group} ${wanted.base}`).values(), (same) => {
      const [{ scope, group, wanted }] = same as [Wanting]
      return { scope, group, value: wanted.base, rows: same }
    }),
    ({ value }) => value,
  )

const advanceOf = ({ change }: SlugRow): number => change.advance ?? 1

export function* settleSlugs(settling: Settling, allocation: SlugAllocation): Task<Settled | Setback> {
  const { column, unique } = allocation
  const { mode, statements } = settling
  const rows = yield* slugRows(settling, allocation)
  const wanting = rows.filter((row): row is Wanting => row.wanted !== undefined)
  if (mode === 'lock' || (mode !== 'peek' && allocation.locksAll)) {
    const changed = yield* settling.lockRows()
    if (changed) return changed
    yield* statements.slugs.moveSuffixes(
      settling,
      column,
      basesOfRows(wanting).map((base) => ({ ...base, by: 0 })),
    )
  }
  const free = yield* freeSlugs(settling, allocation, wanting)
  for (const row of wanting) row.slug = free.get(row) ?? (row.wanted.exact ? row.wanted.base : null)
  const bases = basesOfRows(wanting.filter(({ slug }) => slug === null))
  const fromFirst = bases.length > 0 ? yield* takeSuffixes(settling, column, bases) : []
  if (fromFirst instanceof Setback) return fromFirst
  for (const { place, slug, change } of rows)
    settling.allocated[place]?.set(column.leaf, slug?.slice(change.prefix?.length) ?? null).set(column.key, slug)

  return {
    *peeked() {
      const scopes = yield* settling.scopesAsStored(column.scope)
      if (scopes instanceof Setback) return scopes
      const values = wanting.map(({ scope, wanted }) => ({ scope, value: wanted.base }))
      const lasts = yield* statements.slugs.lastSuffixes(settling, column, values)
      const all = settling.write.rows.map((): SlugPeek => ({ group: '', scope: [], free: null, last: 1 }))
      for (const [i, row] of wanting.entries())
        all[row.place] = {
          group: String(row.group),
          scope: scopes[row.place] as Text[],
          free: free.get(row) ?? null,
          last: lasts[i] ?? 1,
        }
      return all
    },
    *check() {
      const taken = !allocation.meetsIndex && wanting.find((row) => row.wanted.exact && !free.has(row))
      if (taken) return new Setback('taken', { unique, place: taken.place })
      // A suffix may have no room, or be a reserved word. And no index keeps the deleted rows of one batch apart.
      const lacksSlug = wanting.some(({ slug }) => slug === null)
      const repeats =
        column.deleted && new Set(wanting.map(({ group, slug }) => `${group} ${slug}`)).size < wanting.length
      const startsTooLow =
        fromFirst.length > 0 && (yield* statements.slugs.mayHaveAdopted(settling, column, fromFirst)).includes(true)
      if (lacksSlug || repeats || startsTooLow) return new Setback('collided', { unique })
      yield* makeRoomBeforeRestore(settling, column, rows)
      return undefined
    },
    record: (written) => recordSlugEntries(settling, allocation, rows, written, (row) => free.get(row as Wanting)),
  }
}

function* freeSlugs(settling: Settling, allocation: SlugAllocation, rows: Wanting[]): Task<Map<Wanting, string>> {
  const { column, locksReleased, isAlone } = allocation
  // The index has no deleted rows, and so cannot stand in for a look.
  const isFirstTry = allocation.isFirstTry && settling.mode === 'write' && !column.deleted
  // Most new titles are free, so a rename just tries. An insert looks first, as a failed one would use up a serial id.
  const { memory } = settling.write
  if (isFirstTry && isAlone && hasStoredRows(settling.write) && memory && memory.guess !== 'refused') {
    memory.guess = 'made'
    return firstFree(rows, () => false)
  }
  const asked = rows.flatMap((row) =>
    [...new Set(choicesOf(row.wanted))].flatMap((slug) => (slug === undefined ? [] : [{ row, slug }])),
  )
  const values = asked.map(({ row, slug }) => ({
    scope: row.scope,
    value: slug,
    except: settling.keyOf(row.place),
    takesOver: column.takingOver(row.wanted) === slug,
  }))
  const answers = yield* settling.statements.slugs.areTaken(settling, column, values, {
    locks: locksReleased,
    isFirstTry,
    mayErr: rows.every(({ wanted }) => !(wanted.exact || wanted.chosen || wanted.own || wanted.takesOver)),
  })
  const taken = new Set(asked.flatMap(({ row, slug }, i) => (answers[i] ? `${row.place} ${slug}` : [])))
  return firstFree(rows, (row, slug) => taken.has(`${row.place} ${slug}`))
}

/** Gives each row its suffix. It returns the bases whose counters gave their first, with no look at adopted slugs. */
function* takeSuffixes(settling: Settling, column: SlugColumn, bases: Base[]): Task<Base[] | Setback> {
  const { slugs } = settling.statements
  const moves = bases.map((base) => ({ ...base, by: base.rows.reduce((sum, row) => sum + advanceOf(row), 0) }))
  const changed = yield* settling.lockRows()
  if (changed) return changed
  const before =
    settling.mode === 'write'
      ? (yield* slugs.moveSuffixes(settling, column, moves)).map((last, i) => last - (moves[i]?.by as number))
      : yield* slugs.lastSuffixes(settling, column, bases)
  for (const [i, { value, rows }] of bases.entries()) {
    let suffix = before[i] as number
    for (const row of rows) {
      suffix += advanceOf(row)
      const slug = column.slugger.withSuffix(value, suffix)
      row.slug = slug === undefined || column.spec.reserved?.includes(slug) ? null : slug
    }
  }
  return bases.filter(({ rows }, i) => before[i] === 1 && rows[0]?.change.advance === undefined)
}
