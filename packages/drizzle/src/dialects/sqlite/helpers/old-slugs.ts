// The statements that list and forget old links.
import type { Task } from '@drizzle-friendly/core'
import type { SlugColumn } from '../../../fields/slug/column'
import type { SlugInScope, StoredOldSlug } from '../../../fields/slug/storage'
import type { Text } from '../../../table/column-text'
import type { Db } from '../../../table/drizzle'
import { daysOf, type PruneOptions } from '../../../table/prune-options'
import { sendList } from '../drivers/lists'
import { select } from '../drivers/send'
import { callOf } from '../drivers/view'
import type { History } from '../sql/history'
import { historyOf, isTaken, suffixesOf } from '../sql/holders'
import type { Side } from '../sql/sides'
import { tableSql } from '../sql/table'
import { allOf, givingRows, type Part, param, q, type Sql } from '../sql/text'
import { keyText, valueOfText } from '../sql/values'

const BATCH = 5000
const DAY_MS = 86_400_000

/** The condition for an entry that is no row's current slug. */
export function isOld(db: Db, { table, scope, column, deleted }: SlugColumn): Sql {
  const rows = tableSql(db, table.source)
  const isCurrent = allOf([
    rows.has('_o', [...scope.columns, column], [...rows.valuesIn('_h.scope', scope.columns), '_h.value']),
    deleted && `(${rows.isLive('_o', deleted)} or ${rows.keyText('_o')} = _h.owner)`,
  ])
  return q`not exists (select 1 from ${rows.name} as _o where ${isCurrent})`
}

export function* oldSlugs(db: Db, column: SlugColumn, key: Text[]): Task<StoredOldSlug[]> {
  const { table, scope } = column
  const history = historyOf(db, column) as History
  const isOwn = q`${history.at()} and _h.owner = ${param(keyText(table.primaryKey.columns, key))} and ${history.hasOwner()}`
  // Entries of one millisecond keep the order in which they were made.
  const statement = q`select _h.value, _h.scope, _h.retired_at from ${history.from} where ${isOwn} and ${isOld(db, column)}
order by _h.retired_at desc, _h.rowid desc`
  return (yield* select<[string, string, number | null]>(db, statement)).map(([slug, texts, time]) => ({
    slug,
    scope: Object.fromEntries(
      scope.columns.map((each, i) => [scope.keys[i], valueOfText(db.dialect, each, JSON.parse(texts)[i])]),
    ),
    time: time === null ? null : Number(time),
  }))
}

/** Removes the rows that meet the condition, in short batches, and counts them. */
export function* remove(db: Db, side: Side, condition: Sql): Task<number> {
  const statement = givingRows(
    q`delete from ${side.table} where rowid in (select ${side.alias}.rowid from ${side.from} where ${condition} limit ${BATCH}) returning 1 as _0`,
  )
  for (let removed = 0; ; ) {
    const [{ length }] = (yield* sendList(db, [statement])) as [unknown[]]
    removed += length
    if (length < BATCH) return removed
  }
}

export function* releaseSlug(db: Db, column: SlugColumn, { scope, slug }: SlugInScope): Task<boolean> {
  const history = historyOf(db, column) as History
  const isIt = history.at(param(keyText(column.scope.columns, scope)), param(slug))
  return (yield* remove(db, history, allOf([isIt, history.hasOwner(), isOld(db, column)]))) > 0
}

/** Removes the entries that were retired before the cut-off. Those of deleted rows go too, and are not counted. */
export function* pruneHistory(db: Db, history: History, condition: Part, options: PruneOptions): Task<number> {
  const cutOff = Date.now() - daysOf(options, callOf(db).table.name) * DAY_MS
  const isDue = allOf([history.at(), q`_h.retired_at <= ${param(cutOff)}`, history.hasOwner(), condition])
  if (options.dryRun) return Number((yield* select(db, q`select count(*) from ${history.from} where ${isDue}`))[0]?.[0])
  yield* remove(db, history, q`${history.at()} and not ${history.hasOwner()}`)
  return yield* remove(db, history, isDue)
}

export function* pruneSlugs(db: Db, column: SlugColumn, options: PruneOptions): Task<number> {
  const history = historyOf(db, column)
  const removed = history ? yield* pruneHistory(db, history, isOld(db, column), options) : 0
  if (!column.counters || options.dryRun) return removed
  // A suffix counter only says where to start looking, and would keep a deleted row's title for ever.
  const suffixes = suffixesOf(column)
  const scope = tableSql(db, column.table.source).valuesIn('_c.scope', column.scope.columns)
  yield* remove(
    db,
    suffixes,
    q`${suffixes.at()} and not ${isTaken(db, column, { scope, scopeText: '_c.scope', slug: '_c.base' })}`,
  )
  return removed
}
