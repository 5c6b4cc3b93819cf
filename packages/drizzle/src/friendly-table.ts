import { FriendlyError, type Row } from '@drizzle-friendly/core'
import { type Db, primaryOf, readerOf } from './db/adapter'
import { inTurn } from './db/transaction'
import { exists, find, findMany, findOrThrow, resolve, toParam, where } from './find/finders'
import type { FindOptions } from './find/search'
import { Table, type TableSpec } from './table'
import type { Shape, TableHelpers } from './types'
import { create } from './write/create'
import { createMany } from './write/create-many'
import { translate } from './write/retry'
import { update } from './write/update'

const TABLE = /* @__PURE__ */ Symbol.for('drizzle-friendly.table')

/** The table behind `friendly.<table>`. */
export function tableOf(helpers: object): Table {
  return (helpers as Record<symbol, Table>)[TABLE] as Table
}

/**
 * Wraps a helper that takes the database first. It checks that argument, and translates database errors.
 * All but finders go to the primary, reads included, since a replica may be behind, and take their turn on a transaction.
 */
export function helper<Args extends unknown[], Result>(
  table: Table,
  work: (db: Db, ...args: Args) => Promise<Result>,
  { replica = false } = {},
): (db: Db, ...args: Args) => Promise<Result> {
  return async (db, ...args) => {
    if (!db?.session) {
      const message = 'the first argument is not a Drizzle database. Pass db, or the tx of db.transaction.'
      throw new FriendlyError('INVALID_VALUE', message, { table: table.name })
    }
    try {
      return await (replica ? work(readerOf(db), ...args) : inTurn(primaryOf(db), (own) => work(own, ...args)))
    } catch (error) {
      throw translate(table, error)
    }
  }
}

/** Builds `friendly.<table>`. Generated code calls this. */
export function friendlyTable<S extends Shape>(source: object, spec: TableSpec): TableHelpers<S> {
  const table = new Table(source, spec)
  const bind = <Args extends unknown[]>(
    work: (db: Db, table: Table, ...args: Args) => Promise<unknown>,
    replica = false,
  ): unknown => helper(table, (db, ...args: Args) => work(db, table, ...args), { replica })
  const helpers = {
    create: bind(create),
    createMany: bind(createMany),
    update: helper(table, (db, key: unknown, values: unknown, options?: { locale?: string }) =>
      update(db, table, key, values, { locale: options?.locale }),
    ),
    find: bind(find, true),
    findOrThrow: bind(findOrThrow, true),
    exists: bind(exists, true),
    findMany: bind(findMany, true),
    resolve: bind(resolve, true),
    where: (param: unknown, options?: FindOptions) => where(table, param, options),
    toParam: (row: Row, options?: FindOptions) => toParam(table, row, options),
    fields: Object.fromEntries(table.fields.map((field) => [field.key, field.helpers])),
  }
  return Object.defineProperty(helpers, TABLE, { value: table }) as unknown as TableHelpers<S>
}
