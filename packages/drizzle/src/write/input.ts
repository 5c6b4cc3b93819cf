// What goes into a statement's input relation: the rows' own values, their keys, and what each allocation adds.
import { type SQL, type SQLWrapper, sql } from 'drizzle-orm'
import { columnName, type Db, isCustom, isSerial } from '../db/adapter'
import { isExpression, toTextOrSql } from '../db/column-text'
import { fromUser, type Text } from '../db/fragments'
import type { Allocation, InputValues, WriteStatement } from '../table/allocation'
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
  /** Set where the statement must do nothing if the table has a deferrable constraint. */
  avoidsDeferrable?: boolean
  /** Further columns that the statement's last part reads. */
  reads?: string[]
  liveDefaults?: LiveDefaults | undefined
}

export interface ColumnInput {
  key: string
  /** Absent where no row has a value. */
  sent: Sent | undefined
  /** Which rows have a value. The others get the column's default, or keep their stored value. */
  present: Sent | undefined
  /** Whether an allocation reads the column, and must see the very value that is written. */
  isRead: boolean
}

export interface AllocationInput {
  inputs: [name: string, sent: Sent][]
  applies: Sent | undefined
  /** For each filled column that a later field has looked at, the text that it must get. */
  expected: [key: string, text: Sent][]
}

const NO_INPUTS: InputValues = {}
const isDefined = (value: unknown): boolean => value !== undefined
const flags = (items: unknown[]): Text[] => items.map((item) => (item === undefined ? 'f' : 't'))

export class Input {
  readonly parameters: Parameters
  readonly columns: ColumnInput[] = []
  readonly allocations: AllocationInput[] = []
  /** The number of rows. */
  readonly count: Sent
  /** For stored rows. */
  readonly key: Sent[] = []
  readonly version: Sent | undefined
  /** Columns that only some new rows pass, and whose default the schema does not spell out. */
  readonly undeclared: string[] = []
  private readonly write: Write

  constructor(write: Write) {
    const { table, rows, allocations, mode } = write
    // Only new rows can be split among statements.
    const parameters = new Parameters(rows.length > 1 && rows[0]?.isNew === true)
    this.parameters = parameters
    this.write = write
    parameters.reusable = !write.liveDefaults
    parameters.note(mode)
    parameters.noteFlags(write.skips, write.avoidsDeferrable, rows.length > 1, rows[0]?.isNew)
    for (const key of table.keys) this.addColumn(key)
    for (const allocation of allocations) this.allocations.push(this.allocationInput(allocation))
    this.count = parameters.constant(String(rows.length))
    if (!rows[0]?.stored) return
    const stored = (read: (row: StoredRow) => Text): Sent =>
      parameters.texts(rows.map((row) => read(row.stored as StoredRow)))
    this.key = table.primaryKey.keys.map((_, i) => stored(({ key }) => key[i] as Text))
    if (mode === 'write' && rows[0].stored.version) this.version = stored(({ version }) => version)
  }

  private isRead(key: string): boolean {
    const { table, rows, allocations, reads } = this.write
    for (const allocation of allocations) if (allocation.reads.includes(key)) return true
    // History entries point at a stored row by its key.
    const isOwner = allocations.length > 0 && !rows[0]?.isNew && table.primaryKey.keys.includes(key)
    return isOwner || (reads?.includes(key) ?? false)
  }

  private addColumn(key: string): void {
    const { parameters } = this
    const isRead = this.isRead(key)
    const { rows, mode } = this.write
    const values = isRead || mode === 'write' ? rows.map((row) => row.unallocated(key)) : []
    const hasValue = values.some(isDefined)
    if (!hasValue && !isRead) {
      parameters.nothing()
      return
    }
    const isMixed = hasValue && values.includes(undefined)
    parameters.noteFlags(isRead, isMixed, hasValue)
    const sent = hasValue ? this.send(key, values, isRead) : undefined
    const present = isMixed && this.needsFallback(key) ? parameters.array(flags(values)) : undefined
    this.columns.push({ key, sent, present, isRead })
  }

  /** Whether a row that leaves the column out gets anything but null. */
  private needsFallback(key: string): boolean {
    const { db, table, rows, liveDefaults } = this.write
    const column = table.column(key)
    if (!rows[0]?.isNew) return true
    // A field gives every new row a value, null or allocated.
    if (table.owned.has(key)) return false
    if (column.default !== undefined) return true
    if (!liveDefaults) this.undeclared.push(key)
    return isSerial(column) || (liveDefaults?.has(columnName(db.dialect, column)) ?? false)
  }

  /** Whether the expression can stand once for all rows. A subquery would then run once, and not for each new row. */
  private isShared(expression: SQLWrapper, values: unknown[]): boolean {
    const { db, rows } = this.write
    if (!values.every((value) => value === expression)) return false
    return rows.length === 1 || !rows[0]?.isNew || !/\bselect\b/i.test(db.dialect.sqlToQuery(sql`${expression}`).sql)
  }

  private send(key: string, values: unknown[], isRead: boolean): Sent {
    const { parameters } = this
    const { db, table } = this.write
    const column = table.column(key)
    const [first] = values
    if (isExpression(first) && this.isShared(first, values)) return parameters.expression(fromUser(first))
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
    const { parameters } = this
    const { rows, mode } = this.write
    parameters.note(unique.name)
    parameters.note(shape)
    const sent = this.decided(decisions.map((decision) => (decision === undefined ? NO_INPUTS : inputs(decision))))
    const applies = decisions.includes(undefined) ? parameters.texts(flags(decisions)) : parameters.nothing()
    const expected: AllocationInput['expected'] = []
    if (mode === 'write' && rows.some((row) => row.allocated[fills[0] as string])) {
      parameters.note('expected')
      for (const key of fills)
        expected.push([key, parameters.texts(rows.map((row) => row.allocated[key]?.text ?? null))])
    }
    return { inputs: sent, applies, expected }
  }

  /** An input is left out where it is null or false for every row. */
  private decided(rows: InputValues[]): AllocationInput['inputs'] {
    const { parameters } = this
    const used = new Set<string>()
    for (const row of rows) for (const name in row) if (row[name] || row[name] === 0 || row[name] === '') used.add(name)
    const sent: AllocationInput['inputs'] = []
    for (const name of used) {
      parameters.note(name)
      sent.push([name, parameters.texts(rows.map((row) => row[name]?.toString() ?? null))])
    }
    return sent
  }
}
