import type { Row } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import { type Db, decoder } from '../../db/adapter'
import { list, where } from '../../db/fragments'
import { output, selecting } from '../../db/outputs'
import { perform, run } from '../../db/statement'
import { type PruneOptions, pruneHistory } from '../../table/prune-history'
import type { Request } from '../../table/writer'
import { helper } from '../../write/helper'
import { update } from '../../write/update'
import type { SlugColumn } from './column'
import type { SlugField } from './field'
import { preview } from './preview'

interface Options {
  scope?: Row
  locale?: string
  except?: unknown
}

async function isAvailable(db: Db, field: SlugField, text: unknown, options: Options = {}): Promise<boolean> {
  const { table } = field
  const column = field.columnFor(options.locale)
  const texts = field.scope.required(options.scope, column.place)
  const slug = typeof text === 'string' ? column.slugger.chosen(text) : ''
  if (!slug || !field.scope.admits(texts)) return false
  if (!column.unique) return true
  if (column.slugger.isReserved(slug)) return false
  const own = options.except === undefined ? undefined : table.keyTexts(options.except)
  const isTaken = column.isTaken(field.scope.typed(texts), sql`${slug}::text`, own && table.primaryKey.typed(own))
  return (await run(db, sql`select 1 where not ${isTaken}`)).length > 0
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
    const names = scope.in(history.spec, '_h')
    const outputs = [
      sql`_h.value`,
      sql`(extract(epoch from _h.retired_at) * 1000)::text`,
      ...scope.columns.map((each, i) => output(db.dialect, each, names[i] as SQL)),
    ]
    const query = (selection: SQL): SQL => sql`select ${selection} from ${history.from}
      where (${history.owner}) = (${list(table.primaryKey.typed(key))}) and ${isOld(column)}
      order by _h.retired_at desc`
    const rows = await run(db, selecting(outputs, query))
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
  if (!history || typeof slug !== 'string' || field.finder.probes(slug, {}).length === 0 || !field.scope.admits(texts))
    return false
  // An entry that its row takes back meanwhile gets a new ctid, and so stays.
  const entry = sql`select ctid from ${history.from} where ${history.at(field.scope.typed(texts), slug)} and ${isOld(column)}`
  const released = await run(
    db,
    sql`delete from ${history.from}${where(sql`ctid = (${entry})`, field.table.signature)} returning 1`,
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
  const request = (db: Db, key: unknown, ask: Request, locale?: string): Promise<Row | undefined> =>
    update(db, table, key, {}, { locale, request: ask })
  return {
    preview: helper(table, (db, values: unknown, options?: Options) => preview(db, field, values, options?.locale)),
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
