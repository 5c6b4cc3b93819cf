// From the rows that probes name to the one that a finder gives.

import type { Row, Task } from '@drizzle-friendly/core'
import type { SQLWrapper } from 'drizzle-orm'
import { type Column, type Table as DrizzleTable, getTableColumns, type SQL, sql } from 'drizzle-orm'
import type { FindAmong, Finder, Found, Probe, Sought } from '../../../storage/finder'
import type { Db } from '../../../table/drizzle'
import type { Table } from '../../../table/table'
import { allRows, engineOf } from '../engine'
import { rowReader } from '../sql/table'
import type { Sql } from '../sql/text'
import { keyText } from '../sql/values'

const PARAMS_PER_STATEMENT = 1000
interface Match {
  raw: unknown[]
  place: number
  rank: number
  key: string
  scope: string
  /** Set where the database takes that for the scope that was asked for, however it is spelled. */
  isInScope?: number
}

/** The best first. */
function matchesIn(raws: unknown[][]): Match[] {
  const matches = raws.map((raw) => {
    const [place, rank, key, scope, isInScope] = JSON.parse(raw.at(-1) as string)
    return { raw, place, rank, key: JSON.stringify(key), scope: JSON.stringify(scope), isInScope }
  })
  return matches.sort((a, b) => a.place - b.place || a.rank - b.rank)
}

function best(db: Db, sought: Sought, probes: Probe[], keys: string[], raws: unknown[][]): Found | undefined {
  const [match, ...others] = matchesIn(raws)
  if (!match) return undefined
  const { via, isList, history } = probes[match.rank] as Probe
  const isRival = ({ rank, key }: Match): boolean =>
    probes[rank]?.isList === true && probes[rank].via === via && key !== match.key
  if (isList && others.some(isRival)) return undefined
  const moved = history !== undefined && !match.isInScope && match.scope !== keyText(sought.scope.columns, sought.texts)
  return { row: rowReader(db, sought.table, keys)(match.raw), via, moved, rank: match.rank }
}

/** The condition for the row whose key the subquery gives. `alias` is the table as the caller's query has it. */
export function hasKeyOf(table: Table, alias: object | undefined, subquery: SQLWrapper): SQL {
  const aliased = alias && ((getTableColumns(alias as DrizzleTable) ?? alias) as Record<string, Column>)
  const outer = table.primaryKey.keys.map((each) => (aliased ?? table.columns)[each])
  return sql`(${sql.join(outer, sql`, `)}) = ${subquery}`
}

/** It selects these columns of each row that a probe names, and then one JSON array: its place and rank, its key, and its scope. */
type StatementOf = (db: Db, sought: Sought, lists: Probe[][], firstPlace: number, keys: string[]) => Sql

export function finding(
  statementOf: StatementOf,
  condition: Finder['condition'],
): { finder: Finder; findAmong: FindAmong } {
  function* first(db: Db, sought: Sought, probes: Probe[], wholeRow: boolean): Task<Found | undefined> {
    const keys = wholeRow ? sought.table.keys : []
    return best(db, sought, probes, keys, yield* allRows(db, statementOf(db, sought, [probes], 0, keys)))
  }

  function* all(db: Db, sought: Sought, lists: Probe[][]): Task<Row[]> {
    const { table } = sought
    const statements: Sql[] = []
    for (let start = 0; start < lists.length; start += PARAMS_PER_STATEMENT) {
      const some = lists.slice(start, start + PARAMS_PER_STATEMENT)
      if (some.some(({ length }) => length > 0)) statements.push(statementOf(db, sought, some, start, table.keys))
    }
    const matches = matchesIn(yield* allRows(db, ...statements)).filter(
      ({ place }, i, each) => place !== each[i - 1]?.place,
    )
    return [...new Map(matches.map(({ key, raw }) => [key, raw])).values()].map(rowReader(db, table, table.keys))
  }

  /** Where several tables match, the better probe wins. */
  const findAmong: FindAmong = function* (db, searches, probes) {
    const tried = searches.flatMap((sought, place) =>
      probes[place]?.length ? { sought, place, own: probes[place] } : [],
    )
    const statements = tried.map(({ sought, own }) => statementOf(db, sought, [own], 0, sought.table.keys))
    const results = yield* engineOf(db).selectEach<unknown[]>(db, statements)
    const matches = tried.flatMap(({ sought, place, own }, i): [number, Found][] => {
      const found = best(db, sought, own, sought.table.keys, results[i] ?? [])
      return found ? [[place, found]] : []
    })
    return matches.sort(([, a], [, b]) => a.rank - b.rank)[0]
  }

  return { finder: { first, all, condition }, findAmong }
}
