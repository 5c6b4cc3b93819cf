import { sql } from 'drizzle-orm'
import type { Db } from '../../db/adapter'
import { allOf, list, type Text } from '../../db/fragments'
import { run } from '../../db/statement'
import { describeScope, type Problem, sample } from '../../table/finding'
import type { Upkeep } from '../../table/upkeep'
import type { SlugColumn } from './column'
import type { SlugField } from './field'
import { pruneSlugs } from './helpers'
import { basesOf, plainRow } from './source'
import { slugTrigger } from './trigger'

/** Slugs that a plain write gave to one row while they were another's old link. */
async function contested(db: Db, column: SlugColumn): Promise<Problem[]> {
  const { history, scope, table } = column
  if (!history) return []
  const entryScope = scope.in(history.spec, '_h')
  const rows = await run<Text[]>(
    db,
    sql`select ${list([...entryScope.map((value) => sql`${value}::text`), sql`_h.value`])}
      from ${history.from} join ${table.source} on ${column.heldBy(entryScope, sql`_h.value`)}
      where (${history.owner}) <> (${list(table.primaryKey.columns)}) limit 11`,
  )
  if (rows.length === 0) return []
  const actual = sample(
    rows.map((row) => `${row.at(-1)} in ${describeScope(scope, row)} is one row's slug and another's old link`),
  )
  const remedy = `Give the row that holds it another slug, with friendly.${table.name}.fields.${column.place.field}.set.`
  return [{ check: 'duplicates', expected: 'one row for each slug, current or old', actual, remedy }]
}

export function slugUpkeep(field: SlugField): Upkeep {
  const [first] = field.columns
  return {
    sideTables: field.columns.flatMap(({ counters, history }) => [
      ...(counters ? [{ table: counters, columns: ['base', 'last'], unique: ['base'] }] : []),
      ...(history
        ? [{ table: history.spec, columns: ['value', 'base', 'chosen', 'retired_at'], unique: ['value'] }]
        : []),
    ]),
    // A row that was created in another locale has its slug.
    empty: allOf(field.columns.map(({ column }) => sql`coalesce(${column}, '') = ''`)),
    isDue: async (db, row) => (await basesOf(db, first, plainRow(row))).length > 0,
    trigger: (dialect) => slugTrigger(field, dialect),
    async audit(db) {
      const problems: Problem[] = []
      for (const column of field.columns) problems.push(...(await contested(db, column)))
      return problems
    },
    prune: (db, options) => pruneSlugs(db, field, options),
  }
}
