import type { Row } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import { type Db, inTransaction } from '../db/adapter'
import { hasOneSpelling, toText } from '../db/column-text'
import { list, type Text } from '../db/fragments'
import { run } from '../db/statement'
import { atomically } from '../db/transaction'
import type { Change } from '../field'
import type { Table } from '../table'
import { allocateAll } from './allocate'
import { checkValues, evaluate, pendingInputs, updatedValues } from './change'
import { retrying } from './retry'

export type UpdateOptions = Pick<Change, 'locale' | 'request'>

/** Locks and reads rows. Keys come as the database's own text, since a JavaScript date would round a timestamp. */
export async function lockRows(tx: Db, table: Table, clauses: SQL): Promise<{ before: Row; key: Text[] }[]> {
  const { decode } = table.layout(tx.dialect)
  const texts = table.primaryKey.columns.map((column) => sql`${column}::text`)
  const rows = await run(
    tx,
    sql`select ${table.selection}, ${list(texts)} from ${table.source} ${clauses} for no key update`,
  )
  return rows.map((raw) => ({ before: decode(raw), key: raw.slice(table.keys.length) as Text[] }))
}

/** A timestamp, say, has many spellings. Only the database can tell one from a move, which would renumber the row. */
async function keepEqualScopes(tx: Db, table: Table, { before = {}, row, key = [] }: Change): Promise<void> {
  for (const name of new Set(table.fields.flatMap((field) => field.scope.keys))) {
    const column = table.column(name)
    const text = toText(column, row[name])
    if (hasOneSpelling(column) || text === toText(column, before[name])) continue
    const value = sql`${text}::text::${sql.raw(column.getSQLType())}`
    const same = await run(tx, sql`select 1 from ${table.source} where ${table.hasKey(key)} and ${column} = ${value}`)
    if (same.length > 0) row[name] = before[name]
  }
}

export async function update(
  db: Db,
  table: Table,
  primaryKey: unknown,
  given: unknown,
  options: UpdateOptions = {},
): Promise<Row | undefined> {
  checkValues(table, given)
  const key = table.keyTexts(primaryKey)
  if (!key) return undefined
  const values = updatedValues(table, given)
  const write = async (tx: Db, set: Row): Promise<Row | undefined> =>
    (await tx.update(table.source).set(set).where(table.hasKey(key)).returning())[0]

  if (!options.request && Object.keys(values).length > 0 && !table.fields.some((field) => field.affectedBy?.(values))) {
    for (const field of table.fields) field.prepare?.({ before: {}, given, set: values, row: values })
    const indexed = table.fields.flatMap(({ scope, uniques }) =>
      uniques.flatMap(({ keys }) => [...scope.keys, ...keys]),
    )
    if (!indexed.some((column) => column in values)) return write(db, values)
    // A value that is taken must not abort the caller's transaction.
    const guarded = (): Promise<Row | undefined> =>
      inTransaction(db) ? atomically(db, table.name, (tx) => write(tx, values)) : write(db, values)
    return retrying(db, table, guarded)
  }

  const attemptOnce = async (tx: Db, attempt: number): Promise<Row | undefined> => {
    const [stored] = await lockRows(tx, table, sql`where ${table.hasKey(key)}`)
    if (!stored) return undefined
    const { before } = stored
    const change: Change = {
      ...options,
      before,
      key: stored.key,
      given,
      set: { ...values },
      row: { ...before, ...values },
    }
    await evaluate(tx, table, pendingInputs(table, [change]))
    await keepEqualScopes(tx, table, change)
    for (const field of table.fields) field.prepare?.(change)
    return allocateAll(tx, table, [change], attempt, async ([allocated]) => {
      const { set } = allocated as Change
      // A helper that finds nothing to do, as a second `assign` does, must not fire `$onUpdate`.
      const idle = Object.keys(set).every((column) => given[column] === undefined && column in values)
      return idle ? before : write(tx, set)
    })
  }
  return retrying(db, table, (attempt) => atomically(db, table.name, (tx) => attemptOnce(tx, attempt)))
}
