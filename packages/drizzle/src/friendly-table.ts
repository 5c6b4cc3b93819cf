import type { Row } from '@drizzle-friendly/core'
import type { SQL } from 'drizzle-orm'
import type { Db } from './db/adapter'
import { checkDrizzleVersion } from './db/drizzle-version'
import { exists, find, findMany, findOrThrow, resolve, toParam, where } from './find/finders'
import type { FindOptions } from './find/search'
import { TABLE, Table, type TableSpec } from './table/table'
import type { Shape, TableHelpers } from './types'
import { create, createMany } from './write/create'
import { helper } from './write/helper'
import { update } from './write/update'

/** Builds `friendly.<table>`. Generated code calls this. */
export function friendlyTable<S extends Shape>(source: object, spec: TableSpec): TableHelpers<S> {
  checkDrizzleVersion()
  const table = new Table(source, spec)
  const bind = <Args extends unknown[]>(
    work: (db: Db, table: Table, ...args: Args) => Promise<unknown>,
    replica = false,
  ): unknown => helper(table, (db, ...args: Args) => work(db, table, ...args), { replica })
  const helpers = {
    create: bind(create),
    createMany: bind(createMany),
    update: helper(table, (db, key: unknown, values: unknown, options?: { locale?: string; where?: SQL }) =>
      update(db, table, key, values, { locale: options?.locale, clauses: options?.where && { where: options.where } }),
    ),
    find: bind(find, true),
    findOrThrow: bind(findOrThrow, true),
    exists: bind(exists, true),
    findMany: bind(findMany, true),
    resolve: bind(resolve, true),
    where: (param: unknown, options?: FindOptions) => where(table, param, options),
    toParam: (row: Row, options?: FindOptions) => toParam(table, row, options),
    fields: Object.fromEntries(table.fields.map((field) => [field.key, field.helpers ?? {}])),
  }
  return Object.defineProperty(helpers, TABLE, { value: table }) as unknown as TableHelpers<S>
}
