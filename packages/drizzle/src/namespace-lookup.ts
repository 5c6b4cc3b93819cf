// `friendly.lookup` within a namespace.

import { FriendlyError, type Row, show, type Task } from '@drizzle-friendly/core'
import { tableOf } from './fields/friendly-table'
import { type SlugField, slugFieldsOf } from './fields/slug/field'
import { type Hit, hitOf } from './find/finders'
import { Search, type SearchOptions } from './find/search'
import type { FindAmong, Probe } from './storage/finder'
import type { Db } from './table/drizzle'
import { helper } from './write/helper'

export interface LookupOptions extends Pick<SearchOptions, 'locale' | 'history' | 'forgive' | 'includeDeleted'> {
  scope?: Row | undefined
  namespace?: string | undefined
}

export type NamespaceLookup = (db: Db, param: unknown, options: LookupOptions) => unknown
type TableHit = Hit & { table: string }

/** The tables may call a scope column by different keys, and any of those will do. */
function scopeFor({ scope }: SlugField, members: SlugField[], given: Row | undefined): Row {
  const valueAt = (place: number): unknown =>
    members.map((member) => given?.[member.scope.keys[place] as string]).find((value) => value !== undefined)
  return Object.fromEntries(scope.keys.map((key, place) => [key, valueAt(place)]))
}

/** `tables` has the helpers of every table that is in a namespace. */
export function lookupInNamespaces(tables: object[], among: FindAmong): NamespaceLookup {
  const slugs = tables.map(tableOf).flatMap((table) => slugFieldsOf(table).map((field) => ({ table, field })))
  const nameOf = ({ field }: { field: SlugField }): string | undefined => field.columns[0].namespace?.name
  return (db, param, { namespace, scope, locale, history, forgive, includeDeleted }) => {
    const members = slugs.filter((each) => nameOf(each) === namespace)
    if (!members[0]) {
      const names = [...new Set(slugs.flatMap((each) => nameOf(each) ?? []))].map(show).join(', ')
      throw new FriendlyError('INVALID_VALUE', `No slug has the namespace ${show(namespace)}. Use one of ${names}.`)
    }
    const fields = members.map(({ field }) => field)
    const searches = members.map(
      ({ table, field }) =>
        new Search(table, {
          by: field.key,
          scope: scopeFor(field, fields, scope),
          locale,
          history,
          forgive,
          includeDeleted,
        }),
    )
    function* work(reader: Db): Task<TableHit | undefined> {
      // A primary key says nothing of its table.
      const exact = searches.map((search) => search.probes(param).filter(({ via }) => via !== 'id'))
      const withDeleted = searches.map(({ passes }) => passes.at(-1) as Search)
      function* firstOf(probes: Probe[][]): ReturnType<FindAmong> {
        return (
          (yield* among(reader, searches, probes)) ??
          (includeDeleted ? yield* among(reader, withDeleted, probes) : undefined)
        )
      }
      let match = yield* firstOf(exact)
      if (!match) {
        const forgiven: Probe[][] = []
        for (const search of searches) forgiven.push(yield* search.forgiven(param))
        match = yield* firstOf(forgiven)
      }
      const search = match && searches[match[0]]
      return match && search && { table: search.table.name, ...hitOf(search, match[1], param) }
    }
    return helper(members[0].table, work, 'find')(db)
  }
}
