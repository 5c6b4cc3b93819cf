// The caller's own SQL and values within our statements.

import { type Column, is, Placeholder } from 'drizzle-orm'
import { kept } from '../../../table/collections'
import { type Compiler, isExpression } from '../../../table/drizzle'
import { Evaluated } from '../../../table/row-write'
import type { List } from '../../portable/sql/list'
import { joined, type Part, param, q, type Sql } from '../../portable/sql/text'
import { type Pieces, piecesOf } from '../../shared/caller-sql'
import { sentEvaluated } from './values'

/** What to send for a value of the column, or the SQL that it is. */
function driverValue(column: Column, value: unknown): unknown {
  if (value instanceof Evaluated) return sentEvaluated(column, value)
  if (value === null || (isExpression(value) && !is(value, Placeholder))) return value
  return column.mapToDriverValue(value)
}

const A_VALUE = ['', '']

/**
 * The SQL for a column of each item. The values within the caller's SQL become cells, so that many rows share one form.
 * `otherwise` stands for a value that is undefined.
 */
export function valueOfEach<Item>(
  dialect: Compiler,
  list: List<Item>,
  column: Column,
  read: (item: Item) => unknown,
  otherwise = 'null',
): Part {
  const values = list.items.map((item) => {
    const value = read(item)
    return value === undefined ? undefined : driverValue(column, value)
  })
  const isPlain = (value: unknown): boolean => (value === undefined ? otherwise === 'null' : !isExpression(value))
  if (values.every((value) => value === undefined)) return otherwise
  if (values.every(isPlain)) return list.cell((_, place) => values[place])

  const compiled = new Map<unknown, Pieces>()
  const forms = new Map<string, { texts: string[]; number: number }>()
  const all = values.map((value, place) => {
    const pieces = isExpression(value)
      ? kept(compiled, value, () => piecesOf(dialect, value))
      : { texts: value === undefined ? [otherwise] : A_VALUE, values: [value] }
    const text = pieces.texts.join('\0')
    // SQLite runs a subquery once for all rows, so one that draws at random is written out for each.
    const name = /\bselect\b.*\brandom/is.test(text) ? `${place}\0${text}` : text
    return { values: pieces.values, form: kept(forms, name, () => ({ texts: pieces.texts, number: forms.size })) }
  })
  const cells: Sql[] = []
  function cell(i: number, isInSql: boolean): Sql {
    cells[i] ??= list.cell((_, place) => all[place]?.values[i])
    if (list.isSingle || !isInSql || !all.some(({ values }) => Number.isInteger(values[i]))) return cells[i]
    // Most drivers bind a whole number as a REAL, by which `7 / 2` is 3.5. JSON's 7 becomes what this 1 is.
    return q`iif(typeof(${cells[i]}) = 'integer', ${cells[i]} * ${param(1)}, ${cells[i]})`
  }
  const branches = Array.from(
    forms.values(),
    ({ texts }) => q`(${q(texts, ...texts.slice(1).map((_, i) => cell(i, texts !== A_VALUE)))}\n)`,
  )
  if (branches.length === 1) return branches[0]
  const whens = branches.map((branch, i) => q`when ${i} then ${branch}`)
  return q`case ${list.cell((_, place) => all[place]?.form.number)} ${joined(whens, ' ')} end`
}
