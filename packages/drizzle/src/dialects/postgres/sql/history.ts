import type { HistoryTable } from '@drizzle-friendly/core'
import { type SQL, type SQLChunk, sql } from 'drizzle-orm'
import { kept } from '../../../table/collections'
import type { Scope } from '../../../table/scope'
import type { Table } from '../../../table/table'
import type { WithHistory } from '../../../table/with-history'
import { allOf, found, ident, list, sideTable, where } from './fragments'
import { andTenant, asIndexed, equalities, sideColumns } from './scope'

/** The flag of an entry that is not public. Only a field with `published` has the column. */
export const DRAFT_COLUMN = 'friendly_draft'
export const DRAFT: SQL = /* @__PURE__ */ sql.raw(DRAFT_COLUMN)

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
        sideColumns(spec),
        sql`value`,
        spec.owner.map((name) => ident(name)),
      ),
    )
    this.target = list([...asIndexed(scope, sideColumns(spec)), sql`value`])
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
    return andTenant(this.scope, sideColumns(this.spec, '_h'))
  }

  /** For ON CONFLICT: the condition for an entry that leads to the same row already. */
  get isOwn(): SQL {
    return sql`(${this.owner}) = (${this.ownerIn('excluded')})`
  }

  /** For ON CONFLICT: gives the entry to the new row. */
  get takeOver(): SQL {
    return list(this.spec.owner.map((name) => sql`${ident(name)} = excluded.${ident(name)}`))
  }

  /** For ON CONFLICT: the new flag. A row's own entry that has been public stays so. */
  get isStillDraft(): SQL {
    return sql`excluded.${DRAFT} and (not ${this.isOwn} or _h.${DRAFT} and _h.retired_at is null)`
  }

  ownerIn(alias: string): SQL {
    return list(this.spec.owner.map((name) => sql`${sql.raw(alias)}.${ident(name)}`))
  }

  /** The condition for the entry of this value. */
  at(scope: readonly SQLChunk[], value: SQLChunk): SQL {
    return allOf([...equalities(this.scope, sideColumns(this.spec, '_h'), scope), sql`_h.value = ${value}`])
  }

  /** The value's entry, as what follows FROM. With `except`, a primary key, that row's own entries do not count. */
  entryOf(scope: readonly SQLChunk[], value: SQLChunk, except?: SQL[]): SQL {
    const isOther = except && sql`(${this.owner}) is distinct from (${list(except)})`
    return sql`${this.from}${where(this.at(scope, value), isOther)}`
  }

  has(scope: readonly SQLChunk[], value: SQLChunk, except?: SQL[]): SQL {
    return found(this.entryOf(scope, value, except))
  }
}

const histories = /* @__PURE__ */ new WeakMap<WithHistory, History>()

/** Undefined where the field keeps none. */
export function historyOf(field: WithHistory): History | undefined {
  const { table, scope, history } = field
  return history && kept(histories, field, () => new History(table, scope, history))
}

/** An entry's id, by its place in a batch. Random ids would each cost a call to the generator and a random index page. */
export const sharedId = (position: SQL): SQL =>
  sql`((select left(gen_random_uuid()::text, 28)) || lpad(to_hex(${position}), 8, '0'))::uuid`
