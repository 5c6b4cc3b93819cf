import { FriendlyError } from '@drizzle-friendly/core'
import { sql } from 'drizzle-orm'
import { columnName, type Db, inTransaction } from '../db/adapter'
import { type Failure, failureOf, outOfDate, SQLSTATE } from '../db/failure'
import { run } from '../db/statement'
import { failIfSnapshotIsFixed } from '../db/transaction'
import type { Field, Unique } from '../field'
import type { Table } from '../table'

const MAX_ATTEMPTS = 40
// A deadlock over locks that the caller took earlier comes back on each retry, and takes a second to detect.
const MAX_DEADLOCKS_IN_TRANSACTION = 2

export interface Hit {
  field: Field
  unique: Unique
}

/** Thrown by a field that has lost a race without the database raising an error. */
export class Collision extends Error {}

function uniquesOf(table: Table): Hit[] {
  return table.fields.flatMap((field) => field.uniques.map((unique) => ({ field, unique })))
}

function hitByName(table: Table, { state, constraint = '' }: Failure): Hit | undefined {
  if (state !== SQLSTATE.unique) return undefined
  return uniquesOf(table).find(({ unique }) => unique.name === constraint || unique.aliases?.includes(constraint))
}

/** A partition's index, or one that came with an adopted column, has our columns under another name. */
async function hitByColumns(db: Db, table: Table, { state, constraint, schema }: Failure): Promise<Hit | undefined> {
  if (state !== SQLSTATE.unique || !constraint) return undefined
  const rows = await run<[string]>(
    db,
    sql`select coalesce(a.attname::text, '') from pg_index i
      join pg_class c on c.oid = i.indexrelid
      join pg_namespace n on n.oid = c.relnamespace
      cross join unnest(i.indkey) as k(attnum)
      left join pg_attribute a on a.attrelid = i.indrelid and a.attnum = k.attnum
      where c.relname = ${constraint}::text and n.nspname = ${schema ?? 'public'}::text`,
  ).catch(() => [])
  const indexed = JSON.stringify(rows.flat().sort())
  return uniquesOf(table).find(({ field, unique }) => {
    const names = [...field.scope.keys, ...unique.keys].map((key) => columnName(db.dialect, table.column(key)))
    return JSON.stringify(names.sort()) === indexed
  })
}

function explain(table: Table, failure: Failure, hit: Hit | undefined, attempt: number): FriendlyError | undefined {
  for (const field of table.fields) {
    const error = field.explain?.(failure, hit?.field === field ? hit.unique : undefined, attempt)
    if (error) return error
  }
  return outOfDate(failure, table.name)
}

/** The error for the caller: ours where we know the cause, and otherwise the same one. */
export function translate(table: Table, error: unknown): unknown {
  const failure = failureOf(error)
  return (failure && explain(table, failure, hitByName(table, failure), 0)) ?? error
}

/** Repeats work that lost a race. A failed attempt must leave nothing behind, and leave `db` usable. */
export async function retrying<T>(
  db: Db,
  table: Table,
  work: (attempt: number) => Promise<T>,
  recover?: (hit: Hit, attempt: number, cause: unknown) => Promise<void>,
): Promise<T> {
  const nested = inTransaction(db)
  let deadlocks = 0
  for (let attempt = 0; ; attempt++) {
    try {
      return await work(attempt)
    } catch (error) {
      const failure = failureOf(error)
      if (failure?.state === SQLSTATE.deadlock || (failure?.state === SQLSTATE.serialization && !nested)) {
        if (attempt >= MAX_ATTEMPTS || (nested && ++deadlocks > MAX_DEADLOCKS_IN_TRANSACTION)) throw error
      } else {
        const hit = failure && (hitByName(table, failure) ?? (await hitByColumns(db, table, failure)))
        const ours = failure && explain(table, failure, hit, attempt)
        if (ours || !(hit || error instanceof Collision)) throw ours ?? error
        if (nested && attempt === 2) await failIfSnapshotIsFixed(db)
        if (attempt >= MAX_ATTEMPTS) throw gaveUp(table, hit, error)
        if (hit) await recover?.(hit, attempt, error)
      }
      if (attempt >= 3) await new Promise((resolve) => setTimeout(resolve, Math.random() * 2 * attempt))
    }
  }
}

function gaveUp(table: Table, hit: Hit | undefined, cause: unknown): FriendlyError {
  const message =
    `every value tried in ${MAX_ATTEMPTS} attempts was taken. Nothing was written. ` +
    'If row-level security hides rows that share the values, add the tenant column to the scope.'
  return new FriendlyError('EXHAUSTED', message, { table: table.name, field: hit?.field.key, cause })
}
