// The runtime, put together for MySQL.

import { mysqlBuilders } from './dialects/mysql/builders'
import { mysql } from './dialects/mysql/dialect'
import { findAmong } from './dialects/mysql/finder'
import type { FriendlySpec } from './fields/friendly-table'
import { friendlyLookup as lookupAmong } from './lookup'
import { lookupInNamespaces, type NamespaceLookup } from './namespace-lookup'
import { withPlugin } from './plugin/with-friendly'
import type { Shape } from './shape-types'
import type { MysqlDatabase } from './table/drizzle'
import { tableHelpers } from './table-helpers'
import type * as types from './types'

export type Database = MysqlDatabase

export type TableHelpers<S extends Shape> = types.TableHelpers<S, 'mysql'>

type Shapes<All> = { [Name in keyof All]: Shape }

export type Lookup<All extends Shapes<All>> = types.Lookup<All, 'mysql'>

export type LookupIn<Namespace extends string, Tables extends types.Members> = types.LookupIn<
  Namespace,
  Tables,
  'mysql'
>

/** Builds `friendly.<table>`. */
export const friendlyTable = <S extends Shape>(source: object, spec: FriendlySpec): TableHelpers<S> =>
  tableHelpers(source, spec, mysql)

/** Builds `friendly.lookup`. */
export const friendlyLookup = <All extends Shapes<All>, Spaces = unknown>(
  tables: { [Name in keyof All]: TableHelpers<All[Name]> },
  inNamespace?: NamespaceLookup,
): Lookup<All> & Spaces => lookupAmong(tables as never, inNamespace) as never

export const namespaceLookup = (tables: object[]): NamespaceLookup => lookupInNamespaces(tables, findAmong)

/** The generated `withFriendly`. It asks for the generated `friendly` only at the first write. */
export function friendlyPlugin<D extends Database>(db: D, getFriendly: () => object): D {
  return withPlugin(db, getFriendly, mysqlBuilders)
}
