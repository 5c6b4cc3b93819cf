// What an upsert asks before it writes.

import { FriendlyError, type Task, wait } from '@drizzle-friendly/core'
import { SQLSTATE } from '../../../storage/failure'
import { Setback } from '../../../storage/setback'
import type { Conflicting, ReadRows, Repeats, Upsert, UpsertStorage } from '../../../storage/upserts'
import { isExpression } from '../../../table/drizzle'
import { type Planned, RowWrite } from '../../../table/row-write'
import type { SqlTarget } from '../../portable/rows/source'
import { asPlanned, textOf } from '../../portable/rows/texts'
import { uniquesOf } from '../../portable/rows/unique'
import { cellsOf, tableSql } from '../../portable/sql/table'
import { callers, either, q, type Sql } from '../../portable/sql/text'
import { sent } from '../../portable/sql/values'
import { forgetIndexes, keysIn, keysOfFailed, uniqueIndexesOf } from '../catalog'
import { callOf, seeingLatest } from '../drivers/view'
import { eachWith, forEach } from '../sql/list'
import { proposedRows, repeatsIn, rulesOf, storedKeys, storedKeysInTurn, withHeldSlugs } from './conflicts'
import { asTypeOf, evaluate } from './evaluate'
import { proposedIn } from './proposed'

function* repeats(upsert: Upsert): Task<Repeats> {
  const rules = yield* rulesOf(upsert.db, upsert.table, upsert.conflict)
  const proposed = yield* proposedRows(upsert, rules)
  const stored = new Set([
    ...(yield* storedKeys(upsert, rules, proposed)).keys(),
    ...(yield* withHeldSlugs(upsert, proposed)),
  ])
  return { stored, earlier: yield* repeatsIn(upsert, rules, proposed, stored) }
}

/** The `sql` values that decide on a conflict are worked out once, as the write must store the same. */
function* evaluated({ db, table, planned, clauses, conflict }: Upsert): Task<Planned[]> {
  const rows = planned.map((each) => new RowWrite(table, each, 'new'))
  const sets = [...Object.values(conflict.set ?? {}), conflict.setWhere].filter(isExpression)
  const read = sets.flatMap((each) => proposedIn(db, table, callers(db.dialect, each)).keys)
  yield* evaluate({ db, table, rows, clauses }, [
    ...(yield* rulesOf(db, table, conflict)).flatMap(({ keys }) => keys),
    ...read,
  ])
  return rows.map(asPlanned)
}

function* conflicting(upsert: Upsert, set: Planned, read: ReadRows): Task<Conflicting | Setback> {
  const { db, table, conflict, clauses } = upsert
  const rules = yield* rulesOf(db, table, conflict)
  const proposed = yield* proposedRows(upsert, rules)
  const keys = yield* storedKeysInTurn(upsert, rules, proposed)
  const due = [...keys.values()]
  // MySQL writes a second row of one key over the first, which takes two writes here.
  const isRepeated = new Set(due.map(({ key }) => JSON.stringify(key))).size < keys.size
  if (isRepeated || (yield* repeatsIn(upsert, rules, proposed, keys)).size > 0) return new Setback('tooLarge')
  const rows = tableSql(db, table.source)
  const target: SqlTarget = {
    statements: (select) =>
      forEach(due, (list) => {
        const value = (query: Sql): Sql =>
          proposedIn(db, table, query).filled((key) => {
            const column = table.column(key)
            const text = list.cell(({ row }) => sent(column, textOf(row, key)))
            const cell = asTypeOf(column, text) ?? text
            // One of our columns that the values left out stands at its stored value, so that setting it does nothing.
            return table.owned.has(key) ? q`coalesce(${cell}, ${rows.column(rows.name, column)})` : cell
          })
        const isDue = conflict.setWhere ? either(value(callers(db.dialect, conflict.setWhere)), 1, 0) : 1
        return select({
          alias: rows.name,
          from: eachWith(list, rows.name),
          where: [
            rows.has(
              rows.name,
              rows.key,
              cellsOf(list, rows.key, ({ key }) => key),
            ),
          ],
          notes: [list.cell(({ place }) => place), isDue],
          value,
        })
      }),
  }
  const found = yield* read({
    table,
    target,
    planned: set,
    isRequested: false,
    clauses: { with: clauses?.with },
    evaluatesAll: true,
  })
  if (found instanceof Setback) return found
  // A row may have given up its value between the look and the lock.
  const again =
    found.length > 0
      ? yield* storedKeys(
          { ...upsert, db: seeingLatest(db) },
          rules,
          proposed.filter(({ place }) => keys.has(place)),
        )
      : keys
  if (found.length < due.length || due.some(({ place, key }) => String(again.get(place)?.key) !== String(key))) {
    callOf(db).hasCollided = true
    return new Setback('changed')
  }
  return new Map(
    found.map((row) => [Number(row.stored?.notes?.[0]), { row, isDue: Number(row.stored?.notes?.[1]) === 1 }]),
  )
}

export const upsertStorage: UpsertStorage = {
  *arbiters(db, table, conflict) {
    const rules = (yield* rulesOf(db, table, conflict)).map(({ keys }) => keys.toSorted().join())
    const indexes = (yield* uniqueIndexesOf(db, table)).filter((index) =>
      rules.includes(keysIn(db, table, index).sort().join()),
    )
    const includes = (failed: string): boolean =>
      conflict.target.length === 0 || indexes.some(({ name }) => name === failed)
    return { isEmpty: false, includes, forget: () => void forgetIndexes(db, table) }
  },
  evaluated,
  repeats,
  conflicting,
  failOnSecondTouch() {
    throw new FriendlyError(
      'INVALID_VALUE',
      'Two rows of the upsert would update one row. Nothing was written. Pass each once.',
    )
  },
  *isOwnConflict(db, table, failure) {
    if (failure.state !== SQLSTATE.unique) return false
    return (
      uniquesOf(table).some(({ name }) => name === failure.constraint) ||
      (yield* keysOfFailed(db, table, failure)) !== undefined
    )
  },
  *hasRowLike(db, table, planned, conflict) {
    const upsert = { db, table, planned: [planned], conflict, asStored: () => wait([]) } as unknown as Upsert
    return (yield* repeats({ ...upsert, planned: yield* evaluated(upsert) })).stored.size > 0
  },
}
