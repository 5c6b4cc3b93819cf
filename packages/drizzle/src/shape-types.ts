// What `friendly generate` knows of a table, and the types of its rows and values.
import type { Row } from '@drizzle-friendly/core'
import type { Column, SQL } from 'drizzle-orm'

/** What `friendly generate` knows of one table. Each string is a union of column keys. */
export interface Shape {
  table: { $inferSelect: Row; $inferInsert: Row }
  primaryKey: string
  /** Columns that a field fills, and that the caller may pass. */
  optional: string
  /** Columns that only a field writes. */
  derived: string
  /** Columns that `create` never leaves null. */
  filled: string
  /** The field that is the URL parameter. */
  param: string
  locale: string
  fields: Record<string, FieldShape>
}

export interface FieldShape {
  kind: string
  scope: string
  /** Further columns that the field's helpers read. */
  reads: string
  /** Set where the parameter holds the whole scope. */
  holdsScope?: true
  /** Under `parent`, the rows that can be above. */
  above?: Row
}

/** Shows an intersection as one object in the editor. */
export type Flat<T> = { [K in keyof T]: T[K] } & {}

export type RowOf<S extends Shape> = S['table']['$inferSelect']

export type CreatedRow<S extends Shape> = Flat<{
  [K in keyof RowOf<S>]: K extends S['filled'] ? NonNullable<RowOf<S>[K]> : RowOf<S>[K]
}>

type Insert<S extends Shape> = S['table']['$inferInsert']

export type CreateValues<S extends Shape> = Flat<
  { [K in keyof Insert<S> as Exclude<K, S['optional'] | S['derived']>]: Insert<S>[K] | SQL } & {
    [K in S['optional']]?: RowOf<S>[K] | SQL | null | undefined
  }
>

export type UpdateValues<S extends Shape> = Flat<{
  [K in keyof CreateValues<S>]?: CreateValues<S>[K] | Column | undefined
}>

type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never

export type Columns<S extends Shape, Keys extends string> = Flat<{ [K in Keys]: RowOf<S>[K] }>

/** The key's value, or an object of its columns where it has several. */
export type PrimaryKey<S extends Shape> =
  IsUnion<S['primaryKey']> extends false
    ? RowOf<S>[S['primaryKey']] | Columns<S, S['primaryKey']>
    : Columns<S, S['primaryKey']>

export interface LocaleOption<S extends Shape> {
  /**
   * Which slug to work on, where the field has `locales`. Default: the first.
   *
   * @example
   * await friendly.films.fields.slug.set(db, film.id, 'La guerra de las galaxias', { locale: 'es' })
   */
  locale?: S['locale'] | undefined
}
