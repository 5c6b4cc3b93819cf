import { FriendlyError, type Place, type Row, type SideTable } from '@drizzle-friendly/core'
import { type Column, type SQL, type SQLChunk, sql } from 'drizzle-orm'
import { fits, toKeyText, typed } from './db/column-text'
import { cell, ident, type Text } from './db/fragments'

/** The columns within which a field is unique. NULL is a value like any other. */
export class Scope {
  readonly keys: string[]
  readonly columns: Column[]

  constructor(keys: string[], columns: Column[]) {
    this.keys = keys
    this.columns = columns
  }

  texts(row: Row): Text[] {
    return this.columns.map((column, i) => toKeyText(column, row[this.keys[i] as string]))
  }

  differs(a: Row, b: Row): boolean {
    const others = this.texts(b)
    return this.texts(a).some((text, i) => text !== others[i])
  }

  /** The caller's `scope` as texts. It is `bare` where it is an argument of its own, and not an option. */
  required(scope: unknown, place: Place, bare = false): Text[] {
    const missing = this.keys.filter((key) => (scope as Row | null | undefined)?.[key] === undefined)
    if (missing.length === 0) return this.texts(scope as Row)
    const wanted = `{ ${this.keys.join(', ')} }`
    const message = `the scope lacks ${missing.join(' and ')}. Pass ${bare ? wanted : `{ scope: ${wanted} }`}.`
    throw new FriendlyError('SCOPE_REQUIRED', message, place)
  }

  /** Whether any row could be in this scope. */
  admits(texts: Text[]): boolean {
    return this.columns.every((column, i) => texts[i] === null || fits(column, texts[i] as string) !== false)
  }

  typed(texts: readonly (SQLChunk | Text)[]): SQL[] {
    return this.columns.map((column, i) => typed(column, texts[i] as SQLChunk))
  }

  /** The scope as the first cells of `unnest`. */
  cells(): SQL[] {
    return this.typed(this.keys.map((_, i) => cell(i)))
  }

  /** The scope as the first placeholders. */
  slots(slot: (place: number) => SQL): SQL[] {
    return this.typed(this.keys.map((_, i) => slot(i)))
  }

  /** The scope's columns in one of our tables. */
  in(side: SideTable, alias?: string): SQL[] {
    return side.scope.map((name) => (alias ? ident(alias, name) : ident(name)))
  }

  /** What the unique indexes hold. Arrays of one element compare NULLs as equal, which plain columns do not. */
  indexed(values: readonly SQLChunk[]): SQL[] {
    return this.columns.map((column, i) => (column.notNull ? sql`${values[i]}` : sql`(array[${values[i]}])`))
  }

  equal(left: readonly SQLChunk[], right: readonly SQLChunk[]): SQL[] {
    const others = this.indexed(right)
    return this.indexed(left).map((value, i) => sql`${value} = ${others[i]}`)
  }

  /** Conditions that put a row of the user's table in the scope. */
  holds(values: readonly SQLChunk[]): SQL[] {
    return this.equal(this.columns, values)
  }
}
