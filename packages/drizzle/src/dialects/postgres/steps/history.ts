// Entries of history. A slug's have a base, and say whether they were chosen.

import { type SQL, sql } from 'drizzle-orm'
import type { SlugColumn } from '../../../fields/slug/column'
import type { HistoryEntry, HistoryStatements, Site } from '../../../storage/steps/statements'
import type { Text } from '../../../table/column-text'
import type { WithHistory } from '../../../table/with-history'
import { DRAFT, type History, historyOf } from '../sql/history'
import { insertList, type ListInsert } from '../statements/inserts'
import { type Cell, scopeIn, sendOnList } from '../statements/lists'
import { asTask } from '../tasks'
import { ValueCells } from './value-cells'

const isOfSlug = (field: WithHistory): boolean => 'slugger' in field

const hasDrafts = (field: WithHistory): boolean => isOfSlug(field) && (field as SlugColumn).spec.published !== undefined

const cellsOfEntry = ({ scope, value, owner, isOld, base, chosen, isDraft }: HistoryEntry): Text[] => [
  ...scope,
  value,
  isOld ? 'old' : `${chosen ? 'chosen' : 'derived'}${isDraft ? ' draft' : ''}`,
  base ?? null,
  ...owner,
]

function insertEntries(
  site: Site,
  name: string,
  field: WithHistory,
  entries: HistoryEntry[],
  onConflict?: (history: History) => SQL,
): Promise<Text[][]> {
  const history = historyOf(field) as History
  const width = field.scope.keys.length
  const insert = (): ListInsert => ({
    into: sql`${history.from} (${history.columns}, retired_at${isOfSlug(field) ? sql`, base, chosen` : undefined}${hasDrafts(field) ? sql`, ${DRAFT}` : undefined})`,
    values: (cell, variant) => [
      ...history.entry(scopeIn(field.scope, cell), cell(width), scopeIn(site.table.primaryKey, cell, width + 3)),
      variant === 'old' ? sql`clock_timestamp()` : sql`null`,
      ...(isOfSlug(field) ? [cell(width + 2), variant.startsWith('chosen') ? sql`true` : sql`false`] : []),
      ...(hasDrafts(field) ? [variant.endsWith('draft') ? sql`true` : sql`false`] : []),
    ],
    ending: sql`${onConflict && sql`${onConflict(history)}\n`}returning 1`,
  })
  return insertList(
    site,
    `${name}\0${history.spec.name}`,
    entries.map(cellsOfEntry),
    insert,
    (row) => row[width + 1] as string,
  )
}

/** An old value takes its entry from whoever has it, since its row has held it until now. A current one only renews its own. */
async function put(site: Site, field: WithHistory, entries: HistoryEntry[]): Promise<boolean> {
  const ifCurrent = (name: string): SQL =>
    sql.raw(`, ${name} = case when excluded.retired_at is null then excluded.${name} else _h.${name} end`)
  const written = await insertEntries(site, 'put', field, entries, (history) => {
    const origin = isOfSlug(field)
      ? sql`${ifCurrent('base')}${ifCurrent('chosen')}${hasDrafts(field) ? sql`, ${DRAFT} = ${history.isStillDraft}` : undefined}`
      : undefined
    return sql`on conflict (${history.target}) do update set retired_at = excluded.retired_at, ${history.takeOver}${origin}
  where excluded.retired_at is not null or ${history.isOwn}`
  })
  return written.length === entries.length
}

/** Changes those of the entries that are their owners' own. `start` is the statement up to the list. */
function changeOwn(name: string, start: (history: History) => SQL): HistoryStatements['forget'] {
  return asTask(async (site, field, entries) => {
    const history = historyOf(field) as History
    const cells = new ValueCells(field, entries)
    const statement = (cell: Cell, from: SQL): SQL => {
      const { scope, value, except = [] } = cells.read(cell)
      return sql`${start(history)} ${from}
    where ${history.at(scope, value)} and ${history.ofRow(except)} returning 1`
    }
    await sendOnList(site, `${name}\0${history.spec.name}`, cells.rows, statement, { writes: site.table.source })
  })
}

export const historyStatements: HistoryStatements = {
  add: asTask(async (site, field, entries) => void (await insertEntries(site, 'add', field, entries))),
  addMissing: asTask(
    async (site, field, entries) =>
      void (await insertEntries(site, 'missing', field, entries, () => sql`on conflict do nothing`)),
  ),
  put: asTask(put),
  forget: changeOwn('forget', ({ from }) => sql`delete from ${from} using`),
  // Citus lets an UPDATE read no clock that moves within its statement.
  retireOwn: changeOwn('retire', ({ from }) => sql`update ${from} set retired_at = statement_timestamp() from`),
}
