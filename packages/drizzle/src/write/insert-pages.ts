// An insert of more rows than fit in memory once they are planned. It has a transaction, and writes a page at a time.

import type { Row, Task } from '@drizzle-friendly/core'
import type { FriendlyTable } from '../fields/friendly-table'
import type { Db } from '../table/drizzle'
import { retrying } from './retry'

/** Small pages take less memory. But each leaves an old version of its counters, which later pages must walk past. */
const pageSizeFor = (rows: number): number => Math.min(Math.max(2000, Math.ceil(rows / 100)), 10_000)

type InsertPage = (db: Db, rows: unknown[], first: number) => Task<Row[]>

function* everyPage(tx: Db, rows: unknown[], insert: InsertPage): Task<Row[]> {
  const written: Row[] = []
  const size = pageSizeFor(rows.length)
  for (let start = 0; start < rows.length; start += size)
    written.push(...(yield* insert(tx, rows.slice(start, start + size), start)))
  return written
}

/** Each page settles its own races. A deadlock over the locks of earlier pages starts them all again. */
export const insertInPages = (db: Db, table: FriendlyTable, rows: unknown[], insert: InsertPage): Task<Row[]> =>
  retrying(db, table, (attempt) => attempt.undoable(db, (tx) => everyPage(tx, rows, insert), true))
