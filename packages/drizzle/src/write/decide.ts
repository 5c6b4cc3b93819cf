// Decide: each field in turn says what it wants for each row.
import { configError } from '@drizzle-friendly/core'
import type { Db } from '../db/adapter'
import { hasTransactions } from '../db/transaction'
import type { Allocation } from '../table/allocation'
import type { Field } from '../table/field'
import { NotKnownYet, type RowWrite } from '../table/row-write'
import type { Table } from '../table/table'
import type { Call, Request } from '../table/writer'
import type { Clauses } from './clauses'
import type { Write } from './input'
import { canEvaluate, evaluate, lockAhead, peekAtColumns, selectDetails } from './peek'
import { type Attempt, LockFirst } from './retry'

export interface CallOptions {
  locale?: string | undefined
  request?: Request | undefined
  /** Set where nothing will be written, so that no field need lock. */
  onlyLooks?: boolean
  clauses?: Clauses | undefined
  /** Set for the plugin and for upserts. Every row is written, and a slug that is set to its own value is no choice. */
  likeDrizzle?: boolean
}

/** The write so far, with the allocations of the fields that have decided. */
type Undecided = Omit<Write, 'mode'>

function callFor(field: Field, write: Undecided, attempt: Attempt, options: CallOptions): Call {
  const { locale, request, onlyLooks, likeDrizzle = false } = options
  const plus = (allocation: Allocation): Undecided => ({ ...write, allocations: [...write.allocations, allocation] })
  const lock = async (allocation: Allocation): Promise<void> => {
    if (attempt.locks) await lockAhead(plus(allocation))
  }
  return {
    db: write.db,
    locale,
    sendsWholeRows: likeDrizzle,
    request: (request?.field ?? field.key) === field.key ? request : undefined,
    collisions: (unique) => attempt.errorsOn(unique),
    lock,
    async peek(allocation) {
      await lock(allocation)
      return selectDetails({ ...plus(allocation), mode: 'peek' })
    },
    lockFirst() {
      if (!attempt.locks && !onlyLooks && hasTransactions(write.db)) throw new LockFirst()
    },
  }
}

/** Looks at what an earlier field will allocate. The write then undoes itself unless the rows get just that. */
async function lookAhead(write: Undecided, allocation: Allocation, attempt: Attempt): Promise<void> {
  if (attempt.locks) await lockAhead(write)
  const results = await peekAtColumns(write, allocation.fills)
  for (const [i, row] of write.rows.entries()) {
    if (allocation.decisions[i] !== undefined) Object.assign(row.allocated, results[i])
  }
}

/** Works out `sql` values and SQL defaults. The results are written, so that the row agrees with its fields. */
async function evaluateFor(field: Field, write: Undecided, key: string): Promise<void> {
  if (!write.rows.some((row) => canEvaluate(row, key))) {
    const remedy = field.writer.remedyForLate?.(key) ?? 'Use a column that you pass to create.'
    const message = `"${key}" gets its value only as the row is inserted, which is too late. ${remedy}`
    throw configError({ table: write.table.name, field: field.key }, message)
  }
  await evaluate(write, [key, ...(field.writer.sources ?? [])])
}

/** Asks the database for a value that a field tried to read. */
function findOut({ key }: NotKnownYet, field: Field, write: Undecided, attempt: Attempt): Promise<void> {
  const isAllocated = write.rows.some((row) => row.allocated[key] === null)
  const allocation = isAllocated && write.allocations.find(({ fills }) => fills.includes(key))
  return allocation ? lookAhead(write, allocation, attempt) : evaluateFor(field, write, key)
}

function addAllocation(write: Undecided, allocation: Allocation): void {
  write.allocations.push(allocation)
  let place = 0
  for (const row of write.rows) {
    if (allocation.decisions[place++] === undefined) continue
    row.changedByField = true
    for (const key of allocation.fills) row.allocated[key] = null
  }
}

/** The write that the fields ask for. */
export async function decide(
  db: Db,
  table: Table,
  rows: RowWrite[],
  attempt: Attempt,
  options: CallOptions,
  fields = table.fields,
): Promise<Write> {
  const write: Write = {
    db,
    table,
    rows,
    allocations: [],
    mode: 'write',
    canSplit: false,
    liveDefaults: attempt.liveDefaults,
    clauses: options.clauses,
  }
  for (const field of fields) {
    if (!field.writer.decide) continue
    const call = callFor(field, write, attempt, options)
    let allocations: Allocation[] | undefined
    while (!allocations) {
      try {
        const decided = field.writer.decide(rows, call)
        allocations = Array.isArray(decided) ? decided : await decided
      } catch (error) {
        if (!(error instanceof NotKnownYet)) throw error
        await findOut(error, field, write, attempt)
      }
    }
    for (const allocation of allocations) addAllocation(write, allocation)
  }
  return write
}
