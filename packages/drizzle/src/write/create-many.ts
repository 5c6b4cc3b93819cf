import { FriendlyError, type Row, show } from '@drizzle-friendly/core'
import { type Db, inTransaction } from '../db/adapter'
import { atomically } from '../db/transaction'
import type { Table } from '../table'
import { allocateAll } from './allocate'
import { checkValues, evaluate, newChange, pendingInputs } from './change'
import { create } from './create'
import { insertMany, rowsPerStatement } from './insert-many'
import { retrying } from './retry'

export async function createMany(
  db: Db,
  table: Table,
  values: unknown,
  { locale }: { locale?: string } = {},
): Promise<Row[]> {
  if (!Array.isArray(values)) {
    throw new FriendlyError('INVALID_VALUE', `createMany got ${show(values)}. Pass a list of rows.`, {
      table: table.name,
    })
  }
  if (values.length === 0) return []
  if (values.length === 1) return [(await create(db, table, values[0], { locale })) as Row]
  const changes = Array.from(values, (given) => {
    checkValues(table, given)
    return newChange(table, given, locale)
  })
  await evaluate(db, table, pendingInputs(table, changes))
  for (const field of table.fields) for (const change of changes) field.prepare?.(change)

  const alone =
    !inTransaction(db) && !table.fields.some((field) => field.locks) && changes.length <= rowsPerStatement(table)
  const write = (tx: Db, attempt: number): Promise<Row[]> =>
    allocateAll(tx, table, changes, attempt, (allocated) =>
      insertMany(
        tx,
        table,
        allocated.map((change) => change.set),
      ),
    )
  return retrying(db, table, (attempt) =>
    alone ? write(db, attempt) : atomically(db, table.name, (tx) => write(tx, attempt)),
  )
}
