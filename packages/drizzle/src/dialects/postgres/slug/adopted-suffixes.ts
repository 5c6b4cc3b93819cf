// Slugs that were there before us have no counter. Below the highest of their suffixes, a free one was a deleted row's
// URL, so a base's counter starts above it.
import { type SQL, sql } from 'drizzle-orm'
import type { SlugColumn } from '../../../fields/slug/column'
import type { LookAlike, SlugInScope } from '../../../fields/slug/storage'
import { sqlType } from '../../../table/column-types'
import type { Db } from '../../../table/drizzle'
import { run } from '../drivers/statement'
import { textAs } from '../sql/casts'
import { allOf, anyOf, cell, found, greatest, integer, list, literal, ORDINAL, unnest } from '../sql/fragments'
import { historyOf } from '../sql/history'
import { layoutOf } from '../sql/layout'
import { selecting } from '../sql/outputs'
import { cellsOf, equalities, isInScope, sideColumns } from '../sql/scope'
import { keyIs, ofScopeTenant } from '../sql/table'
import { isHolding } from './holders'

interface Source {
  slug: SQL
  owner: SQL
  /** What follows FROM. */
  rows: SQL
}

/** The slugs that look like this base with a suffix, and that no write of ours has made: on rows, then in history. */
function lookAlikeSources(column: SlugColumn, scope: SQL[], base: SQL, { isExact = false } = {}): Source[] {
  const { table } = column
  const history = historyOf(column)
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
    ...isInScope(column.scope, scope),
    isSuffixed(own, sqlType(column.column)),
    isHolding(column),
    isOurs && sql`not ${isOurs}`,
  ])
  const sources = [{ slug: own, owner: list(table.primaryKey.columns), rows: sql`${table.source} where ${onRows}` }]
  if (!history) return sources
  const inScope = equalities(column.scope, sideColumns(history.spec, '_h'), scope)
  const inHistory = allOf([...inScope, isSuffixed(sql`_h.value`, 'text'), isExact && sql`_h.base is null`])
  return [...sources, { slug: sql`_h.value`, owner: history.owner, rows: sql`${history.from} where ${inHistory}` }]
}

/** A quick condition that holds wherever `highestAdopted` could find one. The order keeps it to the index. */
export function mayHaveAdopted(column: SlugColumn, scope: SQL[], base: SQL): SQL {
  const firsts = column.withOthers
    .flatMap((each) => lookAlikeSources(each, scope, base))
    .map(({ slug, rows }) => sql`(select true from ${rows} order by ${slug} limit 1)`)
  return anyOf(firsts) as SQL
}

/** The highest suffix that an adopted slug has on this base, or null. */
export function highestAdopted(column: SlugColumn, scope: SQL[], base: SQL): SQL {
  const start = sql`length(${base}) + ${integer(column.slugger.separator.length + 1)}`
  const tops = column.withOthers
    .flatMap((each) => lookAlikeSources(each, scope, base, { isExact: true }))
    .map(({ slug, rows }) => sql`(select max(substr(${slug}::text, ${start})::bigint) from ${rows})`)
  return greatest(...tops)
}

/** How many of a base's highest to look at. Where titles explain them all, as "Part 7" does, the rest are taken to be alike. */
const CANDIDATES = 20

export async function lookAlikes(db: Db, column: SlugColumn, bases: SlugInScope[]): Promise<LookAlike[]> {
  const { table, scope } = column
  const layout = layoutOf(table, db.dialect).only(table.seen)
  const keys = table.primaryKey.keys.map((_, i) => sql.raw(`_key${i}`))
  const tops = lookAlikeSources(column, cellsOf(scope), cell(scope.keys.length), { isExact: true }).map(
    ({ slug, owner, rows }) => sql`(select ${slug}::text, ${owner} from ${rows}
      order by length(${slug}::text) desc, ${slug}::text collate "C" desc limit ${integer(CANDIDATES)})`,
  )
  const isOwner = keyIs(
    table,
    keys.map((key) => sql`_found.${key}`),
  )
  const query = (selection: SQL): SQL => sql`select ${selection}
    from ${unnest(bases.map((each) => [...each.scope, each.slug]))}
    cross join lateral (${sql.join(tops, sql` union all `)}) as _found(_slug, ${list(keys)})
    join ${table.source} on ${isOwner}`
  const all = selecting([...layout.outputs(), sql`_found._slug`, sql`${ORDINAL}::text`], query)
  const raws = await run(db, ofScopeTenant(column, bases[0]?.scope, all))
  return raws.map((raw) => ({ place: Number(raw.at(-1)) - 1, slug: raw.at(-2) as string, row: layout.decode(raw) }))
}
