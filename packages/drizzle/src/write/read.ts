// Read: stored rows, their versions, and what each field must know of them, in one statement.
import { type Column, type SQL, sql } from 'drizzle-orm'
import { type Db, decoder } from '../db/adapter'
import { isDefaultKeyword, isExpression, rounded, sqlType, toTextOrSql, typed } from '../db/column-text'
import { type Condition, fromUser, list, slot, type Text, where } from '../db/fragments'
import { execute, run } from '../db/statement'
import { Evaluated, RowWrite, type StoredRow } from '../table/row-write'
import type { Table } from '../table/table'
import type { Read, Request } from '../table/writer'
import { declaredDefault } from './defaults'
import { Names } from './names'
import type { Planned } from './plan'

/** The rows to update: one by its primary key, or all that meet a condition, in an order. */
export type Target = { key: Text[] } | { where: Condition[]; orderBy: Column[] }

export interface Reading {
  table: Table
  target: Target
  planned: Planned
  request: Request | undefined
  /** Whether to lock the rows, which then need no version. */
  locks: boolean
}

/** It changes with every write of a row. `xmin` alone would miss a second write in one transaction. */
export const versionOf = ({ source }: Table): SQL => sql`concat(${source}.tableoid, ${source}.ctid, ${source}.xmin)`

function selectRows({ table, target, locks }: Reading, selection: SQL, key: (SQL | Text)[]): SQL {
  const clauses =
    'key' in target ? where(table.hasKey(key)) : sql`${where(...target.where)} order by ${list(target.orderBy)}`
  return sql`select ${selection} from ${table.source}${clauses}${locks ? sql` for no key update` : undefined}`
}

/** The columns whose `sql` values fields depend on. The read works them out, and the write uses those results. */
function evaluatedKeys({ table, planned }: Reading): string[] {
  const isNeeded = (key: string): boolean =>
    table.primaryKey.keys.includes(key) ||
    table.fields.some(({ writer }) => writer.callsBack || writer.reads?.includes(key))
  return Object.keys(planned.values).filter((key) => isExpression(planned.values[key]) && isNeeded(key))
}

/**
 * Selects the row's columns, each evaluated value with its text, the key's texts, the version, and the facts as JSON.
 * `scopes` has the new values of scope columns, which only the database can compare with the stored ones.
 */
function readStatement(db: Db, reading: Reading, evaluated: string[], scopes: Map<string, () => SQL>): SQL {
  const { table, target, planned, request, locks } = reading
  const names = new Names(db.dialect, table)
  const stored = (key: string): SQL => sql`_stored.${table.layout(db.dialect).name(key)}`
  const version = names.next('version')
  const results = new Map(evaluated.map((key) => [key, names.next(key)]))
  const inner = [table.selection, sql`${locks ? sql`null::text` : versionOf(table)} as ${version}`]
  for (const [key, result] of results) {
    const value = planned.values[key] as SQL
    const expression = isDefaultKeyword(value)
      ? (declaredDefault(db.dialect, table, key) ?? sql`null`)
      : fromUser(value)
    inner.push(sql`(${expression})::${sql.raw(sqlType(table.column(key)))} as ${result}`)
  }
  const read: Read = {
    isRequested: request !== undefined,
    stored,
    sets: (key) => planned.values[key] !== undefined,
    column: (key) => rounded(table.column(key), results.get(key) ?? scopes.get(key)?.() ?? stored(key)),
  }
  const facts = table.fields.map(({ writer }) => {
    const pairs = Object.entries(writer.facts?.(read) ?? {}).filter(([, value]) => value)
    if (pairs.length === 0) return sql`null`
    return sql`\n    json_build_object(${list(pairs.map(([name, value]) => sql`'${sql.raw(name)}', ${value}`))})`
  })
  const selection = [...table.keys.map(stored), ...[...results.values()].map((name) => sql`${name}, ${name}::text`)]
  const order = 'key' in target ? [] : target.orderBy.map((column) => stored(table.keyOf(column) as string))
  const key = table.primaryKey.keys.map((_, i) => slot(i))
  const texts = table.primaryKey.keys.map((each) => sql`${stored(each)}::text`)
  return sql`select ${list([...selection, ...texts, version])}, json_build_array(${list(facts)})::text
from (${selectRows(reading, list(inner), key)}) as _stored${order.length > 0 ? sql`\norder by ${list(order)}` : undefined}`
}

export async function readRows(db: Db, reading: Reading): Promise<RowWrite[]> {
  const { table, target, planned, request, locks } = reading
  const values: unknown[] = 'key' in target ? [...target.key] : []
  // A statement that has waited for a lock still reads history as it was before, so the lock is a statement of its own.
  if (locks) await run(db, selectRows(reading, sql`1`, values as Text[]))

  const evaluated = evaluatedKeys(reading)
  const scopes = new Map<string, () => SQL>()
  let reusable = 'key' in target && evaluated.length === 0
  for (const key of table.scoped) {
    if (planned.values[key] === undefined || evaluated.includes(key)) continue
    const column = table.column(key)
    const value = toTextOrSql(db.dialect, column, planned.values[key])
    const place = values.push(value) - 1
    if (isExpression(value)) reusable = false
    scopes.set(key, () =>
      isExpression(value) ? sql`(${value})::${sql.raw(sqlType(column))}` : typed(column, slot(place)),
    )
  }
  let shape = `read ${locks} ${request !== undefined} `
  for (const key of table.keys) shape += planned.values[key] === undefined ? '-' : '+'
  const { statements, decode } = table.layout(db.dialect)
  const statement = statements.get(db.dialect, reusable ? shape : undefined, () =>
    readStatement(db, reading, evaluated, scopes),
  )
  const rows = await execute(db, statement, values, { prepare: table.spec.prepare })

  return rows.map((raw) => {
    const [version, facts] = raw.slice(-2) as [Text, string]
    const key = raw.slice(table.keys.length + 2 * evaluated.length, -2) as Text[]
    const stored: StoredRow = { row: decode(raw), key, version, facts: JSON.parse(facts) }
    const row = new RowWrite(table, planned, stored)
    for (const [i, each] of evaluated.entries()) {
      const at = table.keys.length + 2 * i
      row.learn(each, new Evaluated(decoder(db.dialect, table.column(each))(raw[at]), raw[at + 1] as Text))
    }
    return row
  })
}
