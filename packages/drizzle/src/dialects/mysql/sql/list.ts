// A statement for any number of items. One item's values are parameters, and those of many go as one JSON text.

import { hexOf } from '../../../table/column-text'
import { type ForEach, type List, listOfOne } from '../../portable/sql/list'
import { joined, type Part, param, q, Sql } from '../../portable/sql/text'
import { loose } from './syntax'

/** MariaDB takes 16 MB in a statement, and a character may have three bytes. */
export const MAX_CHARACTERS = 2_000_000
const MAX_ITEMS = 10_000

const THE_JSON = /* @__PURE__ */ Symbol('json')
const THE_COLUMNS = '\0columns\0'
// MySQL refuses a locking read that names a JSON_TABLE itself.
const EACH_ITEM = /* @__PURE__ */ q`(select * from json_table(${param(THE_JSON)}, '$[*]' columns (${THE_COLUMNS})) as _j) as _r`

const isWhole = (value: unknown): boolean => typeof value === 'bigint' || Number.isSafeInteger(value)

function asJson(value: unknown): string {
  if (value === null || value === undefined) return 'null'
  if (value instanceof Uint8Array) return `"${hexOf(value).slice(2)}"`
  // A driver would replace half a surrogate pair too.
  return JSON.stringify(String(value).replace(/\p{Surrogate}/gu, '\ufffd'))
}

function inJson<Item>(items: Item[], build: (list: List<Item>) => Sql): Sql[] {
  const columns: { values: unknown[]; type: string }[] = []
  const cell: List<Item>['cell'] = (read) => {
    const values = items.map(read)
    const present = values.filter((value) => value !== null && value !== undefined)
    if (present.length === 0) return q`null`
    const name = `_r._${columns.length}`
    const isNumber = present.every(isWhole)
    columns.push({ values, type: isNumber ? 'decimal(20)' : 'longtext character set utf8mb4' })
    return isNumber ? q`${name}` : present[0] instanceof Uint8Array ? q`unhex(${name})` : loose(name)
  }
  const built = build({ items, from: EACH_ITEM, isSingle: false, cell })
  const declared = ['_place for ordinality', ...columns.map(({ type }, i) => `_${i} ${type} path '$[${i}]'`)]
  const text = built.text.replaceAll(THE_COLUMNS, () => declared.join(', '))
  const rows = items.map((_, place) => `[${columns.map(({ values }) => asJson(values[place])).join()}]`)
  return inChunks(rows, ({ length }) => length).map((some) => {
    const json = `[${some.join()}]`
    const values = built.values.map((value) => (value === THE_JSON ? json : value))
    return Object.assign(new Sql(text, values), { givesRows: built.givesRows, count: some.length })
  })
}

/** Splits items into parts that each fit a statement. */
export function inChunks<Item>(items: Item[], lengthOf: (item: Item) => number): Item[][] {
  const chunks: Item[][] = []
  let length = Number.POSITIVE_INFINITY
  for (const item of items) {
    const own = lengthOf(item)
    if (length + own > MAX_CHARACTERS || chunks.at(-1)?.length === MAX_ITEMS) length = 0
    if (length === 0) chunks.push([])
    chunks.at(-1)?.push(item)
    length += own + 1
  }
  return chunks
}

export const forEach: ForEach = (items, build) =>
  items.length > 1 ? inJson(items, build) : items.map((item) => build(listOfOne(item)))

/** What follows FROM or UPDATE, for the rows of a table that go with each item. */
export const eachWith = (list: Pick<List<unknown>, 'from' | 'isSingle'>, table: Part): Sql =>
  list.isSingle ? q`${table}` : q`${list.from} straight_join ${table}`

/** An INSERT by VALUES, or several. `ending` follows the rows. */
export function insertOf(table: string, columns: string, rows: Sql[], ending: Part = ''): Sql[] {
  const sizeOf = (value: unknown): number => (value as { length?: number } | null)?.length ?? 20
  const lengthOf = ({ text, values }: Sql): number =>
    values.reduce<number>((sum, each) => sum + sizeOf(each), text.length)
  return inChunks(rows, lengthOf).map((some) =>
    Object.assign(q`insert into ${table} (${columns}) values (${joined(some, '), (')})${ending}`, {
      count: some.length,
    }),
  )
}
