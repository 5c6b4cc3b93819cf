import type { Task } from '@drizzle-friendly/core'
import type { Dialect } from '../storage/dialect'
import type { Storage } from '../storage/storage'
import type { Db } from '../table/drizzle'
import { Table, type TableSpec } from '../table/table'
import type { Field } from './field'

/** What generated code hands to `friendlyTable` for each field. */
export type FieldFactory = (table: FriendlyTable, key: string) => Field

export interface FriendlySpec extends TableSpec {
  fields: Record<string, FieldFactory>
}

/** Ours for each of Drizzle's tables. */
export const friendlyTables: WeakMap<object, FriendlyTable> = /* @__PURE__ */ new WeakMap()

/** A user's table with its fields, on one kind of database. */
export class FriendlyTable extends Table {
  declare fields: Field[]
  /** The field that is the URL parameter. */
  readonly param: Field
  readonly dialect: Dialect
  /** See `Dialect.watchedKeys`. */
  readonly watched: string[]

  constructor(source: object, spec: FriendlySpec, dialect: Dialect) {
    super(source, spec)
    this.dialect = dialect
    friendlyTables.set(source, this)
    const fields = Object.entries(spec.fields).map(([key, make]) => make(this, key))
    this.setFields(fields.sort(({ writer: a }, { writer: b }) => Number(a.order > b.order) - Number(a.order < b.order)))
    this.param = this.field(spec.param) as Field
    this.watched = dialect.watchedKeys?.(this) ?? []
  }

  /** See `FieldWriter.spansRows`. */
  get spansRows(): boolean {
    return this.fields.some(({ writer }) => writer.spansRows)
  }

  field(key: string): Field | undefined {
    return this.fields.find((field) => field.key === key)
  }

  storage(db: Db): Task<Storage> {
    return this.dialect.storage(db, this)
  }
}

/** The key under which `friendly.<table>` holds its table. */
export const TABLE: unique symbol = /* @__PURE__ */ Symbol.for('drizzle-friendly.table')

export const tableOf = (helpers: object): FriendlyTable =>
  (helpers as Record<symbol, FriendlyTable>)[TABLE] as FriendlyTable
