// The parts of a slug field that the other tables of its namespace must know too.

import type { SlugOptions } from '@drizzle-friendly/core'
import { sqlName } from '@drizzle-friendly/core'
import { columnNameFor, pascalCase } from '../names'
import { RETIRED_AT } from '../own-columns'
import type { ColumnPlan, SidePlan } from '../plans'
import { sideNames, sideTable } from '../side-table'
import type { TableContext } from '../table-context'

export const SUFFIX_COUNTERS = { key: 'base', columns: { last: { type: 'integer', notNull: true } } } as const

/** One for each locale. */
export function slugColumns(key: string, options: SlugOptions): ColumnPlan[] {
  // A row is created in one locale, so only the default one can be promised a slug.
  return (options.locales ?? ['']).map((locale, i) => ({
    key: key + pascalCase(locale.toLowerCase()),
    name: columnNameFor(key, options, locale && `_${locale.toLowerCase().replaceAll('-', '_')}`),
    type: 'text',
    notNull: i === 0 ? options.notNull : undefined,
  }))
}

/** The same, and then their paths. A path is nullable, as a row can have none until its parent does. */
export function withPaths(key: string, options: SlugOptions): ColumnPlan[] {
  const slugs = slugColumns(key, options)
  const pathOf = (slug: ColumnPlan): ColumnPlan => ({
    key: `${slug.key}Path`,
    name: sqlName(slug.name, '_path'),
    type: 'text',
  })
  return options.parent === undefined ? slugs : [...slugs, ...slugs.map(pathOf)]
}

/** The key of the column that is unique, for the slug in this one. */
export const uniqueKeyOf = (key: string, { parent }: SlugOptions): string => (parent === undefined ? key : `${key}Path`)

/** It is named for the slug's own column, so that it stays the same table once the field has a `parent`. */
export function historyPlan(table: TableContext, key: string, scope: string[], options: SlugOptions): SidePlan {
  return sideTable(table, {
    ...sideNames(table, key, 'history'),
    column: uniqueKeyOf(key, options),
    purpose: `Every ${options.parent === undefined ? 'slug' : 'path'} of ${table.name}.${key}, current or old, with the row that it leads to.`,
    scope,
    key: 'value',
    owned: true,
    columns: {
      base: { type: 'text' },
      chosen: { type: 'boolean', notNull: true, default: 'false' },
      ...RETIRED_AT,
      ...(options.published !== undefined && { friendly_draft: { type: 'boolean' } }),
    },
  })
}

export const softDeleteOf = ({ softDelete }: SlugOptions): { column: string; release?: boolean } | undefined =>
  typeof softDelete === 'string' ? { column: softDelete } : softDelete

/** The key of the column that frees a row's slugs. A self-healing slug is not unique, and so has nothing to free. */
export function releasedBy(options: SlugOptions): string | undefined {
  const softDelete = softDeleteOf(options)
  return softDelete?.release && options.selfHealing === undefined ? softDelete.column : undefined
}
