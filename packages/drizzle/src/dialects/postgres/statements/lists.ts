// How a small statement takes its list. An empty list sends nothing.
import { type SQL, sql } from 'drizzle-orm'
import type { Site } from '../../../storage/steps/statements'
import type { Text } from '../../../table/column-text'
import { sqlType } from '../../../table/column-types'
import type { Scope } from '../../../table/scope'
import type { SendOptions } from '../drivers/send'
import { parameterAs, rounded, textAs } from '../sql/casts'
import { arrayText, cell, list, ORDINAL, slot, unnestOf } from '../sql/fragments'
import { asParameter } from '../sql/tenant'
import { MAX_SMALL_ROWS } from '../transactions/large'
import { SentValues } from './sent-values'

/** A row's text at this place, read as this type. */
export type Cell = (place: number, type?: string) => SQL

/** A scope from a row's cells, as its columns would hold it. */
export const scopeIn = (scope: Scope, cell: Cell, first = 0): SQL[] =>
  scope.columns.map((column, i) => rounded(column, cell(first + i, sqlType(column))))

function parametersFor({ db, tenant }: Site): SentValues {
  const parameters = new SentValues(db.dialect, false)
  parameters.keepTo(tenant)
  return parameters
}

export const cellsAt =
  (places: number[]): Cell =>
  (place, type = 'text') =>
    asParameter(parameterAs(type, slot(places[place] as number)))

/** A cell of the relation that `sendList` gives. */
export const listCell: Cell = (place, type = 'text') => textAs(type, cell(place))

/** Adds the rows to a statement's values, and gives them as a relation. There must be at least one. */
export function sendList(values: SentValues, rows: Text[][]): () => SQL {
  values.isLarge ||= rows.length > MAX_SMALL_ROWS
  // PostgreSQL plans a named statement once, as if for ten rows.
  if (rows.length > 100) values.reusable = false
  const places = (rows[0] as Text[]).map((_, i) => values.constant(arrayText(rows.map((row) => row[i] ?? null))).place)
  return () => unnestOf(places.map((place) => sql`${slot(place)}::text[]`))
}

/**
 * Sends a statement that reads the rows as a relation. `from` is that relation, with the rows' order as `ORDINAL`.
 * `name` tells the statement from all others of the table.
 */
export function sendOnList(
  site: Site,
  name: string,
  rows: Text[][],
  build: (cell: Cell, from: SQL) => SQL,
  options?: SendOptions,
): Promise<Text[][]> {
  if (!rows[0]) return Promise.resolve([])
  const parameters = parametersFor(site)
  const from = sendList(parameters, rows)
  return parameters.send(site.db, site.table, name, () => build(listCell, from()), options) as Promise<Text[][]>
}

/** Sends a statement for one row, whose texts are plain parameters. Citus plans that more quickly. */
export function sendOnRow(
  site: Site,
  name: string,
  row: Text[],
  build: (cell: Cell) => SQL,
  options?: SendOptions,
): Promise<Text[][]> {
  const parameters = parametersFor(site)
  const places = row.map((text) => parameters.constant(text).place)
  return parameters.send(site.db, site.table, `${name}\0one`, () => build(cellsAt(places)), options) as Promise<
    Text[][]
  >
}

/** The texts of some expressions, for each row. */
export function selectForEach(
  site: Site,
  name: string,
  rows: Text[][],
  build: (cell: Cell) => SQL[],
): Promise<Text[][]> {
  const selection = (cell: Cell): SQL => list(build(cell).map((value) => sql`(${value})::text`))
  if (rows.length === 1) return sendOnRow(site, name, rows[0] as Text[], (cell) => sql`select ${selection(cell)}`)
  return sendOnList(site, name, rows, (cell, from) => sql`select ${selection(cell)} from ${from} order by ${ORDINAL}`)
}

/** Whether a condition holds, for each row. */
export async function holdsForEach(
  site: Site,
  name: string,
  rows: Text[][],
  build: (cell: Cell) => SQL,
): Promise<boolean[]> {
  return (await selectForEach(site, name, rows, (cell) => [build(cell)])).map(([holds]) => holds === 'true')
}
