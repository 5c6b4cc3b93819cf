// What the read of a stored row finds out for each field. It comes back as JSON.

import { type SQL, sql } from 'drizzle-orm'
import type { SlugColumn } from '../../../fields/slug/column'
import type { SlugField } from '../../../fields/slug/field'
import type { FieldColumns } from '../../../table/field-columns'
import type { Scope } from '../../../table/scope'
import { isSlugTaken } from '../slug/is-taken'
import { allOf } from '../sql/fragments'
import { DRAFT, historyOf } from '../sql/history'
import { differ, equalities, newValues, sideColumns, storedValues } from '../sql/scope'

/** The statement that reads stored rows. Its text may depend on these members, and on no value. */
export interface Read {
  /** Whether a field helper or backfill asked for the update. */
  readonly isRequested: boolean
  /** Whether the update sets the column. */
  sets(key: string): boolean
  stored(key: string): SQL
  /** The column's value once the update is done. */
  column(key: string): SQL
}

/** Whether an update takes a stored row to another scope. */
const isMoved = (scope: Scope, read: Read): SQL | undefined =>
  scope.keys.some((key) => read.sets(key)) ? differ(storedValues(scope, read), newValues(scope, read)) : undefined

function ownEntries(column: SlugColumn, read: Read): SQL | undefined {
  const { scope, table, key, spec } = column
  const history = historyOf(column)
  if (!history) return undefined
  const isCurrent = history.at(storedValues(scope, read), read.stored(key))
  const inScope = allOf(equalities(scope, sideColumns(history.spec, '_h'), newValues(scope, read)))
  return sql`(
      select json_agg(json_build_object(
        'slug', _h.value, 'base', _h.base, 'chosen', _h.chosen, 'isCurrent', ${isCurrent}, 'inScope', ${inScope}${spec.published && sql`, 'isDraft', _h.${DRAFT}`}
      ) order by _h.retired_at desc nulls first)
      from ${history.from} where ${history.ofRow(storedValues(table.primaryKey, read))})`
}

/** See `SlugFindings`. */
function slugFindings({ columns, scope, table }: SlugField, read: Read): Record<string, SQL | undefined> {
  const findings: Record<string, SQL | undefined> = { moved: isMoved(scope, read) }
  for (const [i, column] of columns.entries()) {
    findings[`entries${i}`] = ownEntries(column, read)
    if (!column.history || (!read.isRequested && !read.sets(column.leaf))) continue
    const slug = sql`${read.stored(column.key)}::text`
    findings[`contested${i}`] = isSlugTaken(
      column,
      storedValues(scope, read),
      slug,
      storedValues(table.primaryKey, read),
    )
  }
  return findings
}

export function findingsOf(field: FieldColumns, read: Read): Record<string, SQL | undefined> {
  if (field.kind === 'slug') return slugFindings(field as SlugField, read)
  return field.kind === 'sequence' ? { moved: isMoved(field.scope, read) } : {}
}
