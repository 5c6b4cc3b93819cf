import {
  FriendlyError,
  type HistoryTable,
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
  type Wanted,
} from '@drizzle-friendly/core'
import type { Column } from 'drizzle-orm'
import type { Unique } from '../../table/field-columns'
import type { Scope } from '../../table/scope'
import type { Table } from '../../table/table'
import type { SlugRules } from './decide'

/** A namespace, as one of its columns sees it. */
export interface SlugNamespace {
  name: string
  claims: SideTable
  others: SlugColumn[]
}

/** One slug column with its tables. A field has one for each locale. */
export class SlugColumn implements SlugRules {
  readonly table: Table
  readonly scope: Scope
  readonly spec: SlugSpec
  readonly place: Place
  /** The column that is unique, and that history keeps. Under `parent` it is the path. */
  readonly key: string
  /** The column of the slug alone. It is `key`, but under `parent`. */
  readonly leaf: string
  readonly owns: string[]
  readonly locale: string | undefined
  readonly column: Column
  readonly sources: SlugSource[]
  readonly slugger: Slugger
  readonly history: HistoryTable | undefined
  /** Absent for a self-healing slug, which need not be unique. */
  readonly unique: Unique | undefined
  readonly counters: SideTable | undefined
  /** The column that marks a row as deleted, where that frees its slugs. */
  readonly deleted: Column | undefined
  /** Set by the field, where the column shares its slugs with other tables. */
  namespace: SlugNamespace | undefined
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
    this.leaf = slot.leaf ?? slot.key
    this.owns = [...new Set([this.key, this.leaf])]
    this.locale = slot.locale
    this.column = table.column(slot.key)
    this.sources = sourcesIn(spec as SlugOptions, slot.locale)
    // Only the default locale's column is NOT NULL, so another's own source may well be blank. A path can have no gap.
    const notNull =
      Boolean(spec.notNull || spec.parent || spec.isParent) && (slot === spec.slots[0] || !isByLocale(spec.from))
    this.slugger = new Slugger({ ...spec, notNull, language: slot.locale ?? spec.language }, this.place)
    this.deleted = spec.releasedBy === undefined ? undefined : table.column(spec.releasedBy)
    this.history = slot.history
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

  /** The one of the wanted slugs that may be another row's old link. */
  takingOver({ takesOver, exact, chosen, base }: Wanted): string | undefined {
    return takesOver ?? (this.takesOver && (exact || chosen) ? base : undefined)
  }

  /** The column, and those with which it shares its slugs. */
  get withOthers(): SlugColumn[] {
    return [this, ...(this.namespace?.others ?? [])]
  }

  takenError(slug: string, cause?: unknown): FriendlyError {
    const message = `the slug ${show(slug)} belongs to another row${this.namespace ? ` of the namespace ${this.namespace.name}` : ''}${this.takesOver ? '' : ', now or as an old link'}. Choose another, or pass '' to derive one.`
    const helper = `friendly.${this.place.table}.fields.${this.place.field}.set`
    const takeOver =
      this.hasHistory && !this.takesOver ? ` To take an old link over, call ${helper} with { takeOver: true }.` : ''
    return new FriendlyError('SLUG_TAKEN', message + takeOver, { ...this.place, cause })
  }
}
