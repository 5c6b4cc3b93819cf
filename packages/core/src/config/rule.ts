export type Row = Record<string, unknown>

export type ColumnKey<R> = keyof R & string

/** A column key, or a list of them. */
export type ColumnKeys<R> = ColumnKey<R> | readonly ColumnKey<R>[]

// Declared as a method, so that a callback may annotate its row where `defineConfig` has no type argument.
export type Callback<Args extends unknown[], Result> = { call(...args: Args): Result }['call']

export interface CommonOptions {
  /** The column's SQL name. Default: the field's key in snake_case. */
  column?: string
  /** Declare the column NOT NULL. On a table with rows, push and backfill first. Default: false. */
  notNull?: boolean
  /** Make this field the table's URL parameter. Default: the table's first field. */
  param?: boolean
  /** Let finders fall back on the primary key. Default: on for `slug` and `natural`, off for the rest. */
  findById?: boolean
}

export type Kind = 'slug' | 'natural' | 'sequence' | 'encoded' | 'random' | 'uuid'

/** One field of the config, as a builder such as `slug()` returns it. */
export interface Rule<R = Row, Db = unknown> {
  readonly kind: Kind
  readonly options: object
  /** Never set. It carries the row and database types from `defineConfig` into the builder's options. */
  readonly types?: (row: R, db: Db) => void
}
