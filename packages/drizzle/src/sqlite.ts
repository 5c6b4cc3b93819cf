// The runtime, put together for SQLite. A synchronous driver cannot wait for a module, so nothing here loads on demand.
import { bySlugifyAtOnce, loadAllTables, type SequenceSpec, type SlugSpec } from '@drizzle-friendly/core'
import { sqliteBuilders } from './dialects/sqlite/builders/builders'
import { sqlite } from './dialects/sqlite/dialect'
import { findAmong } from './dialects/sqlite/find/finder'
import type { FieldFactory, FriendlySpec } from './fields/friendly-table'
import * as helperCalls from './fields/sequence/helper-calls'
import { loadHelperCalls } from './fields/sequence/helpers'
import { sequenceField as lazySequenceField } from './fields/sequence/index'
import { slugField as lazySlugField } from './fields/slug/index'
import { loadSlugs } from './fields/slug/load'
import type { slugNamespace } from './fields/slug/namespace'
import * as slugs from './fields/slug/on-demand'
import { friendlyLookup as lookupAmong } from './lookup'
import * as renaming from './maintenance/rename-scope'
import { lookupInNamespaces, type NamespaceLookup } from './namespace-lookup'
import { withPlugin } from './plugin/with-friendly'
import type { Shape } from './shape-types'
import type { SqliteDatabase } from './table/drizzle'
import { loadRenaming, tableHelpers } from './table-helpers'
import type * as types from './types'
import * as engine from './write/engine'
import { loadEngine } from './write/with-engine'

export const bySlugify: typeof bySlugifyAtOnce = bySlugifyAtOnce

export type Database = SqliteDatabase

/** Each helper gives a promise on an asynchronous driver, and its result itself on a synchronous one. */
export type TableHelpers<S extends Shape> = types.TableHelpers<S, 'async'> &
  types.TableHelpers<S, 'sync'> &
  types.TableHelpers<S, 'either'>

type Shapes<All> = { [Name in keyof All]: Shape }

export type Lookup<All extends Shapes<All>> = types.Lookup<All, 'async'> &
  types.Lookup<All, 'sync'> &
  types.Lookup<All, 'either'>

export type LookupIn<Namespace extends string, Tables extends types.Members> = types.LookupIn<
  Namespace,
  Tables,
  'async'
> &
  types.LookupIn<Namespace, Tables, 'sync'> &
  types.LookupIn<Namespace, Tables, 'either'>

/** Builds `friendly.<table>`. */
export function friendlyTable<S extends Shape>(source: object, spec: FriendlySpec): TableHelpers<S> {
  loadEngine.provide(engine)
  loadRenaming.provide(renaming)
  return tableHelpers(source, spec, sqlite)
}

/** A `slug()` field. Only an app that has one bundles the tables of scripts. */
export function slugField(spec: SlugSpec, share?: typeof slugNamespace): FieldFactory {
  loadAllTables()
  loadSlugs.provide(slugs)
  return lazySlugField(spec, share)
}

/** A `sequence()` field. */
export function sequenceField(spec: SequenceSpec): FieldFactory {
  loadHelperCalls.provide(helperCalls)
  return lazySequenceField(spec)
}

/** Builds `friendly.lookup`. */
export const friendlyLookup = <All extends Shapes<All>, Spaces = unknown>(
  tables: { [Name in keyof All]: TableHelpers<All[Name]> },
  inNamespace?: NamespaceLookup,
): Lookup<All> & Spaces => lookupAmong(tables as never, inNamespace) as never

export const namespaceLookup = (tables: object[]): NamespaceLookup => lookupInNamespaces(tables, findAmong)

/** The generated `withFriendly`. It asks for the generated `friendly` only at the first write. */
export function friendlyPlugin<D extends Database>(db: D, getFriendly: () => object): D {
  return withPlugin(db, getFriendly, sqliteBuilders)
}
