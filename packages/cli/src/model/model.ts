// The config resolved against the schema. Every generated file and every command reads only this.

import type { CheckedConfig, CheckedField, Kind, SequenceSpec, SlugSpec } from '@drizzle-friendly/core'
import type { FieldFactory } from '@drizzle-friendly/drizzle'
import type { DialectName } from '../load/table-config'
import type { SchemaTable } from '../load/tables'
import type { CheckPlan, Code, ColumnPlan, IndexPlan, SidePlan } from './plans'
import type { TableContext } from './table-context'

/** Makes a NOT NULL column optional in the types of db.insert. A SQL default would let push offer it to existing rows. */
export const OPTIONAL_IN_INSERT: Code = { text: '.$defaultFn(() => sql`null`)', imports: { 'drizzle-orm': ['sql'] } }

/** What a kind makes of one field. */
export interface FieldParts {
  /** The argument of the kind's runtime factory. */
  spec: Record<string, unknown>
  /** The runtime's export that the factory takes next, for a part that not every app should bundle. */
  addOn?: 'slugNamespace' | undefined
  /** What the field is, for doc comments. */
  summary: string
  /** Calls that follow the builder of each of the field's columns. */
  modifier?: Code | undefined
  /** The SQL of a generated column. */
  expression?: string
  indexes: IndexPlan[]
  checks?: CheckPlan[]
  sideTables?: SidePlan[]
  /** The start of every parameter. */
  prefix?: string | undefined
  /** Options that the database holds for good, which push will not change. */
  fixed?: Record<string, unknown>
  /** Options whose change bears on identifiers that are issued already. */
  watched?: Record<string, unknown>
  /** Column keys, for the types. */
  shape: {
    scope?: string[]
    reads?: string[]
    optional?: string[]
    derived?: string[]
    filled?: string[]
    locales?: string[]
    holdsScope?: boolean
    /** The tables that a row's ancestors are in. */
    above?: TableContext[]
  }
}

/** The one interface behind which each kind of field lives. */
export interface KindModel<Options = never> {
  /** The columns that the field adds. They are needed to load the schema, so they come from the config alone. */
  columns(key: string, options: Options, dialect: DialectName): ColumnPlan[]
  resolve(key: string, options: Options, table: TableContext): FieldParts
  /** Exported by the runtime as `<kind>Field`. */
  factory(spec: never, addOn?: never): FieldFactory
}

export interface FieldModel extends FieldParts, CheckedField {
  kind: Kind
  columns: ColumnPlan[]
}

export interface TableModel {
  context: TableContext
  name: string
  fields: FieldModel[]
  param: string
  softDelete: string[]
  /** Whether the table calls `<table>Indexes`. */
  hasIndexes: boolean
  /** Whether any counters or history that it writes to have row-level security. */
  isSecured?: boolean
}

export interface Model {
  dialect: DialectName
  tables: TableModel[]
  /** Every table of the schema, configured or not. */
  schema: Map<string, SchemaTable>
  prepare: boolean | undefined
  storage: CheckedConfig['storage']
  rowSecurity: CheckedConfig['rowSecurity']
  casing: string | undefined
}

/** The SQL names of a field's triggers. */
export function triggerNames({ spec }: FieldModel): string[] {
  const { trigger, guard, derive } = spec as Partial<SequenceSpec & SlugSpec>
  return [trigger?.name, guard?.name, derive?.name].filter((name) => name !== undefined)
}

export const hasTriggers = ({ fields }: TableModel): boolean => fields.some((field) => triggerNames(field).length > 0)
