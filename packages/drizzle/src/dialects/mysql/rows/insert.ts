// Inserting the caller's rows, and learning the ids that MySQL gives them.

import type { Task } from '@drizzle-friendly/core'
import type { EncodedField } from '../../../fields/encoded/field'
import { slugFieldsOf } from '../../../fields/slug/field'
import { MAX_LEVELS } from '../../../fields/slug/tree/paths'
import type { Write } from '../../../storage/write'
import type { Text } from '../../../table/column-text'
import { isAutoIncrement } from '../../../table/drizzle'
import { NO_VALUES, RowWrite } from '../../../table/row-write'
import { allRows } from '../../portable/engine'
import { keyOf, textOf } from '../../portable/rows/texts'
import { q } from '../../portable/sql/text'
import { perform } from '../drivers/send'
import { callOf } from '../drivers/view'
import { insertStatements, updateStatements } from './statements'

const lacksId = (row: RowWrite): boolean =>
  row.isNew &&
  row.table.primaryKey.keys.some(
    (key) => isAutoIncrement(row.table.column(key)) && [null, '0'].includes(textOf(row, key)),
  )

/** MySQL checks a foreign key row by row, so in a tree the rows that bring their keys go in from the top. */
export function* insertParentsFirst(write: Write): Task<Text[][]> {
  const { table, rows } = write
  const path = slugFieldsOf(table).find(({ spec }) => spec.parent?.table === table.name)?.columns[0]?.key
  if (path === undefined || rows.every(lacksId)) return yield* insert(write)
  const depths = rows.map((row) => (lacksId(row) ? MAX_LEVELS + 1 : (textOf(row, path)?.split('/').length ?? 0)))
  const order = [...rows.keys()].sort((a, b) => (depths[a] as number) - (depths[b] as number))
  const keys: Text[][] = []
  const inserted = yield* insert({ ...write, rows: order.map((place) => rows[place] as RowWrite) })
  for (const [i, place] of order.entries()) keys[place] = inserted[i] as Text[]
  return keys
}

/** Gives each row's key. The ids of one INSERT follow each other, unless it also has rows that bring their own. */
function* insert(write: Write): Task<Text[][]> {
  const { db, table, rows } = write
  const call = callOf(db)
  const place = table.primaryKey.columns.findIndex(isAutoIncrement)
  const runs: RowWrite[][] = []
  for (const [i, row] of rows.entries()) {
    if (i === 0 || lacksId(row) !== lacksId(rows[i - 1] as RowWrite)) runs.push([])
    runs.at(-1)?.push(row)
  }
  const [[step] = [1]] =
    rows.length > 1 && place >= 0 ? yield* allRows<[number]>(db, q`select @@auto_increment_increment`) : []
  const keys: Text[][] = []
  for (const run of runs) {
    for (const statement of insertStatements(write, run)) {
      const { insertId } = yield* perform(db, statement)
      call.tally = { ...call.tally, insertId: call.tally.insertId || Number(insertId) }
      for (let i = 0; i < statement.count; i++) {
        const row = rows[keys.length] as RowWrite
        const key = keyOf(row)
        if (lacksId(row)) key[place] = String(BigInt(insertId) + BigInt(i * step))
        keys.push(key)
      }
    }
  }
  yield* fillCodes(write, keys)
  return keys
}

/** An `encoded()` code of an id that MySQL has only just given. */
function* fillCodes({ db, table, rows }: Write, keys: Text[][]): Task<void> {
  for (const field of table.fields.filter(({ kind }) => kind === 'encoded') as EncodedField[]) {
    const place = table.primaryKey.keys.indexOf(field.spec.from)
    const late = keys.filter((_, i) => place >= 0 && lacksId(rows[i] as RowWrite))
    const updates = late.map((key) => {
      const values = { [field.key]: field.encode(BigInt(key[place] as string)) }
      return new RowWrite(table, { ...NO_VALUES, values }, { row: {}, key, version: null, found: [] })
    })
    yield* perform(db, ...updateStatements({ db, table, rows: updates, allocations: [] }))
  }
}
