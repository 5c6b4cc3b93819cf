// The parts of a caller's own INSERT or UPDATE, other than its values, which our statements carry along.
import { type Column, type SQL, sql } from 'drizzle-orm'
import { type Dialect, isArray, tableNameOf } from '../db/adapter'
import { ident } from '../db/fragments'
import type { Table } from '../table/table'
import type { Parameters } from './parameters'

export interface Clauses {
  /** What the caller's SQL calls the table, if not by its name. */
  alias?: string | undefined
  /** CTEs that only read, without the word WITH. */
  with?: SQL | undefined
  from?: SQL | undefined
  where?: SQL | undefined
  /** Expressions to return after the row's columns, and the column that each is read as. See `RETURNED`. */
  returning?: { list: SQL; readAs: (Column | undefined)[] } | undefined
  /** The keys of the columns that the caller wants back. Default: all. */
  returns?: string[] | undefined
  /** What follows ON CONFLICT, where PostgreSQL is to skip the one row. */
  skipsOn?: SQL | undefined
  overridesIdentity?: boolean | undefined
  comment?: SQL | undefined
}

/** The key under which a written row holds the driver's values for `Clauses.returning`. */
export const RETURNED: unique symbol = /* @__PURE__ */ Symbol('returned')

export const returnsRows = ({ returning, returns }: Clauses = {}): boolean =>
  returning !== undefined || returns?.length !== 0

const NO_CLAUSES: Clauses = {}

/** The clauses with their values among the parameters, and their texts in its shape. */
export function sentClauses(parameters: Parameters, clauses: Clauses | undefined): Clauses {
  if (!clauses) return NO_CLAUSES
  const { alias, returning, overridesIdentity, returns } = clauses
  const sent = (query: SQL | undefined): SQL | undefined => (query ? parameters.callerSql(query) : parameters.nothing())
  parameters.note(`${overridesIdentity === true} ${returns?.length} ${alias ?? ''}`)
  if (returns) parameters.note(returns.join('\0'))
  const returned = sent(returning?.list)
  if (returning)
    parameters.note(
      returning.readAs.map((column) => column && `${column.columnType} ${column.dataType} ${isArray(column)}`).join(),
    )
  const valuesBefore = parameters.values.length
  const skipsOn = sent(clauses.skipsOn)
  // A plan that is kept could not prove a partial index's predicate from a parameter.
  if (parameters.values.length > valuesBefore) parameters.reusable = false
  return {
    alias,
    overridesIdentity,
    returns,
    with: sent(clauses.with),
    from: sent(clauses.from),
    where: sent(clauses.where),
    skipsOn,
    comment: sent(clauses.comment),
    returning: returning && { list: returned as SQL, readAs: returning.readAs },
  }
}

/** The table as the caller's clauses know it. */
export interface NamedTable {
  /** What follows FROM or UPDATE. */
  from: SQL
  /** What stands before a column's name. */
  prefix: SQL
  /** What follows FOR UPDATE OF. */
  name: SQL
  columns(keys: string[]): SQL[]
}

export function namedTable(dialect: Dialect, table: Table, { alias }: Clauses): NamedTable {
  const name = ident(alias ?? tableNameOf(table.source))
  const prefix = alias ? name : sql`${table.source}`
  const columns = (keys: string[]): SQL[] => keys.map((key) => sql`${prefix}.${table.layout(dialect).name(key)}`)
  const from = alias ? sql`${table.source} as ${name}` : prefix
  return { from, prefix, name, columns }
}
