import type { Db } from '../db/adapter'
import type { AfterWrite, Change } from '../field'
import type { Table } from '../table'

/** The general write path: every field allocates in turn, the rows are written, and the fields record them. */
export async function allocateAll<T>(
  tx: Db,
  table: Table,
  changes: Change[],
  attempt: number,
  write: (allocated: Change[]) => Promise<T>,
): Promise<T> {
  // Copies, so that a retry starts from what the caller gave. V8 is slow to add keys to one that is made by spreading.
  const allocated = changes.map((change) => ({
    ...change,
    set: Object.assign({}, change.set),
    row: Object.assign({}, change.row),
  }))
  const followUps: (AfterWrite | undefined)[] = []
  for (const field of table.fields) followUps.push(await field.allocate?.(tx, allocated, attempt))
  const result = await write(allocated)
  for (const followUp of followUps) await followUp?.()
  return result
}
