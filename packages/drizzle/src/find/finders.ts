import { FriendlyError, type Row, show, type Task } from '@drizzle-friendly/core'
import type { SQL } from 'drizzle-orm'
import type { Field } from '../fields/field'
import type { FriendlyTable } from '../fields/friendly-table'
import type { Found, Probe } from '../storage/finder'
import type { Db } from '../table/drizzle'
import { keyParam } from './key-param'
import { fieldBy, Search, type SearchOptions } from './search'
import { isUsableParam } from './typed-text'

function* first(db: Db, search: Search, probes: Probe[], wholeRow = true): Task<Found | undefined> {
  return probes.length > 0 ? yield* search.table.dialect.finder.first(db, search, probes, wholeRow) : undefined
}

export function* find(db: Db, table: FriendlyTable, param: unknown, options?: SearchOptions): Task<Row | undefined> {
  const search = new Search(table, options)
  return (yield* first(db, search, search.probes(param)))?.row
}

export function* findOrThrow(db: Db, table: FriendlyTable, param: unknown, options?: SearchOptions): Task<Row> {
  const row = yield* find(db, table, param, options)
  if (row) return row
  const place = { table: table.name, field: options?.by ?? table.param.key }
  throw new FriendlyError('NOT_FOUND', `no row answers to ${show(param)}. Use find where a miss is expected.`, place)
}

export function* exists(db: Db, table: FriendlyTable, param: unknown, options?: SearchOptions): Task<boolean> {
  const search = new Search(table, options)
  return (yield* first(db, search, search.probes(param), false)) !== undefined
}

export type Hit = Pick<Found, 'row' | 'via'> & { param: string; redirect: boolean }

export function hitOf({ table, field, options }: Search, { row, via, moved }: Found, param: unknown): Hit {
  const canonical = paramOf(table, field ?? table.param, row, options.locale) ?? String(param)
  return { row, param: canonical, via, redirect: moved || canonical !== String(param) }
}

export function* resolve(db: Db, table: FriendlyTable, param: unknown, options?: SearchOptions): Task<Hit | undefined> {
  const search = new Search(table, options)
  const { passes } = search
  let found: Found | undefined
  for (const pass of passes) found ??= yield* first(db, pass, search.probes(param))
  for (const pass of passes) found ??= yield* first(db, pass, yield* search.forgiven(param))
  return found && hitOf(search, found, param)
}

export function* findMany(db: Db, table: FriendlyTable, params: unknown, options?: SearchOptions): Task<Row[]> {
  if (!Array.isArray(params)) {
    throw new FriendlyError('INVALID_VALUE', `findMany got ${show(params)}. Pass a list.`, { table: table.name })
  }
  const search = new Search(table, options)
  const lists = Array.from(params, (param) => search.probes(param))
  const all = yield* table.dialect.finder.all(db, search, lists)
  if (all) return all
  const rows = new Map<string | undefined, Row>()
  for (const probes of lists) {
    const found = yield* first(db, search, probes)
    if (found) rows.set(keyParam(table, table.scope([]), found.row), found.row)
  }
  return [...rows.values()]
}

export function whereParam(table: FriendlyTable, param: unknown, options?: SearchOptions & { table?: object }): SQL {
  const search = new Search(table, options)
  return table.dialect.finder.condition(search, search.probes(param), options?.table)
}

export function paramOf(table: FriendlyTable, field: Field, row: Row, locale: string | undefined): string | undefined {
  const param = field.finder.toParam(row, locale)
  if (isUsableParam(param)) return param
  return field.finder.findById ? keyParam(table, field.finder.scope?.() ?? field.scope, row) : undefined
}

export function toParam(
  table: FriendlyTable,
  row: Row,
  { locale, by }: Pick<SearchOptions, 'locale' | 'by'> = {},
): string {
  const field = fieldBy(table, by)
  const param = row && (field ? paramOf(table, field, row, locale) : keyParam(table, table.scope([]), row))
  if (param) return param
  const message =
    'this row has no value to put in a URL. Select the column, fill it with `friendly backfill`, or turn on findById.'
  throw new FriendlyError('INVALID_VALUE', message, { table: table.name, field: field?.key })
}
