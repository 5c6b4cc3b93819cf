// Decide: each field in turn says what it wants for each row.

import { configError, type Task, toList } from '@drizzle-friendly/core'
import type { Field } from '../fields/field'
import type { Call } from '../fields/writer'
import { Setback } from '../storage/setback'
import type { Allocation, Write } from '../storage/write'
import type { Db } from '../table/drizzle'
import { NotKnownYet, type RowWrite } from '../table/row-write'
import type { Attempt } from './attempt'
import type { CallOptions } from './options'

/** The write that the fields ask for. */
export function* decide(
  db: Db,
  rows: RowWrite[],
  attempt: Attempt,
  options: CallOptions,
  fields = attempt.table.fields,
): Task<Write | Setback> {
  const { table, memory } = attempt
  const write: Write = { db, table, rows, allocations: [], canSplit: false, memory, clauses: options.clauses }
  for (const field of fields) {
    if (!field.writer.decide) continue
    const allocations = yield* askField(field, callFor(field, write, attempt, options))
    if (allocations instanceof Setback) return allocations
    for (const allocation of allocations) addAllocation(write, allocation)
  }
  return write
}

/** A field that reads a value which only the database knows is asked again, once that is known. */
function* askField(field: Field, call: Call): Task<Allocation[] | Setback> {
  for (;;) {
    try {
      const decided = field.writer.decide?.(call.write.rows, call) ?? []
      return Array.isArray(decided) ? decided : yield* decided
    } catch (error) {
      if (!(error instanceof NotKnownYet)) throw error
      const setback = yield* findOut(error.key, field, call)
      if (setback) return setback
    }
  }
}

const plus = (write: Write, more: Allocation[]): Write => ({ ...write, allocations: [...write.allocations, ...more] })

function* lock(write: Write, attempt: Attempt): Task<Setback | undefined> {
  return attempt.locks ? yield* attempt.storage.lock(write) : undefined
}

function* peek<Peeked>(write: Write, attempt: Attempt): Task<Peeked[] | Setback> {
  return (yield* lock(write, attempt)) ?? (yield* attempt.storage.peek<Peeked>(write))
}

function callFor(field: Field, write: Write, attempt: Attempt, options: CallOptions): Call {
  const { locale, request, onlyLooks, likeDrizzle = false } = options
  const { dialect } = attempt.table
  return {
    db: write.db,
    dialect,
    storage: attempt.storage,
    write,
    locale,
    sendsWholeRows: likeDrizzle,
    request: request && toList(request.field ?? field.key).includes(field.key) ? request : undefined,
    locks: attempt.locks,
    isFirstWrite: attempt.count === 0 && !onlyLooks,
    canLockFirst: !attempt.locks && !onlyLooks && dialect.hasTransactions(write.db),
    collisions: (unique) => attempt.errorsOn(unique),
    withOnly: (rows) => callFor(field, { ...write, rows, allocations: [] }, attempt, options),
    lock: (...more) => lock(plus(write, more), attempt),
    peek: (allocation) => peek(plus(write, [allocation]), attempt),
  }
}

/** Asks the database for a value that a field tried to read. */
function* findOut(key: string, field: Field, call: Call): Task<Setback | undefined> {
  const { write, storage } = call
  const isAllocated = write.rows.some((row) => row.allocated[key] === null)
  const allocation = isAllocated && write.allocations.find(({ fills }) => fills.includes(key))
  if (allocation) return yield* lookAhead(allocation, call)
  // The results are written, so that the row agrees with its fields.
  if (write.rows.some((row) => row.canEvaluate(key)))
    return yield* storage.evaluate(write, [key, ...(field.writer.sources ?? [])])
  const remedy = field.writer.remedyForLate?.(key) ?? 'Use a column that you pass to create.'
  const message = `"${key}" gets its value only as the row is inserted, which is too late. ${remedy}`
  throw configError({ table: write.table.name, field: field.key }, message)
}

/** Looks at what an earlier field will allocate. The write then undoes itself unless the rows get just that. */
function* lookAhead(allocation: Allocation, call: Call): Task<Setback | undefined> {
  const { write, storage } = call
  const results = (yield* call.lock()) ?? (yield* storage.peekAtColumns(write, allocation.fills))
  if (results instanceof Setback) return results
  for (const [i, row] of write.rows.entries()) {
    if (allocation.decisions[i] !== undefined) Object.assign(row.allocated, results[i])
  }
  return undefined
}

function addAllocation(write: Write, allocation: Allocation): void {
  write.allocations.push(allocation)
  let place = 0
  for (const row of write.rows) {
    if (allocation.decisions[place++] === undefined) continue
    row.changedByField = true
    for (const key of allocation.fills) row.allocated[key] ??= null
  }
}
