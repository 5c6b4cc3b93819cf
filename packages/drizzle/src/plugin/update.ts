// db.update on a configured table.
import type { Row } from '@drizzle-friendly/core'
import type { Db } from '../db/adapter'
import type { Runner, UpdateQuery } from '../db/builders'
import { pageSize } from '../db/pages'
import { knowingOfBegin } from '../db/transaction'
import type { Updated } from '../write/engine'
import { helper } from '../write/helper'
import { bringsOwnValues, planUpdate } from '../write/plan'
import { everyRow } from '../write/target'
import { withEngine } from '../write/with-engine'
import { ownKey, type QueriedTable } from './configured-tables'
import { needsOneStatement, Run, unsupported } from './query'

/** Whether any field cares about an update with these values. */
function concernsFields(db: Db, queried: QueriedTable, set: Row): boolean {
  const { table, alwaysSet } = queried
  const values: Row = {}
  for (const key of alwaysSet) values[ownKey(db.dialect, queried, key) ?? ''] = true
  for (const key in set) if (set[key] !== undefined) values[ownKey(db.dialect, queried, key) ?? ''] = set[key]
  return (
    table.fields.some(({ writer }) => writer.needsRead?.(values)) ||
    table.setsFixedKey(values) ||
    table.indexed.some((key) => key in values) ||
    table.scoped.some((key) => key in values)
  )
}

async function runUpdate(db: Db, run: Run, query: UpdateQuery): Promise<unknown> {
  const { table } = run
  if (query.with.some(({ writes }) => writes)) {
    const what =
      'this update reads its rows before it writes them, and may do so again, so a CTE that writes would run twice'
    throw unsupported(table, what, 'Run the CTE as a query of its own, within db.transaction.')
  }
  const planned = planUpdate(table, run.filledValues(query.set))
  const clauses = { ...run.clauses, from: run.filled(query.from), where: run.filled(query.where) }
  const options = { clauses, likeDrizzle: true }
  const work = (own: Db): Promise<Updated> =>
    withEngine(({ updateRows }) => updateRows(own, table, everyRow(table, pageSize(db)), planned, options))
  const { rows, written } = await (bringsOwnValues(table, planned) ? knowingOfBegin(db, work) : work(db))
  return run.result('UPDATE', rows, written)
}

/** Undefined for an update that can go straight to Drizzle. */
export function updateRunner(caller: Db, queried: QueriedTable, set: Row): Runner<UpdateQuery> | undefined {
  if (!concernsFields(caller, queried, set)) return undefined
  const { table } = queried
  return {
    refusal: () => needsOneStatement(table),
    run: (query, placeholders) =>
      helper(table, (db) => runUpdate(db, new Run(db, queried, query, placeholders), query))(caller),
  }
}
