import type { Row } from '@drizzle-friendly/core'
import { type Column, sql } from 'drizzle-orm'
import { type Db, enumOf, isCustom, leavesJsonToDriver } from '../db/adapter'
import { isExpression, sqlType, typed } from '../db/column-text'
import { cell, list, type Text, unnest } from '../db/fragments'
import { run } from '../db/statement'
import type { Table } from '../table'

// PostgreSQL takes 65,535 parameters, and PGlite half of that. An `sql` value may hold several.
const MAX_PARAMETERS = 16_000
const ROWS_PER_ARRAY = 10_000
const PLAIN_TYPE =
  /^(smallint|integer|bigint|numeric|real|double precision|boolean|text|varchar|bpchar|uuid|date|jsonb?|time(stamp)?( with time zone)?)$/

export const rowsPerStatement = (table: Table): number =>
  Math.min(ROWS_PER_ARRAY, Math.floor(MAX_PARAMETERS / table.keys.length))

/** Inserts rows, and returns them in the same order. */
export async function insertMany(db: Db, table: Table, rows: Row[]): Promise<Row[]> {
  const inserted: Row[][] = []
  for (let start = 0; start < rows.length; start += ROWS_PER_ARRAY) {
    const chunk = rows.slice(start, start + ROWS_PER_ARRAY)
    inserted.push((await insertAsArrays(db, table, chunk)) ?? (await insertThroughDrizzle(db, table, chunk)))
  }
  return inserted.flat()
}

function plainText(db: Db, column: Column, value: unknown): Text | undefined {
  if (value === null || value === undefined) return value
  if (isExpression(value)) return undefined
  const mapped = column.mapToDriverValue(value)
  if (leavesJsonToDriver(db.dialect) && sqlType(column).startsWith('json')) return JSON.stringify(mapped)
  return typeof mapped === 'object' ? undefined : String(mapped)
}

/** One parameter for each column, which spares building and parsing a long VALUES list. It takes only plain values. */
async function insertAsArrays(db: Db, table: Table, rows: Row[]): Promise<Row[] | undefined> {
  const keys = table.keys.filter((key) => rows.some((row) => row[key] !== undefined))
  const columns = keys.map((key) => table.column(key))
  const isPlain = (column: Column): boolean =>
    !isCustom(column) &&
    (PLAIN_TYPE.test(sqlType(column)) || Boolean(enumOf(column) && !sqlType(column).endsWith('[]')))
  if (keys.length === 0 || !columns.every(isPlain)) return undefined
  const texts = rows.map((row) => columns.map((column, i) => plainText(db, column, row[keys[i] as string])))
  if (texts.some((row) => row.includes(undefined))) return undefined
  const { name, decode } = table.layout(db.dialect)
  const inserted = await run(
    db,
    sql`insert into ${table.source} (${list(keys.map(name))})
      select ${list(columns.map((column, i) => typed(column, cell(i))))} from ${unnest(texts as Text[][])}
      order by _u._ordinal
      returning ${table.selection}`,
    { writes: table.source },
  )
  return inserted.map(decode)
}

async function insertThroughDrizzle(db: Db, table: Table, rows: Row[]): Promise<Row[]> {
  const size = rowsPerStatement(table)
  const inserted: Row[][] = []
  for (let start = 0; start < rows.length; start += size) {
    inserted.push(
      await db
        .insert(table.source)
        .values(rows.slice(start, start + size))
        .returning(),
    )
  }
  return inserted.flat()
}
