// `friendly.lookup` within a namespace.
import { FriendlyError, type Row, show } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import type { Db } from './db/adapter'
import { list } from './db/fragments'
import type { Query } from './db/outputs'
import { execute } from './db/statement'
import type { SlugField } from './fields/slug/field'
import { type Hit, hitOf } from './find/finders'
import { distributedOf, First } from './find/first'
import { throwUnlessRefused } from './find/refused'
import { type FindOptions, Search } from './find/search'
import type { Probe } from './table/field'
import { tableOf } from './table/table'
import { helper } from './write/helper'

export interface LookupOptions extends Pick<FindOptions, 'locale' | 'history' | 'forgive'> {
  scope?: Row | undefined
  namespace?: string | undefined
}

export type NamespaceLookup = (db: Db, param: unknown, options: LookupOptions) => Promise<TableHit | undefined>
type TableHit = Hit & { table: string }

/** Each table's own statement, side by side in one row. A table with no match has nulls. */
function sideBySide(db: Db, attempts: First[]): Query {
  let offset = 0
  const queries = attempts.map((attempt) => {
    offset += attempt.values.length
    return attempt.query(db.dialect, offset - attempt.values.length)
  })
  const names = queries.map((_, i) => sql.raw(`_table_${i + 1}`))
  const joins = queries.map((query, i) => sql`\nleft join (${query.sql}) as ${names[i]} on true`)
  return {
    sql: sql`select ${list(names.map((name) => sql`${name}.*`))} from (select 1) as _one${sql.join(joins)}`,
    columns: queries.flatMap(({ columns }) => columns),
  }
}

async function movedAmong(
  db: Db,
  searches: Search[],
  probes: Probe[][],
  param: unknown,
): Promise<TableHit | undefined> {
  for (const [i, search] of searches.entries()) {
    const found = await distributedOf(search)?.followMoved(db, search, probes[i] ?? [], true)
    if (found) return { table: search.table.name, ...hitOf(search, found, param) }
  }
  return undefined
}

/** One statement for all tables. Where several match, the better probe wins. */
async function firstAmong(
  db: Db,
  searches: Search[],
  probes: Probe[][],
  param: unknown,
): Promise<TableHit | undefined> {
  const tried = searches.flatMap((search, i) =>
    probes[i]?.length ? { search, attempt: new First(search, probes[i]) } : [],
  )
  const owner = tried[0]?.search.table
  if (!owner) return undefined
  const attempts = tried.map(({ attempt }) => attempt)
  const shape = tried.map(({ search, attempt }) => `lookup\0${search.table.name}\0${attempt.shape}`).join('\0')
  const statement = owner
    .layout(db.dialect)
    .statements.get(db.dialect, shape, () => sideBySide(db, attempts), { isFinder: true })
  const values = attempts.flatMap((attempt) => attempt.values)
  const sent = (): SQL[] => searches.flatMap((search, i) => search.sent(probes[i] ?? []))
  const rows = await execute(db, statement, values, { prepare: owner.spec.prepare }).catch((error) =>
    throwUnlessRefused(db, error, sent()),
  )
  if (!rows) return undefined
  const rest = [...(rows[0] ?? [])]
  const matches = tried
    .map((each) => ({ ...each, raw: rest.splice(0, each.search.table.keys.length + 2) }))
    .filter(({ raw }) => raw.at(-1) !== null)
  const [best] = matches.sort((a, b) => Number(a.raw.at(-1)) - Number(b.raw.at(-1)))
  if (!best) return movedAmong(db, searches, probes, param)
  return { table: best.search.table.name, ...hitOf(best.search, best.attempt.decode(db.dialect, best.raw), param) }
}

/** The tables may call a scope column by different keys, and any of those will do. */
function scopeFor({ scope }: SlugField, members: SlugField[], given: Row | undefined): Row {
  const valueAt = (place: number): unknown =>
    members.map((member) => given?.[member.scope.keys[place] as string]).find((value) => value !== undefined)
  return Object.fromEntries(scope.keys.map((key, place) => [key, valueAt(place)]))
}

/** Generated code hands this to `friendlyLookup`, with the helpers of every table that is in a namespace. */
export function namespaceLookup(tables: object[]): NamespaceLookup {
  const slugs = tables.flatMap((helpers) =>
    tableOf(helpers).fields.filter(({ kind }) => kind === 'slug'),
  ) as SlugField[]
  const nameOf = ({ columns }: SlugField): string | undefined => columns[0].namespace?.name
  return async (db, param, { namespace, scope, locale, history, forgive }) => {
    const members = slugs.filter((field) => nameOf(field) === namespace)
    if (!members[0]) {
      const names = [...new Set(slugs.flatMap((field) => nameOf(field) ?? []))].map(show).join(', ')
      throw new FriendlyError('INVALID_VALUE', `No slug has the namespace ${show(namespace)}. Use one of ${names}.`)
    }
    const searches = members.map(
      (field) =>
        new Search(field.table, { by: field.key, scope: scopeFor(field, members, scope), locale, history, forgive }),
    )
    // A primary key says nothing of its table.
    const exact = searches.map((search) => search.probes(param).filter(({ via }) => via !== 'id'))
    const work = async (reader: Db): Promise<TableHit | undefined> =>
      (await firstAmong(reader, searches, exact, param)) ??
      firstAmong(reader, searches, await Promise.all(searches.map((search) => search.forgiven(param))), param)
    return helper(members[0].table, work, { replica: true })(db)
  }
}
