// The statements that list and forget old links.

import type { Task } from '@drizzle-friendly/core'
import type { SlugColumn } from '../../../fields/slug/column'
import type { SlugInScope, StoredOldSlug } from '../../../fields/slug/storage'
import type { Text } from '../../../table/column-text'
import type { Db } from '../../../table/drizzle'
import { daysOf, type PruneOptions } from '../../../table/prune-options'
import type { WithHistory } from '../../../table/with-history'
import { allRows, engineOf, syntaxOf } from '../engine'
import type { History } from '../sql/history'
import { historyOf } from '../sql/history'
import { isTaken, suffixesOf } from '../sql/holders'
import type { Side } from '../sql/sides'
import { tableSql } from '../sql/table'
import { allOf, type Part, param, q, type Sql } from '../sql/text'
import { keyText, valueOfText } from '../sql/values'

const BATCH = 5000
const DAY_MS = 86_400_000

/** The condition for an entry that is no row's current slug. */
export function isOld(db: Db, { table, scope, column, deleted }: SlugColumn): Sql {
  const rows = tableSql(db, table.source)
  const isCurrent = allOf([
    rows.has('_o', [...scope.columns, column], [...rows.valuesIn('_h.scope', scope.columns), '_h.value']),
    deleted && `(${rows.isLive('_o', deleted)} or not (${rows.isOtherThan('_o', '_h.owner').text}))`,
  ])
  return q`not exists (select 1 from ${rows.name} as _o where ${isCurrent})`
}

export function* oldSlugs(db: Db, column: SlugColumn, key: Text[]): Task<StoredOldSlug[]> {
  const { table, scope } = column
  const history = historyOf(db, column) as History
  const isOwn = q`${history.at()} and _h.owner = ${param(keyText(table.primaryKey.columns, key))} and ${history.hasOwner()}`
  const statement = q`select _h.value, _h.scope, _h.retired_at from ${history.from} where ${isOwn} and ${isOld(db, column)}
order by _h.retired_at desc, _h.${syntaxOf(db).entryOrder} desc`
  return (yield* allRows<[string, string, number | null]>(db, statement)).map(([slug, texts, time]) => ({
    slug,
    scope: Object.fromEntries(
      scope.columns.map((each, i) => [scope.keys[i], valueOfText(db.dialect, each, JSON.parse(texts)[i])]),
    ),
    time: time === null ? null : Number(time),
  }))
}

/** Removes the rows that meet the condition, in short batches, and counts them. */
export function* remove(db: Db, side: Side, condition: Sql): Task<number> {
  for (let removed = 0; ; ) {
    const count = yield* engineOf(db).remove(db, side, condition, BATCH)
    removed += count
    if (count < BATCH) return removed
  }
}

export function* releaseSlug(db: Db, column: SlugColumn, { scope, slug }: SlugInScope): Task<boolean> {
  const history = historyOf(db, column) as History
  const isIt = history.at(param(keyText(column.scope.columns, scope)), param(slug))
  return (yield* remove(db, history, allOf([isIt, history.hasOwner(), isOld(db, column)]))) > 0
}

/** Removes the entries that were retired before the cut-off. Those of deleted rows go too, and are not counted. */
export function* pruneHistory(db: Db, field: WithHistory, condition: Part, options: PruneOptions): Task<number> {
  const history = historyOf(db, field) as History
  const cutOff = Date.now() - daysOf(options, field.table.name) * DAY_MS
  const isDue = allOf([history.at(), q`_h.retired_at <= ${param(cutOff)}`, history.hasOwner(), condition])
  if (options.dryRun)
    return Number((yield* allRows(db, q`select count(*) from ${history.from} where ${isDue}`))[0]?.[0])
  yield* remove(db, history, q`${history.at()} and not ${history.hasOwner()}`)
  return yield* remove(db, history, isDue)
}

export function* pruneSlugs(db: Db, column: SlugColumn, options: PruneOptions): Task<number> {
  const removed = column.history ? yield* pruneHistory(db, column, isOld(db, column), options) : 0
  if (!column.counters || options.dryRun) return removed
  // A suffix counter only says where to start looking, and would keep a deleted row's title for ever.
  const suffixes = suffixesOf(db, column)
  const scope = tableSql(db, column.table.source).valuesIn('_c.scope', column.scope.columns)
  yield* remove(
    db,
    suffixes,
    q`${suffixes.at()} and not ${isTaken(db, column, { scope, scopeText: '_c.scope', slug: '_c.base' })}`,
  )
  return removed
}
