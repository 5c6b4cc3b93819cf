import { imported, type Row } from '@drizzle-friendly/core'
import type { Db } from '../../db/adapter'
import type { Request } from '../../table/writer'
import { helper } from '../../write/helper'
import { update } from '../../write/update'
import type { Engine } from '../../write/with-engine'
import type { SlugField } from './field'

export interface HelperOptions {
  scope?: Row | undefined
  locale?: string | undefined
  except?: unknown
}

type Later = Exclude<keyof typeof import('./on-demand'), 'slugAllocation' | 'stepOverTaken' | keyof Engine>

export function slugHelpers(field: SlugField): object {
  const { table } = field
  const request = (db: Db, key: unknown, ask: Request, locale?: string): Promise<Row | undefined> =>
    update(db, table, key, {}, { locale, request: ask })
  const onDemand = (name: Later): unknown =>
    helper(table, async (db, ...args: [never, never, never]) =>
      (await imported(import('./on-demand')))[name](db, field, ...args),
    )
  return {
    set: helper(table, (db, key: unknown, text: string, options?: HelperOptions) =>
      request(db, key, { field: field.key, action: 'set', text }, options?.locale),
    ),
    regenerate: helper(table, (db, key: unknown, options?: HelperOptions) =>
      request(db, key, { field: field.key, action: 'regenerate' }, options?.locale),
    ),
    preview: onDemand('preview'),
    isAvailable: onDemand('isAvailable'),
    history: onDemand('oldSlugs'),
    addRedirect: onDemand('addRedirect'),
    release: onDemand('release'),
    prune: onDemand('pruneSlugs'),
  }
}
