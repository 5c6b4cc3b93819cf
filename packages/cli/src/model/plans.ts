// The columns, indexes and tables that a field asks of the database.
import type { SideTable } from '@drizzle-friendly/core'

/** A column of `<table>Columns()`. */
export interface ColumnPlan {
  key: string
  name: string
  type: 'text' | 'integer' | 'bigint' | 'uuid'
  notNull?: boolean | undefined
  primaryKey?: boolean | undefined
  generated?: boolean | undefined
  /** Absent on PostgreSQL. */
  dialect?: 'sqlite' | 'mysql'
  /** On MySQL, the most characters of a text, and whether it is compared byte by byte. */
  length?: number
  isExact?: boolean
}

/** Source code, with the names that it needs from each module. */
export interface Code {
  text: string
  imports: Record<string, string[]>
}

export interface IndexPlan {
  name: string
  /** Column keys, or in a side table SQL names. `array` makes NULLs equal. */
  parts: { key: string; wrap?: 'array' | 'lower' | undefined }[]
  /** Set where it leaves out some rows: each column that tells which, and the SQL that follows it for the others. */
  partial?: { key: string; condition: string }[] | undefined
  /** Set where it is not unique, and serves only look-ups. The writes then keep the rule. */
  isPlain?: boolean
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
