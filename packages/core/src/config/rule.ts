export type Row = Record<string, unknown>

export type ColumnKey<R> = keyof R & string

/** A column key, or a list of them. */
export type ColumnKeys<R> = ColumnKey<R> | readonly ColumnKey<R>[]

// Declared as a method, so that a callback may annotate its row where `defineConfig` has no type argument.
export type Callback<Args extends unknown[], Result> = { call(...args: Args): Result }['call']

export interface CommonOptions {
  /**
   * The column's SQL name. Default: the field's key in snake_case.
   *
   * @example
   * slug({ from: 'title', column: 'url_name' })
   */
  column?: string
  /**
   * Declares the column NOT NULL. On PostgreSQL, push and backfill a table with rows first. On SQLite and MySQL, set it
   * only while the table is empty, or drizzle-kit may lose its rows. Default: false.
   *
   * @example
   * slug({ from: 'title', notNull: true }) // post.slug is a string, and never null
   */
  notNull?: boolean
  /**
   * Makes this field the one that finders search and `toParam` gives. Default: the table's first field.
   *
   * @example
   * random({ param: true })
   */
  param?: boolean
  /**
   * Lets finders fall back on the primary key, so anyone can find rows by counting. Default: on for `natural`, and for
   * `slug` unless it is `selfHealing`; off for the rest.
   *
   * @example
   * slug({ from: 'title', findById: false }) // /posts/42 no longer finds post 42
   */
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
