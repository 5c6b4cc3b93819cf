// Tells the database's errors that are ours from those that are the user's.
import type { FriendlyError } from '@drizzle-friendly/core'
import { columnName, type Db } from '../db/adapter'
import { indexColumns, relationOf } from '../db/catalog'
import { type Failure, failureOf, outOfDate, SQLSTATE } from '../db/failure'
import { wholeName } from '../db/shard-names'
import type { Unique } from '../table/field'
import type { Table } from '../table/table'

function uniqueByName(table: Table, { state, constraint = '', schema }: Failure): Unique | undefined {
  const own = relationOf(table.source).schema
  if (state !== SQLSTATE.unique || (own && schema && own !== schema)) return undefined
  const uniques = table.fields.flatMap((field) => field.uniques)
  return uniques.find((unique) => unique.name === constraint || unique.aliases?.includes(constraint))
}

/** The columns of the index that failed. Undefined where it is another table's, which a trigger wrote to. */
export async function columnsOfFailed(
  db: Db,
  table: Table,
  { constraint, schema }: Failure,
): Promise<string[] | undefined> {
  if (!constraint) return undefined
  return indexColumns(db, relationOf(table.source), { schema, name: await wholeName(db, constraint) }).catch(
    () => undefined,
  )
}

/** The field's index that failed. A partition's, or one that came with an adopted column, has another name. */
export async function uniqueOf(db: Db, table: Table, failure: Failure): Promise<Unique | undefined> {
  const named = uniqueByName(table, { ...failure, constraint: await wholeName(db, failure.constraint ?? '') })
  if (named || failure.state !== SQLSTATE.unique) return named
  const indexed = JSON.stringify((await columnsOfFailed(db, table, failure))?.sort())
  for (const { scope, uniques } of table.fields) {
    for (const unique of uniques) {
      const names = [...scope.keys, ...unique.keys].map((key) => columnName(db.dialect, table.column(key)))
      if (JSON.stringify(names.sort()) === indexed) return unique
    }
  }
  return undefined
}

export function explain(
  table: Table,
  failure: Failure,
  unique: Unique | undefined,
  collisions: number,
): FriendlyError | undefined {
  for (const { writer, uniques } of table.fields) {
    const error = writer.explain?.(failure, unique && uniques.includes(unique) ? unique : undefined, collisions)
    if (error) return error
  }
  return outOfDate(failure, table.name)
}

/** Whether the error says that another row has a value. */
export const isTakenError = ({ code, cause }: FriendlyError): boolean =>
  code === 'SLUG_TAKEN' || (cause !== undefined && (code === 'NUMBER_TAKEN' || code === 'INVALID_VALUE'))

/** The error for the caller: ours where we know the cause, and otherwise the same one. */
export function translate(table: Table, error: unknown): unknown {
  const failure = failureOf(error)
  return (failure && explain(table, failure, uniqueByName(table, failure), 0)) ?? error
}
