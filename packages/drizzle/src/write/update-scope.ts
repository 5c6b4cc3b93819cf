import type { Row, Task } from '@drizzle-friendly/core'
import type { FriendlyTable } from '../fields/friendly-table'
import type { Request } from '../fields/request'
import type { Db } from '../table/drizzle'
import { planUpdate } from './plan'
import { loadEngine } from './with-engine'

/** Updates every row that has the `scope` in the columns `keys`, and gives how many it has written. */
export function* updateScope(
  db: Db,
  table: FriendlyTable,
  keys: string[],
  scope: Row,
  values: Row,
  request: Request,
): Task<number> {
  const { updateRows } = yield* loadEngine()
  const columns = table.scope(keys)
  const tenant = columns.tenantIn(columns.required(scope, { table: table.name }))
  const target = { limit: table.dialect.pageSize(db), tenant }
  const clauses = { where: table.dialect.inScope(columns, scope), returns: [] }
  return (yield* updateRows(db, table, target, planUpdate(table, values), { request, clauses })).written
}
