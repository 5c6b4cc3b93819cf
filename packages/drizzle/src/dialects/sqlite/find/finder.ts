import type { Row, Task } from '@drizzle-friendly/core'
import { type Column, type Table as DrizzleTable, getTableColumns, type SQL, sql } from 'drizzle-orm'
import type { FindAmong, Finder, Found, Probe, Sought } from '../../../storage/finder'
import { kept } from '../../../table/collections'
import type { Db } from '../../../table/drizzle'
import { selectAll, selectEach } from '../drivers/send'
import { callers } from '../sql/callers'
import { named, rowReader, TableSql, tableSql } from '../sql/table'
import { joined, q, Sql } from '../sql/text'
import { keyText } from '../sql/values'
import { matchesOf, PLACE, RANK, Tries } from './query'

const PARAMS_PER_STATEMENT = 1000
const MAX_KEPT = 200

const texts = /* @__PURE__ */ new WeakMap<TableSql, Map<string, string>>()

/** It selects the row's columns, and then one text: its place and rank, its key, and its scope. */
function statementOf(db: Db, sought: Sought, tries: Tries, keys: string[]): Sql {
  const { table, scope, by, where } = sought
  const rows = tableSql(db, table.source)
  const known = kept(texts, rows, () => new Map())
  if (known.size >= MAX_KEPT) known.clear()
  const text = kept(
    known,
    [table.name, by, keys.length, scope.keys, sought.softDelete, ...tries.shapes.keys()].join('\n'),
    () => {
      const about = `json_array(${PLACE}, ${RANK}, ${rows.keyText(rows.name)}, ${rows.keyText(rows.name, scope.columns)})`
      const outputs = [...keys.map((key) => rows.output(rows.name, table.column(key))), about]
      return `select ${joined(named(outputs)).text}\nfrom ${matchesOf(rows, sought, tries, '?')}`
    },
  )
  const own = new Sql(text, [JSON.stringify(tries.all)])
  return where ? q`${own} and (${callers(db.dialect, where)})` : own
}

interface Match {
  raw: unknown[]
  place: number
  rank: number
  key: string
  scope: string
}

/** The best first. */
function matchesIn(raws: unknown[][]): Match[] {
  const matches = raws.map((raw) => {
    const [place, rank, key, scope] = JSON.parse(raw.at(-1) as string)
    return { raw, place, rank, key: JSON.stringify(key), scope: JSON.stringify(scope) }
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
  const moved = history !== undefined && match.scope !== keyText(sought.scope.columns, sought.texts)
  return { row: rowReader(db, sought.table, keys)(match.raw), via, moved, rank: match.rank }
}

function* first(db: Db, sought: Sought, probes: Probe[], wholeRow: boolean): Task<Found | undefined> {
  const keys = wholeRow ? sought.table.keys : []
  return best(
    db,
    sought,
    probes,
    keys,
    yield* selectAll(db, [statementOf(db, sought, new Tries(sought, [probes]), keys)]),
  )
}

function* all(db: Db, sought: Sought, lists: Probe[][]): Task<Row[]> {
  const { table } = sought
  const statements: Sql[] = []
  for (let start = 0; start < lists.length; start += PARAMS_PER_STATEMENT) {
    const tries = new Tries(sought, lists.slice(start, start + PARAMS_PER_STATEMENT), start)
    if (tries.all.length > 0) statements.push(statementOf(db, sought, tries, table.keys))
  }
  const matches = matchesIn(yield* selectAll(db, statements)).filter(
    ({ place }, i, each) => place !== each[i - 1]?.place,
  )
  return [...new Map(matches.map(({ key, raw }) => [key, raw])).values()].map(rowReader(db, table, table.keys))
}

/** With no `db` at hand, the names of the columns are left for Drizzle to fill in. */
function condition(sought: Sought, probes: Probe[], alias: object | undefined): SQL {
  const tries = new Tries(sought, [probes])
  if (tries.all.length === 0) return sql`false`
  const { table, where } = sought
  const chunks: unknown[] = []
  const mark = (chunk: unknown): string => `\0${chunks.push(chunk) - 1}\0`
  const rows = new TableSql(table.source, mark)
  const key = rows.key.map((column) => rows.column(rows.name, column))
  const query = `select ${key.join(', ')} from ${matchesOf(rows, sought, tries, mark(JSON.stringify(tries.all)))}${where ? ` and (${mark(where)}\n)` : ''} order by ${RANK} limit 1`
  // Drizzle writes a column after the name of its table.
  const pieces = query.replaceAll(`${rows.name}.\0`, '\0').split('\0')
  // Relational queries rename every column that they can see in a condition. They cannot see into a wrapper.
  const subquery = {
    getSQL: (): SQL => sql.join(pieces.map((piece, i) => (i % 2 ? sql`${chunks[Number(piece)]}` : sql.raw(piece)))),
  }
  const aliased = alias && ((getTableColumns(alias as DrizzleTable) ?? alias) as Record<string, Column>)
  const outer = table.primaryKey.keys.map((each) => (aliased ?? table.columns)[each])
  return sql`(${sql.join(outer, sql`, `)}) = ${subquery}`
}

export const sqliteFinder: Finder = { first, all, condition }

/** Where several tables match, the better probe wins. */
export const findAmong: FindAmong = function* (db, searches, probes) {
  const tried = searches.flatMap((sought, place) =>
    probes[place]?.length ? { sought, place, own: probes[place] } : [],
  )
  const statements = tried.map(({ sought, own }) =>
    statementOf(db, sought, new Tries(sought, [own]), sought.table.keys),
  )
  const results = yield* selectEach(db, statements)
  const matches = tried.flatMap(({ sought, place, own }, i): [number, Found][] => {
    const found = best(db, sought, own, sought.table.keys, results[i] ?? [])
    return found ? [[place, found]] : []
  })
  return matches.sort(([, a], [, b]) => a.rank - b.rank)[0]
}
