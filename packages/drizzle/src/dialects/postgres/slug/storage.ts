import { sql } from 'drizzle-orm'
import type { SlugColumn } from '../../../fields/slug/column'
import type { SlugInScope, SlugStorage } from '../../../fields/slug/storage'
import type { Text } from '../../../table/column-text'
import type { Db } from '../../../table/drizzle'
import { run } from '../drivers/statement'
import { throwUnlessRefused } from '../find/refused'
import { cell, ORDINAL, unnest } from '../sql/fragments'
import { cellsOf, typedValues } from '../sql/scope'
import { ofScopeTenant } from '../sql/table'
import { asTask } from '../tasks'
import { enterRedirect } from './add-redirect'
import { lookAlikes } from './adopted-suffixes'
import { isSlugTaken } from './is-taken'
import { oldSlugs, pruneSlugs, releaseSlug } from './old-slugs'

async function takenAmong(
  db: Db,
  column: SlugColumn,
  slugs: SlugInScope[],
  { locks = false, onlyCurrent = false },
): Promise<Set<number>> {
  const isTaken = isSlugTaken(column, cellsOf(column.scope), cell(column.scope.keys.length), undefined, {
    locks,
    takesOver: onlyCurrent ? sql`true` : undefined,
  })
  const query = sql`select ${ORDINAL}::text from ${unnest(slugs.map(({ scope, slug }) => [...scope, slug]))} where ${isTaken}`
  const places = await run<[string]>(db, ofScopeTenant(column, slugs[0]?.scope, query))
  return new Set(places.map(([place]) => Number(place) - 1))
}

async function isFree(db: Db, column: SlugColumn, wanted: SlugInScope, except: Text[] | undefined): Promise<boolean> {
  const [scope, slug] = [typedValues(column.scope, wanted.scope), sql`${wanted.slug}::text`]
  const key = except && typedValues(column.table.primaryKey, except)
  const isTaken = isSlugTaken(column, scope, slug, key, { takesOver: column.takesOver ? sql`true` : undefined })
  const free = await run(db, ofScopeTenant(column, wanted.scope, sql`select 1 where not ${isTaken}`)).catch((error) =>
    throwUnlessRefused(db, error, [...scope, slug, ...(key ?? [])]),
  )
  return Boolean(free?.length)
}

export const slugStorage: SlugStorage = {
  takenAmong: asTask(takenAmong),
  lookAlikes: asTask(lookAlikes),
  isFree: asTask(isFree),
  addRedirect: asTask(enterRedirect),
  oldSlugs: asTask(oldSlugs),
  release: asTask(releaseSlug),
  prune: asTask(pruneSlugs),
}
