// A field as an earlier config had it, and what has become of it. The database knows only SQL names, so those decide.
import type { Kind } from '@drizzle-friendly/core'
import type { Relation } from '@drizzle-friendly/drizzle'
import type { FieldRecord, Manifest } from '../emit/manifest'
import { type DeclaredTable, declares, isSame } from '../model/declared'
import type { FieldModel } from '../model/model'
import type { ColumnPlan } from '../model/plans'

export interface Former extends FieldRecord {
  /** The table's export name, and the field's key. */
  table: string
  key: string
  /** The unique indexes that it had, as code, where it is gone from the config. */
  indexes?: string[]
}

export interface Successor {
  table: DeclaredTable | undefined
  field: FieldModel | undefined
  /** New SQL names by old, for the columns that have kept their keys. */
  renamed: Map<string, string>
}

export const formersIn = (manifest: Manifest): Former[] =>
  Object.entries(manifest).flatMap(([table, fields]) =>
    Object.entries(fields).map(([key, record]) => ({ table, key, ...record })),
  )

/** The first release did not say which of a field's tables is a shared series, whose name tells nothing of its table's. */
export function withSeries(former: Former, series: string[]): Former {
  const counters = former.relation ? undefined : series.find((name) => former.tables?.[name])
  return counters ? { ...former, counters } : former
}

/** The columns that came from the spread. */
export const spreadColumns = ({ columns, adopted }: FieldRecord): ColumnPlan[] =>
  columns.filter(({ key }) => !adopted?.includes(key))

export const columnsOf = ({ columns, names }: FieldRecord): string[] =>
  columns.map(({ key, name }) => names?.[key] ?? name)

export function triggersOf({ trigger, guard, derive, dropTrigger = '' }: FieldRecord): string[] {
  const own = trigger ?? /"((?:[^"]|"")+)"/.exec(dropTrigger)?.[1]?.replaceAll('""', '"')
  return [own, guard, derive].filter((name) => name !== undefined)
}

export function kindOf({ kind, columns: [first], fixed, tables = {}, watched }: FieldRecord): Kind {
  if (kind) return kind
  if (!first || fixed) return first ? 'encoded' : 'natural'
  if (first.type !== 'text') return first.type === 'uuid' ? 'uuid' : 'sequence'
  return watched?.selfHealing || Object.keys(tables).some((name) => name.endsWith('_counters')) ? 'slug' : 'random'
}

/** The first release recorded the table's name only as the start of our tables' names. */
export function relationOf(former: Former, now?: Relation): Relation | undefined {
  if (former.relation) return former.relation
  const endings = ['history', 'counters'].map((what) => `_${former.columns[0]?.name}_${what}`)
  for (const name of Object.keys(former.tables ?? {}).filter((each) => each !== former.counters)) {
    const ending = endings.find((each) => name.endsWith(each))
    if (ending) return { schema: now?.schema, name: name.slice(0, -ending.length) }
  }
  return undefined
}

function tableOf(former: Former, declared: DeclaredTable[]): DeclaredTable | undefined {
  const isItself = (table: DeclaredTable): boolean => {
    const relation = relationOf(former, table.relation)
    if (relation) return isSame(relation, table.relation)
    const fields = table.configured?.fields ?? []
    return fields.some(({ columns }) => JSON.stringify(columns) === JSON.stringify(former.columns))
  }
  const namesake = declared.find(({ name }) => name === former.table)
  if (namesake && (isItself(namesake) || !relationOf(former))) return namesake
  return declared.find(isItself) ?? namesake
}

export function successorOf(former: Former, declared: DeclaredTable[]): Successor {
  const table = tableOf(former, declared)
  const fields = table?.configured?.fields ?? []
  const names = former.names ?? Object.fromEntries(spreadColumns(former).map(({ key, name }) => [key, name]))
  const namesake = fields.find(({ key, kind }) => key === former.key && kind === kindOf(former))
  const renamed = new Map<string, string>()
  const labelKey = ({ label }: Record<string, unknown> = {}): unknown => label ?? `${former.key}Label`
  for (const [key, name] of Object.entries(names)) {
    // With its first locale, `slug` becomes `slugEn`, and without its last it becomes `slug` again.
    const firsts = [former.columns[0]?.key, namesake?.columns[0]?.key]
    const asFirst = key === firsts[0] && firsts.includes(former.key) && firsts[1]
    const asLabel = namesake && key === labelKey(former.watched) && (labelKey(namesake.watched) as string)
    const asPath = key === `${firsts[0]}Path` && firsts.includes(former.key) && `${firsts[1]}Path`
    const now = table?.columns.get(asFirst || asPath || asLabel || key)
    if (now && now !== name && !declares(table, name)) renamed.set(name, now)
  }
  const own = columnsOf(former)
  const holder = fields.find(({ columns }) =>
    columns.some(({ key }) => own.includes(table?.columns.get(key) as string)),
  )
  return { table, field: holder ?? namesake, renamed }
}

/** A former field beside today's config. */
export interface Change extends Successor {
  former: Former
  place: string
  now: FieldRecord | undefined
  /** Every field of today. */
  all: Former[]
}
