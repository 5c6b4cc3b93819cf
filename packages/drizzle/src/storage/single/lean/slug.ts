// A slug that nobody has, or has had. It needs no suffix, and takes nothing from another row.

import { type SQL, sql } from 'drizzle-orm'
import { heldBy } from '../../../dialects/postgres/slug/holders'
import { suffixCounters } from '../../../dialects/postgres/slug/suffix-counters'
import { typed } from '../../../dialects/postgres/sql/casts'
import { allOf, fromAll, list, slot, where } from '../../../dialects/postgres/sql/fragments'
import { DRAFT, type History, historyOf } from '../../../dialects/postgres/sql/history'
import { newValues } from '../../../dialects/postgres/sql/scope'
import { signatureOf } from '../../../dialects/postgres/sql/table'
import type { SentValues } from '../../../dialects/postgres/statements/sent-values'
import type { SlugAllocation, SlugChange } from '../../../fields/slug/allocation'
import type { SlugColumn } from '../../../fields/slug/column'
import { kept } from '../../../table/collections'
import type { Text } from '../../../table/column-text'
import type { RowWrite } from '../../../table/row-write'
import { isLiveValue } from '../../../table/soft-delete'
import type { Columns, LeanKind, LeanStatement } from './part'
import { foundPrefix } from './tree'

const MAX_REMEMBERED = 1000
/** Slugs that were not free lately. Their next rows go straight to the full statement, so a repeated title takes just one. */
const seenTaken = /* @__PURE__ */ new WeakMap<SlugColumn, Set<string>>()

function remember(column: SlugColumn, slug: string): void {
  const slugs = kept(seenTaken, column, () => new Set<string>())
  if (slugs.size >= MAX_REMEMBERED) slugs.delete(slugs.values().next().value as string)
  slugs.add(slug)
}

/** Whether the row's first choice is its base, and may well be free. */
function wantsBase(column: SlugColumn, { wanted, stays }: SlugChange, row: RowWrite): boolean {
  if (!wanted?.bare || stays || (wanted.own && !wanted.exact)) return false
  const { releasedBy } = column.spec
  const wasDeleted = releasedBy !== undefined && row.stored && !isLiveValue(row.stored.row[releasedBy])
  return !wasDeleted && !seenTaken.get(column)?.has(wanted.base)
}

function sendText(values: SentValues, text: Text): () => SQL {
  const { place } = values.constant(text)
  return () => sql`${slot(place)}::text`
}

function isFree(column: SlugColumn, scope: SQL[], slug: SQL): SQL {
  const history = historyOf(column)
  return allOf([
    sql`not exists (select 1 from ${column.table.source} where ${heldBy(column, scope, slug)})`,
    history && sql`not exists (select 1 from ${history.entryOf(scope, slug)})`,
  ])
}

/** See `SlugAllocation.locksAll`. */
function lockCounter(column: SlugColumn, statement: LeanStatement, base: SQL): void {
  const counter = suffixCounters(column)
  statement.add(
    `${column.key}_counter`,
    sql`insert into ${counter.from} (${counter.key}, last)
  select ${list([...newValues(column.scope, statement), base])}, 1${fromAll(statement.sources)}
  on conflict (${counter.target}) do update set last = _c.last
  returning 1`,
  )
}

/** Sends the slug that a stored row gives up, and gives the statement that marks it as old, or that drops a draft's. */
function sendOldSlug(column: SlugColumn, row: RowWrite, change: SlugChange, values: SentValues) {
  const { scope, table } = column
  const old = row.storedText(column.key)
  if (!old || !column.history) return values.nothing()
  const places = scope.keys.map((key) => values.constant(row.storedText(key)).place)
  const [slug, base] = [sendText(values, old), !change.dropsOld && sendText(values, change.oldBase ?? null)]
  return (history: History, written: Columns, from: SQL): SQL => {
    const oldScope = scope.columns.map((each, i) => typed(each, slot(places[i] as number)))
    if (!base)
      return sql`delete from ${history.from} using ${from}
  ${where(history.at(oldScope, slug()), history.ofRow(newValues(table.primaryKey, written)), signatureOf(table))}
  returning 1`
    return sql`insert into ${history.from} (${history.columns}, retired_at, base)
  select ${list(history.entry(oldScope, slug(), newValues(table.primaryKey, written)))}, clock_timestamp(), ${base()}
  from ${from}${where(signatureOf(table))}
  on conflict (${history.target}) do update set retired_at = excluded.retired_at, ${history.takeOver}
  returning 1`
  }
}

export const leanSlug: LeanKind<SlugAllocation> = ({ column, decisions, isFirstTry, locksAll }, row, values) => {
  const [change] = decisions
  if (!change?.wanted || !isFirstTry || column.namespace || !wantsBase(column, change, row)) return undefined
  const { wanted } = change
  const { key, leaf, scope, table } = column
  const { isDraft, prefix } = change
  values.noteFlags(locksAll, wanted.chosen, wanted.own, isDraft)
  const sent = sendText(values, wanted.base)
  const lacksPrefix = leaf !== key && prefix === undefined
  const slug = lacksPrefix ? (): SQL => sql`(${foundPrefix(column)} || ${sent()})` : sent
  const own = leaf === key || lacksPrefix ? sent : sendText(values, wanted.base.slice(prefix?.length))
  const base = wanted.own ? sendText(values, wanted.own.base) : sent
  const retire = sendOldSlug(column, row, change, values)
  return {
    onlyIf: (planned) => isFree(column, newValues(scope, planned), slug()),
    allocate(statement) {
      if (locksAll) lockCounter(column, statement, slug())
      return { [leaf]: own(), [key]: slug() }
    },
    entries(written, from) {
      const history = historyOf(column)
      if (!history) return {}
      // It is made from the row as written, so a new row's slug is sound in whatever scope a trigger puts it.
      const entry = history.entry(newValues(scope, written), written.column(key), newValues(table.primaryKey, written))
      const current = sql`insert into ${history.from} (${history.columns}, base, chosen${isDraft ? sql`, ${DRAFT}` : undefined})
  select ${list(entry)}, ${base()}, ${sql.raw(String(wanted.chosen))}${isDraft ? sql`, true` : undefined}
  from ${from}${where(signatureOf(table))}
  returning 1`
      return { [`${key}_entry`]: current, ...(retire && { [`${key}_retired`]: retire(history, written, from) }) }
    },
    ...(row.stored && { unchanged: (each) => [...newValues(scope, each), each.column(key)] }),
    missed: () => remember(column, wanted.base),
  }
}
