import { whenLoaded } from '@drizzle-friendly/core'
import { sql } from 'drizzle-orm'
import type { Db } from '../../db/adapter'
import { run } from '../../db/statement'
import type { SlugField } from './field'
import type { HelperOptions } from './helpers'

export async function isAvailable(
  db: Db,
  field: SlugField,
  text: unknown,
  options: HelperOptions = {},
): Promise<boolean> {
  const { table } = field
  const column = field.columnFor(options.locale)
  const texts = field.scope.required(options.scope, column.place)
  const slug = typeof text === 'string' ? await whenLoaded(() => column.slugger.chosen(text)) : ''
  if (!slug || !field.scope.admits(texts)) return false
  if (!column.unique) return true
  if (column.slugger.isReserved(slug)) return false
  const own = options.except === undefined ? undefined : table.keyTexts(options.except)
  const isTaken = column.isTaken(field.scope.typed(texts), sql`${slug}::text`, own && table.primaryKey.typed(own))
  return (await run(db, column.inScope(texts, sql`select 1 where not ${isTaken}`))).length > 0
}
