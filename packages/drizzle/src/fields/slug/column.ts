import {
  FriendlyError,
  type Place,
  type SideTable,
  Slugger,
  type SlugSlot,
  type SlugSource,
  type SlugSpec,
  show,
} from '@drizzle-friendly/core'
import { type Column, type SQL, type SQLChunk, sql } from 'drizzle-orm'
import { sqlType, textAs } from '../../db/column-text'
import { allOf, found, list, sideTable, where } from '../../db/fragments'
import type { Unique } from '../../table/field'
import { History } from '../../table/history'
import type { Scope } from '../../table/scope'
import type { Table } from '../../table/table'
import type { SlugRules } from './decide'
import { sourcesOf } from './source'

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
  readonly isUnique: boolean
  readonly hasHistory: boolean
  readonly onReserved: SlugRules['onReserved']

  constructor(table: Table, field: string, spec: SlugSpec, slot: SlugSlot) {
    this.table = table
    this.scope = table.scope(spec.scope)
    this.spec = spec
    this.place = { table: table.name, field }
    this.key = slot.key
    this.locale = slot.locale
    this.column = table.column(slot.key)
    this.sources = sourcesOf(spec)
    this.slugger = new Slugger({ ...spec, language: slot.locale ?? spec.language }, this.place)
    this.history = slot.history && new History(table, this.scope, slot.history)
    this.unique = slot.index
      ? { name: slot.index, keys: [slot.key], aliases: slot.history ? [slot.history.unique] : [] }
      : undefined
    this.counters = slot.counters
    this.isUnique = this.unique !== undefined
    this.hasHistory = this.history !== undefined
    this.onReserved = spec.onReserved
  }

  /** The condition for the row whose current slug this is. `slug` is text. */
  heldBy(scope: readonly SQLChunk[], slug: SQLChunk): SQL {
    return allOf([...this.scope.holds(scope), sql`${this.column} = ${textAs(sqlType(this.column), slug)}`])
  }

  /**
   * Whether the slug is in use, now or in history. With `except`, a primary key, that row's own slugs do not count.
   * The table is asked as well as the history, since rows written around the helpers have no entry.
   */
  isTaken(scope: readonly SQLChunk[], slug: SQLChunk, except?: SQL[]): SQL {
    const isOther = except && sql`(${this.table.keyIs(except)}) is not true`
    const holder = sql`${this.table.source}${where(this.heldBy(scope, slug), isOther)}`
    return found(holder, this.history?.entryOf(scope, slug, except))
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
    const message = `the slug ${show(slug)} belongs to another row, now or as an old link. Choose another, or pass '' to derive one.`
    return new FriendlyError('SLUG_TAKEN', message, { ...this.place, cause })
  }
}
