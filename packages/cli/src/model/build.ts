import { type CheckedConfig, type CheckedField, configError, type SlugOptions, suggest } from '@drizzle-friendly/core'
import { isPortable, offlineCompiler } from '../dialect'
import type { DialectName } from '../load/table-config'
import type { SchemaTable } from '../load/tables'
import { planOnMysql } from '../mysql/columns'
import { checkKeys } from '../mysql/keys'
import { shown } from '../output'
import { refuseOnPortable } from '../portable/refusals'
import { checkClashes, checkColumns } from './clashes'
import { checkDistribution } from './distribution'
import { KINDS } from './kinds'
import { softDeleteOf } from './kinds/slug-slots'
import type { FieldModel, Model, TableModel } from './model'
import { IDENTIFIER } from './names'
import type { ColumnPlan } from './plans'
import { addPolicies } from './policies'
import { TableContext } from './table-context'

function columnsOf(field: CheckedField, dialect: DialectName): ColumnPlan[] {
  const columns = KINDS[field.kind].columns(field.key, field.options, dialect)
  if (dialect === 'mysql') return columns.map((column) => planOnMysql(column, field))
  return dialect === 'sqlite' ? columns.map((column) => ({ ...column, dialect })) : columns
}

export function planColumns(config: CheckedConfig, dialect: DialectName): Map<string, ColumnPlan[]> {
  return new Map(
    [...config.tables].map(([name, fields]) => [name, fields.flatMap((field) => columnsOf(field, dialect))]),
  )
}

function schemaTable(name: string, tables: Map<string, SchemaTable>): SchemaTable {
  const found = tables.get(name)
  const place = { table: name }
  if (!found) throw configError(place, `the schema exports no such table. ${suggest(name, [...tables.keys()])}`)
  if (found.rival) {
    throw configError(
      place,
      `${shown(found.file)} and ${shown(found.rival)} export different tables under this name. Rename one export.`,
    )
  }
  if (!IDENTIFIER.test(name) || name === 'default')
    throw configError(place, 'export the table under a plain name, and use that here.')
  return found
}

function tableModel(context: TableContext, hasIndexes: boolean): TableModel {
  checkColumns(context)
  const fields = context.fields.map((field): FieldModel => {
    const { kind, key, options } = field
    return { ...field, columns: columnsOf(field, context.dialect), ...KINDS[kind].resolve(key, options, context) }
  })
  const param =
    fields.find(({ options }) => options.param) ?? fields.find(({ options }) => options.param !== false) ?? fields[0]
  const softDelete = [...new Set(fields.flatMap(({ options }) => softDeleteOf(options as SlugOptions)?.column ?? []))]
  return { context, name: context.name, fields, param: param?.key as string, softDelete, hasIndexes }
}

export function buildModel(
  config: CheckedConfig,
  schema: Map<string, SchemaTable>,
  casing: string | undefined,
  indexed: Set<string>,
  dialect: DialectName,
): Model {
  if (isPortable(dialect)) refuseOnPortable(config, dialect)
  const plans = planColumns(config, dialect)
  const shared = {
    all: new Map<string, TableContext>(),
    compiler: offlineCompiler(casing),
    dialect,
    distributedBy: config.distributedBy,
  }
  for (const [name, fields] of config.tables) {
    shared.all.set(name, new TableContext(name, schemaTable(name, schema), fields, plans.get(name) ?? [], shared))
  }
  for (const context of shared.all.values()) checkDistribution(context, config)
  const tables = [...shared.all.values()].map((context) => tableModel(context, indexed.has(context.name)))
  checkClashes(tables, schema)
  if (dialect === 'mysql') for (const table of tables) checkKeys(table)
  const model = {
    dialect,
    tables,
    schema,
    prepare: config.prepare,
    storage: config.storage,
    rowSecurity: config.rowSecurity,
    casing,
  }
  addPolicies(model)
  return model
}
