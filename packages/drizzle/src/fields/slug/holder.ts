// Who has a slug, for `error.details`.

import type { FriendlyError, Row, TakenDetails, Task } from '@drizzle-friendly/core'
import { unseen } from '@drizzle-friendly/core'
import { holderOf, holderSearch } from '../../find/holder'
import type { Probe } from '../../storage/finder'
import type { Text } from '../../table/column-text'
import type { Db } from '../../table/drizzle'
import { type FriendlyTable, friendlyTables } from '../friendly-table'
import type { SlugColumn } from './column'

/** It looks in each table of the namespace. With no scope to look in, it finds nobody. */
export function* holderOfSlug(
  db: Db,
  { dialect }: FriendlyTable,
  column: SlugColumn,
  texts: Text[] | undefined,
  slug: string,
): Task<TakenDetails> {
  for (const { table, scope, key, history, spec } of texts ? column.withOthers : []) {
    const probes: Probe[] = [{ via: 'current', keys: [key], values: [slug] }]
    if (history) probes.push({ via: 'history', keys: [], values: [slug], history })
    const holder = yield* holderOf(db, dialect, holderSearch(table, scope, texts as Text[], spec.releasedBy), probes)
    if (holder)
      return {
        ...unseen(slug),
        ...holder,
        ...(table !== column.table && { table: friendlyTables.get(table.source)?.name as string }),
      }
  }
  return unseen(slug)
}

export function* withHolder(error: FriendlyError, ...search: Parameters<typeof holderOfSlug>): Task<FriendlyError> {
  error.details = yield* holderOfSlug(...search)
  return error
}

/** The key and the scopes of the row with this primary key. */
export function* keysOfRow(
  db: Db,
  { dialect }: FriendlyTable,
  { table }: SlugColumn,
  key: Text[],
): Task<Row | undefined> {
  const probe: Probe = { via: 'id', keys: table.primaryKey.keys, values: key as string[] }
  return (yield* dialect.finder.first(db, holderSearch(table, table.scope([]), []), [probe], true))?.row
}
