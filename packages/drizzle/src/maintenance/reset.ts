import { FriendlyError } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import type { Database, Db } from '../db/adapter'
import { block } from '../db/block'
import { qualified, type Relation, relationOf } from '../db/catalog'
import { failureOf, SQLSTATE } from '../db/failure'
import { list, literal, sideTable } from '../db/fragments'
import { perform } from '../db/statement'
import { atomically, hasTransactions } from '../db/transaction'
import type { Table } from '../table/table'
import { helper } from '../write/helper'
import { tablesOf } from './tables'
import { upkeepOf } from './upkeep'

export interface ResetOptions {
  /** Default: all. */
  tables?: readonly string[] | undefined
}

const REFUSAL = 'drizzle-friendly found rows in '

const once = (relations: Relation[]): SQL[] =>
  [...new Map(relations.map((each) => [qualified(each), sideTable(each)]))].sort().map(([, name]) => name)

/**
 * It locks the tables against writers, so that no row can arrive between the check and the deletes. With row_security
 * off, a policy that could hide a row gives an error instead.
 */
function forgetting(tables: Table[]): SQL {
  const upkeeps = tables.flatMap((table) => table.fields.map((field) => upkeepOf(table, field)))
  const sources = [...tables.map(({ source }) => source), ...upkeeps.flatMap(({ sharedWith = [] }) => sharedWith)]
  const relations = sources.map(relationOf)
  const checks = relations.map(
    (relation) => sql`
  if exists (select 1 from ${sideTable(relation)}) then
    raise exception using message = ${literal(REFUSAL + qualified(relation))};
  end if;`,
  )
  const sides = upkeeps.flatMap(({ sideTables = [] }) => sideTables)
  const deletes = sides.map(
    ({ table, own = sql`true` }) => sql`
  delete from ${sideTable(table)} where ${own};`,
  )
  return sql`
declare
  _callers text := current_setting('row_security');
begin
  lock table ${list(once(relations))} in share row exclusive mode;
  perform set_config('row_security', 'off', true);${sql.join(checks)}${sql.join(deletes)}
  perform set_config('row_security', _callers, true);
end
`
}

function explained(error: unknown): unknown {
  const failure = failureOf(error)
  const full = failure?.message.split(REFUSAL)[1]
  if (full !== undefined) {
    const message = `${full} has rows, whose numbers and links could be issued again, so nothing was reset. Empty it first, or name only empty tables in { tables }.`
    return new FriendlyError('INVALID_VALUE', message, { cause: error })
  }
  if (failure?.state !== SQLSTATE.privilege) return error
  const message = `Nothing was reset (${failure.message}). Connect as the owner of the tables, or as a role that bypasses row-level security.`
  return new FriendlyError('INVALID_CONFIG', message, { cause: error })
}

/**
 * Forgets the counters, settings and history of empty tables, so that tests and seeds start from the first number again.
 * Where a table has rows, or shares a series with one that has, it throws and changes nothing.
 *
 * @example
 * await db.execute(sql`truncate invoices cascade`)
 * await reset(db, friendly, { tables: ['invoices'] })
 */
export async function reset(db: Database, friendly: object, options: ResetOptions = {}): Promise<void> {
  const tables = options.tables?.length === 0 ? [] : tablesOf(friendly, options.tables)
  const [first] = tables
  if (!first) return
  await helper(first, (primary) => {
    const forget = (tx: Db): Promise<void> => perform(tx, block(tx.dialect, forgetting(tables)))
    const done = hasTransactions(primary) ? atomically(primary, first.name, forget) : forget(primary)
    return done.catch((error) => Promise.reject(explained(error)))
  })(db as unknown as Db)
}
