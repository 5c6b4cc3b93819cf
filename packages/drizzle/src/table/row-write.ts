import type { Row } from '@drizzle-friendly/core'
import { type Text, toText } from './column-text'
import { isExpression, isGenerated, isRowId, isSerial } from './drizzle'
import type { FieldColumns } from './field-columns'
import type { Scope } from './scope'
import type { Table } from './table'

export interface StoredRow {
  /** The columns that fields must see, or all where the caller may get the row back as it is. */
  row: Row
  /** The database's own text of the primary key, since a JavaScript date would round a timestamp. */
  key: Text[]
  /** Null where the row is locked, and nothing can change it before the write. */
  version: Text
  /** What the target of the read asked to know of the row. */
  notes?: Text[]
  /** On a distributed table: whether the values give the row another primary key. */
  changesKey?: boolean
  /** What the read found out for each field, in the order of the table's fields. */
  found: (Row | null)[]
  /** The same for those columns of the scopes whose values JavaScript might round, by key. */
  texts?: Record<string, Text>
}

/**
 * A value that the database has worked out. It is written back as its text, which loses nothing. That is all that comes
 * of a column which no field sees.
 */
export class Evaluated {
  readonly value: unknown
  readonly text: Text

  constructor(value: unknown, text: Text) {
    this.value = value
    this.text = text
  }
}

/** Thrown on reading a value that only the database knows. The engine asks for it, and has the field decide again. */
export class NotKnownYet extends Error {
  readonly key: string

  constructor(key: string) {
    super(`The value of "${key}" is not known yet.`)
    this.key = key
  }
}

// As a prototype, it lets a column be called `constructor`, and keeps the object quick.
const NO_KEYS = /* @__PURE__ */ Object.create(null)

/** What the caller passed for a row, and those values with Drizzle's defaults. */
export interface Planned {
  given: Row
  values: Row
  /** The row's place among those that the caller passed. */
  index?: number | undefined
}

/** One row on its way into the table, during one attempt. */
export class RowWrite {
  readonly table: Table
  /** What the caller passed. */
  readonly given: Row
  /** What will be written, other than what is allocated. */
  values: Readonly<Row>
  /** Absent for a new row. */
  readonly stored: StoredRow | undefined
  readonly isNew: boolean
  /** The columns that the write will allocate. One that has been looked at ahead has the value that it must get. */
  readonly allocated: Record<string, Evaluated | null> = Object.create(NO_KEYS)
  /** Whether a field has anything to write. */
  changedByField = false
  /** See `Planned.index`. */
  index: number | undefined

  constructor(table: Table, { given, values, index }: Planned, stored: StoredRow | 'new') {
    this.table = table
    this.given = given
    this.values = values
    this.index = index
    this.stored = stored === 'new' ? undefined : stored
    this.isNew = stored === 'new'
  }

  /** The row, as an error names it. */
  get description(): string {
    const { stored, index, table } = this
    if (!stored) return index ? `the new row at index ${index}` : 'the new row'
    return `the row ${table.primaryKey.keys.map((key, i) => `${key}=${stored.key[i]}`).join(', ')}`
  }

  /** The text of the row's tenant. Undefined unless the table is distributed, and the value known. */
  get tenant(): Text | undefined {
    const { primaryKey, spec } = this.table
    const key = spec.distributedBy
    if (key === undefined || this.stored) return this.stored && primaryKey.tenantIn(this.stored.key)
    const value = this.values[key]
    if (value instanceof Evaluated) return value.text
    return this.isKnown(key) ? toText(this.table.column(key), this.get(key)) : undefined
  }

  /** The text of a column that was read. */
  storedText(key: string): Text {
    const { texts, row } = this.stored ?? {}
    return texts && Object.hasOwn(texts, key) ? (texts[key] as Text) : toText(this.table.column(key), row?.[key])
  }

  /** The text of a column once the row is written. */
  text(key: string): Text {
    const value = key in this.allocated ? this.allocated[key] : this.values[key]
    if (value instanceof Evaluated) return value.text
    return this.stored && !this.writes(key) ? this.storedText(key) : toText(this.table.column(key), this.get(key))
  }

  /** What the read found out for this field. */
  foundFor<Found extends { moved: boolean }>(field: FieldColumns): Partial<Found> {
    return (this.stored?.found[this.table.fields.indexOf(field)] ?? {}) as Partial<Found>
  }

  /** Whether another field's new value takes the row to another scope, which the read could not know. */
  isMovedByField({ keys }: Scope): boolean {
    return keys.some((key) => this.table.owned.has(key) && this.writes(key) && this.get(key) !== this.stored?.row[key])
  }

  /** Whether the row has an `sql` value or an SQL default for the column, which can be worked out before it is written. */
  canEvaluate(key: string): boolean {
    if (this.isKnown(key) || key in this.allocated) return false
    const column = this.table.column(key)
    return this.writes(key) || !(isGenerated(column) || isSerial(column))
  }

  set(key: string, value: unknown): void {
    this.learn(key, value)
    this.changedByField = true
  }

  /** Replaces a value in a copy, so that a retry starts afresh. V8 is slow to add keys to a copy that is spread. */
  learn(key: string, value: unknown): void {
    this.values = Object.assign({}, this.values, { [key]: value })
  }

  /** Writes nothing to a stored row's column, and null to a new row's, whatever the caller passed. */
  leave(key: string): void {
    if (this.isNew || this.values[key] !== undefined) this.learn(key, this.isNew ? null : undefined)
  }

  /** The value to send for a column, unless the write allocates it. */
  unallocated(key: string): unknown {
    return this.allocated[key] === undefined ? this.values[key] : undefined
  }

  writes(key: string): boolean {
    return this.values[key] !== undefined || key in this.allocated
  }

  isKnown(key: string): boolean {
    if (key in this.allocated) return this.allocated[key] !== null
    const value = this.values[key]
    if (value !== undefined) return !isExpression(value)
    if (!this.isNew) return true
    const column = this.table.column(key)
    return !(
      isGenerated(column) ||
      isSerial(column) ||
      isRowId(column) ||
      (isExpression(column.default) && !this.table.owned.has(key))
    )
  }

  /** The column's value once the row is written. */
  get(key: string): unknown {
    if (!this.isKnown(key)) throw new NotKnownYet(key)
    const value = key in this.allocated ? this.allocated[key] : this.values[key]
    if (value !== undefined) return value instanceof Evaluated ? value.value : value
    if (this.stored) return this.stored.row[key]
    return this.table.owned.has(key) ? undefined : this.table.column(key).default
  }

  /** What the caller passed for the column, with an `sql` value worked out. */
  passed(key: string): unknown {
    return this.given[key] === undefined ? undefined : this.get(key)
  }

  /** The row for a function of the config. Only by calling that can we learn whether it reads what is not known yet. */
  whole(): Row {
    const row: Row = {}
    for (const key of this.table.keys) {
      if (!this.isKnown(key))
        Object.defineProperty(row, key, { get: () => this.get(key), enumerable: this.writes(key) })
      else if (this.get(key) !== undefined) row[key] = this.get(key)
    }
    return row
  }
}

/** The row's texts in these columns. Undefined where only the database knows one. */
export const knownTexts = (row: RowWrite, keys: string[]): Text[] | undefined =>
  keys.every((key) => row.isKnown(key)) ? keys.map((key) => row.text(key)) : undefined

/** The plan of a write that only fields make, as a backfill's. It fires no `$onUpdate`. */
export const NO_VALUES: Planned = { given: {}, values: {} }
