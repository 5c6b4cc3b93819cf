import type { Row } from '@drizzle-friendly/core'
import type { Db } from '../db/adapter'
import { knowingOfBegin } from '../db/transaction'
import type { Table } from '../table/table'
import type { CallOptions } from './decide'
import { bringsOwnValues, planUpdate } from './plan'
import { rowWithKey } from './target'
import { withEngine } from './with-engine'

export async function update(
  db: Db,
  table: Table,
  primaryKey: unknown,
  values: unknown,
  options: CallOptions = {},
): Promise<Row | undefined> {
  const planned = planUpdate(table, values)
  const key = table.keyTexts(primaryKey)
  if (!key) return undefined
  const needsRead =
    options.request !== undefined ||
    Object.keys(planned.values).length === 0 ||
    table.setsFixedKey(planned.values) ||
    table.fields.some(({ writer }) => writer.needsRead?.(planned.values))
  const work = (own: Db): Promise<Row[]> =>
    withEngine(async ({ updateRows, updateUnread }) =>
      needsRead
        ? (await updateRows(own, table, rowWithKey(table, key), planned, options)).rows
        : updateUnread(own, table, key, planned, options.clauses),
    )
  return (await (bringsOwnValues(table, planned) ? knowingOfBegin(db, work) : work(db)))[0]
}
