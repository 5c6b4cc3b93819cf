// Writing history. An insert that meets an entry only touches it, which locks it and no gap. What becomes of those is
// then settled here.

import type { Task } from '@drizzle-friendly/core'
import type { SlugColumn } from '../../../fields/slug/column'
import type { HistoryStatements, Site } from '../../../storage/steps/statements'
import type { Text } from '../../../table/column-text'
import type { Db } from '../../../table/drizzle'
import type { Unique } from '../../../table/field-columns'
import type { HistoryEntry, WithHistory } from '../../../table/with-history'
import { exists, holdsForEach } from '../../portable/engine'
import { type Entry, storedEntries } from '../../portable/sql/entry'
import { type History, historyOf } from '../../portable/sql/history'
import type { List } from '../../portable/sql/list'
import type { Side } from '../../portable/sql/sides'
import { allOf, either, joined, type Part, param, q, type Sql } from '../../portable/sql/text'
import { duplicateOn } from '../drivers/failure'
import { perform } from '../drivers/send'
import { callOf, isFresh, seeingLatest } from '../drivers/view'
import { eachWith, forEach, insertOf } from '../sql/list'
import { keyOfRow } from '../sql/sides'
import { lookUp } from './looks'

const COLUMNS = ['owner', 'base', 'chosen', 'retired_at', 'draft']
const TOUCH = ' on duplicate key update turn = turn + 1'
const OVERWRITE = ` on duplicate key update ${['value', ...COLUMNS].map((name) => `${name} = values(${name})`).join(', ')}`

let lastTurn = 0

/** It grows within a process, and so gives entries of one millisecond their order. */
function nextTurn(): number {
  lastTurn = Math.max(lastTurn + 1, Date.now() * 1000)
  return lastTurn
}

const entryAt = <Key extends Pick<Entry, 'scope' | 'value'>>(history: Side, list: List<Key>): Sql =>
  history.at(
    list.cell(({ scope }) => scope),
    list.cell(({ value }) => value),
  )

function* insertEntries(db: Db, field: WithHistory, entries: Entry[], ending: string): Task<number> {
  const history = historyOf(db, field) as History
  const rows = entries.map(({ scope, value, owner, base, chosen, retiredAt, isDraft }) => {
    const values = [owner, base, Number(chosen), retiredAt, isDraft ? 1 : null, nextTurn()]
    return joined([keyOfRow(history, field.table, scope, value), ...values.map(param)])
  })
  const columns = `${history.keyColumns}, ${COLUMNS.join(', ')}, turn`
  return (yield* perform(db, ...insertOf(history.table, columns, rows, ending))).affected
}

/** What is to be stored in place of an entry that was there. */
type Settle = (wanted: Entry, stored: Entry, hasOwner: boolean) => Entry | 'keep' | 'taken'

type Stored = [
  owner: string,
  base: Text,
  chosen: number,
  retiredAt: number | null,
  draft: number | null,
  hasOwner: number,
]

/** False where one is another row's. */
function* enter(db: Db, field: WithHistory, entries: Entry[], settle: Settle): Task<boolean> {
  if ((yield* insertEntries(db, field, entries, TOUCH)) === entries.length) return true
  // This transaction has written each of them, and so sees them as they are. Their rows may be newer than its snapshot.
  const history = historyOf(seeingLatest(db), field) as History
  const all = yield* lookUp<Entry, Stored>(db, entries, (list) => {
    const hasOwner = either(q`_h.owner = ${list.cell(({ owner }) => owner)}`, 1, either(history.hasOwner(), 1, 0))
    return {
      values: ['convert(_h.owner using utf8mb4)', '_h.base, _h.chosen, _h.retired_at, _h.draft', hasOwner],
      join: q`${history.from}`,
      where: entryAt(history, list),
    }
  })
  const changed: Entry[] = []
  for (const [i, wanted] of entries.entries()) {
    const [owner, base, chosen, retiredAt, draft, hasOwner] = all[i] as Stored
    const stored = { ...wanted, owner, base, chosen: chosen === 1, retiredAt, isDraft: draft === 1 }
    if (JSON.stringify(stored) === JSON.stringify(wanted)) continue
    const settled = settle(wanted, stored, hasOwner === 1)
    if (settled === 'taken') return false
    if (settled !== 'keep') changed.push(settled)
  }
  yield* insertEntries(db, field, changed, OVERWRITE)
  return true
}

/** An old value takes its entry from whoever has it, since its row has held it until now. A current one only renews its own. */
const renew: Settle = (wanted, stored, hasOwner) => {
  const isOld = wanted.retiredAt !== null
  if (stored.owner !== wanted.owner) return hasOwner && !isOld ? 'taken' : wanted
  const isDraft = wanted.isDraft && stored.isDraft && stored.retiredAt === null
  return isOld ? { ...stored, retiredAt: wanted.retiredAt, isDraft } : { ...wanted, isDraft }
}

export function* addMissing(db: Db, field: WithHistory, entries: Entry[]): Task<void> {
  yield* enter(db, field, entries, (wanted, _, hasOwner) => (hasOwner ? 'keep' : wanted))
}

/** Changes entries by their keys. A statement that searched for them would lock gaps. */
export function* changeEach(
  db: Db,
  history: Side,
  keys: Pick<Entry, 'scope' | 'value'>[],
  change: Part,
  condition?: Part,
): Task<number> {
  const statements = forEach(keys, (list) => {
    const tables = eachWith(list, history.from)
    const where = allOf([entryAt(history, list), condition])
    return change
      ? q`update ${tables} set ${change} where ${where}`
      : q`delete ${history.alias} from ${tables} where ${where}`
  })
  return (yield* perform(db, ...statements)).affected
}

/** Changes or removes those that are there, and are their owners' own. */
function* changeOwn({ db }: Site, field: WithHistory, given: HistoryEntry[], change?: Sql): Task<void> {
  if (given.length === 0) return
  const [history, entries] = [historyOf(db, field) as History, storedEntries(field, given)]
  const areOwn = yield* holdsForEach(db, entries, (list) => {
    const isIt = entryAt(history, list)
    return exists(seeingLatest(db), q`${history.from} where ${isIt} and _h.owner = ${list.cell(({ owner }) => owner)}`)
  })
  yield* changeEach(
    db,
    history,
    entries.filter((_, i) => areOwn[i]),
    change,
  )
}

/** The entry of the slug that a row gives up is nearly always there, and one statement then makes it an old one. */
function* retire(db: Db, field: WithHistory, { scope, value, owner, retiredAt }: Entry): Task<boolean> {
  const history = historyOf(db, field) as History
  const isOwn = q`${history.at(param(scope), param(value))} and _h.owner = ${param(owner)}`
  const change = q`_h.retired_at = ${param(retiredAt)}, _h.draft = null, _h.turn = ${nextTurn()}`
  return (yield* perform(db, q`update ${history.from} set ${change} where ${isOwn}`)).affected > 0
}

export const historyStatements: HistoryStatements = {
  *add({ db }, field, entries) {
    if (yield* enter(db, field, storedEntries(field, entries), renew)) return
    callOf(db).hasCollided = true
    throw duplicateOn((field as SlugColumn).unique as Unique)
  },
  addMissing: ({ db }, field, entries) => addMissing(db, field, storedEntries(field, entries)),
  *put({ db }, field, given) {
    const entries = storedEntries(field, given)
    // Where it is not there, the statement would lock its gap, but for READ COMMITTED.
    const old = entries.length <= 2 && isFresh(db) && entries.find((each) => each.retiredAt !== null && !each.isDraft)
    const others = old && (yield* retire(db, field, old)) ? entries.filter((each) => each !== old) : entries
    const isEntered = yield* enter(db, field, others, renew)
    if (!isEntered) callOf(db).hasCollided = true
    return isEntered
  },
  forget: changeOwn,
  retireOwn: (...args) => changeOwn(...args, q`_h.retired_at = ${param(Date.now())}`),
}
