// How the counters move. Each is locked until commit, so the writers of a scope queue, and a rollback takes the step back.

import type { Task } from '@drizzle-friendly/core'
import {
  isUnguarded,
  type LabelScan,
  NUMBER_LOCKS,
  type NumberAllocation,
  type NumberChange,
} from '../../../fields/sequence/allocation'
import type { SequenceField } from '../../../fields/sequence/field'
import { groupedBy } from '../../../table/collections'
import { inLockOrder, type Settling } from '../settling'
import type { Counter, CounterKey, CounterRange, MovedCounter } from '../statements'
import { counterName, type NumberRow } from './rows'

/** One counter, with the rows that draw on it. */
interface Drawing extends CounterKey {
  group: number
  name: string
  rows: NumberRow[]
  /** Where it starts, if it is new. */
  start: number
}

/** The highest number that the counter has issued, or null. A jump by `configure` issues none. */
export function issuedBy({ first, last, skippedFrom, skippedTo }: Counter): number | null {
  return highestOf([skippedFrom, last >= first && last !== skippedTo ? last : null])
}

export function highestOf(numbers: (number | null | undefined)[]): number | null {
  return numbers.reduce<number | null>(
    (top, each) => (each === null || each === undefined ? top : Math.max(top ?? each, each)),
    null,
  )
}

/** How far a row moves its counter: one step for the next number, and none for its own, unless the rules have said. */
export const distanceOf = (field: SequenceField, { advance, given }: NumberChange): number =>
  advance ?? (given === undefined ? field.step : 0)

export const startOf = ({ spec: { startAt } }: SequenceField, own: number | undefined): number =>
  own ?? (typeof startAt === 'number' ? startAt : 1)

function drawingsOf(field: SequenceField, rows: NumberRow[]): Drawing[] {
  const drawings = Array.from(
    groupedBy(rows, ({ counter }) => counter),
    ([name, same]) => {
      const [{ scope, group, period, change }] = same as [NumberRow]
      return { scope, group, period, name, rows: same, start: startOf(field, change.start) }
    },
  )
  return inLockOrder(drawings, ({ period }) => period)
}

/** Gives each counter as it ends, by its name. */
export function* moveNumberCounters(
  settling: Settling,
  allocation: NumberAllocation,
  rows: NumberRow[],
): Task<Map<string, Counter>> {
  const { field, issues } = allocation
  const locksNumbers = isUnguarded(allocation) || rows.some(({ change }) => change.adopts)
  // The trigger of a shared series locks the counter for every row, and so must we.
  const mayPass = settling.mode !== 'peek' && (field.members.length === 1 || field.spec.hasNoTriggers)
  const held =
    mayPass && (locksNumbers || !issues) ? yield* holdCounters(settling, field, rows) : new Map<string, Counter>()
  const issued = new Map(Array.from(held, ([name, counter]) => [name, issuedBy(counter)]))
  // A number that its counter has issued leaves that counter free for others.
  const isIssued = ({ counter, change: { given } }: NumberRow): boolean =>
    given !== undefined && (issued.get(counter) ?? -1) >= given
  const moving = drawingsOf(field, issues ? rows : rows.filter((row) => !isIssued(row)))
  const moved = yield* move(settling, allocation, moving)
  // A counter may have passed a number during the wait for its lock. Others then lock only that number.
  for (const { name, before } of moved) issued.set(name, issuedBy(before))
  if (mayPass && locksNumbers) yield* lockNumbers(settling, field, rows.filter(isIssued))
  return new Map([...held, ...moved.map(({ name, after }) => [name, after] as const)])
}

/** The counters that have issued a row's own number. To hold any other, and then wait for it, could deadlock with `configure`. */
function* holdCounters(settling: Settling, field: SequenceField, rows: NumberRow[]): Task<Map<string, Counter>> {
  const drawings = drawingsOf(
    field,
    rows.filter(({ change }) => change.given !== undefined),
  )
  const lowest = drawings.map((each) => ({
    ...each,
    number: each.rows.reduce((least, { change }) => Math.min(least, change.given as number), Infinity),
  }))
  const counters = yield* settling.statements.numbers.hold(settling, field, lowest)
  return new Map(drawings.flatMap(({ name }, i) => (counters[i] ? [[name, counters[i]]] : [])))
}

/**
 * Locks each issued number by writing a lock row: a counter that issues nothing, with the period `<period>~<number>`.
 * A lock that left no trace would let a transaction with an older snapshot take the number again.
 */
function lockNumbers(settling: Settling, field: SequenceField, rows: NumberRow[]): Task<unknown> {
  const locks = rows.map(({ scope, group, period, change }) => ({
    scope,
    group,
    period: `${period}~${(change.given as number) % NUMBER_LOCKS}`,
    first: 1,
    last: 0,
  }))
  const distinct = new Map(locks.map((lock) => [counterName(lock.group, lock.period), lock]))
  return settling.statements.numbers.lock(
    settling,
    field,
    inLockOrder([...distinct.values()], ({ period }) => period),
  )
}

/** Moves each counter past the highest number on a row, and then on by its rows' distances. */
function* move(
  settling: Settling,
  { field, issues, scan }: NumberAllocation,
  drawings: Drawing[],
): Task<{ name: string; before: Counter; after: Counter }[]> {
  const {
    mode,
    statements: { numbers },
  } = settling
  const ownOf = ({ change }: NumberRow): number | undefined => (change.advance === undefined ? change.given : undefined)
  const bringsOwn = drawings.some(({ rows }) => rows.some((row) => ownOf(row) !== undefined))
  const distances = drawings.map(({ rows }) => rows.reduce((sum, { change }) => sum + distanceOf(field, change), 0))
  // Most counters are past every row, so they move as they are locked. Only one that is behind takes a further statement.
  const movesAtOnce = (mode === 'write' || mode === 'take') && !bringsOwn && !field.readsLabels && scan === 'once'
  const ahead = distances.map((distance) => (movesAtOnce ? distance : 0))
  const ranges = drawings.map(({ scope, period, start }, i) => ({
    scope,
    period,
    first: start,
    last: start - field.step + (ahead[i] as number),
  }))
  const stored: (MovedCounter | undefined)[] = yield* numbers[mode === 'peek' ? 'read' : movesAtOnce ? 'move' : 'lock'](
    settling,
    field,
    ranges,
  )
  // A number ahead of its counter may have been deleted during the wait, so only a fresh look can raise one.
  const seen = stored.map((counter) => counter?.highestSeen)
  const isPast = (top: number | null | undefined, i: number): boolean =>
    top === null || (top !== undefined && top <= (stored[i] as Counter).last - (ahead[i] as number))
  const onRows =
    mode === 'lock' || seen.every(isPast) ? seen : yield* numbers.highestOnRows(settling, field, drawings, issues)
  const inLabels = mode === 'lock' ? [] : yield* highestInLabels(settling, field, drawings, stored, scan)

  const raised: (CounterRange & Counter)[] = []
  const moved = drawings.map(({ name, scope, period, rows }, i) => {
    const counter = stored[i] ?? { ...NO_SETTINGS, ...(ranges[i] as CounterRange) }
    const before = { ...counter, last: counter.last - (ahead[i] as number) }
    const highest = highestOf([onRows[i], inLabels[i], ...rows.map(ownOf)])
    const last = Math.max(before.last, highest ?? before.last) + (distances[i] as number)
    // It remembers numbers that it did not issue, so that `configure` cannot take it back to below them.
    const skippedFrom =
      bringsOwn || issuedBy(before) === null ? highestOf([counter.skippedFrom, highest]) : counter.skippedFrom
    if (last !== counter.last || skippedFrom !== counter.skippedFrom)
      raised.push({ ...counter, scope, period, last, skippedFrom })
    return { name, before, after: { ...counter, last, skippedFrom } }
  })
  if (mode === 'write' || mode === 'take') yield* numbers.raise(settling, field, raised)
  return moved
}

/** For each counter, the highest number in adopted labels. Those of a scope are read once for all its periods. */
function* highestInLabels(
  settling: Settling,
  field: SequenceField,
  keys: (CounterKey & { group: number })[],
  counters: (Counter | undefined)[],
  scan: LabelScan,
): Task<(number | undefined)[]> {
  if (!field.readsLabels && scan === 'once') return []
  const byScope = new Map<number, Map<string, number>>()
  const tops: (number | undefined)[] = []
  for (const [i, { scope, group, period }] of keys.entries()) {
    const counter = counters[i]
    const isWanted = scan !== 'once' || !counter || issuedBy(counter) === null
    if (isWanted && !byScope.has(group))
      byScope.set(group, yield* settling.statements.numbers.highestInLabels(settling, field, scope, scan))
    tops.push(isWanted ? byScope.get(group)?.get(period) : undefined)
  }
  return tops
}

export const NO_SETTINGS = {
  skippedFrom: null,
  skippedTo: null,
  prefix: null,
  pad: null,
  format: null,
  timeZone: null,
  reset: null,
}

/** Makes sure that a number which a row gives up is behind its counter. It locks nothing where that is so already. */
export function* keepBehindCounters(settling: Settling, field: SequenceField, rows: NumberRow[]): Task<void> {
  const { numbers } = settling.statements
  const left = rows.flatMap(({ place, before, change: { old } }) => {
    if (!before || !old) return []
    const number = old.reading?.number ?? settling.storedText(place, field.key)
    const period = field.spec.period ? (old.reading?.period ?? settling.storedText(place, field.spec.period)) : ''
    return number === null || period === null
      ? []
      : { ...before, period, first: startOf(field, old.start), last: Number(number) }
  })
  if (left.length === 0) return
  const tops = Array.from(groupedBy(left, ({ group, period }) => counterName(group, period)).values(), (same) => ({
    ...(same[0] as (typeof left)[number]),
    last: highestOf(same.map(({ last }) => last)) as number,
  }))
  const counters = yield* numbers.read(settling, field, tops)
  const behind = inLockOrder(
    tops.flatMap((top, i) => ((counters[i]?.last ?? -1) < top.last ? { ...top, counter: counters[i] } : [])),
    ({ period }) => period,
  )
  const inLabels = yield* highestInLabels(
    settling,
    field,
    behind,
    behind.map(({ counter }) => counter),
    'once',
  )
  const raised = behind.map((each, i) => ({
    ...each,
    last: highestOf([each.last, inLabels[i], each.first - field.step]) as number,
    skippedFrom: null,
  }))
  yield* numbers.raise(settling, field, raised)
}
