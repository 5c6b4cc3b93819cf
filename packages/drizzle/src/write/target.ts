// Which stored rows an update is for. The caller's own WHERE narrows each of these.
import type { SQL } from 'drizzle-orm'
import { type Condition, slot, type Text } from '../db/fragments'
import type { Table } from '../table/table'
import type { NamedTable } from './clauses'
import type { Parameters } from './parameters'
import type { Picked } from './pick'

export interface Target {
  /** Adds the target's values and shape to the parameters. Its SQL is built only where no statement has that shape. */
  send(parameters: Parameters): (table: NamedTable) => TargetSql
  /** On a distributed table, the tenant of all its rows, where that is known. */
  tenant?: Text | undefined
  /** Those of the tenant's rows that met the caller's condition, where that is asked only once. */
  picked?: Picked | undefined
  /** The most rows to read at once. More are read in pages. */
  limit?: number
  /** Set where the caller can split the target, if it is too large for one statement. */
  canSplit?: boolean
}

export interface TargetSql {
  where: Condition[]
  /** The keys of the columns to order by. */
  orderBy?: string[]
  ctes?: SQL[]
  /** Further relations, which the values may read. */
  from?: SQL
  /** Set where the values must not be worked out for a row that does not meet it. */
  isDue?: Condition
  /** Texts to select for each row, as `StoredRow.notes`. */
  notes?: SQL[]
}

export const rowWithKey = (table: Table, key: Text[]): Target => ({
  tenant: table.primaryKey.tenantIn(key),
  send(parameters) {
    const places = key.map((text) => parameters.constant(text).place)
    return () => ({ where: [table.hasKey(places.map(slot))] })
  },
})

/** The rows that meet conditions of ours, whose SQL holds its own values. */
export const rowsMeeting = (where: Condition[], orderBy: string[]): Target => ({
  send(parameters) {
    parameters.reusable = false
    return () => ({ where, orderBy })
  },
})

export const everyRow = (table: Table, limit: number): Target => ({
  limit,
  send(parameters) {
    parameters.note('every row')
    return () => ({ where: [], orderBy: table.primaryKey.keys })
  },
})
