// What the read of a stored row finds out for each field.

import type { Row } from '@drizzle-friendly/core'
import type { SlugColumn } from '../../../fields/slug/column'
import type { SlugField } from '../../../fields/slug/field'
import type { Reading } from '../../../storage/reading'
import type { Db } from '../../../table/drizzle'
import type { FieldColumns } from '../../../table/field-columns'
import type { RowWrite } from '../../../table/row-write'
import { latest } from '../engine'
import { historyOf } from '../sql/history'
import { isTaken } from '../sql/holders'
import { tableSql } from '../sql/table'
import { either, q, type Sql } from '../sql/text'
import { keyText } from '../sql/values'
import { textOf } from './texts'

type StoredEntry = [
  scope: string,
  slug: string,
  base: string | null,
  chosen: number | null,
  retiredAt: number | null,
  draft: number | null,
]

/** For a slug column with history: the row's entries, and whether its slug is another row's old link. */
export type FoundEntries = [entries: StoredEntry[], contested: number]

export function findingsOf(db: Db, column: SlugColumn, alias: string, { isRequested, planned }: Reading): Sql {
  const [rows, history] = [tableSql(db, column.table.source), historyOf(db, column)]
  if (!history) return q`null`
  const owner = rows.keyText(alias)
  const slug = {
    scope: column.scope.columns.map((each) => rows.column(alias, each)),
    scopeText: rows.keyText(alias, column.scope.columns),
    slug: rows.column(alias, column.column),
    except: owner,
  }
  const isContested = isRequested || planned.values[column.leaf] !== undefined ? isTaken(db, column, slug) : '0'
  const { nested, gathered } = rows.syntax
  const entries = gathered('json_array(_h.scope, _h.value, _h.base, _h.chosen, _h.retired_at, _h.draft)')
  const own = q`(select ${entries} from ${history.from} where ${history.at()} and _h.owner = ${owner}${latest(db)})`
  return q`json_array(${nested(own)}, ${either(isContested, 1, 0)})`
}

/** `found` has an item for each of the field's columns. See `SlugFindings`. */
export function readFindings(field: FieldColumns, row: RowWrite, found: (FoundEntries | null)[]): Row {
  const { keys, columns } = field.scope
  const before = keyText(
    columns,
    keys.map((key) => row.storedText(key)),
  )
  const after = keyText(
    columns,
    keys.map((key) => textOf(row, key)),
  )
  const findings: Row = { moved: before !== after }
  const latestFirst = (a: StoredEntry, b: StoredEntry): number =>
    (b[4] ?? Number.MAX_VALUE) - (a[4] ?? Number.MAX_VALUE)
  for (const [i, own] of found.entries()) {
    const current = row.storedText((field as SlugField).columns[i]?.key as string)
    findings[`contested${i}`] = own?.[1] === 1
    findings[`entries${i}`] = own?.[0]
      .reverse()
      .sort(latestFirst)
      .map(([scope, slug, base, chosen, , draft]) => ({
        slug,
        base,
        chosen: chosen === 1,
        isDraft: draft === 1,
        isCurrent: scope === before && slug === current,
        inScope: scope === after,
      }))
  }
  return findings
}
