// The config resolved against the schema. Every generated file and every command reads only this.
import type { CheckedConfig, CheckedField, Kind, SideTable } from '@drizzle-friendly/core'
import type { FieldFactory } from '@drizzle-friendly/drizzle'
import type { SchemaTable } from '../load/tables'
import type { TableContext } from './table-context'

/** A column of `<table>Columns()`. */
export interface ColumnPlan {
  key: string
  name: string
  type: 'text' | 'integer' | 'bigint' | 'uuid'
  notNull?: boolean | undefined
  primaryKey?: boolean | undefined
  generated?: boolean | undefined
}

/** Source code, with the names that it needs from each module. */
export interface Code {
  text: string
  imports: Record<string, string[]>
}

/** Makes a NOT NULL column optional in the types of db.insert. A SQL default would let push offer it to existing rows. */
export const OPTIONAL_IN_INSERT: Code = { text: '.$defaultFn(() => sql`null`)', imports: { 'drizzle-orm': ['sql'] } }

export interface IndexPlan {
  name: string
  /** Column keys, or in a side table SQL names. `array` makes NULLs equal. */
  parts: { key: string; wrap?: 'array' | 'lower' | undefined }[]
  /** Set where it leaves out some rows: the column that tells which, and the SQL that follows it for the others. */
  partial?: { key: string; condition: string } | undefined
}

export interface CheckPlan {
  name: string
  key: string
  /** The SQL that follows the column. */
  condition: string
}

export interface SideColumn {
  name: string
  builder: Code
  /** The key of the user's column, where this is a copy of one. */
  source?: string
  /** Its SQL type. */
  type: string
  notNull?: boolean
  /** As SQL. */
  default?: string
}

export interface PolicyPlan {
  name: string
  for: 'all' | 'select' | 'insert' | 'update' | 'delete'
  using?: string
  withCheck?: string
}

/** A table of tables.ts. Columns go by their SQL names. */
export interface SidePlan extends SideTable {
  exportName: string
  purpose: string
  /** The key of the user's column that it belongs to. */
  column: string
  /** The column that completes the scope's key. Counters have `base` or `period`. */
  key: string
  /** Set where the tables of a namespace share it. It holds nothing that cannot be made again. */
  namespace?: string
  /** Set where it has row-level security. */
  policies?: PolicyPlan[]
  columns: SideColumn[]
  primaryKey: string[]
  /** The copy of the tenant's column, where the table is distributed. It is in every key. */
  distributedBy?: string
  unique?: IndexPlan | undefined
  owner?: { columns: string[]; foreignKey: string; index: string }
  check?: CheckPlan
}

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
  }
}

/** The one interface behind which each kind of field lives. */
export interface KindModel<Options = never> {
  /** The columns that the field adds. They are needed to load the schema, so they come from the config alone. */
  columns(key: string, options: Options): ColumnPlan[]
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
  tables: TableModel[]
  /** Every table of the schema, configured or not. */
  schema: Map<string, SchemaTable>
  prepare: boolean | undefined
  rowSecurity: CheckedConfig['rowSecurity']
  casing: string | undefined
}
