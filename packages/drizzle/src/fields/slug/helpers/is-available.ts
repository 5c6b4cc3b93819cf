import { isStorable, type Task, wait, whenLoaded } from '@drizzle-friendly/core'
import { admitted } from '../../../find/admitted'
import { unlessRefused } from '../forgive'
import { prefixIn } from '../tree/paths'
import type { HelperOptions, SlugCall } from './call'

export function* isAvailable(
  { db, table, field, storage }: SlugCall,
  text: unknown,
  { locale, scope: given, except }: HelperOptions = {},
): Task<boolean> {
  const column = field.columnFor(locale)
  const scope = admitted(table, field.scope, () => field.scope.required(given, column.place))
  const path = typeof text === 'string' && isStorable(text) ? text : ''
  const prefix = field.spec.parent ? prefixIn(path) : ''
  const own = typeof text === 'string' ? text.slice(prefix.length) : ''
  const chosen = (): string => own && unlessRefused(() => column.slugger.chosen(own))
  const slug = yield* wait(whenLoaded(chosen))
  if (!slug || !scope) return false
  if (!column.unique) return true
  if (!column.isVerbatim && column.slugger.isReserved(slug)) return false
  const key = except === undefined ? undefined : admitted(table, table.primaryKey, () => table.keyTexts(except))
  return yield* storage.slugs.isFree(db, column, { scope, slug: prefix + slug }, key)
}
