import type { HistoryEntry, HistoryStatements } from '../../../storage/steps/statements'
import type { Db } from '../../../table/drizzle'
import type { Unique } from '../../../table/field-columns'
import type { WithHistory } from '../../../table/with-history'
import { type Entry, storedEntries } from '../../portable/sql/entry'
import { type History, historyOf } from '../../portable/sql/history'
import type { List } from '../../portable/sql/list'
import { param, q, type Sql } from '../../portable/sql/text'
import { takenIn } from '../sql/guards'
import { addEachMissing, draftCell, type EntrySql, putEach } from '../sql/history'
import { forEach } from '../sql/list'
import { drafting } from './draft'

function entryIn(list: List<Entry>): EntrySql {
  return {
    scope: list.cell(({ scope }) => scope),
    value: list.cell(({ value }) => value),
    owner: list.cell(({ owner }) => owner),
    base: list.cell(({ base }) => base),
    chosen: list.cell(({ chosen }) => Number(chosen)),
    retiredAt: list.cell(({ retiredAt }) => retiredAt),
    isDraft: draftCell(list, ({ isDraft }) => isDraft),
  }
}

export const addMissingEntries = (db: Db, field: WithHistory, entries: Entry[]): Sql[] =>
  forEach(entries, (list) => addEachMissing(historyOf(db, field) as History, list.from, entryIn(list)))

export function putEntries(db: Db, field: WithHistory, entries: HistoryEntry[]): Sql[] {
  const { unique, uniques } = field as { unique?: Unique; uniques?: Unique[] }
  const taken = takenIn(field.table, (unique ?? uniques?.[0]) as Unique)
  return forEach(storedEntries(field, entries), (list) =>
    putEach(historyOf(db, field) as History, list.from, entryIn(list), taken),
  )
}

function retireOwn(db: Db, field: WithHistory, entries: HistoryEntry[]): Sql[] {
  return forEach(storedEntries(field, entries), (list) => {
    const [history, { scope, value, owner }] = [historyOf(db, field) as History, entryIn(list)]
    return q`update ${history.from} set retired_at = ${param(Date.now())} from ${list.from}
where ${history.at(scope, value)} and _h.owner = ${owner}`
  })
}

function forget(db: Db, field: WithHistory, entries: HistoryEntry[]): Sql[] {
  return forEach(storedEntries(field, entries), (list) => {
    const [history, { scope, value, owner }] = [historyOf(db, field) as History, entryIn(list)]
    return q`delete from ${history.table} where rowid in (
      select _h.rowid from ${list.from} cross join ${history.from} where ${history.at(scope, value)} and _h.owner = ${owner})`
  })
}

const put = /* @__PURE__ */ drafting(putEntries)

export const historyStatements: HistoryStatements = {
  add: put,
  addMissing: /* @__PURE__ */ drafting((db, field: WithHistory, entries: HistoryEntry[]) =>
    addMissingEntries(db, field, storedEntries(field, entries)),
  ),
  // Another row's entry fails the list.
  *put(...args) {
    yield* put(...args)
    return true
  },
  forget: /* @__PURE__ */ drafting(forget),
  retireOwn: /* @__PURE__ */ drafting(retireOwn),
}
