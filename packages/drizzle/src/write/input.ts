// What goes into a statement's input relation: the rows' own values, their keys, and what each allocation adds.
import { type SQL, sql } from 'drizzle-orm'
import { columnName, type Db, isCustom, isSerial } from '../db/adapter'
import { isExpression, toTextOrSql } from '../db/column-text'
import { fromUser, type Text } from '../db/fragments'
import type { Allocation, WriteStatement } from '../table/allocation'
import { Evaluated, type RowWrite, type StoredRow } from '../table/row-write'
import type { Table } from '../table/table'
import type { LiveDefaults } from './defaults'
import { Parameters, type Sent } from './parameters'

/** One statement, before it is SQL. */
export interface Write {
  db: Db
  table: Table
  /** All new, or all stored. */
  rows: RowWrite[]
  allocations: Allocation[]
  mode: WriteStatement['mode']
  skips?: boolean
  /** Further columns that the statement's last part reads. */
  reads?: string[]
  liveDefaults?: LiveDefaults | undefined
}

export interface ColumnInput {
  /** Absent where no row has a value. */
  sent?: Sent
  /** Which rows have a value. The others get the column's default, or keep their stored value. */
  present?: Sent
  /** Whether an allocation reads the column, and must see the very value that is written. */
  isRead: boolean
}

export interface AllocationInput {
  inputs: Record<string, Sent | undefined>
  applies?: Sent
  /** For each filled column that a later field has looked at, the text that it must get. */
  expected: Record<string, Sent>
}

const flags = (items: unknown[]): Text[] => items.map((item) => (item === undefined ? 'f' : 't'))

export class Input {
  readonly parameters = new Parameters()
  readonly columns = new Map<string, ColumnInput>()
  readonly allocations: AllocationInput[]
  /** The number of rows. */
  readonly count: Sent
  /** For stored rows. */
  readonly key: Sent[] = []
  readonly version: Sent | undefined
  /** Columns that some new rows leave out, and that are null there unless the database has a default for them. */
  readonly assumedNull: string[] = []
  private readonly write: Write

  constructor(write: Write) {
    const { table, rows, allocations, mode, skips, reads = [] } = write
    const { parameters } = this
    this.write = write
    parameters.note(`${mode} ${skips} ${rows.length > 1} ${rows[0]?.isNew}`)
    for (const key of table.keys) {
      // History entries point at a stored row by its key.
      const isOwner = allocations.length > 0 && !rows[0]?.isNew && table.primaryKey.keys.includes(key)
      const isRead = isOwner || reads.includes(key) || allocations.some((allocation) => allocation.reads.includes(key))
      if (isRead || mode === 'write') this.addColumn(key, isRead)
    }
    this.allocations = allocations.map((allocation) => this.allocationInput(allocation))
    this.count = parameters.constant(String(rows.length))
    if (!rows[0]?.stored) return
    const stored = rows.map((row) => row.stored as StoredRow)
    for (const i of table.primaryKey.keys.keys())
      this.key.push(
        this.texts(
          'key',
          stored.map(({ key }) => key[i] as Text),
        ),
      )
    if (mode === 'write' && stored[0]?.version)
      this.version = this.texts(
        'version',
        stored.map(({ version }) => version),
      )
  }

  private texts(name: string, texts: Text[]): Sent {
    const sent = this.parameters.texts(texts)
    this.parameters.note(name + sent.as)
    return sent
  }

  private addColumn(key: string, isRead: boolean): void {
    const values = this.write.rows.map((row) => (key in row.allocated ? undefined : row.values[key]))
    const input: ColumnInput = { isRead }
    if (values.some((value) => value !== undefined)) {
      input.sent = this.send(key, values, isRead)
      if (values.includes(undefined) && this.needsFallback(key)) input.present = this.parameters.array(flags(values))
    } else if (!isRead) return
    this.columns.set(key, input)
    this.parameters.note(`${key} ${input.sent?.as} ${input.present?.as} ${isRead} ${this.assumedNull.at(-1) === key}`)
  }

  /** Whether a row that leaves the column out gets anything but null. */
  private needsFallback(key: string): boolean {
    const { db, table, rows, liveDefaults } = this.write
    const column = table.column(key)
    if (!rows[0]?.isNew) return true
    // A field gives every new row a value, null or allocated.
    if (table.owned.has(key)) return false
    if (column.default !== undefined || isSerial(column)) return true
    if (!liveDefaults) this.assumedNull.push(key)
    else this.parameters.reusable = false
    return liveDefaults?.has(columnName(db.dialect, column)) ?? false
  }

  private send(key: string, values: unknown[], isRead: boolean): Sent {
    const { parameters } = this
    const { db, table } = this.write
    const column = table.column(key)
    const [first] = values
    if (isExpression(first) && values.every((value) => value === first)) return parameters.expression(fromUser(first))
    if (values.length === 1 && !isRead && !(first instanceof Evaluated)) {
      const mapped = first === null ? null : column.mapToDriverValue(first)
      return isCustom(column) && isExpression(mapped) ? parameters.expression(sql`${mapped}`) : parameters.value(mapped)
    }
    const cells = values.map((value) =>
      value instanceof Evaluated ? value.text : toTextOrSql(db.dialect, column, value ?? null),
    )
    if (cells.some(isExpression))
      return cells.length > 1 ? parameters.cells(cells) : parameters.expression(cells[0] as SQL)
    // Only what fields read may turn into a constant, or a table's statements would have too many shapes.
    return isRead || cells.length === 1 ? parameters.texts(cells as Text[]) : parameters.array(cells as Text[])
  }

  private allocationInput({ unique, shape, decisions, inputs, fills }: Allocation): AllocationInput {
    const input: AllocationInput = { inputs: {}, expected: {} }
    this.parameters.note(`${unique.name} ${shape}`)
    for (const [name, [, read]] of Object.entries(inputs)) {
      const values = decisions.map((decision) => (decision === undefined ? null : (read(decision as never) ?? null)))
      if (values.every((value) => value === null || value === false)) continue
      input.inputs[name] = this.texts(
        name,
        values.map((value) => (value === null ? null : String(value))),
      )
    }
    if (decisions.includes(undefined)) input.applies = this.texts('applies', flags(decisions))
    for (const key of this.write.mode === 'write' ? fills : []) {
      const ahead = this.write.rows.map((row) => row.allocated[key])
      if (ahead.some(Boolean))
        input.expected[key] = this.texts(
          key,
          ahead.map((value) => value?.text ?? null),
        )
    }
    return input
  }
}
