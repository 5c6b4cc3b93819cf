import { whenLoaded } from '@drizzle-friendly/core'
import { sql } from 'drizzle-orm'
import type { Db } from '../../db/adapter'
import { run } from '../../db/statement'
import { admitted, throwUnlessRefused } from '../../find/refused'
import type { SlugField } from './field'
import { unlessRefused } from './forgive'
import type { HelperOptions } from './helpers'

export async function isAvailable(
  db: Db,
  field: SlugField,
  text: unknown,
  options: HelperOptions = {},
): Promise<boolean> {
  const { table } = field
  const column = field.columnFor(options.locale)
  const texts = admitted(table, field.scope, () => field.scope.required(options.scope, column.place))
  const slug = typeof text === 'string' ? await whenLoaded(() => unlessRefused(() => column.slugger.chosen(text))) : ''
  if (!slug || !texts) return false
  if (!column.unique) return true
  if (!column.isVerbatim && column.slugger.isReserved(slug)) return false
  const own =
    options.except === undefined ? undefined : admitted(table, table.primaryKey, () => table.keyTexts(options.except))
  const [scope, value, key] = [field.scope.typed(texts), sql`${slug}::text`, own && table.primaryKey.typed(own)]
  const isTaken = column.isTaken(scope, value, key, { takesOver: column.takesOver ? sql`true` : undefined })
  const free = await run(db, column.inScope(texts, sql`select 1 where not ${isTaken}`)).catch((error) =>
    throwUnlessRefused(db, error, [...scope, value, ...(key ?? [])]),
  )
  return Boolean(free?.length)
}
