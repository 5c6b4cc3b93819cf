// Our columns on MySQL. Their lengths never follow the config, as push offers to truncate a table whose column changes type.

import { type CheckedField, type CodeOptions, symbolsOf } from '@drizzle-friendly/core'
import { mysql } from '../dialect'
import type { ColumnPlan } from '../model/plans'

/** The default collations take `aB3` for `Ab3`. */
export function hasMixedCase({ kind, options }: Pick<CheckedField, 'kind' | 'options'>): boolean {
  if (kind !== 'random' && kind !== 'encoded') return false
  const symbols = symbolsOf((options as CodeOptions).alphabet)
  return new Set(symbols.map((symbol) => symbol.toLowerCase())).size < symbols.length
}

function lengthOf({ key, type }: ColumnPlan, field: CheckedField): number {
  if (type === 'uuid') return 36
  if (field.kind === 'sequence' && key === `${field.key}Period`) return 16
  return field.options.parent !== undefined && key !== field.key && key.endsWith('Path') ? mysql.MAX_VALUE : 255
}

export function planOnMysql(column: ColumnPlan, field: CheckedField): ColumnPlan {
  if (column.type === 'integer' || column.type === 'bigint') return { ...column, dialect: 'mysql' }
  return { ...column, dialect: 'mysql', length: lengthOf(column, field), ...(hasMixedCase(field) && { isExact: true }) }
}

/** The name of the column's builder, and its options. */
export function builderOnMysql({
  type,
  length,
  isExact,
}: Pick<ColumnPlan, 'type' | 'length' | 'isExact'>): [name: string, options?: object] {
  if (length) return [isExact ? 'varbinary' : 'varchar', { length }]
  return type === 'bigint' ? ['bigint', { mode: 'number' }] : [type === 'text' ? 'text' : 'int']
}
