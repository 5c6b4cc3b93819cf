// Most writes are of one row, whose slug is free and whose number is the next. PostgreSQL plans a statement for just
// that in half the time. Where the database turns out otherwise it writes nothing, with no error, and the full one follows.

import { SentValues } from '../../../dialects/postgres/statements/sent-values'
import { sqlIn } from '../../../dialects/shared/caller-sql'
import type { CodeAllocation } from '../../../fields/random/allocation'
import type { RowWrite } from '../../../table/row-write'
import type { Allocation, Write } from '../../write'
import { withAllocators } from '../chain-write'
import { Input } from '../input'
import { meaningOf } from '../outcome'
import { leanNumber } from './number'
import type { LeanKind, LeanPart } from './part'
import { leanSlug } from './slug'
import { leanStatement } from './statement'
import { leanTree } from './tree'

/** A drawn code is among the row's values already. */
const leanCode: LeanKind<CodeAllocation> = ({ field, decisions }) =>
  decisions[0]?.isDrawn && !field.history ? {} : undefined

const KINDS: Partial<Record<Allocation['kind'], LeanKind<never>>> = {
  slug: leanSlug,
  number: leanNumber,
  code: leanCode,
  tree: leanTree,
}

/** Whether a part can read the column. Any other value would be worked out again by the full statement. */
function isPlain({ db, table }: Write, row: RowWrite, key: string): boolean {
  if (key in row.allocated) return false
  if (row.isKnown(key)) return true
  return !row.writes(key) && sqlIn(db.dialect, [table.column(key).default]) === 'now()'
}

function isSimple(write: Write, row: RowWrite): boolean {
  const { table, rows, allocations, clauses } = write
  if (rows.length > 1 || table.spec.distributedBy !== undefined) return false
  // The full statement has nothing to spare where there is only a code.
  if (allocations.every(({ kind }) => kind === 'code')) return false
  if (clauses?.alias || clauses?.from || clauses?.skipsOn) return false
  if (row.stored && table.primaryKey.keys.some((key) => row.writes(key))) return false
  // If a second counter gave no number, the first would have moved for nothing.
  if (allocations.filter(({ gapless }) => gapless).length > 1) return false
  // A tree's part comes after a number's, whose counter would have moved for nothing too.
  if (allocations.some(({ kind }) => kind === 'tree') && allocations.some(({ gapless }) => gapless)) return false
  const standsAlone = ({ reads, fills }: Allocation): boolean =>
    reads.every((key) => isPlain(write, row, key)) && !fills.some((key) => row.allocated[key])
  return allocations.every(standsAlone)
}

/** Gives the written row, or none where a trigger has skipped it. Undefined where the full statement is due. */
export async function sendLean(write: Write): Promise<unknown[][] | undefined> {
  const { db, table, allocations } = write
  const row = write.rows[0] as RowWrite
  if (!isSimple(write, row)) return undefined
  const values = new SentValues(db.dialect, false)
  const parts: LeanPart[] = []
  for (const allocation of allocations) {
    values.note(allocation.unique.name)
    const part = KINDS[allocation.kind]?.(allocation as never, row, values)
    if (!part) return undefined
    parts.push(part)
  }

  // What a stored row keeps is known from the read, and its version vouches for that.
  const reads = allocations.flatMap((allocation) => allocation.reads)
  const isKept = (key: string): boolean => !row.isNew && !row.writes(key)
  const chainWrite = withAllocators(write, 'write', [])
  chainWrite.reads = reads.filter((key) => !isKept(key))
  const input = new Input(chainWrite, values)
  const kept = new Map(reads.filter(isKept).map((key) => [key, values.constant(row.storedText(key)).place]))
  values.noteFlags(write.mustWrite)
  const build = (): ReturnType<typeof leanStatement> => leanStatement(chainWrite, input, { allocations, parts, kept })
  let rows: unknown[][]
  try {
    rows = await values.send(db, table, 'lean', build, { writes: table.source })
  } catch (error) {
    throw meaningOf(error, write, allocations)
  }
  if (rows.length > 0) return rows[0]?.at(-1) === null ? [] : rows
  for (const part of parts) part.missed?.()
  return undefined
}
