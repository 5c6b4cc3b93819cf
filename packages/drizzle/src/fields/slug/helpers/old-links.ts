// The helpers that add, list and forget old slugs.

import { FriendlyError, isStorable, type Row, show, type Task } from '@drizzle-friendly/core'
import type { Text } from '../../../table/column-text'
import { toText } from '../../../table/column-text'
import type { PruneOptions } from '../../../table/prune-options'
import { retirement } from '../../../table/retired-at'
import type { SlugColumn } from '../column'
import { keysOfRow, withHolder } from '../holder'
import type { HelperOptions, SlugCall } from './call'

// An entry of a PostgreSQL index holds about 2,700 bytes, the scope included.
const MAX_BYTES = 2400

function givenScope({ scope, place }: SlugColumn, given: Row): Text[] {
  const texts = scope.required(given, place)
  if (scope.admits(texts) && !scope.columns.some(({ notNull }, i) => notNull && texts[i] === null)) return texts
  throw new FriendlyError(
    'INVALID_VALUE',
    'no row could be in this scope. Pass values that its columns can hold.',
    place,
  )
}

function checkRedirect({ history, place }: SlugColumn, slug: unknown): asserts slug is string {
  if (!history)
    throw new FriendlyError(
      'INVALID_CONFIG',
      'a redirect is kept in history, and the field has none. Turn it on.',
      place,
    )
  if (typeof slug === 'string' && slug && isStorable(slug) && new TextEncoder().encode(slug).length <= MAX_BYTES) return
  const message = `${show(slug)} cannot be an old slug. Pass text of 1 to ${MAX_BYTES} bytes, with no NUL or lone surrogate.`
  throw new FriendlyError('INVALID_VALUE', message, place)
}

/** The entry of a current slug has no room to say that it is permanent. */
function refuseCurrent(
  { table, scope, key, place }: SlugColumn,
  row: Row,
  slug: string,
  given: Text[] | undefined,
): void {
  const isInScope = scope.keys.every((each, i) => !given || given[i] === toText(table.column(each), row[each]))
  if (row[key] !== slug || !isInScope) return
  const message = `${show(slug)} is the row's current slug, and only an old link can be permanent. Rename the row first.`
  throw new FriendlyError('INVALID_VALUE', message, place)
}

export function* addRedirect(
  { db, table, field, storage }: SlugCall,
  primaryKey: unknown,
  slug: unknown,
  options: HelperOptions = {},
): Task<Row | undefined> {
  const column = field.columnFor(options.locale)
  const { place, namespace } = column
  checkRedirect(column, slug)
  const scope = options.scope && givenScope(column, options.scope)
  const key = table.keyTexts(primaryKey)
  const outcome = key && (yield* storage.slugs.addRedirect(db, column, key, slug, scope, options.permanent === true))
  if (outcome === 'otherTenant') {
    const message = `the table is distributed by ${table.spec.distributedBy}, so a link cannot lead to another tenant's row. Pass a scope of the row's own tenant.`
    throw new FriendlyError('UNSUPPORTED', message, place)
  }
  if (outcome !== 'taken') {
    if (outcome && options.permanent) refuseCurrent(column, outcome, slug, scope)
    return outcome
  }
  const message = `the slug ${show(slug)} belongs to another row${namespace ? ` of the namespace ${namespace.name}` : ''}, now or as an old link. First delete that row, or give it another slug and release this one.`
  const row = scope ? undefined : yield* keysOfRow(db, table, column, key as Text[])
  const texts = scope ?? column.scope.keys.map((each) => toText(table.column(each), row?.[each]))
  throw yield* withHolder(new FriendlyError('SLUG_TAKEN', message, place), db, table, column, texts, slug)
}

export function* listOldSlugs({ db, table, field, storage }: SlugCall, primaryKey: unknown): Task<Row[]> {
  const key = table.keyTexts(primaryKey)
  const all: (Row & { retiredAt: Date | null })[] = []
  for (const column of field.columns) {
    if (!column.history || !key) continue
    for (const { slug, scope, time } of yield* storage.slugs.oldSlugs(db, column, key))
      all.push({ slug, scope, locale: column.locale, ...retirement(time) })
  }
  return all.sort((a, b) => Number(b.retiredAt) - Number(a.retiredAt))
}

export function* release({ db, field, storage }: SlugCall, slug: unknown, options: HelperOptions = {}): Task<boolean> {
  const column = field.columnFor(options.locale)
  const scope = field.scope.required(options.scope, column.place)
  if (!column.history || typeof slug !== 'string' || !isStorable(slug) || !field.scope.admits(scope)) return false
  return yield* storage.slugs.release(db, column, { scope, slug })
}

export function* pruneOldSlugs({ db, field, storage }: SlugCall, options: PruneOptions = {}): Task<number> {
  let removed = 0
  for (const column of field.columns) removed += yield* storage.slugs.prune(db, column, options)
  return removed
}
