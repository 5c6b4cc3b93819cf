// `friendly.<table>.redirects`.
import type { Row, Task } from '@drizzle-friendly/core'
import type { SQL } from 'drizzle-orm'
import type { FriendlyTable } from './fields/friendly-table'
import { admitted } from './find/admitted'
import { paramOf } from './find/finders'
import type { LinkQuery, StoredLink } from './storage/links'
import { type Text, toText } from './table/column-text'
import type { Db } from './table/drizzle'
import { retirement } from './table/retired-at'
import type { WithHistory } from './table/with-history'
import { helper } from './write/helper'

const PAGE_SIZE = 1000

export interface RedirectOptions {
  scope?: Row | undefined
  where?: SQL | undefined
  /** Set by the CLI, which needs no column that fields do not use. */
  onlyUsed?: boolean
}

/** The parts of the URL parameter's field that keep old links: one for each locale. */
function historiesOf({ param }: FriendlyTable): (WithHistory & { locale?: string })[] {
  const all =
    param.kind === 'slug' ? (param as unknown as { columns: WithHistory[] }).columns : [param as unknown as WithHistory]
  return param.kind === 'random' ? [] : all.filter(({ history }) => history)
}

function* readPage(db: Db, table: FriendlyTable, query: LinkQuery, after: Text[] | undefined): Task<StoredLink[]> {
  return yield* (yield* table.storage(db)).links.page(db, query, after, table.dialect.pageSize(db, PAGE_SIZE))
}

export async function* redirects(db: Db, table: FriendlyTable, options: RedirectOptions = {}): AsyncGenerator<Row> {
  const { param } = table
  const place = { table: table.name, field: param.key }
  const scope = options.scope && admitted(table, param.scope, () => param.scope.required(options.scope, place))
  if (options.scope && !scope) return
  const isHome = (link: StoredLink): boolean =>
    param.scope.keys.every(
      (key) => toText(table.column(key), link.scope[key]) === toText(table.column(key), link.row[key]),
    )

  for (const field of historiesOf(table)) {
    const query = { field, scope, where: options.where, keys: options.onlyUsed ? table.used : table.keys }
    let page: StoredLink[] = []
    do {
      page = await helper(table, readPage, 'find')(db, table, query, page.at(-1)?.cursor)
      for (const link of page) {
        const { value: from, row } = link
        const to = paramOf(table, param, row, field.locale)
        if (to === undefined || (to === from && isHome(link))) continue
        yield { from, to, row, scope: link.scope, locale: field.locale, ...retirement(link.time) }
      }
    } while (page.length > 0)
  }
}
