// Writers that wait for a row which is then rolled back are left with locks on its gap, and deadlock. So whoever may make a
// new slug or counter first locks a row that is always there. Its name's hash picks one of these, and its `turn` counts on.

import type { SideTable, Task } from '@drizzle-friendly/core'
import { kept } from '../../../table/collections'
import type { Text } from '../../../table/column-text'
import type { Db } from '../../../table/drizzle'
import { allRows } from '../../portable/engine'
import { q, type Sql } from '../../portable/sql/text'
import { perform } from '../drivers/send'
import { hasSnapshot, seeingLatest, type View } from '../drivers/view'
import { locksTableName } from '../sql/sides'
import { mysqlSyntax } from '../sql/syntax'

const LOCKS = 4096
/** Counters have the first of them, so that a write takes its locks in one order. */
const FOR_COUNTERS = 1024

const ALIKE: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  ħ: 'h',
  ı: 'i',
  ς: 'σ',
}
const shifted =
  (by: number) =>
  (letter: string): string =>
    String.fromCharCode(letter.charCodeAt(0) + by)

/** Texts that the default collations take for equal must share a lock, as no index may be there to keep them apart. */
const folded = (text: string): string =>
  text
    .normalize('NFKD')
    .replace(/[\p{M}\p{Cf}\s]/gu, '')
    .toLowerCase()
    .replace(/[ßæœøłđðħıς]/g, (letter) => ALIKE[letter] as string)
    .replace(/[ァ-ヶ]/g, shifted(-0x60))
    .replace(/[ぁぃぅぇぉっゃゅょゎ]/g, shifted(1))

function hashOf(parts: Text[]): number {
  let hash = 0x811c9dc5
  for (const character of folded(parts.join('\0')))
    hash = Math.imul(hash ^ (character.codePointAt(0) as number), 0x1000193)
  return (hash ^ (hash >>> 15)) >>> 0
}

export const lockOfScope = (name: string, scope: string): number => hashOf([name, scope]) % FOR_COUNTERS

export const lockOfValue = (name: string, scope: string, value: Text): number =>
  FOR_COUNTERS + (hashOf([name, scope, value]) % (LOCKS - FOR_COUNTERS))

/**
 * No push fills a table, so the first writer does: whoever inserts the row after the last lock. The others wait for that one
 * at a time, as it may be rolled back.
 */
function* fill(db: Db, table: string): Task<void> {
  const name = `concat('friendly_', crc32(database()))`
  yield* allRows(db, q`select get_lock(${name}, 10)`)
  try {
    const { affected } = yield* perform(db, q`insert ignore into ${table} (id) values (${LOCKS})`)
    const ids = Array.from({ length: LOCKS }, (_, id) => id)
    if (affected > 0) yield* perform(db, q`insert ignore into ${table} (id) values (${ids.join('), (')})`)
  } finally {
    yield* allRows(db, q`select release_lock(${name})`)
  }
}

/** Once a transaction has written a lock's row, that no longer shows what its snapshot has missed. */
const missed = /* @__PURE__ */ new WeakMap<object, Set<string>>()
const MAX_REMEMBERED = 10_000

/** Whether this snapshot has missed a write under any of these names, as is found now or was earlier. */
export function hasMissed(db: Db, names: string[], found: string[]): boolean {
  const known = kept(missed, db.session, () => new Set<string>())
  if (known.size > MAX_REMEMBERED) known.clear()
  for (const name of found) known.add(name)
  return names.some((name) => known.has(name))
}

/** Takes the locks, and gives those under which the snapshot has missed a write. */
function* take(db: Db, table: string, ids: number[]): Task<number[]> {
  const these = `where id in (${ids.join()}) order by id`
  const turns = (): Task<[number, number][]> => allRows(db, q`select id, turn from ${table} ${these}`)
  const seen = hasSnapshot(db) ? new Map(yield* turns()) : undefined
  // To update rows that are not there would lock the gap that they are to go in.
  const looksEmpty = seen?.size === 0 && !hasMissed(db, [table], [])
  if (looksEmpty || (yield* perform(db, q`update ${table} set turn = turn + 1 ${these}`)).affected < ids.length) {
    yield* fill(db, table)
    if (seen) hasMissed(db, [], [table])
    yield* perform(
      db,
      q`insert into ${table} (id) values (${ids.join('), (')}) on duplicate key update turn = turn + 1`,
    )
  }
  return seen
    ? (yield* turns()).flatMap(([id, turn]) => (Number(turn) === Number(seen.get(id) ?? 0) + 1 ? [] : id))
    : []
}

/** Takes one lock if the condition holds, which may be judged before the wait. It is for a transaction of ours. */
export function* lockIf(db: Db, { prefix }: Pick<SideTable, 'prefix'>, id: number, condition: Sql): Task<boolean> {
  const table = mysqlSyntax.quoteName(locksTableName(prefix))
  const { affected } = yield* perform(db, q`update ${table} set turn = turn + 1 where id = ${id} and ${condition}`)
  if (affected > 0) (db as View).held?.add(id)
  return affected > 0
}

/** Takes the locks until commit. It gives the `db` on which looks see all that went on under them. */
export function* lock(db: Db, { prefix }: Pick<SideTable, 'prefix'>, wanted: number[]): Task<Db> {
  const { held } = db as View
  const ids = [...new Set(wanted)].filter((id) => !held?.has(id)).sort((a, b) => a - b)
  const found = ids.length > 0 ? yield* take(db, mysqlSyntax.quoteName(locksTableName(prefix)), ids) : []
  for (const id of ids) held?.add(id)
  return seeingLatest(db, hasSnapshot(db) && hasMissed(db, wanted.map(String), found.map(String)))
}
