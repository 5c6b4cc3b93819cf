// What no single field can see: two things that want one name or one prefix.

import { configError, show } from '@drizzle-friendly/core'
import { isPortable, schemaOf, tableNameOf } from '../dialect'
import type { SchemaTable } from '../load/tables'
import { KINDS } from './kinds'
import type { TableModel } from './model'
import type { TableContext } from './table-context'

export function checkColumns(table: TableContext): void {
  const keys = Object.keys(table.columns)
  const keyed = keys.filter((key) => table.column(key).primary)
  if (table.primaryKey.length === 0) {
    throw table.error(
      undefined,
      `the table has no primary key, which updates and history need. Add one, such as id: ${table.dialect === 'sqlite' ? 'integer' : 'serial'}().primaryKey().`,
    )
  }
  const owners = new Map<string, string>()
  for (const field of table.fields) {
    for (const { key, primaryKey } of KINDS[field.kind].columns(field.key, field.options, table.dialect)) {
      const isLabel = key === field.options.label
      if (isLabel && owners.get(key) === field.key)
        throw table.error(
          field.key,
          `the number needs a column beside the label "${key}". Give the field another key, such as seq.`,
        )
      if (owners.has(key))
        throw table.error(field.key, `the field ${owners.get(key)} has the column "${key}" too. Rename one of them.`)
      owners.set(key, field.key)
      const twin = keys.find((other) => other !== key && table.nameOf(other) === table.nameOf(key))
      if (twin) {
        throw table.error(
          field.key,
          `the column "${table.nameOf(key)}" is the table's "${twin}" already. ${isLabel ? `Write label: '${twin}'.` : `Use "${twin}" as the field's key to adopt it, or set "column".`}`,
        )
      }
      if (primaryKey && (keyed.length > 1 || table.primaryKey.join() !== key)) {
        throw table.error(field.key, 'the table has another primary key. Remove that one, or primaryKey: true.')
      }
    }
  }
}

function checkNames(tables: TableModel[], schema: Map<string, SchemaTable>): void {
  const qualified = (space: string | undefined, name: string): string => `"${space ?? 'public'}"."${name}"`
  const owners = new Map(
    [...schema].map(([name, { table }]) => [qualified(schemaOf(table), tableNameOf(table)), `the table ${name}`]),
  )
  for (const { context, fields } of tables) {
    for (const { key, indexes, sideTables = [] } of fields) {
      const names = [
        ...indexes.map(({ name }) => qualified(context.schema, name)),
        ...(isPortable(context.dialect) ? [] : sideTables).flatMap(({ schema: space, name, exportName }) => [
          qualified(space, name),
          exportName,
        ]),
      ]
      for (const name of names) {
        if (owners.has(name))
          throw context.error(
            key,
            `it needs the name ${name}, and so does ${owners.get(name)}. Give the field another key, or set "column".`,
          )
        owners.set(name, `${context.name}.${key}`)
      }
    }
  }
}

function checkPrefixes(tables: TableModel[]): void {
  const prefixed = tables.flatMap(({ fields }) =>
    fields.flatMap(({ table, key, prefix }) => (prefix ? [{ table, field: key, prefix }] : [])),
  )
  for (const one of prefixed) {
    const other = prefixed.find(
      (each) => each !== one && one.prefix.toLowerCase().startsWith(each.prefix.toLowerCase()),
    )
    if (!other) continue
    const rival = `${show(other.prefix)} of ${other.table}.${other.field}`
    throw configError(
      one,
      `the prefix ${show(one.prefix)} could be confused with ${rival}. Choose prefixes of which none starts with another, in any letter case.`,
    )
  }
}

export function checkClashes(tables: TableModel[], schema: Map<string, SchemaTable>): void {
  checkNames(tables, schema)
  checkPrefixes(tables)
}
