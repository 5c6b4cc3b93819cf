import { type SQL, sql } from 'drizzle-orm'
import type { Db } from '../../db/adapter'
import { cell, integer, list, ORDINAL, type Text, unnest } from '../../db/fragments'
import { selecting } from '../../db/outputs'
import { run } from '../../db/statement'
import { lookAlikes } from './adopted-suffixes'
import type { SlugColumn } from './column'
import { basesOf, plainRow } from './source'

/** How many of a base's highest to look at. Where titles explain them all, as "Part 7" does, the rest are taken to be alike. */
const CANDIDATES = 20

/** For each base, the highest suffix that such a slug has, or 0. Digits that come of the row's own title do not count. */
export async function highestAdopted(
  db: Db,
  column: SlugColumn,
  bases: { scope: Text[]; base: string }[],
): Promise<number[]> {
  const highest = bases.map(() => 0)
  if (bases.length === 0) return highest
  const { table, scope, slugger } = column
  const layout = table.layout(db.dialect).only(table.seen)
  const keys = table.primaryKey.keys.map((_, i) => sql.raw(`_key${i}`))
  const tops = lookAlikes(column, scope.cells(), cell(scope.keys.length), { isExact: true }).map(
    ({ slug, owner, rows }) => sql`(select ${slug}::text, ${owner} from ${rows}
      order by length(${slug}::text) desc, ${slug}::text collate "C" desc limit ${integer(CANDIDATES)})`,
  )
  const query = (selection: SQL): SQL => sql`select ${selection}
    from ${unnest(bases.map((each) => [...each.scope, each.base]))}
    cross join lateral (${sql.join(tops, sql` union all `)}) as _found(_slug, ${list(keys)})
    join ${table.source} on ${table.keyIs(keys.map((key) => sql`_found.${key}`))}`
  const found = selecting([...layout.outputs(), sql`_found._slug`, sql`${ORDINAL}::text`], query)
  for (const raw of await run(db, column.inScope(bases[0]?.scope, found))) {
    const [slug, ordinal] = raw.slice(table.seen.length) as [string, string]
    const place = Number(ordinal) - 1
    const suffix = Number(slug.slice(slug.lastIndexOf(slugger.separator) + slugger.separator.length))
    if (suffix <= (highest[place] as number)) continue
    if (!(await basesOf(db, column, plainRow(layout.decode(raw)))).includes(slug)) highest[place] = suffix
  }
  return highest
}
