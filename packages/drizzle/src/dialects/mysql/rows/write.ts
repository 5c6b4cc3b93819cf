// Writing the caller's rows.

import { FriendlyError, type Task, wait } from '@drizzle-friendly/core'
import { returnsRows } from '../../../storage/clauses'
import { SQLSTATE } from '../../../storage/failure'
import { Setback } from '../../../storage/setback'
import type { RowStatements, WrittenRow } from '../../../storage/steps/statements'
import { hasNewRows, type Write } from '../../../storage/write'
import type { Text } from '../../../table/column-text'
import { type Db, isAutoIncrement, prefixOf } from '../../../table/drizzle'
import type { RowWrite } from '../../../table/row-write'
import { allRows, holdsForEach } from '../../portable/engine'
import { keyOf, textOf } from '../../portable/rows/texts'
import { hasTwin, keysOfTarget, type Unindexed, unindexedIn } from '../../portable/rows/unique'
import { cellsOf, paramsOf, tableSql } from '../../portable/sql/table'
import { callers, q } from '../../portable/sql/text'
import { duplicateOn, failureOf } from '../drivers/failure'
import { invalidate, perform } from '../drivers/send'
import { callOf } from '../drivers/view'
import { asStored } from '../read/evaluate'
import { upsertStorage } from '../read/upserts'
import { lockFor } from '../steps/lock-names'
import { lock } from '../steps/locks'
import { ranksOf } from '../steps/looks'
import { insertParentsFirst } from './insert'
import { followKeys } from './keys'
import { readBack } from './read-back'
import { updateStatements } from './statements'

function* update(write: Write): Task<Text[][]> {
  const call = callOf(write.db)
  const { changed } = yield* perform(write.db, ...updateStatements(write))
  const keys = write.rows.map(keyOf)
  const id = write.isUpsert && changed > 0 && keys.at(-1)?.[write.table.primaryKey.columns.findIndex(isAutoIncrement)]
  call.tally = { ...call.tally, changed: call.tally.changed + changed, ...(id && { updatedId: Number(id) }) }
  return keys
}

/** Writers of a value that no index guards take turns, and each then looks for a twin of its row. */
function* lockUnindexed(write: Write): Task<{ rule: Unindexed; db: Db }[]> {
  const { db, table, rows } = write
  const all: { rule: Unindexed; db: Db }[] = []
  for (const rule of unindexedIn(write)) {
    const values = rule.places.map((place) => rule.keys.map((key) => textOf(rows[place] as RowWrite, key)))
    const ids = values.flatMap((texts) => (texts.at(-1) ? lockFor('unindexed', rule.unique.name, ...texts) : []))
    all.push({
      rule,
      db: (yield* lock(db, { prefix: prefixOf(table.source) }, ids)).db,
    })
  }
  return all
}

/** An update that has not read its row must still keep to the caller's condition. */
function* meetsCondition({ db, table, rows: [row], clauses }: Write): Task<boolean> {
  if (!clauses?.where || !row?.stored) return true
  const rows = tableSql(db, table.source)
  const isIt = rows.has(rows.name, rows.key, paramsOf(rows.key, row.stored.key))
  return (
    (yield* allRows(
      db,
      q`select 1 from ${rows.name} where ${isIt} and (${callers(db.dialect, clauses.where)}) for update`,
    )).length > 0
  )
}

function* writeRows(write: Write, textsOf: string[]): Task<WrittenRow[] | Setback> {
  const { db, table, rows, clauses } = write
  if (!(yield* meetsCondition(write))) return []
  const rules = yield* lockUnindexed(write)
  const isNew = hasNewRows(write)
  let keys: Text[][]
  try {
    keys = yield* (isNew ? insertParentsFirst : update)(write)
  } catch (error) {
    // A row that conflicts on the target is skipped.
    const { skipsOn } = clauses ?? {}
    const mayBeRepeat = skipsOn?.target.length && failureOf(error)?.state === SQLSTATE.unique
    if (mayBeRepeat && (yield* upsertStorage.hasRowLike(db, table, rows[0] as RowWrite, skipsOn))) return []
    throw error
  }
  yield* invalidate(db, table)
  for (const { rule, db: own } of rules) {
    const { key } = tableSql(db, table.source)
    const twins = yield* holdsForEach(own, rule.places, (list) =>
      hasTwin(
        own,
        table,
        rule,
        cellsOf(list, key, (place) => keys[place]),
      ),
    )
    if (!twins.includes(true)) continue
    callOf(db).hasCollided = true
    const target = keysOfTarget(table, clauses?.skipsOn?.target ?? [])
    if (target.sort().join() === rule.keys.toSorted().join()) return new Setback('skipped')
    throw duplicateOn(rule.unique)
  }
  const isUnread = isNew && textsOf.length === 0 && !returnsRows(clauses)
  const written = isUnread
    ? rows.map(() => ({ row: {}, texts: {}, hasEntries: true }))
    : yield* readBack(write, keys, textsOf)
  if (!isNew || written.some(({ hasEntries }) => hasEntries)) yield* followKeys(write, keys)
  if (written.length === rows.length || !isNew) return written
  const message =
    'a new row is not under the key that it was given, as a trigger or a rounding has changed that. Nothing was written. Pass the key that the row ends up with.'
  throw new FriendlyError('INVALID_CONFIG', message, { table: table.name })
}

export const rowStatements: RowStatements = {
  // The read has locked them.
  lock: () => wait(true),
  write: writeRows,
  asStored,
  rankScopes: ({ db }, { columns }, all) => ranksOf(db, columns[0]?.table as object, columns, all),
  now: () => wait(new Date()),
}
