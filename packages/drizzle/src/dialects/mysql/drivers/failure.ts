// MySQL's errors, by their numbers.

import { FriendlyError } from '@drizzle-friendly/core'
import { type Failure, SQLSTATE } from '../../../storage/failure'
import { columnName, type Db, tableNameOf } from '../../../table/drizzle'
import type { Unique } from '../../../table/field-columns'
import type { Table } from '../../../table/table'

export const ERRNO = { duplicate: 1062, inTransaction: 1568 }

const STATES: Record<number, string> = {
  [ERRNO.duplicate]: SQLSTATE.unique,
  1048: SQLSTATE.notNull,
  1364: SQLSTATE.notNull,
  1451: SQLSTATE.foreignKey,
  1452: SQLSTATE.foreignKey,
  1054: SQLSTATE.noSuchColumn,
  1142: SQLSTATE.privilege,
  1205: SQLSTATE.lockTimeout,
  // A deadlock, and MariaDB's "record has changed", end the whole transaction. Only its owner can start again.
  1213: SQLSTATE.serialization,
  1020: SQLSTATE.serialization,
  // A text that the column's character set cannot hold.
  1267: SQLSTATE.invalidText,
  1270: SQLSTATE.invalidText,
  3988: SQLSTATE.invalidText,
}

interface Answer {
  errno: number
  message: string
}

/** Drizzle wraps the driver's error. PlanetScale's and TiDB's drivers have the number only in the message. */
export function answerIn(error: unknown): Answer | undefined {
  for (let each = error; each instanceof Error && !(each instanceof FriendlyError); each = each.cause) {
    const { errno, sqlMessage, message } = each as Error & { errno?: number; sqlMessage?: string }
    if (sqlMessage && errno) return { errno, message: sqlMessage }
    const named = !message.startsWith('Failed query') && /\(errno (\d{4})\)|Error (\d{4})\b/.exec(message)
    if (named) return { errno: Number(named[1] ?? named[2]), message }
  }
  return undefined
}

const outOfDate = /* @__PURE__ */ new WeakSet<object>()

/** A name that is missing may be in the caller's own SQL. Only one that the schema declares is ours to explain. */
export function noteIfOutOfDate(db: Db, { source, entries }: Table, error: unknown): void {
  const [, name] = /(?:Unknown column|Table) '(?:[^']*\.)?([^'.]*)'/.exec(answerIn(error)?.message ?? '') ?? []
  const declared = [tableNameOf(source), ...entries.map(([, column]) => columnName(db.dialect, column))]
  if (name && (declared.includes(name) || /friendly_(history|suffixes|counters|locks)$/.test(name)))
    outOfDate.add(error as object)
}

/** A unique violation's `constraint` is the index. MySQL puts the table before that, and MariaDB does not. */
export function failureOf(error: unknown): Failure | undefined {
  const answer = answerIn(error)
  if (!answer) return undefined
  const { errno, message } = answer
  return {
    error,
    state: STATES[errno] ?? 'HY000',
    constraint: errno === ERRNO.duplicate ? /.* for key '(?:.*\.)?(.*?)'/s.exec(message)?.[1] : undefined,
    message,
    isOutOfDate: outOfDate.has(error as object),
  }
}

/** The error of a unique index, for a rule that none keeps. */
export function duplicateOn({ name }: Unique): Error {
  const sqlMessage = `Duplicate entry for key '${name}'`
  return Object.assign(new Error(sqlMessage), {
    code: 'ER_DUP_ENTRY',
    errno: ERRNO.duplicate,
    sqlState: '23000',
    sqlMessage,
  })
}
