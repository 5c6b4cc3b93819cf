// The unique indexes that an ON CONFLICT clause goes by. They are looked up once, and each read checks that they stand.

import { sql } from 'drizzle-orm'
import { columnName, type Db } from '../db/adapter'
import { piecesOf } from '../db/caller-sql'
import { typed } from '../db/column-text'
import type { Text } from '../db/fragments'
import { relationOf } from '../db/relation'
import { arbiterNames, evidentArbiters, type UniqueIndex, uniqueIndexes } from '../db/unique-indexes'
import type { Layout, Table } from '../table/table'
import type { Conflict } from './conflict'
import { type LiveDefaults, readDefaults } from './defaults'

const MAX_CLAUSES = 32

export interface Arbiters {
  /** Those whose columns the schema declares. A view has none. */
  indexes: UniqueIndex[]
  /** What `uniqueIndexIds` gave when they were looked up. */
  ids: string
  /** The table's defaults and generated expressions, which a proposed row gets before it is compared. */
  defaults: LiveDefaults
  /** Has the next call look them up again. */
  forget(): void
}

const known = /* @__PURE__ */ new WeakMap<Layout, Map<string, Arbiters>>()

export async function arbitersOf(
  db: Db,
  table: Table,
  { target, targetWhere, clause }: Conflict,
  tenant: Text | undefined,
): Promise<Arbiters> {
  const layout = table.layout(db.dialect)
  const byClause = known.get(layout) ?? new Map<string, Arbiters>()
  const { texts, values } = piecesOf(db.dialect, clause)
  const clauseKey = [...texts, ...values].join('\0')
  const kept = byClause.get(clauseKey)
  if (kept) return kept

  const { ids, indexes, hasCitus } = await uniqueIndexes(db, relationOf(table.source))
  // Citus plans no insert without its tenant.
  const key = table.spec.distributedBy
  const row =
    key === undefined
      ? sql`default values`
      : sql`(${layout.name(key)}) values (${typed(table.column(key), sql`${tenant}`)})`
  const columns = target.map((column) => columnName(db.dialect, column))
  const evident = hasCitus ? evidentArbiters(indexes, columns, targetWhere !== undefined) : undefined
  const names =
    target.length > 0 ? (evident ?? (await arbiterNames(db, sql`${table.source} ${row}`, clause))) : undefined
  const declared = table.entries.map(([, column]) => columnName(db.dialect, column))
  const arbiters = {
    indexes: indexes.filter(
      ({ name, columns }) => (names?.includes(name) ?? true) && columns.every((column) => declared.includes(column)),
    ),
    ids,
    defaults: await readDefaults(db, table),
    forget: () => byClause.delete(clauseKey),
  }
  if (byClause.size >= MAX_CLAUSES) byClause.clear()
  known.set(layout, byClause.set(clauseKey, arbiters))
  return arbiters
}
