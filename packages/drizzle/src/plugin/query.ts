// What the plugin's inserts and updates share: their placeholders, clauses, refusals and results.
import { FriendlyError, type Row } from '@drizzle-friendly/core'
import { fillPlaceholders, is, Param, Placeholder, type SQL } from 'drizzle-orm'
import { type Db, tableNameOf } from '../db/adapter'
import type { Cte, InsertQuery, UpdateQuery } from '../db/builders'
import { type Placeholders, withPlaceholders } from '../db/caller-sql'
import { isExpression } from '../db/column-text'
import { type Command, driverOf } from '../db/drivers'
import { list } from '../db/fragments'
import type { Table } from '../table/table'
import { type Clauses, RETURNED } from '../write/clauses'
import { checkDeclaration, type QueriedTable } from './configured-tables'

export function unsupported(table: Table, what: string, remedy: string): FriendlyError {
  return new FriendlyError('UNSUPPORTED', `${what}. Nothing was sent. ${remedy}`, { table: table.name })
}

export function needsOneStatement(table: Table): FriendlyError {
  return unsupported(
    table,
    'this write fills slugs, numbers or codes, so it has no SQL of its own for a CTE, db.batch, db.execute or toSQL',
    'Await it by itself, within db.transaction if it must go with others.',
  )
}

/** One run of a query. */
export class Run {
  readonly db: Db
  readonly table: Table
  readonly clauses: Clauses
  private readonly query: InsertQuery | UpdateQuery
  private readonly placeholders: Placeholders | undefined
  /** The key of each returned entry, where all are plain columns of the table. */
  private readonly returnedKeys: string[] | undefined

  constructor(db: Db, queried: QueriedTable, query: InsertQuery | UpdateQuery, placeholders: Placeholders | undefined) {
    const { table, alias } = queried
    const { returning, comment } = query
    checkDeclaration(db.dialect, queried)
    if (query.with.some(({ name }) => name === tableNameOf(table.source)))
      throw unsupported(table, 'a CTE has the name of the table, and would hide it', 'Give it another name.')
    this.db = db
    this.table = table
    this.query = query
    this.placeholders = placeholders
    const keys = returning?.columns.map((column) => column && table.keyOf(column))
    this.returnedKeys = keys?.includes(undefined) ? undefined : (keys as string[] | undefined)
    const returnsSql = returning && !this.returnedKeys
    this.clauses = {
      alias,
      comment,
      returns: this.returnedKeys ? table.keys.filter((key) => this.returnedKeys?.includes(key)) : [],
      with: this.ctes(query.with),
      returning: returnsSql ? { list: this.filled(returning.list()), readAs: returning.readAs() } : undefined,
    }
  }

  ctes(ctes: Cte[]): SQL | undefined {
    return ctes.length > 0 ? this.filled(list(ctes.map(({ definition }) => definition))) : undefined
  }

  /** SQL with values in place of its placeholders. */
  filled<Query extends SQL | undefined>(query: Query): Query {
    const { db, placeholders } = this
    return (query && placeholders ? withPlaceholders(db.dialect, query, placeholders) : query) as Query
  }

  /** The same for the values of a row, or of options. */
  filledValues<Values>(values: Values): Values {
    if (typeof values !== 'object' || values === null) return values
    let filled = values as Row
    for (const key in values) {
      const value = filled[key]
      if (!isExpression(value)) continue
      const bare = is(value, Param) ? value.value : value
      const isPlaceholder = is(bare, Placeholder)
      if (!isPlaceholder && !this.placeholders) continue
      const own = isPlaceholder ? fillPlaceholders([bare], this.placeholders ?? {})[0] : this.filled(value as SQL)
      filled = { ...filled, [key]: own }
    }
    return filled as Values
  }

  /** What Drizzle would give: the returned rows, or else the driver's own result with its count. */
  result(command: Command, rows: Row[], count: number): unknown {
    const { returnedKeys } = this
    const { returning } = this.query
    if (!returning) return driverOf(this.db.session).result(command, count)
    if (returnedKeys) return rows.map((row) => returning.assemble(returnedKeys.map((key) => row[key])))
    const decode = returning.decoder()
    return rows.map((row) => returning.assemble(decode((row as { [RETURNED]?: unknown[] })[RETURNED] ?? [])))
  }
}
