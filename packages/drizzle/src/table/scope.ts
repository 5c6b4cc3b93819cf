import { FriendlyError, type Place, type Row, type SideTable } from '@drizzle-friendly/core'
import { type Column, type SQL, type SQLChunk, sql } from 'drizzle-orm'
import { isCustom } from '../db/adapter'
import { fits, sqlType, TEXT_TYPES, textAs, toText, typed } from '../db/column-text'
import { type Failure, SQLSTATE } from '../db/failure'
import { cell, ident, list, type Text, where } from '../db/fragments'
import { andOfTenant } from '../db/tenant'
import type { WriteStatement } from './allocation'
import type { RowWrite } from './row-write'
import type { Read } from './writer'

/**
 * The columns within which a field is unique. NULL is a value like any other. One scope can have many spellings, so
 * only the database ever compares two.
 */
export class Scope {
  readonly keys: string[]
  readonly columns: Column[]
  /** The place of the column that the table is distributed by, or -1. */
  readonly tenantPlace: number

  constructor(keys: string[], columns: Column[], tenantPlace: number) {
    this.keys = keys
    this.columns = columns
    this.tenantPlace = tenantPlace
  }

  /** The one of a scope's values that is the tenant. Undefined unless the table is distributed. */
  tenantIn<Value>(values: readonly Value[]): Value | undefined {
    return values[this.tenantPlace]
  }

  /** For a condition on these columns of a scope: see `andOfTenant`. */
  ofTenant(columns: readonly SQLChunk[] = this.columns): SQL | undefined {
    return this.tenantPlace < 0 ? undefined : andOfTenant(this.tenantIn(columns))
  }

  /** The same as a condition of its own. */
  isOfTenant(columns: readonly SQLChunk[] = this.columns): SQL | undefined {
    return this.tenantPlace < 0 ? undefined : sql`true${this.ofTenant(columns)}`
  }

  /** The caller's `scope` as texts. It is `bare` where it is an argument of its own, and not an option. */
  required(scope: unknown, place: Place, bare = false): Text[] {
    const missing = this.keys.filter((key) => (scope as Row | null | undefined)?.[key] === undefined)
    if (missing.length === 0)
      return this.columns.map((column, i) => toText(column, (scope as Row)[this.keys[i] as string]))
    const wanted = `{ ${this.keys.join(', ')} }`
    const message = `the scope lacks ${missing.join(' and ')}. Pass ${bare ? wanted : `{ scope: ${wanted} }`}.`
    throw new FriendlyError('SCOPE_REQUIRED', message, place)
  }

  /** The error for a counter whose scope is null, as it is where a trigger was going to set it. */
  explainNull(
    { state, table, error }: Failure,
    counters: SideTable | undefined,
    place: Place,
  ): FriendlyError | undefined {
    if (state !== SQLSTATE.notNull || !counters || table !== counters.name) return undefined
    const message = `the row has no value for its scope, ${this.keys.join(' and ')}. Pass one. A trigger cannot set it, as that is too late.`
    return new FriendlyError('SCOPE_REQUIRED', message, { ...place, cause: error })
  }

  /** Whether any row could be in this scope. */
  admits(texts: Text[]): boolean {
    return this.columns.every((column, i) => texts[i] === null || fits(column, texts[i] as string) !== false)
  }

  /** The scope from parameters. */
  typed(texts: readonly (SQLChunk | Text)[]): SQL[] {
    return this.columns.map((column, i) => typed(column, texts[i] as SQLChunk))
  }

  /** The scope from the cells of `unnest`. */
  cells(first = 0): SQL[] {
    return this.columns.map((column, i) => textAs(sqlType(column), cell(first + i)))
  }

  /** The scope as the first placeholders. */
  slots(slot: (place: number) => SQL): SQL[] {
    return this.typed(this.keys.map((_, i) => slot(i)))
  }

  /** The scope that a statement's row will be in. */
  of(statement: { column(key: string): SQL }): SQL[] {
    return this.keys.map((key) => statement.column(key))
  }

  /** The scope that a statement's row is stored in. */
  storedIn(statement: { stored(key: string): SQL }): SQL[] {
    return this.keys.map((key) => statement.stored(key))
  }

  /** The scope's columns in one of our tables. */
  in(side: SideTable, alias?: string | SQL): SQL[] {
    const prefix = typeof alias === 'string' ? ident(alias) : alias
    return side.scope.map((name) => (prefix ? sql`${prefix}.${ident(name)}` : ident(name)))
  }

  /** What the unique indexes hold. Arrays of one element compare NULLs as equal, which plain columns do not. */
  indexed(values: readonly SQLChunk[]): SQL[] {
    return this.columns.map((column, i) => (column.notNull ? sql`${values[i]}` : sql`(array[${values[i]}])`))
  }

  equal(left: readonly SQLChunk[], right: readonly SQLChunk[]): SQL[] {
    const others = this.indexed(right)
    const more = (i: number): SQL | undefined => (i === this.tenantPlace ? this.ofTenant(left) : undefined)
    return this.indexed(left).map((value, i) => sql`${value} = ${others[i]}${more(i)}`)
  }

  /**
   * Like `equal`, for joining a batch to its counters. Rows that are sorted by a bare scope column would tempt the
   * planner to merge on that alone, and compare each row of a scope with each of its counters.
   */
  joins(left: SQL[], right: SQL[]): SQL[] {
    return left.map((value, i) => sql`array[${value}] = array[${right[i]}]`)
  }

  /** Conditions that put a row of the user's table in the scope. */
  holds(values: readonly SQLChunk[]): SQL[] {
    return this.equal(this.columns, values)
  }

  /** The condition for two different scopes. Undefined where there is only the one. */
  differ(left: SQL[], right: SQL[]): SQL | undefined {
    return left.length > 0 ? sql`(${list(left)}) is distinct from (${list(right)})` : undefined
  }

  /**
   * The scope as the key of groups within a batch. Drizzle does not know a column's collation, which may ignore case, so
   * each text borrows it from a subquery that gives no row.
   */
  groupKey(statement: WriteStatement): SQL[] {
    const collated: Record<string, SQL> = {}
    for (const [i, column] of this.columns.entries()) {
      const key = this.keys[i] as string
      if (!statement.many || !(TEXT_TYPES.includes(sqlType(column)) || isCustom(column))) continue
      const none = sql`(select ${column} from ${column.table}${where(this.isOfTenant())} limit 0)`
      collated[key] = sql`coalesce(${statement.column(key)}, ${none})`
    }
    const names = Object.keys(collated).length > 0 ? statement.extend('scope', collated) : {}
    return this.keys.map((key) => (Object.hasOwn(names, key) ? (names[key] as SQL) : statement.column(key)))
  }

  /** The fact "moved": whether an update takes a stored row to another scope. */
  movedFact(read: Read): SQL | undefined {
    return this.keys.some((key) => read.sets(key)) ? this.differ(this.storedIn(read), this.of(read)) : undefined
  }

  /** Whether another field's new value moves the row, which the read could not know. */
  isMovedByField(row: RowWrite): boolean {
    return this.keys.some((key) => row.table.owned.has(key) && row.writes(key) && row.get(key) !== row.stored?.row[key])
  }
}
