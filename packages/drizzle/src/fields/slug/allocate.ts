// From the changes that the rules want to the allocation that a storage gets.
import { type Task, toList } from '@drizzle-friendly/core'
import { Setback } from '../../storage/setback'
import type { Allocation } from '../../storage/write'
import { groupedBy } from '../../table/collections'
import type { Unique } from '../../table/field-columns'
import type { RowWrite } from '../../table/row-write'
import type { Call } from '../writer'
import { type SlugAllocation, type SlugChange, type SlugPeek, slugAllocation } from './allocation'
import { type Changes, changesOf } from './changes'
import type { SlugColumn } from './column'
import type { SlugField } from './field'
import { stepOverTaken } from './suffixes'

// Up to this size a batch locks all its bases, so that overlapping batches queue rather than deadlock.
// A larger one is mostly a load of distinct titles, and pays for that only once it has lost a race.
const LOCKS_ALL_UP_TO = 500
// After this many collisions that no look-up explains, row-level security must be hiding the rows that we hit.
const HIDDEN_AFTER = 5

/** Spares the write of a row that would fall back on the slug that it has. */
export function* withoutIdle(
  column: SlugColumn,
  changes: Changes,
  rows: RowWrite[],
  call: Call,
): Task<Changes | Setback> {
  const stored = (i: number): unknown => rows[i]?.stored?.row[column.key]
  const mayStay = (change: SlugChange | undefined, i: number): boolean =>
    change?.wanted !== undefined &&
    change.wanted.candidates.at(-1) === stored(i) &&
    !(change.wanted.chosen && column.hasHistory) &&
    ![...column.scope.keys, ...toList(column.spec.releasedBy)].some((key) => rows[i]?.writes(key))
  if (rows[0]?.isNew || !changes.some(mayStay)) return changes
  const peeked = yield* call.peek<SlugPeek>(slugAllocation(column, changes, { locksAll: true, isAlone: false }))
  if (peeked instanceof Setback) return peeked
  return changes.map((change, i) => (mayStay(change, i) && peeked[i]?.free === stored(i) ? undefined : change))
}

/** Whether a row wants the slug that another of the write has. The index may let that by, and history cannot. */
function handsOver({ isVerbatim, hasHistory, key }: SlugColumn, changes: Changes, rows: RowWrite[]): boolean {
  if (!isVerbatim || !hasHistory || rows.length === 1) return false
  const holders = groupedBy([...rows.keys()], (place) => changes[place] && rows[place]?.stored?.row[key])
  return changes.some(
    (change, place) => change?.wanted && holders.get(change.wanted.base)?.some((other) => other !== place),
  )
}

/** How far a row's suffix must leap past rows that it cannot see. Undefined where nothing says that there are any. */
function leapOf(column: SlugColumn, changes: Changes, call: Call): number | undefined {
  const beyond = call.collisions(column.unique as Unique).length - HIDDEN_AFTER
  const isHidden = beyond >= 0 && changes.length === 1 && changes[0]?.wanted?.exact === false
  return isHidden ? (2 ** Math.min(beyond, 20)) >> 1 : undefined
}

/** `writesMore` is set where the write goes on to other rows. */
export function allocationOf(column: SlugColumn, changes: Changes, call: Call, writesMore = false): SlugAllocation {
  const { rows } = call.write
  const errors = call.collisions(column.unique as Unique)
  // A plain insert that derives its slug cannot try again, so it must be able to wait for us on the counter.
  const takesTurns = column.spec.derive !== undefined
  const isAlone = rows.length === 1 && !writesMore && !takesTurns && !call.dialect.inTransaction(call.db)
  const locksAll = !isAlone && (rows.length <= LOCKS_ALL_UP_TO || errors.length > 0 || takesTurns)
  // What looks free is not, so the row goes straight to a suffix, and a further one each time.
  if (leapOf(column, changes, call) !== undefined)
    Object.assign(changes[0]?.wanted as object, { own: undefined, bare: false, candidates: [] })
  return slugAllocation(column, changes, { locksAll, isAlone, handsOver: handsOver(column, changes, rows) }, errors)
}

/** Looks at what each row would get, and steers those that need a suffix to a free one that is not in `avoid`. */
export function* findFree(allocation: SlugAllocation, call: Call, avoid?: Set<string>): Task<SlugPeek[] | Setback> {
  const { column, decisions, locksReleased: locks } = allocation
  const peeked = yield* call.peek<SlugPeek>(allocation)
  if (peeked instanceof Setback) return peeked
  yield* stepOverTaken(call, column, decisions, peeked, { leap: leapOf(column, decisions, call) ?? 0, locks, avoid })
  return peeked
}

/** After a collision, it first finds each row a suffix that is free. */
function* allocate(column: SlugColumn, changes: Changes, call: Call): Task<SlugAllocation | Setback> {
  const allocation = allocationOf(column, changes, call)
  if (allocation.isFirstTry || !changes.some((change) => change?.wanted)) return allocation
  const peeked = yield* findFree(allocation, call)
  return peeked instanceof Setback ? peeked : allocation
}

/** See `FieldWriter.decide`. */
export function* decideSlugs(field: SlugField, rows: RowWrite[], call: Call): Task<Allocation[] | Setback> {
  const all: Changes[] = []
  for (const column of field.columns) all.push(yield* changesOf(field, column, rows, call))
  const allocations: Allocation[] = []
  for (const [i, column] of field.columns.entries()) {
    const changes = column.unique ? yield* withoutIdle(column, all[i] as Changes, rows, call) : (all[i] as Changes)
    if (changes instanceof Setback) return changes
    for (const [place, row] of rows.entries()) {
      const change = changes[place]
      if (!change) row.leave(column.key)
      else if (!column.unique) row.set(column.key, change.wanted?.base ?? null)
    }
    if (!column.unique || !changes.some(Boolean)) continue
    const allocation = yield* allocate(column, changes, call)
    if (allocation instanceof Setback) return allocation
    allocations.push(allocation)
  }
  return allocations
}
