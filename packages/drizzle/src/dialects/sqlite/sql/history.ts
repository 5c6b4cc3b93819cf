// The values that a column has held. An entry counts only while its row exists, so a delete frees them all.

import type { HistoryTable } from '@drizzle-friendly/core'
import type { Column } from 'drizzle-orm'
import type { SequenceField } from '../../../fields/sequence/field'
import { slugFieldsOf } from '../../../fields/slug/field'
import { kept } from '../../../table/collections'
import type { Table } from '../../../table/table'
import { fail, type Reason } from './guards'
import type { List } from './list'
import { Side } from './sides'
import type { TableSql } from './table'
import { joined, type Part, q, type Sql } from './text'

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

export class History extends Side {
  private readonly rows: TableSql

  constructor(rows: TableSql, spec: HistoryTable) {
    super('history', spec)
    this.rows = rows
  }

  /** The condition that the entry's row exists. With `deleted`, that it is not marked so either. */
  hasOwner(deleted?: Column): Sql {
    const { rows } = this
    const isLive = deleted && ` and ${rows.isLive('_o', deleted)}`
    return q`exists (select 1 from ${rows.name} as _o where ${rows.isOwner('_o', '_h.owner')}${isLive})`
  }

  /** The condition that the value is an entry of a row other than `except`. */
  has(scope: Part, value: Part, except: Part, deleted?: Column): Sql {
    return q`exists (select 1 from ${this.from} where ${this.at(scope, value)} and _h.owner is not ${except} and ${this.hasOwner(deleted)})`
  }

  /**
   * Enters a value for each row of `from`. An old value takes its entry from whoever has it, since its row has held it
   * until now. A current one fails with `taken` where another row has it.
   */
  put(from: Sql, entry: EntrySql, taken: Reason): Sql {
    const isRenewed = 'excluded.retired_at is null or _h.owner <> excluded.owner'
    return q`${this.insert(from, entry)}
do update set retired_at = excluded.retired_at,
  owner = case when excluded.retired_at is null and _h.owner <> excluded.owner and ${this.hasOwner()} then ${fail(taken)} else excluded.owner end,
  base = iif(${isRenewed}, excluded.base, _h.base), chosen = iif(${isRenewed}, excluded.chosen, _h.chosen),
    draft = iif(_h.owner <> excluded.owner or _h.draft and _h.retired_at is null, excluded.draft, null)`
  }

  /** Enters those that no row has. */
  addMissing(from: Sql, entry: EntrySql): Sql {
    return q`${this.insert(from, entry)}
do update set (owner, base, chosen, retired_at, draft) = (excluded.owner, excluded.base, excluded.chosen, excluded.retired_at, excluded.draft)
where not ${this.hasOwner()}`
  }

  private insert(from: Sql, { scope, value, owner, base, chosen, retiredAt, isDraft }: EntrySql): Sql {
    return q`insert into ${this.from} (name, scope, value, owner, base, chosen, retired_at, draft)
select ${joined([this.name, scope, value, owner, base, chosen, retiredAt, isDraft || 'null'])}
from ${from} where true
on conflict ${this.target}`
  }
}

const histories = /* @__PURE__ */ new WeakMap<Table, HistoryTable[]>()

/** Those whose entries point at the table's rows. */
export const historiesOf = (table: Table): HistoryTable[] =>
  kept(histories, table, () => {
    const sequences = table.fields.filter(({ kind }) => kind === 'sequence') as SequenceField[]
    return [...slugFieldsOf(table).flatMap(({ columns }) => columns), ...sequences].flatMap(
      ({ history }) => history ?? [],
    )
  })
