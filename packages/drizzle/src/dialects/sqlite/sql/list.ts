// A statement for any number of items. One item's values are parameters. Those of many go as one JSON text, as D1 takes
// only 100 parameters.

import { hexOf } from '../../../table/column-text'
import { type List, listOfOne } from '../../portable/sql/list'
import { param, q, Sql } from '../../portable/sql/text'

const MAX_PARAMETERS = 100
/** D1 takes 2 MB in a value, and a character may have three bytes. The answer to a list must fit one too. */
const MAX_CHARACTERS = 600_000
const MAX_ITEMS = 10_000

const THE_JSON = /* @__PURE__ */ Symbol('json')
// The limit has each item's text made once, and not for each of its cells.
const EACH_ITEM = /* @__PURE__ */ q`(select value as _v from json_each(${param(THE_JSON)}) limit -1) as _r`

/** Bytes travel as hex, and a fraction as a whole number and a power of two, since SQLite may round a decimal. */
const isWrapped = (value: unknown): boolean =>
  value instanceof Uint8Array || (typeof value === 'number' && Number.isFinite(value) && !Number.isSafeInteger(value))

function inPowers(value: number): string {
  let [whole, exponent] = [value, 0]
  for (; !Number.isInteger(whole); exponent--) whole *= 2
  for (; !Number.isSafeInteger(whole); exponent++) whole /= 2
  // Each factor fits an integer. Further out, a decimal is as near as we can come.
  if (Math.abs(exponent) > 124) return `[${value},1,1,1,1]`
  const factors = (power: number): string => `${1n << BigInt(power >> 1)},${1n << BigInt(power - (power >> 1))}`
  return `[${whole},${factors(Math.max(exponent, 0))},${factors(Math.max(-exponent, 0))}]`
}

function asJson(value: unknown): string {
  if (value === null || value === undefined) return 'null'
  // A driver would replace half a surrogate pair too.
  if (typeof value === 'string') return JSON.stringify(value.replace(/\p{Surrogate}/gu, '\ufffd'))
  if (value instanceof Uint8Array) return `["${hexOf(value).slice(2)}"]`
  if (typeof value === 'bigint') return String(value)
  const number = Number(value)
  if (Number.isNaN(number) && typeof value !== 'number')
    throw new TypeError('SQLite can only take numbers, strings, bigints, bytes and null.')
  if (Number.isFinite(number)) return isWrapped(number) ? inPowers(number) : String(number)
  return Number.isNaN(number) ? 'null' : `${Math.sign(number)}e999`
}

function cellAt(place: number, values: unknown[]): Sql {
  const plain = `(_r._v ->> ${place})`
  if (!values.some(isWrapped)) return q`${plain}`
  const part = (i: number): string => `(_r._v ->> '$[${place}][${i}]')`
  const fraction = `${part(0)} * 1.0 * ${part(1)} * ${part(2)} / ${part(3)} / ${part(4)}`
  return q`case json_array_length(_r._v, '$[${place}]') when 1 then unhex(${part(0)}) when 5 then ${fraction} else ${plain} end`
}

function inJson<Item>(items: Item[], build: (list: List<Item>) => Sql): Sql[] {
  const columns: unknown[][] = []
  const cell: List<Item>['cell'] = (read) => {
    const values = items.map(read)
    return cellAt(columns.push(values) - 1, values)
  }
  const { text, values, givesRows } = build({ items, from: EACH_ITEM, isSingle: false, cell })
  const statements: Sql[] = []
  for (let place = 0; place < items.length; ) {
    const rows: string[] = []
    for (let length = 0; place < items.length && rows.length < MAX_ITEMS; place++) {
      const row = `[${columns.map((column) => asJson(column[place])).join()}]`
      length += row.length
      if (length > MAX_CHARACTERS && rows.length > 0) break
      rows.push(row)
    }
    const json = `[${rows.join()}]`
    const own = values.map((value) => (value === THE_JSON ? json : value))
    statements.push(Object.assign(new Sql(text, own), { givesRows, count: rows.length }))
  }
  return statements
}

/** One statement, or several where the items are too many for one, and none for no items. */
export function forEach<Item>(items: Item[], build: (list: List<Item>) => Sql): Sql[] {
  if (items.length === 0) return []
  if (items.length === 1) {
    const statement = build(listOfOne(items[0] as Item))
    if (statement.values.length <= MAX_PARAMETERS) return [statement]
  }
  return inJson(items, build)
}

/** The same list, whose cells read these items, each in the place of one of its own. */
export const inPlaceOf = <Own, Item>(list: List<Own>, items: Item[]): List<Item> => ({
  ...list,
  items,
  cell: (read) => list.cell((_, place) => read(items[place] as Item, place)),
})
