// The option `published`, against the schema.
import { type SlugOptions, type SlugSpec, show } from '@drizzle-friendly/core'
import type { Column } from 'drizzle-orm'
import { isBoolean } from '../../dialect'
import { isInteger, isPlainValue, type TableContext } from '../table-context'

function canHold(column: Column, value: unknown): boolean {
  if (isBoolean(column)) return typeof value === 'boolean'
  if (isInteger(column)) return Number.isSafeInteger(value)
  return (
    isPlainValue(column) &&
    typeof value === 'string' &&
    (!column.enumValues?.length || column.enumValues.includes(value))
  )
}

export function publishedSpec(key: string, { published }: SlugOptions, table: TableContext): SlugSpec['published'] {
  if (published === undefined) return undefined
  const spec = typeof published === 'string' ? { column: published, is: undefined } : published
  const column = table.column(spec.column, key, '"published"')
  table.checkKnownEarly(spec.column, key, 'Name a column that you write.')
  if (spec.is === undefined && column.notNull && !isBoolean(column)) {
    const remedy = `Name a nullable or boolean column, or give the value, as in { column: ${show(spec.column)}, is: 'live' }.`
    throw table.error(key, `"${spec.column}" is NOT NULL, so every row would count as published. ${remedy}`)
  }
  if (spec.is !== undefined && !canHold(column, spec.is)) {
    const values = column.enumValues?.length ? show(column.enumValues) : `a value of the type ${column.getSQLType()}`
    throw table.error(
      key,
      `"${spec.column}" is never ${show(spec.is)}, so no row would count as published. Use ${values}.`,
    )
  }
  return spec
}
