// drizzle-kit keeps only a plain index stable here, and that takes NULLs for different. Where a value must be unique by any
// other rule, the write looks at its rows once they are written.

import type { Column } from 'drizzle-orm'
import type { Write } from '../../../storage/write'
import type { Db } from '../../../table/drizzle'
import type { FieldColumns, Unique } from '../../../table/field-columns'
import type { Table } from '../../../table/table'
import { exists } from '../engine'
import { historiesOf } from '../sql/history'
import { type TableSql, tableSql } from '../sql/table'
import { allOf, type Part, q, type Sql } from '../sql/text'

export const lacksIndex = ({ scope }: FieldColumns, { unlessBlank, unlessDeleted }: Unique): boolean =>
  Boolean(unlessBlank) || unlessDeleted !== undefined || scope.columns.some(({ notNull }) => !notNull)

export const hasUnindexed = ({ fields }: Table): boolean =>
  fields.some((field) => field.uniques.some((unique) => lacksIndex(field, unique)))

/** The keys of the columns of an ON CONFLICT, which may be those of another declaration of the table. */
export const keysOfTarget = (table: Table, target: Column[]): string[] =>
  target.flatMap((column) => table.keys.find((key) => table.column(key).name === column.name) ?? [])

/** Whether they are those of such a rule. The database knows no index for them. */
export function isGuardedTarget(table: Table, target: Column[]): boolean {
  const wanted = keysOfTarget(table, target).sort().join()
  return table.fields.some((field) =>
    field.uniques.some(
      (unique) => lacksIndex(field, unique) && [...field.scope.keys, ...unique.keys].sort().join() === wanted,
    ),
  )
}

/** The conditions for a row that the rule applies to. */
export const isCovered = (rows: TableSql, alias: string, table: Table, unique: Unique): Part[] => [
  ...unique.keys.map((key) =>
    unique.unlessBlank
      ? rows.isNotBlank(alias, table.column(key))
      : `${rows.column(alias, table.column(key))} is not null`,
  ),
  unique.unlessDeleted !== undefined && rows.isLive(alias, table.column(unique.unlessDeleted)),
]

/** Such a rule, with the places of the written rows that could break it. */
export interface Unindexed {
  unique: Unique
  /** Those of the scope, and then of the value. */
  keys: string[]
  places: number[]
}

export function unindexedIn({ table, rows }: Pick<Write, 'table' | 'rows'>): Unindexed[] {
  return table.fields.flatMap((field) =>
    field.uniques
      .filter((unique) => lacksIndex(field, unique))
      .map((unique) => {
        const keys = [...field.scope.keys, ...unique.keys]
        const watched = [...keys, unique.unlessDeleted ?? '']
        return { unique, keys, places: [...rows.keys()].filter((i) => watched.some((key) => rows[i]?.writes(key))) }
      }),
  )
}

/** The condition that the row with this key shares its value with another. */
export function hasTwin(db: Db, table: Table, { unique, keys }: Unindexed, key: Part[]): Sql {
  const rows = tableSql(db, table.source)
  const columns = keys.map((each) => table.column(each))
  const values = columns.map((column) => rows.column('_w', column))
  const conditions = allOf([
    rows.has('_w', rows.key, key),
    ...isCovered(rows, '_w', table, unique),
    rows.has('_o', columns, values),
    ...isCovered(rows, '_o', table, unique),
    rows.isOtherThan('_o', rows.keyText('_w')),
  ])
  return exists(db, q`${rows.name} as _w ${rows.syntax.thenJoin} ${rows.name} as _o where ${conditions}`, unique.name)
}

/** See `Dialect.watchedKeys`. */
export const watchedKeys = (table: Table): string[] => [
  ...(historiesOf(table).length > 0 ? table.primaryKey.keys : []),
  ...uniquesOf(table).flatMap(({ unlessBlank, unlessDeleted }) => (unlessBlank && unlessDeleted) || []),
]

export const uniquesOf = ({ fields }: Table): Unique[] => fields.flatMap(({ uniques }) => uniques)

/** The field's rule whose index has failed. `isOn` says whether that index is on just these columns. */
export function uniqueOn({ fields }: Table, isOn: (keys: string[]) => boolean): Unique | undefined {
  for (const { kind, key, scope, uniques } of fields) {
    // Under `caseInsensitive`, the value itself has an index beside that of its folded form.
    if (kind === 'natural' && isOn([...scope.keys, key])) return uniques[0]
    const unique = uniques.find(({ keys }) => isOn([...scope.keys, ...keys]))
    if (unique) return unique
  }
  return undefined
}
