// What `decide` must know of a row, and the SQL that reads it.
import { whenLoaded } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import type { Db } from '../../db/adapter'
import { allOf } from '../../db/fragments'
import type { RowWrite } from '../../table/row-write'
import { isLiveValue } from '../../table/soft-delete'
import type { Call, Read } from '../../table/writer'
import type { SlugColumn } from './column'
import { type Entry, needsFormerBases, type Situation } from './decide'
import type { SlugField } from './field'
import { basesFrom, plainRow, textsOf } from './source'

/** `entries` and `contested` are followed by the column's place among the locales. */
interface Facts {
  moved: boolean
  [entries: `entries${number}`]: (Entry & { isCurrent: boolean; inScope: boolean })[] | null
  [contested: `contested${number}`]: boolean
}

function ownEntries({ history, scope, table, key }: SlugColumn, read: Read): SQL | undefined {
  if (!history) return undefined
  const isCurrent = history.at(scope.storedIn(read), read.stored(key))
  const inScope = allOf(scope.equal(scope.in(history.spec, '_h'), scope.of(read)))
  return sql`(
      select json_agg(json_build_object(
        'slug', _h.value, 'base', _h.base, 'chosen', _h.chosen, 'isCurrent', ${isCurrent}, 'inScope', ${inScope}
      ) order by _h.retired_at desc nulls first)
      from ${history.from} where ${history.ofRow(table.primaryKey.storedIn(read))})`
}

export function factsSql({ columns, scope, table }: SlugField, read: Read): Record<string, SQL | undefined> {
  const facts: Record<string, SQL | undefined> = { moved: scope.movedFact(read) }
  for (const [i, column] of columns.entries()) {
    facts[`entries${i}`] = ownEntries(column, read)
    if (!read.isRequested && !read.sets(column.key)) continue
    const self = table.primaryKey.storedIn(read)
    facts[`contested${i}`] =
      column.history && column.isTaken(scope.storedIn(read), sql`${read.stored(column.key)}::text`, self)
  }
  return facts
}

export function newSituation(column: SlugColumn, row: RowWrite, isOwnLocale: boolean): Situation {
  // Under notNull the default locale's column cannot wait for its own text.
  const inLocale = isOwnLocale || column.column.notNull
  return { current: null, passed: row.passed(column.key) ?? null, inLocale, before: [], after: [] }
}

/** Undefined where the update is none of this column's business. The bases are left for `addStoredBases`. */
export function storedSituation(
  { key, columns, owns, scope, spec: { regenerate, releasedBy }, writer, fillsEveryLocale }: SlugField,
  column: SlugColumn,
  row: RowWrite,
  { request, sendsWholeRows }: Call,
  inLocale: boolean,
): Situation | undefined {
  const stored = row.stored?.row ?? {}
  // A row that was created in another locale has its slug.
  if (request?.action === 'fill' && !fillsEveryLocale && owns.some((own) => stored[own])) return undefined
  if (!request && !writer.callsBack && !writer.reads.some((each) => row.writes(each))) return undefined
  const facts = row.factsOf<Facts>(key)
  const place = columns.indexOf(column)
  const entries = facts[`entries${place}`] ?? []
  const movedByField = scope.isMovedByField(row)
  const passed = row.passed(column.key)
  return {
    current: (stored[column.key] as string | null) || null,
    passed: sendsWholeRows && !column.isVerbatim && passed === stored[column.key] ? undefined : passed,
    request,
    inLocale,
    moved: facts.moved || movedByField,
    restored: releasedBy !== undefined && !isLiveValue(stored[releasedBy]) && isLiveValue(row.get(releasedBy)),
    before: [],
    after: [],
    regenerate: typeof regenerate === 'function' ? () => regenerate(stored, row.whole()) : regenerate,
    entry: entries.find(({ isCurrent }) => isCurrent),
    history: movedByField ? [] : entries.filter(({ inScope }) => inScope),
    contested: facts[`contested${place}`],
  }
}

/** Fills in what the sources give for a stored row, before the write and after it. */
export async function addStoredBases(db: Db, column: SlugColumn, row: RowWrite, situation: Situation): Promise<void> {
  const after = await textsOf(db, column, row)
  const isSame = !row.table.keys.some((key) => row.writes(key))
  const before = isSame ? after : await textsOf(db, column, plainRow(row.stored?.row ?? {}))
  situation.after = await basesFrom(column, after)
  situation.before = isSame ? situation.after : await basesFrom(column, before)
  if (!needsFormerBases(column, situation)) return
  const { slugger } = column
  situation.former = await whenLoaded(() => ({
    before: slugger.formerBases(before),
    after: slugger.formerBases(after),
  }))
}
