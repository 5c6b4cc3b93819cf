// Slugs that were there before us have no counter. Below the highest of their suffixes, a free one was a deleted row's
// URL, so a base's counter starts above it.
import { type SQL, sql } from 'drizzle-orm'
import type { Db } from '../../db/adapter'
import { sqlType, textAs } from '../../db/column-text'
import { allOf, anyOf, cell, found, integer, list, literal, ORDINAL, type Text, unnest } from '../../db/fragments'
import { selecting } from '../../db/outputs'
import { run } from '../../db/statement'
import type { SlugColumn } from './column'
import { basesOf, plainRow } from './source'

/** How many of a base's highest to look at. Where titles explain them all, as "Part 7" does, the rest are taken to be alike. */
const CANDIDATES = 20

interface Source {
  slug: SQL
  owner: SQL
  /** What follows FROM. */
  rows: SQL
}

/** The slugs that look like this base with a suffix, and that no write of ours has made: on rows, then in history. */
function lookAlikes(column: SlugColumn, scope: SQL[], base: SQL, { isExact = false } = {}): Source[] {
  const { history, table } = column
  const stem = sql`${base} || ${literal(column.slugger.separator)}`
  // The range is for the index. Any collation sorts these between its ends, and maybe others too.
  const isSuffixed = (slug: SQL, type: string): SQL =>
    allOf([
      sql`${slug} between ${textAs(type, sql`(${stem} || '1')`)} and ${textAs(type, sql`(${stem} || '999999999')`)}`,
      isExact && sql`left(${slug}::text, length(${stem})) = ${stem}`,
      isExact && sql`substr(${slug}::text, length(${stem}) + 1) collate "C" ~ '^[1-9][0-9]{0,8}$'`,
    ])
  const own = sql`${column.column}`
  const isOurs = isExact && history && found(sql`${history.entryOf(scope, sql`${own}::text`)} and _h.base is not null`)
  const onRows = allOf([
    ...column.scope.holds(scope),
    isSuffixed(own, sqlType(column.column)),
    isOurs && sql`not ${isOurs}`,
  ])
  const sources = [{ slug: own, owner: list(table.primaryKey.columns), rows: sql`${table.source} where ${onRows}` }]
  if (!history) return sources
  const inScope = column.scope.equal(column.scope.in(history.spec, '_h'), scope)
  const inHistory = allOf([...inScope, isSuffixed(sql`_h.value`, 'text'), isExact && sql`_h.base is null`])
  return [...sources, { slug: sql`_h.value`, owner: history.owner, rows: sql`${history.from} where ${inHistory}` }]
}

/** A quick condition that holds wherever `highestAdopted` could find one. The order keeps it to the index. */
export function mayHaveAdopted(column: SlugColumn, scope: SQL[], base: SQL): SQL {
  const firsts = lookAlikes(column, scope, base).map(
    ({ slug, rows }) => sql`(select true from ${rows} order by ${slug} limit 1)`,
  )
  return anyOf(firsts) as SQL
}

/** For each base, the highest suffix that such a slug has, or 0. Digits that come of the row's own title do not count. */
export async function highestAdopted(
  db: Db,
  column: SlugColumn,
  bases: { scope: Text[]; base: string }[],
): Promise<number[]> {
  const highest = bases.map(() => 0)
  if (bases.length === 0) return highest
  const { table, scope, slugger } = column
  const layout = table.layout(db.dialect)
  const keys = table.primaryKey.keys.map((_, i) => sql.raw(`_key${i}`))
  const tops = lookAlikes(column, scope.cells(), cell(scope.keys.length), { isExact: true }).map(
    ({ slug, owner, rows }) => sql`(select ${slug}::text, ${owner} from ${rows}
      order by length(${slug}::text) desc, ${slug}::text collate "C" desc limit ${integer(CANDIDATES)})`,
  )
  const query = (selection: SQL): SQL => sql`select ${selection}
    from ${unnest(bases.map((each) => [...each.scope, each.base]))}
    cross join lateral (${sql.join(tops, sql` union all `)}) as _found(_slug, ${list(keys)})
    join ${table.source} on ${table.keyIs(keys.map((key) => sql`_found.${key}`))}`
  for (const raw of await run(db, selecting([...layout.outputs(), sql`_found._slug`, sql`${ORDINAL}::text`], query))) {
    const [slug, ordinal] = raw.slice(table.keys.length) as [string, string]
    const place = Number(ordinal) - 1
    const suffix = Number(slug.slice(slug.lastIndexOf(slugger.separator) + slugger.separator.length))
    if (suffix <= (highest[place] as number)) continue
    if (!(await basesOf(db, column, plainRow(layout.decode(raw)))).includes(slug)) highest[place] = suffix
  }
  return highest
}
