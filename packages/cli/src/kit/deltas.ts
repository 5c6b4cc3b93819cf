// From 1.0.0-rc.5, only drizzle-kit's first snapshot is whole. Each later one lists what has changed since.
import { isDeepStrictEqual } from 'node:util'

type Row = Record<string, unknown>

export type Delta =
  { op: 'create'; row: Row } | { op: 'drop'; key: string } | { op: 'alter' | 'rename'; key: string; set: Row }

const KEY_FIELDS: Record<string, string[]> = {
  indexes: ['schema', 'name'],
  privileges: ['schema', 'table', 'grantor', 'grantee', 'type'],
}

function keyOf(row: Row): string {
  const fields = KEY_FIELDS[row.entityType as string] ?? ['schema', 'table', 'name']
  return `${row.entityType}\0${JSON.stringify(fields.flatMap((field) => row[field] ?? []))}`
}

function renameInList(list: unknown, from: unknown, to: unknown): unknown {
  if (!Array.isArray(list)) return list
  return list.map((each) => {
    if (each === from) return to
    return each?.value === from && !each.isExpression ? { ...each, value: to } : each
  })
}

/** A delta that renames something stands for the same change in each row that refers to it. */
function follow(row: Row, old: Row, now: Row): void {
  const refers = (schema: string, name: string, to: unknown): boolean => row[schema] === old.schema && row[name] === to
  const move = (schema: string, name: string): void => {
    if (refers(schema, name, old.name)) Object.assign(row, { [schema]: now.schema, [name]: now.name })
  }
  if (old.entityType === 'schemas') {
    for (const field of ['schema', 'schemaTo', 'typeSchema']) if (row[field] === old.name) row[field] = now.name
  } else if (old.entityType === 'enums') move('typeSchema', 'type')
  else if (old.entityType === 'tables') {
    move('schema', 'table')
    move('schemaTo', 'tableTo')
  } else if (old.entityType === 'columns') {
    if (row.columns && refers('schema', 'table', old.table)) row.columns = renameInList(row.columns, old.name, now.name)
    if (refers('schemaTo', 'tableTo', old.table)) row.columnsTo = renameInList(row.columnsTo, old.name, now.name)
  }
}

/** The rows after the deltas. */
export function replay(start: Row[], deltas: Delta[]): Row[] {
  let rows = new Map(start.map((row) => [keyOf(row), { ...row }]))
  for (const delta of deltas) {
    if (delta.op === 'create') rows.set(keyOf(delta.row), { ...delta.row })
    if (delta.op === 'drop') rows.delete(delta.key)
    if (!('set' in delta)) continue
    const row = rows.get(delta.key)
    if (!row) continue
    const old = { ...row }
    if (keyOf(Object.assign(row, delta.set)) === delta.key) continue
    for (const other of rows.values()) follow(other, old, row)
    rows = new Map([...rows.values()].map((each) => [keyOf(each), each]))
  }
  return [...rows.values()]
}

/** The rows that the others do not have, or have in another form. */
export function lacking(rows: Row[], others: Row[]): Row[] {
  const byKey = new Map(others.map((row) => [keyOf(row), row]))
  return rows.filter((row) => !isDeepStrictEqual(row, byKey.get(keyOf(row))))
}

/** A row that differs is dropped and made again, which touches no other. */
export function deltasOf(dropped: Row[], created: Row[]): Delta[] {
  return [
    ...dropped.map((row) => ({ op: 'drop' as const, key: keyOf(row) })),
    ...created.map((row) => ({ op: 'create' as const, row })),
  ]
}
