// A user's table in SQL.

import { type SQL, type SQLChunk, sql } from 'drizzle-orm'
import type { Text } from '../../../table/column-text'
import { sqlType } from '../../../table/column-types'
import { isArray } from '../../../table/drizzle'
import type { Scope } from '../../../table/scope'
import type { Table } from '../../../table/table'
import type { AnyQuery } from '../drivers/statement'
import { typed } from './casts'
import { allOf } from './fragments'
import { SIGNED } from './row-security'
import { andTenant, typedValues } from './scope'
import { forTenant, isParameter } from './tenant'

/** The condition for the row with this primary key. */
export const hasKey = (table: Table, texts: readonly (SQL | Text)[]): SQL =>
  keyIs(table, typedValues(table.primaryKey, texts))

/** Like `hasKey`, for values that have their types already. */
export const keyIs = ({ primaryKey }: Pick<Table, 'primaryKey'>, values: SQL[]): SQL =>
  sql`${allOf(primaryKey.columns.map((column, i) => sql`${column} = ${values[i]}`))}${isParameter(primaryKey.tenantIn(values)) ? undefined : andTenant(primaryKey)}`

/**
 * Like `keyIs`, to join many rows to the table. PostgreSQL cannot hash this form, so it looks each row up by its key. It
 * would otherwise read the whole table for each page of a large write.
 */
export const keyAmong = (
  { primaryKey }: Pick<Table, 'primaryKey'>,
  values: SQL[],
  columns: readonly SQLChunk[] = primaryKey.columns,
): SQL => {
  const conditions = primaryKey.columns.map((column, i) =>
    isArray(column) || sqlType(column).endsWith(']')
      ? sql`${columns[i]} = ${values[i]}`
      : sql`${columns[i]} = any(array[${values[i]}])`,
  )
  return sql`${allOf(conditions)}${andTenant(primaryKey, columns)}`
}

/** The statement for the tenant with this text alone. It stays as it is where there is none. */
export function ofOneTenant<Query extends AnyQuery>(table: Table, tenant: SQL | Text | undefined, query: Query): Query {
  const column = table.primaryKey.tenantIn(table.primaryKey.columns)
  return forTenant(column && tenant !== undefined ? typed(column, sql`${tenant}`) : undefined, query)
}

/** The same for the tenant of a field's scope. */
export const ofScopeTenant = <Query extends AnyQuery>(
  { table, scope }: { table: Table; scope: Scope },
  texts: Text[] = [],
  query: Query,
): Query => ofOneTenant(table, scope.tenantIn(texts), query)

/** A condition for every statement that writes history, where policies ask for it. */
export const signatureOf = (table: Table): SQL | undefined => (table.spec.rowSecurity ? SIGNED : undefined)
