import type { Row } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import { type Db, decoder } from '../db/adapter'
import { allOf, list } from '../db/fragments'
import { perform, run } from '../db/statement'
import type { Change } from '../field'
import { helper } from '../friendly-table'
import { type PruneOptions, pruneHistory } from '../maintenance/prune-history'
import { checkValues, evaluate, newChange, pendingInputs } from '../write/change'
import { update } from '../write/update'
import { idOf, type SlugColumn } from './column'
import type { SlugField } from './field'
import { nextSuffix } from './suffixes'

interface Options {
  scope?: Row
  locale?: string
  except?: unknown
}

async function preview(db: Db, field: SlugField, values: unknown, { locale }: Options = {}): Promise<string | null> {
  const { table } = field
  checkValues(table, values)
  const change = newChange(table, values, locale)
  await evaluate(db, table, pendingInputs(table, [change]))
  const column = field.columnFor(locale)
  const wish = await field.wishOf(db, column, change)
  if (!wish || !column.unique) return wish?.bare[0] ?? null
  const nulls = field.scope.keys.filter((_, i) => !field.scope.columns[i]?.notNull).map((key) => [key, null])
  const scope = field.scope.required({ ...Object.fromEntries(nulls), ...change.row }, column.place, true)
  const taken = await column.taken(
    db,
    wish.bare.map((slug) => ({ scope, slug })),
  )
  const free = wish.bare.find((slug) => !taken.has(idOf(scope, slug)))
  if (free !== undefined) return free
  if (wish.base === undefined) throw column.takenError(wish.bare[0] as string)
  return (await nextSuffix(db, column, { scope, slug: wish.base })).found[0] as string
}

async function isAvailable(db: Db, field: SlugField, text: unknown, options: Options = {}): Promise<boolean> {
  const { table } = field
  const column = field.columnFor(options.locale)
  const texts = field.scope.required(options.scope, column.place)
  const slug = typeof text === 'string' ? column.slugger.chosen(text) : ''
  if (!slug || !field.scope.admits(texts)) return false
  if (!column.unique) return true
  if (column.slugger.isReserved(slug)) return false
  const scope = field.scope.typed(texts)
  const own = options.except === undefined ? undefined : table.keyTexts(options.except)
  const key = own && list(table.primaryKey.typed(own))
  const { history } = column
  const holders = [
    sql`select from ${table.source} where ${allOf([column.heldBy(scope, slug), own && sql`not (${table.hasKey(own)})`])}`,
    history &&
      sql`select from ${history.from} where ${allOf([history.at(scope, slug), key && sql`(${history.owner}) <> (${key})`])}`,
  ]
  const free = await run(
    db,
    sql`select 1 where ${allOf(holders.map((holder) => holder && sql`not exists (${holder})`))}`,
  )
  return free.length > 0
}

/** The condition for a history entry that is no row's current slug. */
export function isOld(column: SlugColumn): SQL {
  const scope = column.history ? column.scope.in(column.history.spec, '_h') : []
  return sql`not exists (select from ${column.table.source} where ${column.heldBy(scope, sql`_h.value`)})`
}

async function oldSlugs(db: Db, field: SlugField, primaryKey: unknown): Promise<Row[]> {
  const { table, scope } = field
  const key = table.keyTexts(primaryKey)
  const entries: (Row & { retiredAt: Date | null })[] = []
  for (const column of field.columns) {
    const { history, locale } = column
    if (!history || !key) continue
    const rows = await run(
      db,
      sql`select ${list([sql`_h.value, (extract(epoch from _h.retired_at) * 1000)::text`, ...scope.in(history.spec, '_h')])}
        from ${history.from} where (${history.owner}) = (${list(table.primaryKey.typed(key))}) and ${isOld(column)}
        order by _h.retired_at desc`,
    )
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

async function release(db: Db, field: SlugField, slug: unknown, options: Options = {}): Promise<boolean> {
  const column = field.columnFor(options.locale)
  const texts = field.scope.required(options.scope, column.place)
  const { history } = column
  if (!history || typeof slug !== 'string' || field.probes(slug, {}).length === 0 || !field.scope.admits(texts))
    return false
  // An entry that its row takes back meanwhile gets a new ctid, and so stays.
  const released = await run(
    db,
    sql`delete from ${history.from}
      where ctid = (select ctid from ${history.from} where ${history.at(field.scope.typed(texts), slug)} and ${isOld(column)})
      returning 1`,
    { writes: field.table.source },
  )
  return released.length > 0
}

export async function pruneSlugs(db: Db, field: SlugField, options: PruneOptions = {}): Promise<number> {
  let removed = 0
  for (const column of field.columns) {
    if (column.history) removed += await pruneHistory(db, column.history, isOld(column), options)
    if (!column.counters || options.dryRun) continue
    // A suffix counter only says where to start looking, and would keep a deleted row's title for ever.
    const scope = column.scope.in(column.counters, '_c')
    await perform(
      db,
      sql`delete from ${column.counter.from} where ctid = any(array(
        select ctid from ${column.counter.from} where _c.last < 2 or not ${column.isTaken(scope, sql`_c.base`)}
        for update skip locked))`,
    )
  }
  return removed
}

export function slugHelpers(field: SlugField): object {
  const { table } = field
  const request = (db: Db, key: unknown, ask: Change['request'], locale?: string): Promise<Row | undefined> =>
    update(db, table, key, {}, { locale, request: ask })
  return {
    preview: helper(table, (db, values: unknown, options?: Options) => preview(db, field, values, options)),
    isAvailable: helper(table, (db, slug: unknown, options?: Options) => isAvailable(db, field, slug, options)),
    set: helper(table, (db, key: unknown, text: string, options?: Options) =>
      request(db, key, { field: field.key, action: 'set', text }, options?.locale),
    ),
    regenerate: helper(table, (db, key: unknown, options?: Options) =>
      request(db, key, { field: field.key, action: 'regenerate' }, options?.locale),
    ),
    history: helper(table, (db, key: unknown) => oldSlugs(db, field, key)),
    release: helper(table, (db, slug: unknown, options?: Options) => release(db, field, slug, options)),
    prune: helper(table, (db, options?: PruneOptions) => pruneSlugs(db, field, options)),
  }
}
