import { type SQL, sql } from 'drizzle-orm'
import type { SlugColumn } from '../../../fields/slug/column'
import { toText } from '../../../table/column-text'
import { sqlType } from '../../../table/column-types'
import { textAs } from '../sql/casts'
import { literal } from '../sql/fragments'
import { isLive } from '../sql/soft-delete'

/** The condition for a published row, whose columns `columnOf` gives. Undefined without the option. */
export function isPublished(
  { table, spec: { published } }: SlugColumn,
  columnOf: (key: string) => SQL = (key) => sql`${table.column(key)}`,
): SQL | undefined {
  if (!published) return undefined
  const [column, value] = [table.column(published.column), columnOf(published.column)]
  if (published.is === undefined) return sql`(not (${isLive(column, value)}))`
  return sql`((${value} = ${textAs(sqlType(column), literal(toText(column, published.is) as string))}) is true)`
}
