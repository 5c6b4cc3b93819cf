import { type SQL, sql } from 'drizzle-orm'
import type { Probe, Sought } from '../../../storage/finder'
import { kept } from '../../../table/collections'
import type { Db } from '../../../table/drizzle'
import { finding, hasKeyOf } from '../../portable/find/matches'
import { named, TableSql, tableSql } from '../../portable/sql/table'
import { callers, joined, q, Sql } from '../../portable/sql/text'
import { sqliteSyntax } from '../sql/syntax'
import { matchesOf, PLACE, RANK, Tries } from './query'

const MAX_KEPT = 200

const texts = /* @__PURE__ */ new WeakMap<TableSql, Map<string, string>>()

function statementOf(db: Db, sought: Sought, lists: Probe[][], firstPlace: number, keys: string[]): Sql {
  const tries = new Tries(sought, lists, firstPlace)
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

/** With no `db` at hand, the names of the columns are left for Drizzle to fill in. */
function condition(sought: Sought, probes: Probe[], alias: object | undefined): SQL {
  const tries = new Tries(sought, [probes])
  if (tries.all.length === 0) return sql`false`
  const { table, where } = sought
  const chunks: unknown[] = []
  const mark = (chunk: unknown): string => `\0${chunks.push(chunk) - 1}\0`
  const rows = new TableSql(sqliteSyntax, table.source, mark)
  const key = rows.key.map((column) => rows.column(rows.name, column))
  const query = `select ${key.join(', ')} from ${matchesOf(rows, sought, tries, mark(JSON.stringify(tries.all)))}${where ? ` and (${mark(where)}\n)` : ''} order by ${RANK} limit 1`
  // Drizzle writes a column after the name of its table.
  const pieces = query.replaceAll(`${rows.name}.\0`, '\0').split('\0')
  // Relational queries rename every column that they can see in a condition. They cannot see into a wrapper.
  const subquery = {
    getSQL: (): SQL => sql.join(pieces.map((piece, i) => (i % 2 ? sql`${chunks[Number(piece)]}` : sql.raw(piece)))),
  }
  return hasKeyOf(table, alias, subquery)
}

export const { finder: sqliteFinder, findAmong } = /* @__PURE__ */ finding(statementOf, condition)
