// The values that a column has held. An entry counts only while its row exists, so a delete frees them all.

import type { HistoryTable } from '@drizzle-friendly/core'
import type { Column } from 'drizzle-orm'
import type { SequenceField } from '../../../fields/sequence/field'
import { slugFieldsOf } from '../../../fields/slug/field'
import { kept } from '../../../table/collections'
import type { Db } from '../../../table/drizzle'
import type { Table } from '../../../table/table'
import type { WithHistory } from '../../../table/with-history'
import { exists, syntaxOf } from '../engine'
import { Side } from './sides'
import { type TableSql, tableSql } from './table'
import { type Part, q, type Sql } from './text'

export class History extends Side {
  private readonly db: Db
  private readonly rows: TableSql

  constructor(db: Db, source: object, spec: HistoryTable) {
    super(syntaxOf(db), 'history', spec)
    this.db = db
    this.rows = tableSql(db, source)
  }

  /** The condition that the entry's row exists. With `deleted`, that it is not marked so either. */
  hasOwner(deleted?: Column): Sql {
    const { db, rows } = this
    const isLive = deleted && ` and ${rows.isLive('_o', deleted)}`
    return exists(db, q`${rows.name} as _o where ${rows.ownsEntry('_o')}${isLive}`)
  }

  /** The condition that the value is an entry of a row other than `except`. */
  has(scope: Part, value: Part, except: Part, deleted?: Column): Sql {
    const isOthers = this.rows.syntax.differs('_h.owner', except)
    return exists(this.db, q`${this.from} where ${this.at(scope, value)} and ${isOthers} and ${this.hasOwner(deleted)}`)
  }
}

export const historyOf = (db: Db, { table, history }: WithHistory): History | undefined =>
  history && new History(db, table.source, history)

const histories = /* @__PURE__ */ new WeakMap<Table, HistoryTable[]>()

/** Those whose entries point at the table's rows. */
export const historiesOf = (table: Table): HistoryTable[] =>
  kept(histories, table, () => {
    const sequences = table.fields.filter(({ kind }) => kind === 'sequence') as SequenceField[]
    return [...slugFieldsOf(table).flatMap(({ columns }) => columns), ...sequences].flatMap(
      ({ history }) => history ?? [],
    )
  })
