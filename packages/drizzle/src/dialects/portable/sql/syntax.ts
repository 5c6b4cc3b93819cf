// The phrases in which the SQL of SQLite and of MySQL differ. All else in this folder is written once for both.
import type { Column } from 'drizzle-orm'
import type { Compiler } from '../../../table/drizzle'
import type { Part, Sql } from './text'

export interface Syntax {
  quoteName(name: string): string
  literal(text: string): string
  /** The operator that takes one null for another. */
  readonly is: string
  /** A join that goes through its tables in the order in which they are written. */
  readonly thenJoin: string
  /** The function for the greatest of its arguments, which gives null if any is. */
  readonly greatest: string
  readonly insertOrIgnore: string
  /** What to cast a value to, for its text. */
  readonly textType: string
  /** The column that gives entries of one millisecond their order. */
  readonly entryOrder: string
  /** A character that sorts after the digits. */
  readonly afterDigits: string
  /** Set where two texts can be one value to a column. */
  readonly hasCollations: boolean
  primaryKeyOf(source: object): Column[]
  /** What follows SELECT, to have "_o" found by this index. */
  byIndex(name: string): string

  /** A column as Drizzle selects it. */
  output(name: string, column: Column): string
  /** The twin of `canonical`. */
  text(name: string, column: Column): string
  /** A column's value as a text that loses nothing, and what to send for that. */
  quoted(name: string, column: Column): string
  unquoted(dialect: Compiler, column: Column, quoted: string): unknown
  /** The twin of `keyText`, and one of the texts in it. */
  keyText(texts: Part[]): Sql
  textAt(keyText: Part, place: number): Sql
  /** A text as a value that the column's index can find. */
  asValue(text: Part, column: Column): Sql

  /** The condition that two texts are not the very same. */
  differs(one: Part, other: Part): Sql
  concat(one: Part, other: Part): Sql
  lengthOf(text: Part): Sql
  isDigits(text: Part): Sql
  isNotBlank(name: string): string
  /** The condition that a text is one of these, however many they are. */
  isAmong(text: Part, texts: string[]): Sql

  /** A subquery's JSON as an item of an array. */
  nested(json: Part): Sql
  /** The array of each row's JSON. */
  gathered(json: Part): Sql
  /** JSON as a text in a result. */
  jsonText(json: Part): Sql
}
