// Looks at a list of items.

import type { Task } from '@drizzle-friendly/core'
import type { Column } from 'drizzle-orm'
import type { Text } from '../../../table/column-text'
import type { Db } from '../../../table/drizzle'
import { allRows, latest } from '../../portable/engine'
import type { List, Question } from '../../portable/sql/list'
import { named, tableSql } from '../../portable/sql/table'
import { joined, q } from '../../portable/sql/text'
import { canonical, holdsNumbers, keyText, sent } from '../../portable/sql/values'
import { eachWith, forEach } from '../sql/list'
import { mysqlSyntax } from '../sql/syntax'

export function* lookUp<Item, Values extends unknown[]>(
  db: Db,
  items: Item[],
  ask: (list: List<Item>) => Question,
): Task<(Values | undefined)[]> {
  const statements = forEach(items, (list) => {
    const { values, join, where } = ask(list)
    const answer = mysqlSyntax.jsonText(q`json_array(${joined([list.cell((_, place) => place), ...values])})`)
    return q`select ${answer} as _0 from ${join ? eachWith(list, join) : list.from}${where && q` where ${where}`}${join && latest(db)}`
  })
  const all: (Values | undefined)[] = items.map(() => undefined)
  for (const [answer] of yield* allRows<[string]>(db, ...statements)) {
    const [place, ...values] = JSON.parse(answer)
    all[Number(place)] = values
  }
  return all
}

/** No collation takes two of these for equal. */
const PLAIN = /^[a-z\d/_.:-]*$/

/** A number for each list of texts, in their order. Two that these columns take for equal share theirs. */
export function* ranksOf(db: Db, source: object, columns: Column[], all: Text[][]): Task<number[]> {
  const texts = all.map((each) => keyText(columns, each))
  const distinct = [...new Map(texts.map((text, i) => [text, all[i] as Text[]]))].sort(([a], [b]) => (a < b ? -1 : 1))
  const ranks = new Map(distinct.map(([text], i) => [text, i]))
  const isPlain = (each: Text[]): boolean =>
    columns.every((column, i) => holdsNumbers(column) || PLAIN.test(each[i] ?? ''))
  if (distinct.length > 1 && !all.every(isPlain)) {
    const rows = tableSql(db, source)
    const names = columns.map((_, i) => `_${i + 1}`)
    // In a union with none of its rows, the texts get the types and collations of the table's columns.
    const none = q`select ${joined(named(['0', ...columns.map(rows.nameOf)]))} from ${rows.name} where false`
    const given = forEach(distinct, (list) => {
      const cells = columns.map((column, i) => list.cell(([, each]) => sent(column, canonical(column, each[i]))))
      return q`select ${joined([list.cell((_, place) => place), ...cells])} from ${list.from}`
    })
    const statement = q`select _0, min(_0) over (partition by ${joined(names)}) from (${joined([none, ...given], ' union all ')}) as _u`
    for (const [place, first] of yield* allRows(db, statement))
      ranks.set(distinct[Number(place)]?.[0] as string, Number(first))
  }
  return texts.map((text) => ranks.get(text) as number)
}
