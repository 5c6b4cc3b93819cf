// The helpers that list and forget old slugs.
import { isStorable, type Row } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import { type Db, decoder } from '../../db/adapter'
import { found, list, where } from '../../db/fragments'
import { output, selecting } from '../../db/outputs'
import { run } from '../../db/statement'
import { type PruneOptions, pruneHistory } from '../../table/prune-history'
import { pruneClaims } from './claims'
import type { SlugColumn } from './column'
import type { SlugField } from './field'
import type { HelperOptions } from './helpers'
import { removeUnlocked } from './remove-unlocked'

/** The condition for a history entry that is no row's current slug. */
function isOld(column: SlugColumn): SQL {
  const { table, history, deleted } = column
  const scope = history ? column.scope.in(history.spec, '_h') : []
  const isCurrent = sql`exists (select from ${table.source} where ${column.heldBy(scope, sql`_h.value`)})`
  if (!deleted) return sql`not ${isCurrent}`
  // The index has no deleted rows, so the entry's own is found by its key.
  const isOwners = [sql`(${list(table.primaryKey.columns)}) = (${history?.owner})`, sql`${column.column} = _h.value`]
  return sql`not ${isCurrent} and not ${found(sql`${table.source}${where(...isOwners, ...column.scope.holds(scope))}`)}`
}

export async function oldSlugs(db: Db, field: SlugField, primaryKey: unknown): Promise<Row[]> {
  const { table, scope } = field
  const key = table.keyTexts(primaryKey)
  const entries: (Row & { retiredAt: Date | null })[] = []
  for (const column of field.columns) {
    const { history, locale } = column
    if (!history || !key) continue
    const names = scope.in(history.spec, '_h')
    const outputs = [
      sql`_h.value`,
      sql`(extract(epoch from _h.retired_at) * 1000)::text`,
      ...scope.columns.map((each, i) => output(db.dialect, each, names[i] as SQL)),
    ]
    const query = (selection: SQL): SQL => sql`select ${selection} from ${history.from}
      where ${history.ofRow(table.primaryKey.typed(key))} and ${isOld(column)}
      order by _h.retired_at desc`
    const rows = await run(db, table.forTenant(table.primaryKey.tenantIn(key), selecting(outputs, query)))
    for (const [slug, time, ...raw] of rows) {
      const values = scope.columns.map((each, i) => [scope.keys[i], decoder(db.dialect, each)(raw[i])])
      entries.push({
        slug,
        scope: Object.fromEntries(values),
        locale,
        retiredAt: time === null ? null : new Date(Number(time)),
      })
    }
  }
  return entries.sort((a, b) => Number(b.retiredAt) - Number(a.retiredAt))
}

export async function release(db: Db, field: SlugField, slug: unknown, options: HelperOptions = {}): Promise<boolean> {
  const column = field.columnFor(options.locale)
  const texts = field.scope.required(options.scope, column.place)
  const { history } = column
  if (!history || typeof slug !== 'string' || !isStorable(slug) || !field.scope.admits(texts)) return false
  // An entry that its row takes back meanwhile gets a new ctid, and so stays.
  const entry = sql`select ctid from ${history.from} where ${history.at(field.scope.typed(texts), slug)} and ${isOld(column)}`
  const released = await run(
    db,
    column.inScope(
      texts,
      sql`delete from ${history.from}${where(sql`ctid = (${entry})${history.ofTenant}`, field.table.signature)} returning 1`,
    ),
    { writes: field.table.source },
  )
  return released.length > 0
}

export async function pruneSlugs(db: Db, field: SlugField, options: PruneOptions = {}): Promise<number> {
  let removed = 0
  for (const column of field.columns) {
    if (column.history) removed += await pruneHistory(db, column.history, isOld(column), options)
    if (!column.counters || options.dryRun) continue
    await pruneClaims(db, column)
    // A suffix counter only says where to start looking, and would keep a deleted row's title for ever.
    const scope = column.scope.in(column.counters, '_c')
    await removeUnlocked(
      db,
      column,
      column.counter.from,
      scope,
      sql`_c.last < 2 or not ${column.isTaken(scope, sql`_c.base`)}`,
    )
  }
  return removed
}
