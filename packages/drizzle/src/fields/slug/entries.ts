// The SQL that keeps a slug's history within a write.
import { type SQL, sql } from 'drizzle-orm'
import { allOf, anyOf, coalesce, list } from '../../db/fragments'
import type { AllocationSql, WriteStatement } from '../../table/allocation'
import type { History } from '../../table/history'
import type { SlugColumn } from './column'

/**
 * Enters new slugs in history, whose key is what keeps a slug to one row across current and old values.
 * `madeFrom` is absent where each slug comes of its row's `base`.
 */
export function recordSlugs(
  column: SlugColumn,
  history: History,
  statement: WriteStatement,
  planned: SQL,
  madeFrom: SQL | undefined,
): AllocationSql['record'] {
  const { primaryKey } = column.table
  const { input, many, updates, inserts, position } = statement
  const [base, chosen] = [madeFrom ?? (input('base') as SQL), input('chosen')]
  // Random ids would cost a batch a call to the generator and a random index page for each row. These share one draw.
  const id =
    many &&
    column.scope.keys.length > 0 &&
    sql`((select left(gen_random_uuid()::text, 28)) || lpad(to_hex(${position}), 8, '0'))::uuid`
  // A trigger may skip an update that changes no column, and the entry must change all the same.
  const stays = !many && input('stays') !== undefined
  return (actual) => {
    const written = stays
      ? { rows: statement.rows, besideInput: () => statement.rows, column: statement.column }
      : actual
    // If an update changes the key, the foreign key then carries this entry along with the row's others.
    const owner = primaryKey.keys.map((key) =>
      coalesce(updates && statement.stored(key), inserts && written.column(key)),
    )
    const slug = stays ? planned : written.column(column.key)
    // Most slugs of a batch are their own bases, and need nothing from their input.
    const origin = many ? [coalesce(base, slug), coalesce(chosen, sql`false`)] : [base, chosen ?? sql`false`]
    const values = [...column.scope.of(written), slug, ...owner, ...origin]
    return {
      insert: sql`insert into ${history.from} (${history.columns}, base, chosen${id ? sql`, friendly_id` : undefined})
  select ${list(id ? [...values, id] : values)}`,
      from:
        many || madeFrom ? written.besideInput(!madeFrom && anyOf([sql`${planned} <> ${base}`, chosen])) : written.rows,
      // Where a trigger has changed a stored row's slug, the statement is about to undo itself.
      rows: updates ? allOf([statement.applies, sql`${slug} = ${planned}`]) : many && sql`${slug} is not null`,
      onConflict: updates
        ? sql`on conflict (${history.target}) do update set retired_at = null, base = excluded.base, chosen = excluded.chosen
    where (${history.owner}) = (${history.ownerIn('excluded')})`
        : undefined,
    }
  }
}

export function retireOldSlug(column: SlugColumn, statement: WriteStatement, slug: SQL): void {
  const { scope, history, key } = column
  if (!history || !statement.updates || statement.mode !== 'write') return
  const old = statement.stored(key)
  const isGivenUp = scope.differ([...scope.storedIn(statement), old], [...scope.of(statement), slug])
  history.retire(statement, old, [statement.applies, sql`${old} <> ''`, isGivenUp], statement.input('old_base'))
}
