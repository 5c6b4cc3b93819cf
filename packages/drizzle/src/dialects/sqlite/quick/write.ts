// The quick list reads nothing first: SQLite works out the suffixes and the numbers as it writes. So it takes one round
// trip, and loses no race. It serves the common cases, and fails on any other, which the steps then take over.

import { type Row, type Task, wait } from '@drizzle-friendly/core'
import type { CodeAllocation } from '../../../fields/random/allocation'
import type { NumberAllocation } from '../../../fields/sequence/allocation'
import type { SlugAllocation } from '../../../fields/slug/allocation'
import type { TreeAllocation } from '../../../fields/slug/tree/storage'
import { Setback } from '../../../storage/setback'
import { Settling } from '../../../storage/steps/settling'
import type { Statements } from '../../../storage/steps/statements'
import type { Reads } from '../../../storage/storage'
import { type Allocation, hasStoredRows, type Write } from '../../../storage/write'
import type { RowWrite } from '../../../table/row-write'
import { sendsBatches } from '../drivers/drivers'
import { failureOf } from '../drivers/failure'
import { callOf } from '../drivers/view'
import { lacksKey } from '../rows/keys'
import { addRows, needsKeys } from '../rows/write'
import { recordCodes } from '../steps/codes'
import { Draft } from '../steps/draft'
import { sqliteStatements } from '../steps/statements'
import { isQuickNumber, quickNumber } from './number'
import type { QuickPart } from './part'
import { isQuickSlug, quickSlug } from './slug'

function isQuickAllocation(allocation: Allocation, write: Write): boolean {
  if (allocation.kind === 'code') return true
  if (allocation.kind === 'tree') return (allocation as TreeAllocation).carried.length === 0
  if (allocation.decisions.includes(undefined)) return false
  if (allocation.kind === 'number') return isQuickNumber(allocation as NumberAllocation)
  return allocation.kind === 'slug' && isQuickSlug(allocation as SlugAllocation, write)
}

/** Whether it is an insert, or the update of one row, in which no value is made from another that is allocated. */
export function isQuick(write: Write): boolean {
  const { rows, allocations, memory } = write
  const first = rows[0] as RowWrite
  if (memory?.guess === 'refused' || (rows.length > 1 && !first.isNew)) return false
  if (needsKeys(write) && rows.some((row) => lacksKey(row) !== lacksKey(first))) return false
  const filled = allocations.flatMap(({ fills }) => fills)
  const isChained = (each: Allocation): boolean =>
    each.kind !== 'code' && each.reads.some((key) => filled.includes(key))
  if (allocations.some(isChained) || rows.some((row) => filled.some((key) => row.allocated[key]))) return false
  return allocations.every((allocation) => isQuickAllocation(allocation, write))
}

/** A label's SQL reads the scope's settings itself. */
const WITH_NO_READ: Statements = { ...sqliteStatements, numbers: { ...sqliteStatements.numbers, read: () => wait([]) } }

function* partOf(settling: Settling, allocation: Allocation, mayGuess: boolean): Task<QuickPart | Setback> {
  if (allocation.kind === 'number') return yield* quickNumber(settling, allocation as NumberAllocation)
  if (allocation.kind === 'slug') return yield* quickSlug(settling, allocation as SlugAllocation, mayGuess)
  if (allocation.kind === 'tree') return { before: [], after: [], fills: () => [] }
  const { field, decisions } = allocation as CodeAllocation
  return {
    before: recordCodes(
      settling.db,
      field,
      decisions.flatMap((each) => each?.code ?? []),
    ),
    after: [],
    fills: () => [],
  }
}

/** Undefined where a guess was wrong. */
function* sendQuick(write: Write, reads: Reads, mayGuess: boolean): Task<Draft | Setback | undefined> {
  const { db, allocations, clauses } = write
  const settling = new Settling(write, 'write', reads, WITH_NO_READ)
  const parts: QuickPart[] = []
  for (const allocation of allocations) {
    const part = yield* partOf(settling, allocation, mayGuess)
    if (part instanceof Setback) return part
    parts.push(part)
  }
  const draft = new Draft()
  for (const { before } of parts) draft.add(before)
  const mustWriteAll = allocations.length > 0 || clauses?.skipsOn !== undefined
  addRows(draft, write, mustWriteAll, (list) => new Map(parts.flatMap(({ fills }) => fills(list))))
  for (const { after } of parts) draft.add(after)
  if (!parts.some(({ isGuess }) => isGuess)) return yield* draft.send(db)

  const { guards } = callOf(db)
  const ofReads = [...guards]
  try {
    const sent = yield* draft.send(db)
    if (!(sent instanceof Setback && sent.reason === 'again')) return sent
  } catch (error) {
    if (failureOf(error)?.constraint === undefined) throw error
  }
  guards.push(...ofReads)
  return undefined
}

export function* quickWrite(write: Write, reads: Reads): Task<Row[] | Setback> {
  const { db, allocations, clauses, memory } = write
  const keys = allocations.flatMap((each) => each.reads)
  const unknown = yield* reads.evaluate(write, keys)
  if (unknown) return unknown
  const before = memory?.guess
  if (memory) memory.guess = 'refused'
  // ON CONFLICT would skip a row whose guess is wrong, and a batch would have to find out whose it was.
  // After an update's read, a wrong one would make three round trips.
  const mayGuess = !clauses?.skipsOn && !callOf(db).batch && !(hasStoredRows(write) && sendsBatches(db))
  const sent =
    (yield* sendQuick(write, reads, mayGuess)) ?? ((yield* sendQuick(write, reads, false)) as Draft | Setback)
  // Only a race leaves it worth another try.
  if (memory && (sent instanceof Draft || sent.reason === 'changed')) memory.guess = before
  return sent instanceof Draft ? sent.writtenRows() : sent
}
