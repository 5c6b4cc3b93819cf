// Read, for an upsert: which of its rows are updates, which are inserts, and which are left out.

import { FriendlyError, type Row, type Task } from '@drizzle-friendly/core'
import type { FriendlyTable } from '../fields/friendly-table'
import { Setback } from '../storage/setback'
import type { ReadRows, Upsert } from '../storage/upserts'
import type { Db } from '../table/drizzle'
import { type Planned, RowWrite } from '../table/row-write'
import type { Table } from '../table/table'
import type { Attempt } from './attempt'
import { planUpdate } from './plan'
import { readRows } from './stored-rows'

function noArbiter(table: Table): FriendlyError {
  const message =
    'onConflictDoUpdate needs a unique index of the table itself, whose columns the schema declares. A view has none. ' +
    'Update the row, and insert it if there was none.'
  return new FriendlyError('UNSUPPORTED', message, { table: table.name })
}

/** See `Upsert.asStored`. */
export function* asFieldsStore(db: Db, table: FriendlyTable, keys: string[], planned: Planned[]): Task<Row[][]> {
  const all: Row[][] = []
  for (const { owns, writer } of table.fields) {
    if (writer.asStored && owns.some((key) => keys.includes(key)))
      all.push(yield* writer.asStored(planned, db, yield* table.storage(db)))
  }
  return all
}

/** The rows to write, by their place in the call: first the stored ones, and then the new. */
export function* rowsToUpsert(call: Upsert, attempt: Attempt): Task<Map<number, RowWrite> | Setback> {
  const { db, table, conflict } = call
  const { upserts } = attempt.storage
  const planned = yield* upserts.evaluated(call)
  if (planned instanceof Setback) return planned
  const upsert = { ...call, planned }
  const rows = new Map<number, RowWrite>()
  let conflicts: { has(place: number): boolean }
  if (conflict.set) {
    if (upsert.arbiters.isEmpty) throw noArbiter(table)
    const read: ReadRows = (reading) => readRows(db, attempt, reading)
    const stored = yield* upserts.conflicting(upsert, planUpdate(table, conflict.set), read)
    if (stored instanceof Setback) return stored
    const touched = new Set<string>()
    for (const [place, { row, isDue }] of [...stored].sort(([a], [b]) => a - b)) {
      const key = JSON.stringify(row.stored?.key)
      if (touched.has(key)) yield* upserts.failOnSecondTouch(db)
      if (!isDue) continue
      touched.add(key)
      rows.set(place, row)
    }
    conflicts = stored
  } else {
    const repeats = yield* upserts.repeats(upsert)
    if (repeats instanceof Setback) return repeats
    conflicts = new Set([...repeats.stored, ...repeats.earlier])
  }
  for (const [place, each] of planned.entries())
    if (!conflicts.has(place)) rows.set(place, new RowWrite(table, each, 'new'))
  for (const [place, row] of rows) row.index = call.planned[place]?.index
  return rows
}
