import type { HistoryTable } from '@drizzle-friendly/core'
import { type SQL, type SQLChunk, sql } from 'drizzle-orm'
import type { Db } from './db/adapter'
import { allOf, cell, ident, list, ORDINAL, sideTable, type Text, unnest } from './db/fragments'
import { perform, run } from './db/statement'
import type { Scope } from './scope'
import type { Table } from './table'

export interface Retired {
  scope: Text[]
  value: string
  key: Text[]
}

/** The values that a column has held, each with the row that it leads to. Statements call the table "_h". */
export class History {
  readonly table: Table
  readonly scope: Scope
  readonly spec: HistoryTable
  readonly from: SQL
  readonly owner: SQL
  /** The columns that every insert starts with: scope, value, owner. */
  readonly columns: SQL
  readonly target: SQL

  constructor(table: Table, scope: Scope, spec: HistoryTable) {
    this.table = table
    this.scope = scope
    this.spec = spec
    this.from = sql`${sideTable(spec)} as _h`
    this.owner = this.ownerIn('_h')
    this.columns = list([...scope.in(spec), sql`value`, ...spec.owner.map((name) => ident(name))])
    this.target = list([...scope.indexed(scope.in(spec)), sql`value`])
  }

  ownerIn(alias: string): SQL {
    return list(this.spec.owner.map((name) => ident(alias, name)))
  }

  /** The condition for the entry of this value. */
  at(scope: readonly SQLChunk[], value: SQLChunk): SQL {
    return allOf([...this.scope.equal(this.scope.in(this.spec, '_h'), scope), sql`_h.value = ${value}`])
  }

  has(scope: readonly SQLChunk[], value: SQLChunk): SQL {
    return sql`exists (select from ${this.from} where ${this.at(scope, value)})`
  }

  /** The place of the first of these values that leads to another row than its own. A new row has no key. */
  async firstOfOthers(
    db: Db,
    entries: (Omit<Retired, 'key'> & { key: Text[] | undefined })[],
  ): Promise<number | undefined> {
    if (entries.length === 0) return undefined
    const width = this.scope.keys.length
    const owner = this.table.primaryKey.typed(this.spec.owner.map((_, i) => cell(width + 1 + i)))
    const rows = unnest(
      entries.map(({ scope, value, key = [] }) => [...scope, value, ...key]),
      width + 1 + owner.length,
    )
    const [found] = await run<[string]>(
      db,
      sql`select ${ORDINAL}::text from ${rows} join ${this.from} on ${this.at(this.scope.cells(), cell(width))}
        where (${this.owner}) is distinct from (${list(owner)}) limit 1`,
    )
    return found && Number(found[0]) - 1
  }

  /** Records values that their rows are giving up. The rows are locked, and still hold them. */
  async retire(tx: Db, entries: Retired[]): Promise<void> {
    if (entries.length === 0) return
    const width = this.scope.keys.length
    const owner = this.table.primaryKey.typed(this.spec.owner.map((_, i) => cell(width + 1 + i)))
    const takeOver = this.spec.owner.map((name) => sql`${ident(name)} = ${ident('excluded', name)}`)
    await perform(
      tx,
      sql`insert into ${this.from} (${this.columns}, retired_at)
        select ${list([...this.scope.cells(), cell(width), ...owner])}, clock_timestamp()
        from ${unnest(entries.map(({ scope, value, key }) => [...scope, value, ...key]))}
        on conflict (${this.target}) do update set retired_at = excluded.retired_at, ${list(takeOver)}`,
    )
  }
}
