import {
  FriendlyError,
  isByLocale,
  type Place,
  type SideTable,
  Slugger,
  type SlugOptions,
  type SlugSlot,
  type SlugSource,
  type SlugSpec,
  show,
  sourcesIn,
} from '@drizzle-friendly/core'
import { type Column, type SQL, type SQLChunk, sql } from 'drizzle-orm'
import { sqlType, textAs } from '../../db/column-text'
import { allOf, type Condition, found, list, sideTable, type Text, where } from '../../db/fragments'
import type { AnyQuery } from '../../db/statement'
import type { Unique } from '../../table/field'
import { History } from '../../table/history'
import type { Scope } from '../../table/scope'
import { isLive } from '../../table/soft-delete'
import type { Table } from '../../table/table'
import type { SlugRules } from './decide'
import type { Namespace } from './namespace'

export interface Looking {
  /** Set where the slug is about to be taken. See `hasReleased`. */
  locks?: boolean
  /** The condition for a slug that may take over an old link, so that only a row's current slug is in its way. */
  takesOver?: SQL | undefined
}

/** One slug column with its tables. A field has one for each locale. */
export class SlugColumn implements SlugRules {
  readonly table: Table
  readonly scope: Scope
  readonly spec: SlugSpec
  readonly place: Place
  readonly key: string
  readonly locale: string | undefined
  readonly column: Column
  readonly sources: SlugSource[]
  readonly slugger: Slugger
  readonly history: History | undefined
  /** Absent for a self-healing slug, which need not be unique. */
  readonly unique: Unique | undefined
  readonly counters: SideTable | undefined
  /** The column that marks a row as deleted, where that frees its slugs. */
  readonly deleted: Column | undefined
  /** Set by the field, where the column shares its slugs with other tables. */
  namespace: Namespace | undefined
  readonly isUnique: boolean
  readonly hasHistory: boolean
  readonly isVerbatim: boolean
  readonly onReserved: SlugRules['onReserved']

  constructor(table: Table, field: string, spec: SlugSpec, slot: SlugSlot) {
    this.table = table
    this.scope = table.scope(spec.scope)
    this.spec = spec
    this.place = { table: table.name, field }
    this.key = slot.key
    this.locale = slot.locale
    this.column = table.column(slot.key)
    this.sources = sourcesIn(spec as SlugOptions, slot.locale)
    // Only the default locale's column is NOT NULL, so another's own source may well be blank.
    const notNull = spec.notNull === true && (slot === spec.slots[0] || !isByLocale(spec.from))
    this.slugger = new Slugger({ ...spec, notNull, language: slot.locale ?? spec.language }, this.place)
    this.deleted = spec.releasedBy === undefined ? undefined : table.column(spec.releasedBy)
    this.history = slot.history && new History(table, this.scope, slot.history)
    this.unique = slot.index
      ? {
          name: slot.index,
          keys: [slot.key],
          aliases: slot.history ? [slot.history.unique] : [],
          unlessDeleted: spec.releasedBy,
        }
      : undefined
    this.counters = slot.counters
    this.isUnique = this.unique !== undefined
    this.hasHistory = this.history !== undefined
    this.onReserved = spec.onReserved
    this.isVerbatim = spec.verbatim === true
  }

  get takesOver(): boolean {
    return this.spec.takeOver === true && this.hasHistory
  }

  /** The column, and those with which it shares its slugs. */
  get withOthers(): SlugColumn[] {
    return [this, ...(this.namespace?.others ?? [])]
  }

  /** The statement for the tenant of this scope, where the table is distributed. */
  inScope<Query extends AnyQuery>(scope: Text[] = [], query: Query): Query {
    return this.table.forTenant(this.scope.tenantIn(scope), query)
  }

  /** The condition for a row that holds on to its slugs. Undefined where all do. */
  get isHolding(): SQL | undefined {
    return this.deleted && isLive(this.deleted)
  }

  /** The condition for the row whose current slug this is. `slug` is text. */
  heldBy(scope: readonly SQLChunk[], slug: SQLChunk): SQL {
    const isEqual = sql`${this.column} = ${textAs(sqlType(this.column), slug)}`
    return allOf([...this.scope.holds(scope), isEqual, this.isHolding])
  }

  /**
   * The condition that the row with this key has let go of its slugs. To take one, `locks` keeps the row from being
   * restored meanwhile. It waits for nobody, as a restore may be waiting for the taker: a locked row counts as live.
   */
  hasReleased(key: SQL, { locks = false } = {}): SQL | undefined {
    const { table, isHolding } = this
    const row = sql`${table.source} where (${list(table.primaryKey.columns)}) = (${key})${table.primaryKey.ofTenant()} and not (${isHolding})`
    return isHolding && (locks ? sql`exists (select from ${row} for share skip locked)` : found(row))
  }

  /**
   * The look-ups for a row of this table that has the slug, now or in history. With `except`, a primary key, that
   * row's own slugs do not count. The table is asked too, since rows written around the helpers have no entry.
   */
  holders(scope: readonly SQLChunk[], slug: SQLChunk, except?: SQL[], options?: Looking): Condition[] {
    const { table, history } = this
    const isOther = except && sql`(${table.keyIs(except)}) is not true`
    const isReleased = history && this.hasReleased(history.owner, options)
    return [
      sql`${table.source}${where(this.heldBy(scope, slug), isOther)}`,
      history &&
        sql`${history.entryOf(scope, slug, except)}${isReleased && sql` and not ${isReleased}`}${options?.takesOver && sql` and not (${options.takesOver})`}`,
    ]
  }

  /** Whether the slug is in use, in this table or in another of its namespace. */
  isTaken(scope: readonly SQLChunk[], slug: SQLChunk, except?: SQL[], options?: Looking): SQL {
    return found(
      ...this.holders(scope, slug, except, options),
      ...(this.namespace?.holders(scope, slug, options) ?? []),
    )
  }

  /** The parts of statements on the suffix counters, which they call "_c". */
  get counter(): {
    from: SQL
    key: SQL
    target: SQL
    at(scope: readonly SQLChunk[], base: SQLChunk): SQL
  } {
    const { scope } = this
    const side = this.counters as SideTable
    return {
      from: sql`${sideTable(side)} as _c`,
      key: list([...scope.in(side), sql`base`]),
      target: list([...scope.indexed(scope.in(side)), sql`base`]),
      at: (values, base) => allOf([...scope.equal(scope.in(side, '_c'), values), sql`_c.base = ${base}`]),
    }
  }

  takenError(slug: string, cause?: unknown): FriendlyError {
    const message = `the slug ${show(slug)} belongs to another row${this.namespace ? ` of the namespace ${this.namespace.name}` : ''}, now or as an old link. Choose another, or pass '' to derive one.`
    return new FriendlyError('SLUG_TAKEN', message, { ...this.place, cause })
  }
}
