// The ways to read an update's rows.

import type { Task } from '@drizzle-friendly/core'
import type { Reading } from '../../../storage/reading'
import { Setback } from '../../../storage/setback'
import type { Db } from '../../../table/drizzle'
import type { RowWrite } from '../../../table/row-write'
import type { SqlTarget } from '../../portable/rows/source'
import { tableSql } from '../../portable/sql/table'
import { q, type Sql } from '../../portable/sql/text'
import { sendsBatches } from '../drivers/drivers'
import { guardWith, refuseAfterWrite } from '../drivers/lists'
import { select, selectAll, sendBatch } from '../drivers/send'
import { lockOf } from '../drivers/transactions'
import { callOf } from '../drivers/view'
import { forEach } from '../sql/list'
import { selectOnPremises } from './premises'
import { Reader } from './reader'

const ROWS_PER_PAGE = 5000

/** A replica may not have the row yet. Beside a write, the read goes to the primary. */
function* fromPrimary(db: Db, statement: Sql): Task<unknown[][]> {
  const [result, raws] = yield* sendBatch(db, [lockOf(db), statement])
  callOf(db).result = result
  return raws as unknown[][]
}

export function* readRows(db: Db, reading: Reading): Task<RowWrite[] | Setback> {
  refuseAfterWrite(db)
  const reader = new Reader(db, reading)
  const { limit, statements } = reading.target as Partial<SqlTarget>
  const queries = statements ?? ((queryOf) => [queryOf(reader.source())])
  const own = queries((source) => reader.statement(source))
  let raws = yield* selectOnPremises(db, own, reader.hasPremise() ? queries((source) => reader.premise(source)) : [])
  if (!statements && raws.length === 0 && sendsBatches(db)) raws = yield* fromPrimary(db, own[0] as Sql)
  if (limit !== undefined && raws.length > limit) return new Setback('tooLarge')
  // Those of an earlier attempt are of no use now.
  callOf(db).guards.length = 0
  if (!reading.locks) guardWith(db, reader.guards(raws.map((raw) => raw.at(-2) as string)))
  return reader.decode(raws)
}

/** SQLite has no cursor that outlasts a write, so this takes the rows' keys first. */
export function* readPages(
  db: Db,
  reading: Reading,
  work: (rows: RowWrite[]) => Task<Setback | undefined>,
): Task<Setback | undefined> {
  const rows = tableSql(db, reading.table.source)
  const reader = new Reader(db, { ...reading, target: {} })
  const all = reader.source()
  const isJoined = reading.clauses?.from !== undefined
  const keys = (yield* select<[string]>(db, reader.query([rows.keyText(rows.name)], all))).flat()
  for (let start = 0; start < keys.length; start += ROWS_PER_PAGE) {
    const statements = forEach(keys.slice(start, start + ROWS_PER_PAGE), (list) => {
      const key = list.cell((each) => each)
      const where = [rows.isOwner(rows.name, key), ...(isJoined ? all.where : [])]
      const ending = isJoined && q` group by ${key} order by min(${list.cell((_, place) => place)})`
      return reader.statement({ ...all, from: q`${list.from} cross join ${all.from}`, where, ending })
    })
    const setback = yield* work(reader.decode(yield* selectAll(db, statements)))
    if (setback) return setback
  }
  return undefined
}
