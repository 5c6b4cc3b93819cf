// The statements that write history.

import type { SlugColumn } from '../../../fields/slug/column'
import type { Db } from '../../../table/drizzle'
import { type History, historyOf } from '../../portable/sql/history'
import { isInTheWay, type SlugSql } from '../../portable/sql/holders'
import type { List } from '../../portable/sql/list'
import { joined, type Part, q, type Sql } from '../../portable/sql/text'
import { fail, type Reason } from './guards'

/** An entry as SQL. */
export interface EntrySql {
  scope: Part
  value: Part
  owner: Part
  base: Part
  chosen: Part
  retiredAt: Part
  isDraft?: Part
}

/** The flag of each item's entry. It is left out where none is a draft's. */
export const draftCell = <Item>(list: List<Item>, isDraft: (item: Item) => boolean | undefined): Part =>
  list.items.some(isDraft) && list.cell((item) => (isDraft(item) ? 1 : null))

function insert(history: History, from: Sql, { scope, value, owner, base, chosen, retiredAt, isDraft }: EntrySql): Sql {
  return q`insert into ${history.from} (name, scope, value, owner, base, chosen, retired_at, draft)
select ${joined([history.name, scope, value, owner, base, chosen, retiredAt, isDraft || 'null'])}
from ${from} where true
on conflict (${history.keyColumns})`
}

/**
 * Enters a value for each row of `from`. An old value takes its entry from whoever has it, since its row has held it
 * until now. A current one fails with `taken` where another row has it.
 */
export function putEach(history: History, from: Sql, entry: EntrySql, taken: Reason): Sql {
  const isRenewed = 'excluded.retired_at is null or _h.owner <> excluded.owner'
  return q`${insert(history, from, entry)}
do update set retired_at = excluded.retired_at,
  owner = case when excluded.retired_at is null and _h.owner <> excluded.owner and ${history.hasOwner()} then ${fail(taken)} else excluded.owner end,
  base = iif(${isRenewed}, excluded.base, _h.base), chosen = iif(${isRenewed}, excluded.chosen, _h.chosen),
    draft = iif(_h.owner <> excluded.owner or _h.draft and _h.retired_at is null, excluded.draft, null)`
}

/** Enters those that no row has. */
export function addEachMissing(history: History, from: Sql, entry: EntrySql): Sql {
  return q`${insert(history, from, entry)}
do update set (owner, base, chosen, retired_at, draft) = (excluded.owner, excluded.base, excluded.chosen, excluded.retired_at, excluded.draft)
where not ${history.hasOwner()}`
}

/** Removes other rows' entries of each slug, where those rows have released it, or it is taken over. */
export function makeRoom(db: Db, column: SlugColumn, from: Sql, slug: SlugSql): Sql {
  const history = historyOf(db, column) as History
  return q`delete from ${history.table} where rowid in (
  select _h.rowid from ${from} cross join ${history.from} where ${isInTheWay(db, column, slug)})`
}
