// The statements that list and forget old slugs.

import { type SQL, sql } from 'drizzle-orm'
import type { SlugColumn } from '../../../fields/slug/column'
import type { SlugInScope, StoredOldSlug } from '../../../fields/slug/storage'
import type { Text } from '../../../table/column-text'
import type { Db } from '../../../table/drizzle'
import type { PruneOptions } from '../../../table/prune-options'
import { decoder } from '../../shared/drizzle'
import { run } from '../drivers/statement'
import { found, list, literal, where } from '../sql/fragments'
import { historyOf } from '../sql/history'
import { output, selecting } from '../sql/outputs'
import { andTenant, isInScope, sideColumns, typedValues } from '../sql/scope'
import { ofOneTenant, ofScopeTenant, signatureOf } from '../sql/table'
import { versionName, versionsOf } from '../trees/versions'
import { pruneHistory } from '../upkeep/prune-history'
import { pruneClaims } from './claims'
import { heldBy } from './holders'
import { isSlugTaken } from './is-taken'
import { entriesOf } from './namespace'
import { removeUnlocked } from './remove-unlocked'
import { suffixCounters } from './suffix-counters'

/** The condition for a history entry that is no row's current slug. */
export function isOld(column: SlugColumn): SQL {
  const { table, deleted } = column
  const history = historyOf(column)
  const scope = history ? sideColumns(history.spec, '_h') : []
  const isCurrent = sql`exists (select from ${table.source} where ${heldBy(column, scope, sql`_h.value`)})`
  if (!deleted) return sql`not ${isCurrent}`
  // The index has no deleted rows, so the entry's own is found by its key.
  const isOwners = [sql`(${list(table.primaryKey.columns)}) = (${history?.owner})`, sql`${column.column} = _h.value`]
  return sql`not ${isCurrent} and not ${found(sql`${table.source}${where(...isOwners, ...isInScope(column.scope, scope))}`)}`
}

export async function oldSlugs(db: Db, column: SlugColumn, key: Text[]): Promise<StoredOldSlug[]> {
  const { table, scope } = column
  const history = entriesOf(column)
  const names = sideColumns(history.spec, '_h')
  const outputs = [
    sql`_h.value`,
    sql`(extract(epoch from _h.retired_at) * 1000)::text`,
    ...scope.columns.map((each, i) => output(db.dialect, each, names[i] as SQL)),
  ]
  const query = (selection: SQL): SQL => sql`select ${selection} from ${history.from}
      where ${history.ofRow(typedValues(table.primaryKey, key))} and ${isOld(column)}
      order by _h.retired_at desc`
  const rows = await run(db, ofOneTenant(table, table.primaryKey.tenantIn(key), selecting(outputs, query)))
  return rows.map(([slug, time, ...raw]) => ({
    slug: slug as string,
    scope: Object.fromEntries(scope.columns.map((each, i) => [scope.keys[i], decoder(db.dialect, each)(raw[i])])),
    time: time === null ? null : Number(time),
  }))
}

export async function releaseSlug(db: Db, column: SlugColumn, { scope, slug }: SlugInScope): Promise<boolean> {
  const { table } = column
  const history = entriesOf(column)
  // An entry that its row takes back meanwhile gets a new ctid, and so stays.
  const entry = sql`select ctid from ${history.entryOf(typedValues(column.scope, scope), slug)} and ${isOld(column)}`
  const remove = sql`delete from ${history.from}${where(sql`ctid = (${entry})${history.ofTenant}`, signatureOf(table))} returning 1`
  return (await run(db, ofScopeTenant(column, scope, remove), { writes: table.source })).length > 0
}

/** The condition for the version of a row that has left its tree. */
const isVersionOfNone = ({ table }: SlugColumn): SQL =>
  sql`starts_with(_c.base, ${literal(versionsOf(table))}) and not exists (
    select from ${table.source} where ${versionName(table)} = _c.base${andTenant(table.primaryKey)})`

export async function pruneSlugs(db: Db, column: SlugColumn, options: PruneOptions): Promise<number> {
  const history = historyOf(column)
  const removed = history ? await pruneHistory(db, history, isOld(column), options) : 0
  if (!column.counters || options.dryRun) return removed
  await pruneClaims(db, column)
  // A suffix counter only says where to start looking, and would keep a deleted row's title for ever.
  const scope = sideColumns(column.counters, '_c')
  const { from } = suffixCounters(column)
  const isIdle = sql`left(_c.base, 1) <> '/' and (_c.last < 2 or not ${isSlugTaken(column, scope, sql`_c.base`)})`
  await removeUnlocked(db, column, from, scope, isIdle)
  if (column.spec.parent || column.spec.isParent) await removeUnlocked(db, column, from, scope, isVersionOfNone(column))
  return removed
}
