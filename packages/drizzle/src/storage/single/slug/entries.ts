// The SQL that keeps a slug's history within a write.

import { type SQL, sql } from 'drizzle-orm'
import { hasReleased } from '../../../dialects/postgres/slug/holders'
import { isSlugTaken } from '../../../dialects/postgres/slug/is-taken'
import { entriesOf, namespaceOf } from '../../../dialects/postgres/slug/namespace'
import { allOf, anyOf, type Condition, coalesce, list, when, where } from '../../../dialects/postgres/sql/fragments'
import { DRAFT, type History, historyOf, sharedId } from '../../../dialects/postgres/sql/history'
import { differ, newValues, storedValues } from '../../../dialects/postgres/sql/scope'
import { isLive } from '../../../dialects/postgres/sql/soft-delete'
import { signatureOf } from '../../../dialects/postgres/sql/table'
import type { SlugColumn } from '../../../fields/slug/column'
import type { AllocationSql, WriteStatement } from '../allocator'
import { retire } from '../retire'

/** The condition that this is the one slug of the row's that may take over an old link. */
export function takingOver({ input }: WriteStatement, slug: SQL): SQL | undefined {
  const takesOver = input('takes_over')
  return takesOver && sql`(${slug} = ${takesOver}) is true`
}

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
  const [base, chosen, isDraft] = [madeFrom ?? (input('base') as SQL), input('chosen'), input('draft')]
  const hasDrafts = column.spec.published !== undefined
  const id = many && column.scope.keys.length > 0 && sharedId(position)
  // A trigger may skip an update that changes no column, and the entry must change all the same.
  const stays = !many && input('stays') !== undefined
  // PostgreSQL 15.20 fails a DO UPDATE on an entry that a policy hides, whatever its WHERE.
  const replacesOwn = updates && column.table.spec.rowSecurity === true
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
    const entry = { scope: newValues(column.scope, written), slug, owner }
    const values = [...history.entry(entry.scope, slug, owner), ...origin, ...(isDraft ? [isDraft] : [])]
    const mayTakeOver = input('takes_over') && sql`${input('takes_over')} is not null`
    const from =
      many || madeFrom
        ? written.besideInput(!madeFrom && anyOf([sql`${planned} <> ${base}`, chosen, isDraft, mayTakeOver]))
        : written.rows
    // Where a trigger has changed a stored row's slug, the statement is about to undo itself.
    const rows = updates ? allOf([statement.applies, sql`${slug} = ${planned}`]) : many && sql`${slug} is not null`
    const insert = sql`insert into ${history.from} (${history.columns}, base, chosen${isDraft && sql`, ${DRAFT}`}${id ? sql`, friendly_id` : undefined})
  select ${list(id ? [...values, id] : values)}`
    const source = sql`${from}${where(rows)}`
    const takesOver = takingOver(statement, slug)
    const entries = {
      insert,
      from,
      rows,
      before: makeRoom(column, entry, source, {
        batch: many && updates ? statement : undefined,
        replacesOwn,
        takesOver,
      }),
      onConflict: replacesOwn ? sql`on conflict do nothing` : updates ? renewal(history, hasDrafts) : undefined,
    }
    const claims = namespaceOf(column)?.claim(entry.scope, slug, source, takesOver)
    return claims ? [claims, entries] : [entries]
  }
}

interface RoomOptions {
  /** The statement, where it updates several rows. */
  batch?: WriteStatement | undefined
  replacesOwn?: boolean
  /** The condition for a slug that takes over another row's old link. The unique index has shown that no row holds it. */
  takesOver?: SQL | undefined
}

/** Makes an entry current that is the row's own. */
const renewal = (history: History, hasDrafts: boolean): SQL =>
  sql`on conflict (${history.target}) do update set retired_at = null, base = excluded.base, chosen = excluded.chosen${hasDrafts ? sql`, ${DRAFT} = ${history.isStillDraft}` : undefined}
    where ${history.isOwn}`

/**
 * Removes the entries of these slugs that deleted rows have released, or that are taken over, so that new ones can take
 * their place. `source` is what follows FROM. Undefined where there can be none.
 */
export function makeRoom(
  column: SlugColumn,
  { scope, slug, owner }: { scope: SQL[]; slug: SQL; owner: SQL[] },
  source: SQL,
  { batch, replacesOwn, takesOver }: RoomOptions = {},
): SQL | undefined {
  const history = entriesOf(column)
  const isReleased = hasReleased(column, history.owner, { locks: true })
  if (!isReleased && !replacesOwn && !takesOver) return undefined
  // A lock passes over a row that this very statement has written. Those are locked already.
  const wasLive = batch && column.deleted && isLive(column.deleted, batch.stored(column.spec.releasedBy as string))
  const isInBatch =
    wasLive &&
    sql`(${history.owner}) in (select ${list(storedValues(column.table.primaryKey, batch))} from ${batch.rows} where not (${wasLive}))`
  const named = (values: SQL[], word: string): SQL[] => values.map((_, i) => sql.raw(`_${word}_${i + 1}`))
  const [within, taker] = [named(scope, 'within'), named(owner, 'taker')]
  const wanted = sql`(select ${list([...scope, sql`${slug}::text`, ...owner, takesOver ?? sql`false`])} from ${source}) as _taking(${list([...within, sql`_taken`, ...taker, sql`_takes_over`])})`
  const isOthers = sql`(${history.owner}) <> (${list(taker)})`
  const isFree = when(
    isOthers,
    anyOf([takesOver && sql`_takes_over`, isReleased, isInBatch]) ?? sql`false`,
    replacesOwn ? sql`true` : undefined,
  )
  return sql`delete from ${history.from} using ${wanted}${where(history.at(within, sql`_taken`), isFree, signatureOf(column.table))}
  returning 1`
}

/**
 * A deleted row may have lost its slug to another, even within this statement, so it takes over no entry. Nothing reads
 * these CTEs, and so they run last. In a namespace it makes none either, as that would take a claim.
 */
function retireReleased(
  column: SlugColumn,
  history: History,
  statement: WriteStatement,
  conditions: Condition[],
): void {
  const { scope, table } = column
  const [values, old, owner] = [
    storedValues(scope, statement),
    statement.stored(column.key),
    storedValues(table.primaryKey, statement),
  ]
  const isOwn = [history.at(values, old), sql`(${history.owner}) = (${list(owner)})`]
  const rows = (...more: SQL[]): SQL => sql`from ${statement.rows}${where(...conditions, ...more, signatureOf(table))}`
  // Citus lets an UPDATE read no clock of its own.
  const now = statement.with('now', sql`select clock_timestamp() as _now`)
  statement.with('released', sql`update ${history.from} set retired_at = (select _now from ${now}) ${rows(...isOwn)}`)
  if (column.namespace) return
  statement.with(
    'unentered',
    sql`insert into ${history.from} (${history.columns}, retired_at)
  select ${list(history.entry(values, old, owner))}, clock_timestamp() ${rows(sql`not ${isSlugTaken(column, values, old, owner)}`)}
  on conflict do nothing`,
  )
}

/** Removes the entries of slugs that never were public. */
function dropOldSlug(column: SlugColumn, history: History, statement: WriteStatement, conditions: Condition[]): void {
  const { scope, table, key } = column
  const isOwn = [
    history.at(storedValues(scope, statement), statement.stored(key)),
    sql`(${history.owner}) = (${list(storedValues(table.primaryKey, statement))})`,
  ]
  statement.first(
    'dropped',
    sql`delete from ${history.from} using ${statement.rows}${where(...conditions, ...isOwn, signatureOf(table))}
  returning 1`,
  )
}

export function retireOldSlug(column: SlugColumn, statement: WriteStatement, slug: SQL): void {
  const { scope, key, deleted, spec } = column
  const history = historyOf(column)
  if (!history || !statement.updates || statement.mode !== 'write') return
  const old = statement.stored(key)
  const isGivenUp = differ([...storedValues(scope, statement), old], [...newValues(scope, statement), slug])
  const givenUp = [statement.applies, sql`${old} <> ''`, isGivenUp]
  const dropsOld = statement.input('drops_old')
  if (dropsOld) dropOldSlug(column, history, statement, [...givenUp, dropsOld])
  const rows = [...givenUp, dropsOld && sql`${dropsOld} is not true`]
  const wasLive = deleted && isLive(deleted, statement.stored(spec.releasedBy as string))
  retire(history, statement, old, [...rows, wasLive], statement.input('old_base'))
  if (wasLive) retireReleased(column, history, statement, [...rows, sql`not (${wasLive})`])
}
