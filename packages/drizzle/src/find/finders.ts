import { FriendlyError, type Row, show } from '@drizzle-friendly/core'
import { type Column, type Table as DrizzleTable, getTableColumns, type SQL, sql } from 'drizzle-orm'
import type { Db } from '../db/adapter'
import { cell, integer, list, type Text, unnest } from '../db/fragments'
import { selecting } from '../db/outputs'
import { run } from '../db/statement'
import type { Field, Probe } from '../table/field'
import type { Table } from '../table/table'
import { distributedOf, type Found, first, oneByOne } from './first'
import { keyParam } from './key-param'
import { isRefused, throwUnlessRefused } from './refused'
import { type FindOptions, fieldBy, Search, shapeOf } from './search'
import { isUsableParam } from './typed-text'

export async function find(db: Db, table: Table, param: unknown, options?: FindOptions): Promise<Row | undefined> {
  const search = new Search(table, options)
  return (await first(db, search, search.probes(param)))?.row
}

export async function findOrThrow(db: Db, table: Table, param: unknown, options?: FindOptions): Promise<Row> {
  const row = await find(db, table, param, options)
  if (row) return row
  const place = { table: table.name, field: options?.by ?? table.param.key }
  throw new FriendlyError('NOT_FOUND', `no row answers to ${show(param)}. Use find where a miss is expected.`, place)
}

export async function exists(db: Db, table: Table, param: unknown, options?: FindOptions): Promise<boolean> {
  const search = new Search(table, options)
  return (await first(db, search, search.probes(param), false)) !== undefined
}

export type Hit = Pick<Found, 'row' | 'via'> & { param: string; redirect: boolean }

export function hitOf({ table, field, options }: Search, { row, via, moved }: Found, param: unknown): Hit {
  const canonical = paramOf(table, field ?? table.param, row, options.locale) ?? String(param)
  return { row, param: canonical, via, redirect: moved || canonical !== String(param) }
}

export async function resolve(db: Db, table: Table, param: unknown, options?: FindOptions): Promise<Hit | undefined> {
  const search = new Search(table, options)
  const found =
    (await first(db, search, search.probes(param))) ?? (await first(db, search, await search.forgiven(param)))
  return found && hitOf(search, found, param)
}

export async function findMany(db: Db, table: Table, params: unknown, options?: FindOptions): Promise<Row[]> {
  if (!Array.isArray(params)) {
    throw new FriendlyError('INVALID_VALUE', `findMany got ${show(params)}. Pass a list.`, { table: table.name })
  }
  const search = new Search(table, options)
  try {
    if (!(await distributedOf(search)?.spansTenants(db, search, params))) return await allInOne(db, search, params)
  } catch (error) {
    if (await isRefused(db, error, search.sent([]))) return []
    // A parameter that the database's encoding lacks must hide no other.
    await throwUnlessRefused(db, error, search.sent(params.flatMap((param) => search.probes(param))))
  }
  return oneByOne(db, search, params)
}

async function allInOne(db: Db, search: Search, params: unknown[]): Promise<Row[]> {
  const { table } = search
  // One branch for each shape of probe, whatever the number of parameters.
  const branches = new Map<string, { probe: Probe; rows: Text[][] }>()
  for (const [place, param] of params.entries()) {
    for (const [rank, probe] of search.probes(param).entries()) {
      const branch = branches.get(shapeOf(probe)) ?? { probe, rows: [] }
      branch.rows.push([String(place), String(rank), ...probe.values])
      branches.set(shapeOf(probe), branch)
    }
  }
  if (branches.size === 0) return []
  const layout = table.layout(db.dialect)
  const key = sql`row(${list(table.primaryKey.columns)})::text`
  const outputs = [...layout.outputs(), key, sql`${cell(0)}::integer`, sql`${cell(1)}::integer`]
  const selects = [...branches.values()].map(({ probe, rows }) => {
    const condition = search.condition(
      probe,
      probe.values.map((_, i) => ({ text: cell(i + 2) })),
      search.scope.typed(search.texts),
    )
    return (selection: SQL): SQL => sql`select _found.* from ${unnest(rows)},
      lateral (select ${selection} from ${table.source} where ${condition} limit 1) as _found`
  })
  const width = table.keys.length
  const order = sql`order by ${integer(width + 2)}, ${integer(width + 3)}`
  const union = (selection: SQL): SQL =>
    sql.join(
      selects.map((select) => select(selection)),
      sql` union all `,
    )
  const found = await run(
    db,
    selecting(outputs, (selection) => sql`${union(selection)} ${order}`),
    { isFinder: true },
  )
  const best = found.filter((raw, i) => raw[width + 1] !== found[i - 1]?.[width + 1])
  return [...new Map(best.map((raw) => [raw[width], raw])).values()].map(layout.decode)
}

export function where(table: Table, param: unknown, options?: FindOptions & { table?: object }): SQL {
  const search = new Search(table, options, { inCallersQuery: true })
  const probes = search.probes(param)
  if (probes.length === 0) return sql`false`
  const { keys, columns } = table.primaryKey
  const names = keys.map((_, i) => sql.raw(`_key${i}`))
  const selection = list(columns.map((column, i) => sql`${column} as ${names[i]}`))
  const match = search.first(
    probes,
    () => selection,
    (rank, i) => sql`${probes[rank]?.values[i]}`,
    search.scope.typed(search.texts),
  )
  // Relational queries rename every column that they can see in a condition. They cannot see into a wrapper.
  const subquery = { getSQL: (): SQL => sql`select ${list(names)} from (${match}) as _match` }
  const aliased =
    options?.table && ((getTableColumns(options.table as DrizzleTable) ?? options.table) as Record<string, Column>)
  const key = aliased ? keys.map((each) => aliased[each]) : columns
  const tenant = search.scope.tenantIn(search.texts)
  const isMatch = sql`(${list(key)}) = ${subquery}`
  return tenant === undefined ? isMatch : table.forTenant(tenant, sql`(${isMatch}${table.primaryKey.ofTenant(key)})`)
}

function paramOf(table: Table, field: Field, row: Row, locale: string | undefined): string | undefined {
  const param = field.finder.toParam(row, locale)
  if (isUsableParam(param)) return param
  return field.finder.findById ? keyParam(table, field.finder.scope?.() ?? field.scope, row) : undefined
}

export function toParam(table: Table, row: Row, { locale, by }: Pick<FindOptions, 'locale' | 'by'> = {}): string {
  const field = fieldBy(table, by)
  const param = row && (field ? paramOf(table, field, row, locale) : keyParam(table, table.scope([]), row))
  if (param) return param
  const message =
    'this row has no value to put in a URL. Select the column, fill it with `friendly backfill`, or turn on findById.'
  throw new FriendlyError('INVALID_VALUE', message, { table: table.name, field: field?.key })
}
