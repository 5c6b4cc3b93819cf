import type { HistoryTable } from '@drizzle-friendly/core'
import { type SQL, type SQLChunk, sql } from 'drizzle-orm'
import { allOf, type Condition, found, ident, list, sideTable, where } from '../db/fragments'
import type { WriteStatement } from './allocation'
import type { Scope } from './scope'
import type { Table } from './table'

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
    this.columns = list(
      this.entry(
        scope.in(spec),
        sql`value`,
        spec.owner.map((name) => ident(name)),
      ),
    )
    this.target = list([...scope.indexed(scope.in(spec)), sql`value`])
  }

  /** The values for `columns`. On a distributed table the tenant is in both the scope and the owner, and is one column. */
  entry<Value extends SQLChunk>(scope: Value[], value: Value, owner: Value[]): Value[] {
    return [...scope, value, ...owner.filter((_, i) => !this.spec.scope.includes(this.spec.owner[i] as string))]
  }

  /** The condition for the entries of the row with this key. */
  ofRow(key: SQL[]): SQL {
    return sql`(${this.owner}) = (${list(key)})${this.ofTenant}`
  }

  get ofTenant(): SQL | undefined {
    return this.scope.ofTenant(this.scope.in(this.spec, '_h'))
  }

  /** For ON CONFLICT: the condition for an entry that leads to the same row already. */
  get isOwn(): SQL {
    return sql`(${this.owner}) = (${this.ownerIn('excluded')})`
  }

  /** For ON CONFLICT: gives the entry to the new row. */
  get takeOver(): SQL {
    return list(this.spec.owner.map((name) => sql`${ident(name)} = excluded.${ident(name)}`))
  }

  ownerIn(alias: string): SQL {
    return list(this.spec.owner.map((name) => sql`${sql.raw(alias)}.${ident(name)}`))
  }

  /** The condition for the entry of this value. */
  at(scope: readonly SQLChunk[], value: SQLChunk): SQL {
    return allOf([...this.scope.equal(this.scope.in(this.spec, '_h'), scope), sql`_h.value = ${value}`])
  }

  /** The value's entry, as what follows FROM. With `except`, a primary key, that row's own entries do not count. */
  entryOf(scope: readonly SQLChunk[], value: SQLChunk, except?: SQL[]): SQL {
    const isOther = except && sql`(${this.owner}) is distinct from (${list(except)})`
    return sql`${this.from}${where(this.at(scope, value), isOther)}`
  }

  has(scope: readonly SQLChunk[], value: SQLChunk, except?: SQL[]): SQL {
    return found(this.entryOf(scope, value, except))
  }

  /**
   * Marks as old the values that an update's rows give up, making entries for those that have none.
   *
   * It locks those entries. Their rows are locked and hold the values still, so nobody can have taken them. An entry
   * gets the row's new key, as the foreign key is checked only once the row is written.
   *
   * Where several rows change their keys, one's new key may be another's old one, whose cascade would carry the entry
   * off. And a key that a field allocates may not be known yet. There the entry gets the old key instead, in a CTE that
   * nothing reads, and that so runs after the rows are written.
   */
  retire(statement: WriteStatement, value: SQL, rows: Condition[], base?: SQL): void {
    const { primaryKey, owned } = this.table
    const isLate = primaryKey.keys.some((key) => statement.sets(key) && (statement.many || owned.has(key)))
    const owner = isLate ? primaryKey.storedIn(statement) : primaryKey.of(statement)
    const values = this.entry(this.scope.storedIn(statement), value, owner)
    statement[isLate ? 'with' : 'first'](
      'retired',
      sql`insert into ${this.from} (${this.columns}, retired_at${base && sql`, base`})
  select ${list(values)}, clock_timestamp()${base && sql`, ${base}`}
  from ${statement.rows}${where(...rows, this.table.signature)}
  on conflict (${this.target}) do update set retired_at = excluded.retired_at, ${this.takeOver}
  returning 1`,
    )
  }
}
