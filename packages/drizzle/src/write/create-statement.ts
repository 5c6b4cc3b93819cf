import type { Row } from '@drizzle-friendly/core'
import { type Column, type SQL, sql } from 'drizzle-orm'
import { columnName, type Db, isCustom } from '../db/adapter'
import { isDefaultKeyword, isExpression } from '../db/column-text'
import { allOf, ident, list, slot } from '../db/fragments'
import { execute } from '../db/statement'
import type { Change, Draft, DraftSql, Field } from '../field'
import type { Table } from '../table'

export interface Drafted {
  field: Field
  draft: Draft
}

/**
 * What the statement does on a conflict.
 * - 'fail': raises, which undoes all of it.
 * - 'skip': never raises over our indexes, and reports what it allocated. For the caller's transaction.
 * - A list of columns: the target of the caller's `onConflictDoNothing`.
 */
export type OnConflict = 'fail' | 'skip' | Column[]

export interface Outcome {
  row: Row | undefined
  /** False where the row went in, but lost the race for its history entry. */
  claimed: boolean
  receipts: (string | null)[]
  key: string[]
}

/** Inserts one row, with all that its fields allocate, in one statement that is compiled once for each shape. */
export async function insertOne(
  db: Db,
  table: Table,
  change: Change,
  drafts: Drafted[],
  onConflict: OnConflict,
): Promise<Outcome> {
  const layout = table.layout(db.dialect)
  // A value for each column, then those of each draft.
  const values: unknown[] = []
  const expressions: Record<string, SQL> = {}
  let shape = typeof onConflict === 'string' ? onConflict : onConflict.map((column) => column.name).join('\0')
  let reusable = true
  for (const [key, column] of table.entries) {
    let value = change.set[key]
    const mapped = value !== undefined && value !== null && !isExpression(value)
    if (mapped) value = column.mapToDriverValue(value)
    if ((!mapped || isCustom(column)) && isExpression(value)) {
      if (!isDefaultKeyword(value)) expressions[key] = sql`${value}`
      reusable = false
      value = undefined
    }
    values.push(value)
    shape += value === undefined ? '-' : '+'
  }
  for (const { field, draft } of drafts) {
    shape += `\0${field.key}\0${draft.shape}`
    values.push(...draft.values)
  }
  const statement = layout.statements.get(db.dialect, reusable ? shape : undefined, () => {
    for (const [place, [key, column]] of table.entries.entries()) {
      if (values[place] !== undefined) expressions[key] = sql`${sql.param(sql.placeholder(String(place)), column)}`
    }
    return build(db, table, expressions, drafts, onConflict)
  })
  const [raw] = await execute(db, statement, values, { writes: table.source, prepare: table.spec.prepare })
  if (onConflict !== 'skip') return { row: raw && layout.decode(raw), claimed: true, receipts: [], key: [] }
  const [claimed, ...rest] = (raw as unknown[]).slice(table.keys.length) as (string | null)[]
  const key = rest.slice(drafts.length) as string[]
  return {
    row: key[0] === null ? undefined : layout.decode(raw as unknown[]),
    claimed: claimed === 'true',
    receipts: rest,
    key,
  }
}

function conflictClause(db: Db, table: Table, drafts: Drafted[], onConflict: OnConflict): SQL {
  if (onConflict === 'fail') return sql``
  const { name } = table.layout(db.dialect)
  let target = onConflict === 'skip' ? [] : onConflict.map((column) => ident(columnName(db.dialect, column)))
  // A clause names one index at most. Where that is enough, the user's own constraints still raise at once.
  const [only, ...others] = drafts.filter(({ draft }) => draft.unique)
  if (onConflict === 'skip' && only?.draft.unique && !only.draft.alsoUnique && others.length === 0) {
    const { keys, ignoreCase } = only.draft.unique
    const { scope } = only.field
    target = [
      ...scope.indexed(scope.keys.map(name)),
      ...keys.map((key) => (ignoreCase ? sql`lower(${name(key)})` : name(key))),
    ]
  }
  return target.length > 0 ? sql` on conflict (${list(target)}) do nothing` : sql` on conflict do nothing`
}

// Counters are locked first and in field order, then the row goes in, then its history entries. Every write keeps
// that order, so no two single calls can deadlock.
function build(db: Db, table: Table, expressions: Record<string, SQL>, drafts: Drafted[], onConflict: OnConflict): SQL {
  const { name } = table.layout(db.dialect)
  const skip = onConflict === 'skip'
  let gate = sql`true`
  const parts = drafts.map(({ draft }, i): DraftSql => {
    const start = drafts.slice(0, i).reduce((sum, earlier) => sum + earlier.draft.values.length, table.keys.length)
    const part =
      draft.sql?.({ name, gate, cte: (label) => sql.raw(`_${label}${i}`), slot: (place) => slot(start + place) }) ?? {}
    gate = part.gate ?? gate
    return part
  })
  const columns = Object.entries<SQL>(Object.assign(expressions, ...parts.map((part) => part.columns)))
  const names = columns.length > 0 ? sql` (${list(columns.map(([key]) => name(key)))})` : sql``
  const from = parts.flatMap((part) => part.from ?? [])
  const insert = sql`insert into ${table.source}${names}
    select ${list(columns.map(([, value]) => value))}${from.length > 0 ? sql` from ${list(from)}` : sql``}
    where ${allOf(parts.map((part) => skip && part.guard))}${conflictClause(db, table, drafts, onConflict)}
    returning ${list(table.keys.map(name))}`

  const before = parts.flatMap((part) => part.before ?? [])
  const claims = parts.flatMap((part) => part.claim ?? [])
  if (!skip && claims.length === 0) return before.length > 0 ? sql`with ${list(before)} ${insert}` : insert

  const claimName = (i: number): SQL => sql.raw(`_claim${i}`)
  const ctes = list([
    ...before,
    sql`_row as (${insert})`,
    ...claims.map(
      (claim, i) => sql`${claimName(i)} as (${claim}${skip ? sql` on conflict do nothing returning 1` : sql``})`,
    ),
  ])
  if (!skip) return sql`with ${ctes} select * from _row`
  const report = list([
    sql`(${allOf(claims.map((_, i) => sql`exists (select from ${claimName(i)})`))})::text`,
    ...parts.map((part) => sql`${part.receipt ?? sql`null`}::text`),
    ...table.primaryKey.keys.map((key) => sql`_row.${name(key)}::text`),
  ])
  return sql`with ${ctes} select _row.*, ${report} from (select) as _one left join _row on true`
}
