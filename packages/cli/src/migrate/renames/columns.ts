// Finds the columns that our tables and indexes go by, and that the schema now calls something else.

import { getTableConfig } from 'drizzle-orm/pg-core'
import { columnsOf, kindOf } from '../../changes/former'
import { qualified, sqlType, tableNameOf } from '../../dialect'
import { type DeclaredTable, declares, written } from '../../model/declared'
import type { FieldModel, TableModel } from '../../model/model'
import { columnIn, friendlyIndexes, indexEndingIn, type LiveColumn, type LiveTable } from '../catalog'
import { type Context, type Earlier, earlierOn } from '../context'

/** Types among which a column could have been renamed. */
const familyOf = (type: string): string =>
  /int|serial/.test(type) ? 'integer' : /text|char/.test(type) ? 'text' : type.replace(/^.*\.|"|\s.*/g, '')

class Columns {
  readonly context: Context
  readonly live: LiveTable
  readonly table: DeclaredTable

  constructor(context: Context, live: LiveTable, table: DeclaredTable) {
    this.context = context
    this.live = live
    this.table = table
  }

  isSpare(column: LiveColumn | undefined): column is LiveColumn {
    return (
      column !== undefined &&
      !declares(this.table, column.name) &&
      !this.context.answers.isRemoved(this.live, column.name)
    )
  }

  isMissing(key: string): boolean {
    return !columnIn(this.live, this.table.columns.get(key))
  }

  /** It does nothing unless the one is spare and the other missing. */
  rename(column: LiveColumn | undefined, to: string | undefined): void {
    if (!this.isSpare(column) || to === undefined || columnIn(this.live, to)) return
    this.context.plan.explain(`${qualified(this.live.relation)}: "${column.name}" is now "${to}".`)
    this.context.plan.renameColumn(this.live, column, to)
  }

  ask(column: LiveColumn, key: string): void {
    const [from, to] = [written(this.live.relation, column.name), this.table.columns.get(key)]
    this.context.plan.questions.push(
      `Is ${from} now ${to}? If so, pass --rename ${from}=${to}. If not, pass --removed ${from}.`,
    )
  }
}

const couldBecome = ({ former }: Earlier, field: FieldModel): boolean =>
  kindOf(former) === field.kind &&
  former.watched?.prefix === field.watched?.prefix &&
  JSON.stringify(former.fixed) === JSON.stringify(field.fixed)

/** A field that is gone and a new one of its kind are one, under another key. */
function renameFields(columns: Columns, table: TableModel): void {
  const { context, live } = columns
  const firstOf = ({ former }: Earlier): LiveColumn | undefined => columnIn(live, columnsOf(former)[0])
  const earlier = earlierOn(context, table)
  const gone = earlier.filter((each) => !each.field && columns.isSpare(firstOf(each)))
  const added = table.fields.filter(({ columns: [first] }) => first && columns.isMissing(first.key))
  const pairs = gone
    .filter((each, i) => gone.findIndex((other) => firstOf(other) === firstOf(each)) === i)
    .flatMap((old) => added.filter((field) => couldBecome(old, field)).map((field) => ({ old, field })))
  const known = earlier.flatMap(({ former }) => columnsOf(former))
  const unknown = friendlyIndexes(live)
    .map(({ parts }) => parts.at(-1)?.column)
    .filter((column): column is LiveColumn => columns.isSpare(column) && !known.includes(column.name))

  for (const { old, field } of pairs) {
    const key = field.columns[0]?.key as string
    if (pairs.filter((other) => other.old === old || other.field === field).length > 1) {
      columns.ask(firstOf(old) as LiveColumn, key)
      continue
    }
    columns.rename(firstOf(old), table.context.nameOf(key))
  }
  for (const column of unknown) {
    for (const { key, type } of added.flatMap((field) => field.columns.slice(0, 1)))
      if (familyOf(type) === familyOf(column.type) && columns.isMissing(key)) columns.ask(column, key)
  }
}

/** A field's label, period and further locales follow its first column. */
function renameCompanions(columns: Columns, table: TableModel): void {
  for (const field of table.fields) {
    const [first, ...rest] = field.columns.map(({ key }) => table.context.nameOf(key))
    const was = columnIn(columns.live, first)?.was
    if (!first || !was || was === first) continue
    const [locale] = (field.options.locales ?? []) as string[]
    const stem = (name: string): string => (locale ? name.slice(0, -`_${locale}`.length) : name)
    const formerName = (name: string): string =>
      name.startsWith(`${first}_`) ? was + name.slice(first.length) : stem(was) + name.slice(stem(first).length)
    for (const name of rest) columns.rename(columnIn(columns.live, formerName(name)), name)
    for (const each of earlierOn(columns.context, table)) if (columnsOf(each.former)[0] === was) each.field = field
  }
}

/** Whether the live column and the declared one refer to different tables, and so hold different things. */
function pointsElsewhere({ live, table }: Columns, column: LiveColumn, name: string): boolean {
  const before = live.objects
    .filter(({ parts }) => parts.some((part) => part.column === column))
    .flatMap(({ target }) => target?.table?.relation.name ?? [])
  const now = getTableConfig(table.table)
    .foreignKeys.map((key) => key.reference())
    .filter(({ columns }) => columns.some((each) => each.name === name))
    .map(({ foreignTable }) => tableNameOf(foreignTable))
  return before.length > 0 && now.length > 0 && !now.some((each) => before.includes(each))
}

/** A spare column where a missing one of its type should be, in the primary key or in a scope. */
function renameKeys(columns: Columns, table: TableModel): void {
  const { live } = columns
  const { context } = table
  const primary = live.objects.find(({ kind }) => kind === 'primary')
  const lists = [{ parts: primary?.parts ?? [], keys: context.primaryKey }]
  for (const { parts } of table.fields.flatMap(({ indexes }) => indexes)) {
    const keys = parts.map(({ key }) => key)
    lists.push({ parts: indexEndingIn(live, context.nameOf(keys.at(-1) as string))?.parts ?? [], keys })
  }
  for (const { parts, keys } of lists.filter((list) => list.parts.length === list.keys.length)) {
    for (const [i, key] of keys.entries()) {
      const column = parts[i]?.column
      if (!column || pointsElsewhere(columns, column, context.column(key).name)) continue
      if (familyOf(column.type) === familyOf(sqlType(context.column(key)))) columns.rename(column, context.nameOf(key))
    }
  }
}

export function renameColumns(context: Context): void {
  for (const table of context.declared) {
    const live = context.plan.catalog.find(table.relation)
    if (!live) continue
    const columns = new Columns(context, live, table)
    for (const column of live.columns) {
      const to = [...table.columns.values()].find((name) =>
        context.answers.says(live, column.name, [name, written(live.relation, name)]),
      )
      columns.rename(column, to)
    }
    if (!table.configured) continue
    for (const { renamed } of earlierOn(context, table.configured))
      for (const [from, to] of renamed) columns.rename(columnIn(live, from), to)
    renameFields(columns, table.configured)
    renameCompanions(columns, table.configured)
    renameKeys(columns, table.configured)
  }
}
