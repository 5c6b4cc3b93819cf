/** A counter or history table. Names are SQL names; `scope` is in the order of the field's scope. */
export interface SideTable {
  schema?: string
  /** On SQLite and MySQL it is a part of a table that all fields share. That one's name starts with this, under a table creator. */
  prefix?: string
  name: string
  scope: string[]
  /** On MySQL, the places of the scope's columns, and then of the value's, that tell any two spellings apart. */
  exact?: number[]
}

export interface HistoryTable extends SideTable {
  /** The columns that point at the row, in the order of its primary key. */
  owner: string[]
  /** The constraint or index on (scope, value). */
  unique: string
}

/** What every field's spec holds once `generate` has resolved it against the schema. */
export interface BaseSpec {
  scope: string[]
  findById: boolean
}
