import { type SQL, sql } from 'drizzle-orm'
import type { Db } from '../../db/adapter'
import { allOf, anyOf, list, type Text, where } from '../../db/fragments'
import { run } from '../../db/statement'
import { describeScope, type Problem, sample } from '../../table/finding'
import type { Upkeep } from '../../table/upkeep'
import { namespaceProblems, recordClaims } from './claims'
import type { SlugColumn } from './column'
import type { SlugField } from './field'
import type { Namespace } from './namespace'
import { pruneSlugs } from './old-slugs'
import { basesOf, plainRow } from './source'
import { slugTrigger } from './trigger'

/** Slugs that a plain write gave to one row while they were another's old link. */
async function contested(db: Db, column: SlugColumn): Promise<Problem[]> {
  const { history, scope, table } = column
  if (!history) return []
  const entryScope = scope.in(history.spec, '_h')
  const isReleased = column.hasReleased(history.owner)
  const rows = await run<Text[]>(
    db,
    sql`select ${list([...entryScope.map((value) => sql`${value}::text`), sql`_h.value`])}
      from ${history.from} join ${table.source} on ${column.heldBy(entryScope, sql`_h.value`)}
      ${where(sql`(${history.owner}) <> (${list(table.primaryKey.columns)})`, isReleased && sql`not ${isReleased}`)} limit 11`,
  )
  if (rows.length === 0) return []
  const actual = sample(
    rows.map((row) => `${row.at(-1)} in ${describeScope(scope, row)} is one row's slug and another's old link`),
  )
  const remedy = `Give the row that holds it another slug, with friendly.${table.name}.fields.${column.place.field}.set.`
  return [{ check: 'duplicates', expected: 'one row for each slug, current or old', actual, remedy }]
}

/** The counters of a namespace are every table's, and are forgotten with the last one's rows. */
const areOthersEmpty = (namespace: Namespace | undefined): SQL =>
  allOf(namespace?.others.map(({ table }) => sql`not exists (select 1 from ${table.source})`) ?? [])

const claimsTable = ({ claims, member }: Namespace): NonNullable<Upkeep['sideTables']>[number] => ({
  table: claims,
  columns: ['value', 'member', 'token', 'previous'],
  unique: ['value'],
  own: sql`member = ${member}`,
})

export function slugUpkeep(field: SlugField): Upkeep {
  const { columns, fillsEveryLocale } = field
  const areEmpty = columns.map(({ column }) => sql`coalesce(${column}, '') = ''`)
  return {
    sideTables: columns.flatMap(({ counters, history, namespace }) => [
      ...(counters
        ? [{ table: counters, columns: ['base', 'last'], unique: ['base'], own: areOthersEmpty(namespace) }]
        : []),
      ...(history
        ? [{ table: history.spec, columns: ['value', 'base', 'chosen', 'retired_at'], unique: ['value'] }]
        : []),
      ...(namespace ? [claimsTable(namespace)] : []),
    ]),
    // With one source, a row that was created in another locale has its slug.
    empty: fillsEveryLocale ? (anyOf(areEmpty) as SQL) : allOf(areEmpty),
    async isDue(db, row) {
      for (const column of fillsEveryLocale ? columns : [columns[0]])
        if (!row[column.key] && (await basesOf(db, column, plainRow(row))).length > 0) return true
      return false
    },
    async sync(db) {
      for (const column of columns) await recordClaims(db, column)
    },
    trigger: (dialect) => slugTrigger(field, dialect),
    async audit(db) {
      const problems: Problem[] = []
      for (const column of field.columns)
        problems.push(...(await contested(db, column)), ...(await namespaceProblems(db, column)))
      return problems
    },
    prune: (db, options) => pruneSlugs(db, field, options),
  }
}
