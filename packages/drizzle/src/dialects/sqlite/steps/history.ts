import type { HistoryTable } from '@drizzle-friendly/core'
import type { HistoryEntry, HistoryStatements } from '../../../storage/steps/statements'
import type { Db } from '../../../table/drizzle'
import type { Unique } from '../../../table/field-columns'
import type { WithHistory } from '../../../table/with-history'
import { takenIn } from '../sql/guards'
import { draftCell, type EntrySql, History } from '../sql/history'
import { forEach, type List } from '../sql/list'
import { tableSql } from '../sql/table'
import { param, q, type Sql } from '../sql/text'
import { keyText } from '../sql/values'
import { drafting } from './draft'

const historyOf = (db: Db, { table, history }: WithHistory): History =>
  new History(tableSql(db, table.source), history as HistoryTable)

function entryIn(list: List<HistoryEntry>, { table, scope }: WithHistory): EntrySql {
  const now = Date.now()
  return {
    scope: list.cell((each) => keyText(scope.columns, each.scope)),
    value: list.cell(({ value }) => value),
    owner: list.cell(({ owner }) => keyText(table.primaryKey.columns, owner)),
    base: list.cell(({ base }) => base),
    chosen: list.cell(({ chosen, isOld }) => Number(Boolean(chosen) && !isOld)),
    retiredAt: list.cell(({ isOld }) => (isOld ? now : null)),
    isDraft: draftCell(list, ({ isDraft }) => isDraft),
  }
}

export function putEntries(db: Db, field: WithHistory, entries: HistoryEntry[]): Sql[] {
  const { unique, uniques } = field as { unique?: Unique; uniques?: Unique[] }
  const taken = takenIn(field.table, (unique ?? uniques?.[0]) as Unique)
  return forEach(entries, (list) => historyOf(db, field).put(list.from, entryIn(list, field), taken))
}

function retireOwn(db: Db, field: WithHistory, entries: HistoryEntry[]): Sql[] {
  return forEach(entries, (list) => {
    const [history, { scope, value, owner }] = [historyOf(db, field), entryIn(list, field)]
    return q`update ${history.from} set retired_at = ${param(Date.now())} from ${list.from}
where ${history.at(scope, value)} and _h.owner = ${owner}`
  })
}

function forget(db: Db, field: WithHistory, entries: HistoryEntry[]): Sql[] {
  return forEach(entries, (list) => {
    const [history, { scope, value, owner }] = [historyOf(db, field), entryIn(list, field)]
    return q`delete from ${history.table} where rowid in (
      select _h.rowid from ${list.from} cross join ${history.from} where ${history.at(scope, value)} and _h.owner = ${owner})`
  })
}

const put = /* @__PURE__ */ drafting(putEntries)

export const historyStatements: HistoryStatements = {
  add: put,
  addMissing: /* @__PURE__ */ drafting((db, field: WithHistory, entries: HistoryEntry[]) =>
    forEach(entries, (list) => historyOf(db, field).addMissing(list.from, entryIn(list, field))),
  ),
  // Another row's entry fails the list.
  *put(...args) {
    yield* put(...args)
    return true
  },
  forget: /* @__PURE__ */ drafting(forget),
  retireOwn: /* @__PURE__ */ drafting(retireOwn),
}
