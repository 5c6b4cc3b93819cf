import { FriendlyError, isStorable, type Row, type SlugSpec, show } from '@drizzle-friendly/core'
import { type Db, inTransaction } from '../db/adapter'
import {
  type AfterWrite,
  type Change,
  type Draft,
  type Field,
  type FieldFactory,
  type Lookup,
  type Probe,
  put,
  requestFor,
  type Unique,
} from '../field'
import type { Scope } from '../scope'
import type { Table } from '../table'
import { expressionKeys } from '../write/change'
import { allocateSlugs, type Request } from './allocate'
import { SlugColumn } from './column'
import { decide } from './decide'
import { MAX_SUFFIX_DIGITS, slugDraft } from './draft'
import { ownedSlugs } from './entries'
import { slugHelpers } from './helpers'
import { healingParam, healingProbes } from './self-healing'
import { basesOf, chosenWish, derivedWish, isChoice, keysOf, sourcesOf, type Wish, withoutLate } from './source'

export class SlugField implements Field {
  readonly kind = 'slug'
  readonly key: string
  readonly scope: Scope
  readonly findById: boolean
  readonly owns: string[]
  readonly uniques: Unique[]
  // Last, so that a source can be another field, and so that a scope's number is locked before its suffixes.
  readonly order: string
  readonly helpers: object
  readonly locks: boolean
  readonly table: Table
  readonly spec: SlugSpec
  readonly columns: [SlugColumn, ...SlugColumn[]]
  private readonly reads: string[]
  private readonly callsBack: boolean
  private readonly suffixesInSql: boolean

  constructor(table: Table, key: string, spec: SlugSpec) {
    this.table = table
    this.key = key
    this.spec = spec
    this.scope = table.scope(spec.scope)
    this.findById = spec.findById
    this.order = `3 ${key}`
    this.locks = !spec.selfHealing
    this.columns = spec.slots.map((slot) => new SlugColumn(table, key, spec, slot)) as SlugField['columns']
    this.owns = this.columns.map((column) => column.key)
    this.uniques = this.columns.flatMap((column) => column.unique ?? [])
    this.reads = [...spec.scope, ...sourcesOf(spec).flatMap(keysOf), ...this.owns]
    this.callsBack = [...sourcesOf(spec), spec.regenerate].some((option) => typeof option === 'function')
    const { maxLength, separator } = this.columns[0].slugger
    const reservesSuffix = spec.reserved?.some(
      (word) => typeof word === 'string' && word.includes(separator) && /\d$/.test(word),
    )
    // A stem needs room for one whole character, which may be a surrogate pair.
    this.suffixesInSql = !reservesSuffix && maxLength >= separator.length + MAX_SUFFIX_DIGITS + 2
    this.helpers = slugHelpers(this)
  }

  /** The column that a write in this locale fills. */
  columnFor(locale: string | undefined): SlugColumn {
    const [first] = this.columns
    const column = locale === undefined || first.locale === undefined ? first : this.match(locale)
    if (column) return column
    const message = `the locale ${show(locale)} is not one of ${this.columns.map((each) => each.locale).join(', ')}. Add it to locales.`
    throw new FriendlyError('INVALID_VALUE', message, first.place)
  }

  private match(locale: string | undefined): SlugColumn | undefined {
    return this.columns.find((column) => column.locale?.toLowerCase() === String(locale).toLowerCase())
  }

  /** The columns that a finder tries: the locale's, then the default one. */
  private searched(locale: string | undefined): SlugColumn[] {
    const [first] = this.columns
    const column = locale === undefined ? first : (this.match(locale) ?? first)
    return column === first ? [first] : [column, first]
  }

  toParam(row: Row, locale: string | undefined): string | undefined {
    const slug =
      this.searched(locale)
        .map((column) => row[column.key] as string | null)
        .find(Boolean) ?? undefined
    return this.spec.selfHealing ? healingParam(this.table, this.spec.selfHealing, slug, row) : slug
  }

  probes(param: string, { locale }: Lookup): Probe[] {
    if (!isStorable(param)) return []
    const columns = this.searched(locale)
    if (this.spec.selfHealing)
      return healingProbes(
        this.table,
        this.spec.selfHealing,
        columns.map(({ key }) => key),
        param,
      )
    // Some keyboards and file systems send accents apart from their letters.
    const spellings = this.spec.unicode ? [...new Set([param, param.normalize('NFC')])] : [param]
    const probes: Probe[] = []
    for (const { key, history } of columns) {
      for (const text of spellings) {
        probes.push({ via: 'current', keys: [key], values: [text] })
        if (history) probes.push({ via: 'history', keys: [], values: [text], history: history.spec })
      }
    }
    return probes
  }

  lookupScope(): Scope {
    const target = this.spec.selfHealing ? this.table.field(this.spec.selfHealing)?.scope.keys : undefined
    return target?.length ? this.table.scope([...new Set([...target, ...this.scope.keys])]) : this.scope
  }

  inputs(change: Change): string[] {
    return this.callsBack ? [...this.reads, ...expressionKeys(this.table, change)] : this.reads
  }

  affectedBy(set: Row): boolean {
    return this.callsBack || this.reads.some((key) => key in set)
  }

  /** What a new row asks of a column: undefined for nothing, as of another locale's. */
  wishOf(db: Db, column: SlugColumn, change: Change): Wish | undefined | Promise<Wish | undefined> {
    const passed = change.row[column.key]
    if (isChoice(passed)) return chosenWish(column, passed)
    if (!this.fills(column, change)) return undefined
    const bases = basesOf(db, column, change.row)
    return Array.isArray(bases) ? derivedWish(column, bases) : bases.then((ready) => derivedWish(column, ready))
  }

  // Under notNull the default locale's column cannot wait for its own text.
  private fills(column: SlugColumn, change: Change): boolean {
    return column === this.columnFor(change.locale) || column.column.notNull
  }

  canDraft(change: Change): boolean {
    const filled = this.columns.filter((column) => this.fills(column, change) || isChoice(change.row[column.key]))
    return (
      filled.length === 1 &&
      !this.table.lateKeys(this).some((key) => this.reads.includes(key)) &&
      (this.suffixesInSql || !this.locks)
    )
  }

  async draft(db: Db, change: Change): Promise<Draft | undefined> {
    const column = this.columnFor(change.locale)
    const wish = await this.wishOf(
      db,
      column,
      this.callsBack ? { ...change, row: withoutLate(change.row, this.table.lateKeys(this)) } : change,
    )
    for (const key of this.owns) change.set[key] = undefined
    if (wish && column.unique) return slugDraft(column, change.row, wish, inTransaction(db))
    put(change, column.key, wish?.bare[0] ?? null)
    return undefined
  }

  async allocate(tx: Db, changes: Change[], attempt: number): Promise<AfterWrite> {
    const followUps: AfterWrite[] = []
    for (const column of this.columns) {
      const requests = changes[0]?.before
        ? await this.updateRequests(tx, column, changes)
        : await this.insertRequests(tx, column, changes)
      followUps.push(await allocateSlugs(tx, column, requests, attempt))
    }
    return async () => {
      for (const followUp of followUps) await followUp()
    }
  }

  private async insertRequests(tx: Db, column: SlugColumn, changes: Change[]): Promise<Request[]> {
    const requests: Request[] = []
    for (const change of changes) {
      const wish = this.wishOf(tx, column, change)
      requests.push({ change, wish: (wish instanceof Promise ? await wish : wish) ?? null, own: [] })
    }
    return requests
  }

  private async updateRequests(tx: Db, column: SlugColumn, all: Change[]): Promise<Request[]> {
    const changes = all.filter((change) => {
      const action = requestFor(change, this)?.action
      if (action === 'fill') return column === this.columns[0] && !this.owns.some((key) => change.before?.[key])
      return action !== undefined || this.affectedBy(change.set)
    })
    const owned = await ownedSlugs(tx, column, changes)
    const requests: Request[] = []
    for (const [i, change] of changes.entries()) {
      const { current: entry, inScope = [] } = owned[i] ?? {}
      const active = column === this.columnFor(change.locale)
      const wish = await decide(tx, column, { change, request: requestFor(change, this), active, entry })
      const slug = change.before?.[column.key] as string | null
      const unlisted = slug && !entry && !this.scope.differs(change.before as Row, change.row)
      if (wish !== undefined)
        requests.push({ change, wish, own: unlisted ? [{ slug, base: null, chosen: false }, ...inScope] : inScope })
      else if (column.key in change.set) put(change, column.key, slug)
    }
    return requests
  }
}

/** A `slug()` field. Generated code calls this. */
export function slugField(spec: SlugSpec): FieldFactory {
  return (table, key) => new SlugField(table, key, spec)
}
