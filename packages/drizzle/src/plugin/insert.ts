// db.insert on a configured table.
import type { Row } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import type { Db } from '../db/adapter'
import type { InsertQuery, Runner } from '../db/builders'
import { sqlIn, takesLocks, textOf } from '../db/caller-sql'
import { quoteName } from '../db/fragments'
import { atomically, hasTransactions } from '../db/transaction'
import { type Conflict, type ConflictOptions, conflictOf } from '../write/conflict'
import { insert } from '../write/create'
import { helper } from '../write/helper'
import { planInsert } from '../write/plan'
import type { QueriedTable } from './configured-tables'
import { needsOneStatement, Run, unsupported } from './query'
import { evaluatedRows, forSelectedRows } from './selected-rows'

function conflictIn(run: Run, { onConflict }: InsertQuery): Conflict | undefined {
  const { onConflictDoNothing: skip, onConflictDoUpdate: update } = onConflict
  const options = {
    onConflictDoNothing: run.filledValues(skip),
    onConflictDoUpdate: update && { ...run.filledValues(update), set: run.filledValues(update.set) },
  }
  return conflictOf(run.db.dialect, run.table, options as ConflictOptions)
}

/** Where an insert names its columns, the others get the database's default, and not that of `$defaultFn`. */
function onlyColumns({ table }: Run, columns: string[], row: unknown): Row {
  const other = (key: string): SQL | undefined => (table.owned.has(key) ? undefined : sql`default`)
  return Object.fromEntries(table.keys.map((key) => [key, columns.includes(key) ? (row as Row)[key] : other(key)]))
}

/** A CTE that writes must run just once, as the values are worked out. Nothing later can read it. */
function checkWritingCtes({ db, table, clauses }: Run, query: InsertQuery, conflict: Conflict | undefined): void {
  const later = [clauses.returning?.list, conflict?.setWhere, ...Object.values(conflict?.set ?? {})]
  const text = sqlIn(db.dialect, later)
  if (!query.with.some(({ name }) => text.includes(quoteName(name)))) return
  const remedy = 'Run the CTE as a query of its own, within db.transaction.'
  throw unsupported(table, 'beside a CTE that writes, only the inserted values can read a CTE', remedy)
}

async function runInsert(db: Db, run: Run, query: InsertQuery): Promise<unknown> {
  const { table } = run
  const { rows, columns, overridesIdentity, returning } = query
  const conflict = conflictIn(run, query)
  const ctesWrite = query.with.some(({ writes }) => writes)
  if (ctesWrite) checkWritingCtes(run, query, conflict)
  const clauses = {
    ...run.clauses,
    overridesIdentity,
    with: ctesWrite ? undefined : run.clauses.with,
  }
  const namesAll = overridesIdentity || query.selectsByName

  let written: Row[] = []
  let count = 0
  const write = async (own: Db, given: unknown[]): Promise<void> => {
    const planned = given.map((row) => planInsert(table, columns ? onlyColumns(run, columns, row) : row, namesAll))
    const some = await insert(own, table, planned, conflict, { clauses })
    count += some.length
    if (returning) written = written.concat(some)
  }
  const work = async (own: Db): Promise<void> => {
    if (!Array.isArray(rows)) return forSelectedRows(own, run, query, run.filled(rows.select), write)
    const given = rows.map((row) => run.filledValues(row))
    return write(own, ctesWrite ? await evaluatedRows(own, run, given) : given)
  }
  const select = Array.isArray(rows) ? '' : textOf(db.dialect, sql`${clauses.with} ${rows.select}`)
  const holdsLocks = takesLocks(select) && hasTransactions(db)
  await (ctesWrite || holdsLocks ? atomically(db, table.name, work) : work(db))
  return run.result('INSERT', written, count)
}

export function insertRunner(caller: Db, queried: QueriedTable): Runner<InsertQuery> {
  const { table } = queried
  return {
    refusal: () => needsOneStatement(table),
    run: (query, placeholders) =>
      helper(table, (db) => runInsert(db, new Run(db, queried, query, placeholders), query))(caller),
  }
}
