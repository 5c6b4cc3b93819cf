import type { Row } from '@drizzle-friendly/core'
import { sql } from 'drizzle-orm'
import { type Db, hasTransactions, inTransaction } from '../db/adapter'
import { perform } from '../db/statement'
import { atomically } from '../db/transaction'
import { type Change, NeedsSteps } from '../field'
import type { Table } from '../table'
import { allocateAll } from './allocate'
import { checkValues, evaluate, newChange, pendingInputs } from './change'
import { type Drafted, insertOne, type OnConflict } from './create-statement'
import { conflictTarget, isRepeat } from './on-conflict'
import { retrying } from './retry'

export interface CreateOptions {
  locale?: string | undefined
  onConflictDoNothing?: { target?: unknown } | undefined
}

/** Rolls back what was allocated for a row that `onConflictDoNothing` skipped. */
class Skipped extends Error {}

export async function create(
  db: Db,
  table: Table,
  values: unknown,
  options: CreateOptions = {},
): Promise<Row | undefined> {
  checkValues(table, values)
  const target = options.onConflictDoNothing && conflictTarget(table, options.onConflictDoNothing.target)
  // With no target, PostgreSQL would also skip a row over a collision that is ours to settle, so we let it raise.
  const onConflict = target?.length ? target : 'fail'
  const change = newChange(table, values, options.locale)
  const pending = pendingInputs(table, [change])
  if (pending.length > 0) await evaluate(db, table, pending)
  for (const field of table.fields) field.prepare?.(change)
  try {
    const drafts = await draftsOf(db, table, change)
    const row = drafts && (await createDrafted(db, table, change, drafts, onConflict, target !== undefined))
    return row ?? (await createInSteps(db, table, change, onConflict))
  } catch (error) {
    if (error instanceof Skipped || (target && (await isRepeat(db, table, change, target, error)))) return undefined
    throw error
  }
}

/** Each field's part in one statement, or undefined where the create takes several. */
async function draftsOf(db: Db, table: Table, change: Change): Promise<Drafted[] | undefined> {
  if (table.fields.some((field) => field.canDraft?.(change) === false)) return undefined
  const drafts: Drafted[] = []
  try {
    for (const field of table.fields) {
      const made = field.draft?.(db, change)
      const draft = made instanceof Promise ? await made : made
      if (draft) drafts.push({ field, draft })
    }
    return drafts
  } catch (error) {
    if (error instanceof NeedsSteps) return undefined
    throw error
  }
}

/** Undefined where a collision in the caller's transaction leaves the row to `createInSteps`. */
async function createDrafted(
  db: Db,
  table: Table,
  change: Change,
  drafts: Drafted[],
  onConflict: OnConflict,
  maySkip: boolean,
): Promise<Row | undefined> {
  const insert = (tx: Db): Promise<Row> => insertOrSkip(tx, table, change, drafts, onConflict)
  const nested = inTransaction(db)
  if (nested && !maySkip && !drafts.some(({ draft }) => draft.needsSavepoint)) {
    if (!drafts.some(({ draft }) => draft.unique)) return insert(db)
    const row = await tryWithoutSavepoint(db, table, change, drafts)
    if (row) return row
  }
  // Alone, a failed statement undoes itself. A skipped insert does not, so it needs a transaction to roll back.
  const undoesSkip = onConflict !== 'fail' && (hasTransactions(db) || drafts.some(({ draft }) => draft.gapless))
  let collided = false
  return retrying(
    db,
    table,
    async () => (collided ? undefined : nested || undoesSkip ? atomically(db, table.name, insert) : insert(db)),
    async ({ field, unique }, attempt, cause) => {
      const draft = drafts.find((each) => each.field === field)?.draft
      if (draft?.refusal && unique === draft.unique) throw draft.refusal(cause)
      // A repair in the caller's transaction would hold its lock out of order.
      if (nested) collided = true
      else await draft?.recover?.(db, attempt)
    },
  )
}

async function insertOrSkip(
  db: Db,
  table: Table,
  change: Change,
  drafts: Drafted[],
  onConflict: OnConflict,
): Promise<Row> {
  const { row } = await insertOne(db, table, change, drafts, onConflict)
  if (!row) throw new Skipped()
  return row
}

/** One statement that cannot abort the transaction over a collision. Where it gives no row, it has left no trace. */
async function tryWithoutSavepoint(tx: Db, table: Table, change: Change, drafts: Drafted[]): Promise<Row | undefined> {
  const { row, claimed, receipts, key } = await insertOne(tx, table, change, drafts, 'skip')
  if (row && claimed) return row
  // Another transaction took the value and retired it while this statement ran. Nobody else has seen our row.
  if (row) await perform(tx, sql`delete from ${table.source} where ${table.hasKey(key)}`)
  for (const [i, { draft }] of drafts.entries()) {
    const receipt = receipts[i]
    if (receipt) await draft.giveBack?.(tx, receipt)
  }
  return undefined
}

function createInSteps(db: Db, table: Table, change: Change, onConflict: OnConflict): Promise<Row> {
  return retrying(db, table, (attempt) =>
    atomically(db, table.name, async (tx) => {
      const [written] = await allocateAll(tx, table, [change], attempt, async ([allocated]) => [
        await insertOrSkip(tx, table, allocated as Change, [], onConflict),
      ])
      return written as Row
    }),
  )
}
