// Writers that wait for a row which is then rolled back are left with locks on its gap, and deadlock. So whoever may make a
// new slug or counter first locks a row that is always there. It counts that row's `turn` on, and adds to its `marks`.
// These tell a later writer, whose snapshot is older, what it has missed.

import type { SideTable, Task } from '@drizzle-friendly/core'
import { groupedBy, kept } from '../../../table/collections'
import type { Db } from '../../../table/drizzle'
import { allRows } from '../../portable/engine'
import { q, type Sql } from '../../portable/sql/text'
import { perform } from '../drivers/send'
import { callOf, hasSnapshot, seeingLatest, type View } from '../drivers/view'
import { locksTableName, MAX_MARKS } from '../sql/sides'
import { mysqlSyntax } from '../sql/syntax'
import { LOCK_ROWS, type Lock, MARK_LENGTH } from './lock-names'

type Prefixed = Pick<SideTable, 'prefix'>

/** The mark of a write that took too many locks to name them. */
const ANY = '****'
const MAX_NAMED = 20

const tableOf = ({ prefix }: Prefixed): string => mysqlSyntax.quoteName(locksTableName(prefix))
const nameOf = ({ id, mark }: Lock): string => `${id} ${mark}`
const taking = (mark: string): string =>
  `turn = turn + 1, marks = right(concat(ifnull(marks, ''), ${mark}), ${MAX_MARKS})`

/**
 * No push fills a table, so the first writer does: whoever inserts the row after the last lock. The others wait for that one
 * at a time, as it may be rolled back.
 */
function* fill(db: Db, table: string): Task<void> {
  const name = `concat('friendly_', crc32(database()))`
  yield* allRows(db, q`select get_lock(${name}, 10)`)
  try {
    const { affected } = yield* perform(db, q`insert ignore into ${table} (id) values (${LOCK_ROWS})`)
    const ids = Array.from({ length: LOCK_ROWS }, (_, id) => id)
    if (affected > 0) yield* perform(db, q`insert ignore into ${table} (id) values (${ids.join('), (')})`)
  } finally {
    yield* allRows(db, q`select release_lock(${name})`)
  }
}

/** Once a transaction has written a row, that no longer shows what its snapshot has missed. */
const missed = /* @__PURE__ */ new WeakMap<object, Set<string>>()
const MAX_REMEMBERED = 10_000

/** Whether the snapshot has missed a write under one of the names. Once too many are known, it may have under any. */
export function hasMissed(db: Db, names: string[], found: string[]): boolean {
  const known = kept(missed, db.session, () => new Set<string>())
  if (known.size < MAX_REMEMBERED) for (const name of found) known.add(name)
  return known.size >= MAX_REMEMBERED || names.some((name) => known.has(name))
}

/** The marks of the last so many writers before this one. */
function marksBefore(marks: string, count: number): string[] {
  const all = marks.match(new RegExp(`.{${MARK_LENGTH}}`, 'g'))?.slice(0, -1) ?? []
  return count < 0 || count > all.length ? [ANY] : all.slice(all.length - count)
}

/** Takes the locks, and names those that others have taken since the snapshot. */
function* take(db: Db, table: string, locks: Lock[]): Task<string[]> {
  const byRow = groupedBy(locks, ({ id }) => id)
  const ids = [...byRow.keys()].sort((a, b) => a - b)
  const marks = [...byRow].map(([id, [first, other]]) => `when ${id} then '${other ? ANY : first?.mark}'`)
  const change = taking(ids.length > MAX_NAMED ? `'${ANY}'` : `case id ${marks.join(' ')} end`)
  const these = `where id in (${ids.join()}) order by id`
  const read = (): Task<[id: number, turn: number, marks: string][]> =>
    allRows(db, q`select id, turn, marks from ${table} ${these}`)
  const seen = hasSnapshot(db) ? new Map((yield* read()).map(([id, turn]) => [id, Number(turn)])) : undefined
  // To update rows that are not there would lock the gap that they are to go in.
  const looksEmpty = seen?.size === 0 && !hasMissed(db, [table], [])
  if (looksEmpty || (yield* perform(db, q`update ${table} set ${change} ${these}`)).affected < ids.length) {
    yield* fill(db, table)
    if (seen) hasMissed(db, [], [table])
    yield* perform(db, q`insert into ${table} (id) values (${ids.join('), (')}) on duplicate key update ${change}`)
  }
  return (seen ? yield* read() : []).flatMap(([id, turn, all]) =>
    marksBefore(all ?? '', Number(turn) - Number(seen?.get(id) ?? 0) - 1).map((mark) => nameOf({ id, mark })),
  )
}

/** Takes one lock if the condition holds, which may be judged before the wait. It is for a transaction of ours. */
export function* lockIf(db: Db, side: Prefixed, wanted: Lock, condition: Sql): Task<boolean> {
  const statement = q`update ${tableOf(side)} set ${taking(`'${wanted.mark}'`)} where id = ${wanted.id} and ${condition}`
  const isTaken = (yield* perform(db, statement)).affected > 0
  if (isTaken) (db as View).held?.add(nameOf(wanted))
  return isTaken
}

export interface Locked {
  /** The one on which looks see all that went on under the locks. */
  db: Db
  /** For each lock, whether a write that the snapshot has missed is known to have taken it. */
  wereTaken: boolean[]
}

/** Takes the locks until commit. */
export function* lock(db: Db, side: Prefixed, wanted: Lock[]): Task<Locked> {
  const { held } = db as View
  const due = new Map(wanted.map((each) => [nameOf(each), each]))
  for (const name of due.keys()) if (held?.has(name)) due.delete(name)
  const found = due.size > 0 ? yield* take(db, tableOf(side), [...due.values()]) : []
  for (const name of due.keys()) held?.add(name)
  const names = wanted.flatMap((each) => [nameOf(each), nameOf({ id: each.id, mark: ANY })])
  const isStale = hasSnapshot(db) && hasMissed(db, names, found)
  const { missedLocks } = callOf(db)
  for (const name of found) missedLocks.add(name)
  return { db: seeingLatest(db, isStale), wereTaken: wanted.map((each) => missedLocks.has(nameOf(each))) }
}
