import { type SQL, sql } from 'drizzle-orm'
import type { SlugColumn } from '../../../fields/slug/column'
import type { SlugField } from '../../../fields/slug/field'
import { contestedSlugs } from '../../../maintenance/problems'
import type { FieldUpkeep } from '../../../storage/upkeep'
import type { Text } from '../../../table/column-text'
import type { Db } from '../../../table/drizzle'
import type { Problem } from '../../../table/finding'
import { run } from '../drivers/statement'
import { allOf, anyOf, list, where } from '../sql/fragments'
import { DRAFT_COLUMN, historyOf } from '../sql/history'
import { sideColumns } from '../sql/scope'
import { namespaceProblems, recordClaims } from './claims'
import { hasReleased, heldBy } from './holders'
import { type Namespace, namespaceOf } from './namespace'
import { pruneSlugs } from './old-slugs'

/** Slugs that a plain write gave to one row while they were another's old link. */
async function contested(db: Db, column: SlugColumn): Promise<Problem[]> {
  const { table } = column
  const history = historyOf(column)
  if (!history) return []
  const entryScope = sideColumns(history.spec, '_h')
  const isReleased = hasReleased(column, history.owner)
  const rows = await run<Text[]>(
    db,
    sql`select ${list([...entryScope.map((value) => sql`${value}::text`), sql`_h.value`])}
      from ${history.from} join ${table.source} on ${heldBy(column, entryScope, sql`_h.value`)}
      ${where(sql`(${history.owner}) <> (${list(table.primaryKey.columns)})`, isReleased && sql`not ${isReleased}`)} limit 11`,
  )
  return contestedSlugs(column, rows)
}

/** The counters of a namespace are every table's, and are forgotten with the last one's rows. */
const areOthersEmpty = (namespace: Namespace | undefined): SQL =>
  allOf(namespace?.others.map(({ table }) => sql`not exists (select 1 from ${table.source})`) ?? [])

const claimsTable = ({ claims, member }: Namespace): NonNullable<FieldUpkeep['sideTables']>[number] => ({
  table: claims,
  columns: ['value', 'member', 'token', 'previous'],
  unique: ['value'],
  own: sql`member = ${member}`,
})

const sideTablesOf = (
  { counters, history, spec }: SlugColumn,
  namespace: Namespace | undefined,
): NonNullable<FieldUpkeep['sideTables']> => [
  ...(counters
    ? [{ table: counters, columns: ['base', 'last'], unique: ['base'], own: areOthersEmpty(namespace) }]
    : []),
  ...(history
    ? [
        {
          table: history,
          columns: ['value', 'base', 'chosen', 'retired_at', ...(spec.published ? [DRAFT_COLUMN] : [])],
          unique: ['value'],
        },
      ]
    : []),
  ...(namespace ? [claimsTable(namespace)] : []),
]

export function slugUpkeep(field: SlugField): FieldUpkeep {
  const { columns, fillsEveryLocale } = field
  const areEmpty = columns.map(({ column }) => sql`coalesce(${column}, '') = ''`)
  return {
    sideTables: columns.flatMap((column) => sideTablesOf(column, namespaceOf(column))),
    // With one source, a row that was created in another locale has its slug.
    empty: fillsEveryLocale ? (anyOf(areEmpty) as SQL) : allOf(areEmpty),
    async sync(db) {
      for (const column of columns) await recordClaims(db, column)
    },
    async audit(db) {
      const problems: Problem[] = []
      for (const column of field.columns)
        problems.push(...(await contested(db, column)), ...(await namespaceProblems(db, column)))
      return problems
    },
    async prune(db, options) {
      let removed = 0
      for (const column of columns) removed += await pruneSlugs(db, column, options)
      return removed
    },
  }
}
