// The caller's SQL may read the row that an upsert proposes, as `values(column)` or `excluded.column`.

import { columnName, type Db } from '../../../table/drizzle'
import type { Table } from '../../../table/table'
import { joined, Sql } from '../../portable/sql/text'

const NAME = '(?:`(?:[^`]|``)+`|"[^"]+"|\\w+)'
const PROPOSED = /* @__PURE__ */ new RegExp(
  `'(?:[^'\\\\]|\\\\.)*'|\\bvalues\\s*\\(\\s*(?:${NAME}\\.){0,2}(${NAME})\\s*\\)|\\bexcluded\\.(${NAME})`,
  'gis',
)

interface Reads {
  /** The keys of the columns that it reads. */
  keys: string[]
  /** The SQL with something else in place of each. */
  filled(standIn: (key: string) => Sql): Sql
}

export function proposedIn({ dialect }: Db, table: Table, { text, values }: Sql): Reads {
  const uses = [...text.matchAll(PROPOSED)].flatMap(({ 0: whole, 1: inValues, 2: inExcluded, index }) => {
    const name = (inValues ?? inExcluded)
      ?.replace(/^[`"]|[`"]$/g, '')
      .replaceAll('``', '`')
      .toLowerCase()
    const key = table.keys.find((each) => columnName(dialect, table.column(each)).toLowerCase() === name)
    return key === undefined ? [] : { key, start: index, end: index + whole.length }
  })
  const countBefore = (place: number): number => text.slice(0, place).split('?').length - 1
  const between = (start: number, end = text.length): Sql =>
    new Sql(text.slice(start, end), values.slice(countBefore(start), countBefore(end)))
  return {
    keys: uses.map(({ key }) => key),
    filled: (standIn) =>
      joined(
        [
          between(0, uses[0]?.start),
          ...uses.flatMap(({ key, end }, i) => [standIn(key), between(end, uses[i + 1]?.start)]),
        ],
        '',
      ),
  }
}
