import {
  FriendlyError,
  type Place,
  type SideTable,
  Slugger,
  type SlugSlot,
  type SlugSpec,
  show,
} from '@drizzle-friendly/core'
import { type Column, type SQL, type SQLChunk, sql } from 'drizzle-orm'
import type { Db } from '../db/adapter'
import { typed } from '../db/column-text'
import { allOf, cell, list, ORDINAL, sideTable, type Text, unnest } from '../db/fragments'
import { run } from '../db/statement'
import type { Unique } from '../field'
import { History } from '../history'
import type { Scope } from '../scope'
import type { Table } from '../table'

/** A slug, or a base, within a scope. */
export interface Spot {
  scope: Text[]
  slug: string
}

// PostgreSQL text holds no NUL, so it cannot be confused with a value.
export const idOf = (scope: Text[], slug: string): string =>
  `${scope.map((text) => text ?? '\0').join('\0,')}\0;${slug}`

/** One slug column with its tables. A field has one for each locale. */
export class SlugColumn {
  readonly table: Table
  readonly scope: Scope
  readonly spec: SlugSpec
  readonly place: Place
  readonly key: string
  readonly locale: string | undefined
  readonly column: Column
  readonly slugger: Slugger
  readonly history: History | undefined
  /** Absent for a self-healing slug, which need not be unique. */
  readonly unique: Unique | undefined
  readonly counters: SideTable | undefined

  constructor(table: Table, field: string, spec: SlugSpec, slot: SlugSlot) {
    this.table = table
    this.scope = table.scope(spec.scope)
    this.spec = spec
    this.place = { table: table.name, field }
    this.key = slot.key
    this.locale = slot.locale
    this.column = table.column(slot.key)
    this.slugger = new Slugger({ ...spec, language: slot.locale ?? spec.language }, this.place)
    this.history = slot.history && new History(table, this.scope, slot.history)
    this.unique = slot.index
      ? { name: slot.index, keys: [slot.key], aliases: slot.history ? [slot.history.unique] : [] }
      : undefined
    this.counters = slot.counters
  }

  /** The condition for the row whose current slug this is. */
  heldBy(scope: readonly SQLChunk[], slug: SQLChunk): SQL {
    return allOf([...this.scope.holds(scope), sql`${this.column} = ${typed(this.column, slug)}`])
  }

  // The table is asked as well as the history, since rows written around the helpers have no entry.
  isTaken(scope: readonly SQLChunk[], slug: SQLChunk): SQL {
    const current = sql`exists (select from ${this.table.source} where ${this.heldBy(scope, slug)})`
    return this.history ? sql`(${current} or ${this.history.has(scope, slug)})` : current
  }

  /** The ids of those spots that are in use, now or in history. */
  async taken(db: Db, spots: Spot[]): Promise<Set<string>> {
    if (spots.length === 0) return new Set()
    const isTaken = this.isTaken(this.scope.cells(), cell(this.scope.keys.length))
    const rows = await run<[string]>(db, sql`select ${ORDINAL}::text from ${this.rows(spots)} where ${isTaken}`)
    return new Set(rows.map(([place]) => spots[Number(place) - 1] as Spot).map(({ scope, slug }) => idOf(scope, slug)))
  }

  /** Spots as the relation "_u": the scope, the slug, then any further cells. */
  rows<S extends Spot>(spots: S[], further: (spot: S) => Text[] = () => []): SQL {
    return unnest(spots.map((spot) => [...spot.scope, spot.slug, ...further(spot)]))
  }

  /** The parts of statements on the suffix counters, which they call "_c". */
  get counter(): { from: SQL; columns: SQL; target: SQL; at(scope: readonly SQLChunk[], base: SQLChunk): SQL } {
    const { scope } = this
    const side = this.counters as SideTable
    return {
      from: sql`${sideTable(side)} as _c`,
      columns: list([...scope.in(side), sql`base`, sql`last`]),
      target: list([...scope.indexed(scope.in(side)), sql`base`]),
      at: (values, base) => allOf([...scope.equal(scope.in(side, '_c'), values), sql`_c.base = ${base}`]),
    }
  }

  takenError(slug: string, cause?: unknown): FriendlyError {
    const message = `the slug ${show(slug)} belongs to another row, now or as an old link. Choose another, or pass null to derive one.`
    return new FriendlyError('SLUG_TAKEN', message, { ...this.place, cause })
  }

  reservedError(slug: string): FriendlyError {
    return new FriendlyError('SLUG_RESERVED', `the slug ${show(slug)} is reserved. Choose another.`, this.place)
  }
}
