// A tree's part of the one statement. Each of its CTEs waits for the one before, and the write is undone unless each has
// written what it should. They lock the rows below the caller's, then the versions, and then the entries.

import { type SQL, sql } from 'drizzle-orm'
import type { Namespace } from '../../dialects/postgres/slug/namespace'
import { entriesOf, namespaceOf } from '../../dialects/postgres/slug/namespace'
import { list, ORDINAL, slot, when, where } from '../../dialects/postgres/sql/fragments'
import { DRAFT, sharedId } from '../../dialects/postgres/sql/history'
import { signatureOf } from '../../dialects/postgres/sql/table'
import { listCell, scopeIn, sendList } from '../../dialects/postgres/statements/lists'
import type { SentValues } from '../../dialects/postgres/statements/sent-values'
import { carriedRows, carryUpdate } from '../../dialects/postgres/trees/rows'
import { stepOf, versionInsert, versionRows } from '../../dialects/postgres/trees/versions'
import type { SlugColumn } from '../../fields/slug/column'
import type { Carried, TreeAllocation, Versions } from '../../fields/slug/tree/storage'
import type { Text } from '../../table/column-text'
import type { HistoryEntry } from '../../table/with-history'
import type { Allocator, WriteStatement } from './allocator'

/** Adds a CTE that writes only under the condition, and gives the condition that it has done all that it should. */
type Step = (statement: WriteStatement, onlyIf: SQL) => SQL

const countOf = (cte: SQL): SQL => sql`(select count(*) from ${cte})`

/** Sends the rows. `build` gives the CTE's query, which must return a row for each of them. */
function stepOn(values: SentValues, label: string, rows: Text[][], build: (from: SQL, onlyIf: SQL) => SQL): Step {
  const [from, { place }] = [sendList(values, rows), values.constant(String(rows.length))]
  return (statement, onlyIf) => sql`${countOf(statement.with(label, build(from(), onlyIf)))} = ${slot(place)}::bigint`
}

function carryStep(values: SentValues, carried: Carried): Step {
  values.note(`carry ${carried.branch.table.name}`)
  return stepOn(values, 'carried', carriedRows(carried), (from, onlyIf) =>
    carryUpdate(values.dialect, carried.branch, listCell, from, onlyIf),
  )
}

function versionStep(values: SentValues, versions: Versions): Step {
  const [{ branch, nodes }, step] = [versions, stepOf(versions)]
  values.note(`versions ${branch.table.name} ${step}`)
  return stepOn(values, 'versions', versionRows(branch, nodes, step), (from, onlyIf) => {
    const insert = versionInsert(branch, step)
    return sql`insert into ${insert.into}
  select ${list(insert.values(listCell, ''))} from ${from} where ${onlyIf} order by ${ORDINAL}
  ${insert.ending}`
  })
}

const cellsOf = ({ scope, value, owner, isOld, base, chosen, isDraft }: HistoryEntry): Text[] => [
  ...scope,
  value,
  ...owner,
  base ?? null,
  // One text for three flags keeps a large write small.
  isOld ? 'o' : `${chosen ? 'c' : ''}${isDraft ? 'd' : ''}`,
]

function entryIn({ scope, table }: SlugColumn): {
  scope: SQL[]
  value: SQL
  owner: SQL[]
  base: SQL
  has(flag: string): SQL
} {
  const [width, owner] = [scope.keys.length, table.primaryKey.keys.length]
  return {
    scope: scopeIn(scope, listCell),
    value: listCell(width),
    owner: scopeIn(table.primaryKey, listCell, width + 1),
    base: listCell(width + owner + 1),
    has: (flag) => sql`strpos(${listCell(width + owner + 2)}, '${sql.raw(flag)}') > 0`,
  }
}

/** Its count is not checked, as `release` or `prune` may have been there first. */
function dropStep(values: SentValues, column: SlugColumn, entries: HistoryEntry[]): Step {
  const from = sendList(values, entries.map(cellsOf))
  return (statement, onlyIf) => {
    const [history, { scope, value, owner }] = [entriesOf(column), entryIn(column)]
    const conditions = where(onlyIf, history.at(scope, value), history.ofRow(owner), signatureOf(column.table))
    const dropped = statement.with('dropped', sql`delete from ${history.from} using ${from()}${conditions} returning 1`)
    return sql`${onlyIf} and ${countOf(dropped)} >= 0`
  }
}

function claimStep(values: SentValues, column: SlugColumn, entries: HistoryEntry[]): Step {
  const [rows, { place }] = [sendList(values, entries.map(cellsOf)), values.constant(String(entries.length))]
  return (statement, onlyIf) => {
    const { scope, value } = entryIn(column)
    const claim = (namespaceOf(column) as Namespace).claim(scope, value, sql`${rows()} where ${onlyIf}`, sql`true`)
    const query = sql`${claim.insert} from ${claim.from}${where(claim.onlyIf)} ${claim.onConflict} returning ${claim.sequels?.returning}`
    const claimed = statement.with('claimed', query)
    for (const write of claim.sequels?.writes(claimed) ?? []) statement.with('taken', write)
    return sql`${countOf(claimed)} = ${slot(place)}::bigint`
  }
}

function putStep(values: SentValues, column: SlugColumn, entries: HistoryEntry[]): Step {
  return stepOn(values, 'entries', entries.map(cellsOf), (from, onlyIf) => {
    const [history, { scope, value, owner, base, has }] = [entriesOf(column), entryIn(column)]
    const origin = new Map<SQL, SQL>([
      [sql`base`, base],
      [sql`chosen`, has('c')],
    ])
    const renewed = [...origin.keys()].map(
      (name) => sql`${name} = ${when(sql`excluded.retired_at is null`, sql`excluded.${name}`, sql`_h.${name}`)}`,
    )
    if (column.spec.published) {
      origin.set(DRAFT, has('d'))
      renewed.push(sql`${DRAFT} = ${history.isStillDraft}`)
    }
    if (scope.length > 0) origin.set(sql`friendly_id`, sharedId(ORDINAL))
    return sql`insert into ${history.from} (${history.columns}, retired_at, ${list([...origin.keys()])})
  select ${list([...history.entry(scope, value, owner), when(has('o'), sql`clock_timestamp()`), ...origin.values()])}
  from ${from}${where(onlyIf, signatureOf(column.table))}
  on conflict (${history.target}) do update set retired_at = excluded.retired_at, ${history.takeOver}, ${list(renewed)}
  returning 1`
  })
}

function historySteps(values: SentValues, { column, dropped, retired, entered }: Carried['histories'][number]): Step[] {
  const all = [...retired, ...entered]
  values.noteFlags(dropped.length, entered.length, all.length)
  return [
    ...(dropped.length > 0 ? [dropStep(values, column, dropped)] : []),
    ...(column.namespace && entered.length > 0 ? [claimStep(values, column, entered)] : []),
    ...(all.length > 0 ? [putStep(values, column, all)] : []),
  ]
}

export function treeAllocator(allocation: TreeAllocation): Allocator<true> {
  const { carried, versions } = allocation
  let steps: Step[] = []
  return {
    allocation,
    inputs: () => ({}),
    inputTypes: {},
    shape: '',
    alsoWrites: carried.map(({ branch }) => branch.table.source),
    send(values) {
      steps = [
        ...carried.map((each) => carryStep(values, each)),
        ...versions.map((each) => versionStep(values, each)),
        ...carried.flatMap(({ histories }) => histories.flatMap((each) => historySteps(values, each))),
      ]
    },
    sql(statement) {
      if (steps.length === 0) return {}
      // Where a stored row has changed, the chain has no rows, and nothing may be written.
      const isDone = steps.reduce(
        (onlyIf, step) => step(statement, onlyIf),
        sql`exists (select 1 from ${statement.rows})`,
      )
      const { done } = statement.extend('checked', { done: isDone }, { once: true })
      return { refusals: { changed: sql`not ${done}` } }
    },
  }
}
