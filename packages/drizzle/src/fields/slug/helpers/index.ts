import type { Row, Task } from '@drizzle-friendly/core'
import type { Db } from '../../../table/drizzle'
import { helper } from '../../../write/helper'
import { update } from '../../../write/update'
import type { FriendlyTable } from '../../friendly-table'
import type { Request } from '../../request'
import type { SlugField } from '../field'
import { loadSlugs } from '../load'
import type { HelperOptions } from './call'

type Later = Exclude<
  keyof typeof import('../on-demand'),
  'decideSlugs' | 'holderOfSlug' | keyof typeof import('../../../write/engine')
>

export function slugHelpers(table: FriendlyTable, field: SlugField): object {
  const request = (db: Db, key: unknown, ask: Request, locale?: string): Task<Row | undefined> =>
    update(db, table, key, {}, { locale, request: ask })
  const later = (name: Later, purpose?: 'read'): unknown =>
    helper(
      table,
      function* (db, ...args: [never, never, never]): Task<unknown> {
        const slugs = yield* loadSlugs()
        return yield* slugs[name]({ db, table, field, storage: yield* table.storage(db) }, ...args)
      },
      purpose,
    )
  return {
    set: helper(table, (db, key: unknown, text: string, options?: HelperOptions) =>
      request(db, key, { field: field.key, action: 'set', text, takeOver: options?.takeOver }, options?.locale),
    ),
    regenerate: helper(table, (db, key: unknown, options?: HelperOptions) =>
      request(db, key, { field: field.key, action: 'regenerate' }, options?.locale),
    ),
    preview: later('preview', 'read'),
    isAvailable: later('isAvailable', 'read'),
    history: later('listOldSlugs', 'read'),
    addRedirect: later('addRedirect'),
    release: later('release'),
    prune: later('pruneOldSlugs'),
  }
}
