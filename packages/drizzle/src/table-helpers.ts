import { type Loader, onDemand, type Row, type Task } from '@drizzle-friendly/core'
import type { SQL } from 'drizzle-orm'
import { type FriendlySpec, FriendlyTable, TABLE } from './fields/friendly-table'
import { exists, find, findMany, findOrThrow, resolve, toParam, whereParam } from './find/finders'
import type { SearchOptions } from './find/search'
import { type RedirectOptions, redirects } from './redirects'
import type { Dialect } from './storage/dialect'
import type { Db } from './table/drizzle'
import { checkDrizzleVersion } from './table/drizzle-version'
import { create, createMany } from './write/create'
import { helper } from './write/helper'
import { update } from './write/update'

export const loadRenaming: Loader<typeof import('./maintenance/rename-scope')> = /* @__PURE__ */ onDemand(
  () => import('./maintenance/rename-scope'),
)

/** Builds `friendly.<table>`. */
export function tableHelpers<Helpers>(source: object, spec: FriendlySpec, dialect: Dialect): Helpers {
  checkDrizzleVersion()
  const table = new FriendlyTable(source, spec, dialect)
  const bind = <Args extends unknown[]>(
    work: (db: Db, table: FriendlyTable, ...args: Args) => Task<unknown>,
    purpose?: 'find',
  ): unknown => helper(table, (db, ...args: Args) => work(db, table, ...args), purpose)
  const helpers = {
    create: bind(create),
    createMany: bind(createMany),
    update: helper(table, (db, key: unknown, values: unknown, options?: { locale?: string; where?: SQL }) =>
      update(db, table, key, values, { locale: options?.locale, clauses: options?.where && { where: options.where } }),
    ),
    find: bind(find, 'find'),
    findOrThrow: bind(findOrThrow, 'find'),
    exists: bind(exists, 'find'),
    findMany: bind(findMany, 'find'),
    resolve: bind(resolve, 'find'),
    where: (param: unknown, options?: SearchOptions) => whereParam(table, param, options),
    toParam: (row: Row, options?: SearchOptions) => toParam(table, row, options),
    redirects: (db: Db, options?: RedirectOptions) => redirects(db, table, options),
    renameScope: helper(table, function* (db, from: unknown, to: unknown) {
      return yield* (yield* loadRenaming()).renameScope(db, table, from, to)
    }),
    fields: Object.fromEntries(table.fields.map((field) => [field.key, field.helpers ?? {}])),
  }
  return Object.defineProperty(helpers, TABLE, { value: table }) as Helpers
}
