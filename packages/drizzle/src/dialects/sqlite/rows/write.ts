// The caller's rows in a draft, with what a foreign key or an index of ours would see to on another database.

import { FriendlyError, type Row } from '@drizzle-friendly/core'
import type { Column } from 'drizzle-orm'
import { returnsRows } from '../../../storage/clauses'
import { hasNewRows, type Write } from '../../../storage/write'
import type { RowWrite } from '../../../table/row-write'
import { sideOf } from '../../portable/engine'
import { ownerOf } from '../../portable/rows/texts'
import { hasUnindexed } from '../../portable/rows/unique'
import { historiesOf } from '../../portable/sql/history'
import { tableSql } from '../../portable/sql/table'
import { joined, type Part, param, q, type Sql } from '../../portable/sql/text'
import { keyText } from '../../portable/sql/values'
import { isInTransaction } from '../drivers/drivers'
import { callOf } from '../drivers/view'
import { fail } from '../sql/guards'
import { forEach } from '../sql/list'
import type { Draft } from '../steps/draft'
import { lacksKey, rowIdOf, writtenKey } from './keys'
import { type Filled, insertStatements, needsKeyBack, updateStatements, writtenRowReader } from './statements'
import { uniqueGuards } from './unique'

const NO_COLUMNS: Row = /* @__PURE__ */ Object.freeze({})

/** Whether anything after the rows' own statement must find them again. */
export const needsKeys = ({ table }: Write): boolean => historiesOf(table).length > 0 || hasUnindexed(table)

/** The WHENs of a CASE that fail the list, unless the statement before has written what it should. */
function checksOf(write: Write, statement: Sql, mustWriteAll: boolean): Sql | undefined {
  const { name, key, nameOf } = tableSql(write.db, write.table.source)
  const isShort =
    mustWriteAll && q`when changes() <> ${statement.count === 1 ? 1 : param(statement.count)} then ${fail('skipped')}`
  // A trigger that inserts into the same table would put its rows above ours.
  const isBelow =
    needsKeys(write) &&
    lacksKey(write.rows[0] as RowWrite) &&
    `when last_insert_rowid() <> (select max(${nameOf(key[0] as Column)}) from ${name}) then ${fail('look')}`
  return isShort || isBelow ? joined([isShort, isBelow], ' ') : undefined
}

const checked = (checks: Sql | undefined, value: Part): Sql =>
  checks ? q`select case ${checks} else ${value} end` : q`select ${value}`

/** A new key may have been a deleted row's, whose entries must not come back. A stored row's entries follow its key. */
function followKeys({ db, table, rows }: Write, checks?: Sql): Sql[] {
  const formerOwner = (row: RowWrite): string => keyText(table.primaryKey.columns, row.stored?.key ?? [])
  const setsKey = (row: RowWrite): boolean => table.primaryKey.keys.some((key) => row.writes(key))
  const isNew = hasNewRows({ rows })
  const changed = isNew ? rows : rows.filter((row) => setsKey(row) && ownerOf(row) !== formerOwner(row))
  const all = historiesOf(table).map((spec) => sideOf(db, 'history', spec))
  const [first] = all
  if (!first || changed.length === 0) return []
  const names = joined(all.map(({ name }) => name))
  // A key that another of these rows gives up has that row's entries, which are about to follow it.
  const givenUp = new Set(isNew ? [] : changed.map(formerOwner))
  const arriving = isNew ? changed : changed.filter((row) => !givenUp.has(ownerOf(row)))
  const forget = forEach(arriving, (list) => {
    const { owner } = writtenKey(db, list, arriving, (_, place) => place)
    return q`delete from ${first.table} where name in (${names}) and owner ${list.isSingle ? q`= (${checked(checks, owner)})` : q`in (select ${owner} from ${list.from})`}`
  })
  const follow = forEach(
    isNew ? [] : changed,
    (list) =>
      q`update ${first.from} set owner = ${list.cell(ownerOf)} from ${list.from} where _h.name in (${names}) and _h.owner = ${list.cell(formerOwner)}`,
  )
  return [...forget, ...follow]
}

function inOrder(write: Write, raws: unknown[][]): unknown[][] {
  if (!needsKeyBack(write)) return raws
  const byKey = new Map(raws.map((raw) => [raw.at(-1), raw]))
  return write.rows.map((row) => byKey.get(ownerOf(row))).filter((raw) => raw !== undefined)
}

/** The rows are all new or all stored. With `mustWriteAll`, one that is left out fails the list. */
export function addRows(draft: Draft, write: Write, mustWriteAll: boolean, filled?: Filled): void {
  const { db, clauses } = write
  const statements = (hasNewRows(write) ? insertStatements : updateStatements)(write, filled)
  // To prepare a statement can take longer than to run it, so for one new row the next one does the checks.
  const isFolded = mustWriteAll && write.rows.length === 1 && hasNewRows(write) && historiesOf(write.table).length > 0
  const checks = statements.map((statement) => checksOf(write, statement, mustWriteAll))
  for (const [i, statement] of statements.entries())
    draft.add(isFolded ? [statement] : [statement, checked(checks[i], 'changes()')])
  draft.add([...followKeys(write, isFolded ? checks[0] : undefined), ...uniqueGuards(write)])
  draft.ending = restoreRowId(write)
  // Stored rows come first in the result, even where they are written last.
  draft.readers[hasNewRows(write) ? 'push' : 'unshift']((results) => {
    const places = statements.map((statement) => draft.statements.indexOf(statement))
    if (returnsRows(clauses))
      return inOrder(
        write,
        places.flatMap((place) => results[place] as unknown[][]),
      ).map(writtenRowReader(write))
    callOf(db).result = results[places.at(-1) as number]
    const countAt = (place: number): number => (isFolded ? 1 : Number((results[place + 1] as unknown[][])[0]?.[0]))
    const count = places.reduce((sum, place) => sum + countAt(place), 0)
    return Array.from({ length: count }, () => NO_COLUMNS)
  })
}

/**
 * The caller's next statement may read `last_insert_rowid()`, which an entry of ours has changed by now. Only an insert
 * can set it back, so this writes the entry with that rowid over itself, or else a blank one.
 */
function restoreRowId({ db, table, rows }: Write): Sql[] {
  const column = rowIdOf(table)
  const [spec] = historiesOf(table)
  const isRead = callOf(db).batch ? callOf(db).batch?.readsRowId : isInTransaction(db)
  if (!isRead || (column && !spec && hasNewRows({ rows }))) return []
  if (!column || !spec || !hasNewRows({ rows })) {
    const message =
      'a later item of the batch reads last_insert_rowid(), which this write would change. Nothing was written. Put it after that item.'
    if (callOf(db).batch) throw new FriendlyError('UNSUPPORTED', message, { table: table.name })
    return []
  }
  const history = sideOf(db, 'history', spec)
  return forEach([rows.length - 1], (list) => {
    const [id] = writtenKey(db, list, rows, (place) => place).values
    return q`replace into ${history.table} (rowid, name, scope, value, owner, base, chosen, retired_at, draft)
select _id, ifnull(name, ''), ifnull(scope, ''), ifnull(value, ''), owner, base, chosen, retired_at, draft
from (select cast(${id} as integer) as _id) left join ${history.from} on _h.rowid = _id`
  })
}
