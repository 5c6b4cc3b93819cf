import { FriendlyError, isByLocale, type SlugSource, type SlugSpec, show, toList } from '@drizzle-friendly/core'
import type { FieldColumns, Unique } from '../../table/field-columns'
import type { Scope } from '../../table/scope'
import type { Table } from '../../table/table'
import { SlugColumn } from './column'
import type { slugNamespace } from './namespace'

/** A slug field apart from what it does. index.ts adds that. */
export class SlugField implements FieldColumns {
  readonly kind = 'slug'
  readonly key: string
  readonly scope: Scope
  readonly owns: string[]
  readonly uniques: Unique[]
  readonly dependsOn: string[]
  readonly callsBack: boolean
  readonly table: Table
  readonly spec: SlugSpec
  readonly columns: [SlugColumn, ...SlugColumn[]]
  /** The keys of the columns that a slug is made from, or passed in. */
  readonly sources: string[]
  /** Set where each locale has a source of its own. */
  readonly fillsEveryLocale: boolean

  constructor(table: Table, key: string, spec: SlugSpec, share?: typeof slugNamespace) {
    this.table = table
    this.key = key
    this.spec = spec
    this.scope = table.scope(spec.scope)
    this.fillsEveryLocale = isByLocale(spec.from)
    this.columns = spec.slots.map((slot) => {
      const column = new SlugColumn(table, key, spec, slot)
      column.namespace = slot.namespace && share?.(column, slot.namespace)
      return column
    }) as SlugField['columns']
    this.owns = this.columns.flatMap((column) => column.owns)
    this.uniques = this.columns.flatMap((column) => column.unique ?? [])
    const sources = this.columns.flatMap((column) => column.sources)
    const keysOf = (source: SlugSource): string[] => (typeof source === 'function' ? [] : toList(source))
    this.sources = [...new Set(sources.flatMap(keysOf)), ...this.owns]
    const { releasedBy, published, parent } = spec
    this.dependsOn = [
      ...this.scope.keys,
      ...this.sources,
      ...[releasedBy, published?.column, parent?.link].flatMap(toList),
    ]
    this.callsBack = [...sources, spec.regenerate].some((option) => typeof option === 'function')
  }

  /** The column that a write in this locale fills. */
  columnFor(locale: string | undefined): SlugColumn {
    const [first] = this.columns
    const column = locale === undefined || first.locale === undefined ? first : this.match(locale)
    if (column) return column
    const message = `the locale ${show(locale)} is not one of ${this.columns.map((each) => each.locale).join(', ')}. Add it to locales.`
    throw new FriendlyError('INVALID_VALUE', message, first.place)
  }

  private match(locale: string): SlugColumn | undefined {
    return this.columns.find((column) => column.locale?.toLowerCase() === String(locale).toLowerCase())
  }
}

export const slugFieldsOf = (table: Table): SlugField[] =>
  table.fields.filter(({ kind }) => kind === 'slug') as SlugField[]
