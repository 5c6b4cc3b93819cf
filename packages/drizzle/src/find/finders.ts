import { FriendlyError, type Row, show } from '@drizzle-friendly/core'
import { type Column, type Table as DrizzleTable, getTableColumns, type SQL, sql } from 'drizzle-orm'
import type { Db } from '../db/adapter'
import { cell, integer, list, slot, type Text, unnest } from '../db/fragments'
import { selecting, selectList } from '../db/outputs'
import { execute, run } from '../db/statement'
import type { Field, Probe } from '../table/field'
import type { Table } from '../table/table'
import { keyParam } from './key-param'
import { type FindOptions, fieldBy, Search, shapeOf } from './search'

interface Found {
  row: Row
  via: Probe['via']
  /** Whether an old link led out of the scope. */
  moved: boolean
}

async function first(db: Db, search: Search, param: unknown, wholeRow: boolean): Promise<Found | undefined> {
  const { table, scope, options } = search
  const probes = search.probes(param)
  if (probes.length === 0) return undefined
  const values: unknown[] = [...search.texts]
  const starts: number[] = []
  let shape = `find\0${wholeRow}\0${search.field?.key}\0${scope.keys.join('\0')}`
  for (const probe of probes) {
    shape += `\0\0${shapeOf(probe)}`
    starts.push(values.length)
    values.push(...probe.values)
  }
  const layout = table.layout(db.dialect)
  const statement = layout.statements.get(db.dialect, options.where ? undefined : shape, () => {
    const row = wholeRow ? layout.outputs() : []
    const query = search.first(
      probes,
      (probe) => selectList([...row, search.hasMoved(probe, scope.slots(slot))]),
      (rank, i) => slot((starts[rank] as number) + i),
      scope.slots(slot),
    )
    // After the row come whether it has moved, and the probe's place.
    return { sql: query, columns: [...row.map(({ column }) => column), undefined, undefined] }
  })
  const [raw] = await execute(db, statement, values, { prepare: table.spec.prepare })
  if (!raw) return undefined
  const { via } = probes[Number(raw.at(-1))] as Probe
  return { row: wholeRow ? layout.decode(raw) : {}, via, moved: Number(raw.at(-2)) === 1 }
}

export async function find(db: Db, table: Table, param: unknown, options?: FindOptions): Promise<Row | undefined> {
  return (await first(db, new Search(table, options), param, true))?.row
}

export async function findOrThrow(db: Db, table: Table, param: unknown, options?: FindOptions): Promise<Row> {
  const row = await find(db, table, param, options)
  if (row) return row
  const place = { table: table.name, field: options?.by ?? table.param.key }
  throw new FriendlyError('NOT_FOUND', `no row answers to ${show(param)}. Use find where a miss is expected.`, place)
}

export async function exists(db: Db, table: Table, param: unknown, options?: FindOptions): Promise<boolean> {
  return (await first(db, new Search(table, options), param, false)) !== undefined
}

export async function resolve(
  db: Db,
  table: Table,
  param: unknown,
  options?: FindOptions,
): Promise<(Omit<Found, 'moved'> & { param: string; redirect: boolean }) | undefined> {
  const search = new Search(table, options)
  const found = await first(db, search, param, true)
  if (!found) return undefined
  const canonical = paramOf(table, search.field ?? table.param, found.row, options?.locale) ?? String(param)
  return { row: found.row, param: canonical, via: found.via, redirect: found.moved || canonical !== String(param) }
}

export async function findMany(db: Db, table: Table, params: unknown, options?: FindOptions): Promise<Row[]> {
  if (!Array.isArray(params)) {
    throw new FriendlyError('INVALID_VALUE', `findMany got ${show(params)}. Pass a list.`, { table: table.name })
  }
  const search = new Search(table, options)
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
  return sql`(${list(aliased ? keys.map((key) => aliased[key]) : columns)}) = ${subquery}`
}

function paramOf(table: Table, field: Field, row: Row, locale: string | undefined): string | undefined {
  const param = field.finder.toParam(row, locale)
  return param ?? (field.finder.findById ? keyParam(table, field.finder.scope?.() ?? field.scope, row) : undefined)
}

export function toParam(table: Table, row: Row, { locale, by }: Pick<FindOptions, 'locale' | 'by'> = {}): string {
  const field = fieldBy(table, by)
  const param = row && (field ? paramOf(table, field, row, locale) : keyParam(table, table.scope([]), row))
  if (param) return param
  const message =
    'this row has no value to put in a URL. Select the column, fill it with `friendly backfill`, or turn on findById.'
  throw new FriendlyError('INVALID_VALUE', message, { table: table.name, field: field?.key })
}
