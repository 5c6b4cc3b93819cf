// Drizzle's builders on MySQL.

import { FriendlyError, wait } from '@drizzle-friendly/core'
import type { Column } from 'drizzle-orm'
import type { Builders, Command } from '../../plugin/builders'
import { type Db, isAutoIncrement } from '../../table/drizzle'
import { untilCallsEnd } from '../portable/gate'
import type { Placeholders } from '../shared/caller-sql'
import { Filler } from '../shared/filler'
import type { SelectedField } from '../shared/returning'
import { type BuilderForm, takeOverInsert, takeOverUpdate } from '../shared/take-over'
import { isMysql } from './dialect'
import { isMysql2 } from './drivers/transactions'
import { callOf } from './drivers/view'

const FORM: BuilderForm = {
  limitsUpdates: true,
  takeOverConflicts(query, keep) {
    const drizzles = query.onDuplicateKeyUpdate as (config: object) => unknown
    query.onDuplicateKeyUpdate = ({ set }: { set: Record<string, unknown> }) => {
      // Only for its error.
      if (Object.values(set).every((value) => value === undefined)) drizzles.call(query, { set })
      return keep({ onDuplicateKeyUpdate: { set: { ...set } } })
    }
  },
  runWith(query, runner, described) {
    const { getSQL: refuse, dialect, config } = query
    async function run(fixed: ReturnType<typeof described>, values?: Placeholders): Promise<unknown> {
      const result = await runner.run(fixed(new Filler(dialect, values)))
      // `$returningId()` gives only the keys that MySQL or a `$defaultFn` has made.
      const isGiven = ({ field }: SelectedField): boolean =>
        (field as Column).primary && !isAutoIncrement(field as Column) && !(field as Column).defaultFn
      return config.returning?.every(isGiven) ? [] : result
    }
    query.execute = async (values?: Placeholders) => run(described(), values)
    query.iterator = refuse
    query.prepare = () => {
      const fixed = described()
      return { execute: (values?: Placeholders) => run(fixed, values), iterator: refuse, getQuery: refuse }
    }
  },
}

/** What the driver would give for one statement. An upsert counts a row that it has changed twice. */
function resultOf(db: Db, command: Command, count: number): unknown {
  const { changed, insertId: first, updatedId = 0 } = callOf(db).tally
  const insertId = first || updatedId
  const isUpdate = command === 'UPDATE'
  const affectedRows = isUpdate ? count : count + changed
  if (!isMysql2(db)) return { rows: [], rowsAffected: affectedRows, insertId: String(insertId), lastInsertId: insertId }
  const info = isUpdate ? `Rows matched: ${count}  Changed: ${changed}  Warnings: 0` : ''
  return [
    {
      fieldCount: 0,
      affectedRows,
      insertId,
      info,
      serverStatus: 2,
      warningStatus: 0,
      changedRows: isUpdate ? changed : 0,
    },
    undefined,
  ]
}

const isInCall = (db: Db | undefined): boolean => db !== undefined && 'call' in db

export const mysqlBuilders: Builders = {
  check(db) {
    if (isMysql(db as Db)) return
    const message = 'withFriendly got no Drizzle database on MySQL. Pass what drizzle() returns, or a tx.'
    throw new FriendlyError('INVALID_VALUE', message)
  },
  takeOverInsert: (...args) => takeOverInsert(FORM, ...args),
  takeOverUpdate: (...args) => takeOverUpdate(FORM, ...args),
  result: (...args) => wait(resultOf(...args)),
  isInCall,
  watch() {},
  transactionInTurn: (db, open, work) => open(isInCall(db) ? work : (tx) => untilCallsEnd(tx, work)),
}
