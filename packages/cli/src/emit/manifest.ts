// What the last run generated, kept as comments in columns.ts, so that the next can warn of a change that push mishandles.

import { join } from 'node:path'
import type { Kind, SequenceSpec, SideTable, SlugSpec } from '@drizzle-friendly/core'
import type { Relation } from '@drizzle-friendly/drizzle'
import { isPortable, portable, type SideKind } from '../dialect'
import type { FieldModel, Model, TableModel } from '../model/model'
import type { ColumnPlan } from '../model/plans'
import { readText } from '../read-text'

/** A field's part of one of the tables that all share on SQLite and MySQL. */
export interface SideRecord {
  kind: SideKind
  table: string
  name: string
  locale?: string | undefined
}

export interface FieldRecord {
  /** Only SQLite's and MySQL's have these four, and they have neither `tables` nor `types`. */
  kind?: Kind
  sides?: SideRecord[]
  scope?: string[]
  primaryKey?: string[]
  /** The table's SQL name. Files of the first release have neither this nor `names`. */
  relation?: Relation
  /** The SQL names of the columns that the field goes by, by their keys. */
  names?: Record<string, string>
  columns: ColumnPlan[]
  /** The keys of those columns that the user declares. */
  adopted?: string[]
  /** Each of the field's own tables, with its scope and owner columns. A nullable one ends in "?". */
  tables?: Record<string, string[]>
  /** The SQL types of the columns that those tables have copies of, by their keys. */
  types?: Record<string, string>
  /** A sequence's counters, which a shared series declares only once. */
  counters?: string
  fixed?: Record<string, unknown> | undefined
  watched?: Record<string, unknown>
  /** The key of the table's distribution column. */
  distributedBy?: string
  trigger?: string
  guard?: string
  derive?: string
  /** In files of the first release, the SQL that removes the trigger. */
  dropTrigger?: string
}

/** By table, then by field. */
export type Manifest = Record<string, Record<string, FieldRecord>>

const LINE = '// friendly '

function sharedSides({ spec }: FieldModel): SideRecord[] {
  const { slots, counters, history } = spec as Partial<SequenceSpec & Pick<SlugSpec, 'slots'>>
  const record = (kind: SideKind, side: SideTable | undefined, locale?: string): SideRecord[] =>
    side ? [{ kind, table: portable.sideTableName(kind, side.prefix), name: portable.sideName(side), locale }] : []
  if (!slots) return [...record('counters', counters), ...record('history', history)]
  return slots.flatMap((slot) => [
    ...record('suffixes', slot.counters, slot.locale),
    ...record('history', slot.history, slot.locale),
  ])
}

function portableRecord(table: TableModel, field: FieldModel): FieldRecord {
  const { tables: _, types: __, counters: ___, ...record } = recordOf(table, field)
  const { primaryKey } = table.context
  return { kind: field.kind, ...record, sides: sharedSides(field), scope: field.spec.scope as string[], primaryKey }
}

function recordOf(
  { context }: TableModel,
  { key: field, columns, sideTables = [], fixed, watched = {}, spec }: FieldModel,
): FieldRecord {
  const adopted = columns.map(({ key }) => key).filter((key) => context.isAdopted(key))
  const tables = sideTables.map(({ name, scope, owner, unique }) => {
    const marked = scope.map((column, i) => (unique?.parts[i]?.wrap ? `${column}?` : column))
    return [name, [...marked, ...(owner?.columns ?? [])]]
  })
  const types = sideTables.flatMap((side) =>
    side.columns.flatMap(({ source, type }) => (source ? [[source, type]] : [])),
  )
  const { trigger, guard, counters } = spec as Partial<SequenceSpec>
  const { derive } = spec as Partial<SlugSpec>
  const keys = [field, ...columns.map(({ key }) => key), ...(spec.scope as string[]), ...context.primaryKey, spec.date]
  const named = keys.filter((key): key is string => typeof key === 'string' && Object.hasOwn(context.columns, key))
  return {
    relation: context.relation,
    names: Object.fromEntries(named.map((key) => [key, context.nameOf(key)])),
    columns,
    ...(counters && { counters: counters.name }),
    ...(adopted.length > 0 && { adopted }),
    ...(tables.length > 0 && { tables: Object.fromEntries(tables) }),
    ...(types.length > 0 && { types: Object.fromEntries(types) }),
    fixed,
    ...(Object.keys(watched).length > 0 && { watched }),
    ...(context.distributedBy !== undefined && { distributedBy: context.distributedBy }),
    ...(trigger && { trigger: trigger.name }),
    ...(guard && { guard: guard.name }),
    ...(derive && { derive: derive.name }),
  }
}

export function manifestOf({ tables, dialect }: Model): Manifest {
  const fieldsOf = (table: TableModel): Manifest[string] =>
    Object.fromEntries(
      table.fields.map((field) => [field.key, (isPortable(dialect) ? portableRecord : recordOf)(table, field)]),
    )
  return Object.fromEntries(tables.map((table) => [table.name, fieldsOf(table)]))
}

export function manifestComment(model: Model): string {
  const lines = Object.entries(manifestOf(model)).map(
    (entry) => LINE + JSON.stringify(entry).replace(/[\u2028\u2029]/g, ' '),
  )
  return [
    '// The next `friendly generate` compares the config with these lines, to warn of changes that could lose data.',
    ...lines,
  ].join('\n')
}

export function readManifest(out: string): Manifest {
  const lines = (readText(join(out, 'columns.ts')) ?? '').split('\n').filter((line) => line.startsWith(LINE))
  const entries = lines.flatMap((line) => {
    try {
      const [table, fields] = JSON.parse(line.slice(LINE.length)) as [string, Manifest[string]]
      return Object.values(fields).every(({ columns }) => columns.every(({ key, name }) => key && name))
        ? [[table, fields]]
        : []
    } catch {
      // A bad merge must not stop the run that mends the file.
      return []
    }
  })
  return Object.fromEntries(entries)
}
