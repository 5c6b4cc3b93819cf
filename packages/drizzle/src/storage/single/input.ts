// What goes into a statement's input relation: the rows' own values, their keys, and what each allocation adds.

import { type SQL, type SQLWrapper, sql } from 'drizzle-orm'
import { toTextOrSql } from '../../dialects/postgres/sql/casts'
import { type SentClauses, sentClauses } from '../../dialects/postgres/statements/clauses'
import { type Sent, SentValues } from '../../dialects/postgres/statements/sent-values'
import { MAX_SMALL_ROWS } from '../../dialects/postgres/transactions/large'
import { typesParameters } from '../../dialects/shared/parameter-hints'
import type { Text } from '../../table/column-text'
import { isJson } from '../../table/column-types'
import { columnName, isCustom, isExpression, isSerial } from '../../table/drizzle'
import { Evaluated, type StoredRow } from '../../table/row-write'
import { hasNewRows, hasStoredRows } from '../write'
import type { Allocator, ChainWrite, InputValues } from './allocator'

export interface ColumnInput {
  key: string
  /** Absent where no row has a value. */
  sent: Sent | undefined
  /** Which rows have a value. The others get the column's default, or keep their stored value. */
  present: Sent | undefined
  /** Whether an allocation reads the column, and must see the very value that is written. */
  isRead: boolean
  /** Whether the INSERT names the column, and whether the UPDATE does. */
  isInserted: boolean
  isUpdated: boolean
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
  readonly parameters: SentValues
  readonly columns: ColumnInput[] = []
  readonly allocations: AllocationInput[] = []
  readonly clauses: SentClauses
  /** The number of rows, and of the stored ones among them. */
  readonly count: Sent
  readonly storedCount: Sent
  /** For stored rows. */
  readonly key: Sent[] = []
  readonly version: Sent | undefined
  /** Columns that only some new rows pass, and whose default the schema does not spell out. */
  readonly undeclared: string[] = []
  private readonly write: ChainWrite
  /** The place of the first new row, from 0. */
  private readonly firstNew: number

  constructor(
    write: ChainWrite,
    parameters = new SentValues(write.db.dialect, write.rows.length > 1 && !!write.canSplit),
  ) {
    const { table, rows, allocators, mode, clauses } = write
    this.parameters = parameters
    this.write = write
    if (write.liveDefaults) parameters.reusable = false
    parameters.note(write.texts ? `${mode}\0${write.texts.join('\0')}` : mode)
    parameters.keepTo(rows[0]?.tenant)
    parameters.isLarge ||= rows.length > MAX_SMALL_ROWS
    parameters.noteFlags(rows.length > 1, hasStoredRows(write), hasNewRows(write))
    this.clauses = sentClauses(parameters, table, mode === 'write' ? clauses : clauses && { with: clauses.with })
    this.firstNew = hasNewRows(write) ? rows.findIndex((row) => row.isNew) : rows.length
    for (const key of table.keys) this.addColumn(key)
    for (const allocator of allocators) this.allocations.push(this.allocationInput(allocator))
    this.count = parameters.constant(String(rows.length))
    this.storedCount = this.count
    if (!hasStoredRows(write)) return
    if (hasNewRows(write)) this.storedCount = parameters.constant(String(this.firstNew))
    const stored = (read: (row: StoredRow) => Text): Sent =>
      parameters.texts(rows.map((row) => (row.stored ? read(row.stored) : null)))
    this.key = table.primaryKey.keys.map((_, i) => stored(({ key }) => key[i] as Text))
    if (mode === 'write' && rows[0]?.stored?.version) this.version = stored(({ version }) => version)
  }

  private addColumn(key: string): void {
    const { parameters, firstNew, write } = this
    const { table, rows, allocators, reads, mode } = write
    let isNeeded = reads?.includes(key) ?? false
    for (const { allocation } of allocators) isNeeded ||= allocation.reads.includes(key)
    // History entries point at a stored row by its key.
    const isRead = isNeeded || (allocators.length > 0 && firstNew > 0 && table.primaryKey.keys.includes(key))
    const values = isRead || mode === 'write' ? rows.map((row) => row.unallocated(key)) : []
    const first = values.findIndex(isDefined)
    if (first === -1 && !isRead) {
      parameters.nothing()
      return
    }
    const isUpdated = first !== -1 && first < firstNew
    const isPassed = values.findLastIndex(isDefined) >= firstNew
    const isInserted = isPassed || (isNeeded && firstNew < rows.length)
    const isMixed = first !== -1 && values.includes(undefined)
    parameters.noteFlags(isRead, isMixed, isInserted, isUpdated)
    const sent = first === -1 ? undefined : this.addValues(key, values, isRead)
    const needsDefault = isPassed && values.includes(undefined, firstNew) && this.needsDefault(key)
    const needsFallback = isMixed && (needsDefault || firstNew > 0)
    if (firstNew > 0) parameters.note(this.undeclared.at(-1) === key ? 'undeclared' : '')
    const present = needsFallback ? parameters.array(flags(values)) : undefined
    this.columns.push({ key, sent, present, isRead, isInserted, isUpdated })
  }

  /** Whether a new row that leaves the column out gets anything but null. */
  private needsDefault(key: string): boolean {
    const { db, table, liveDefaults } = this.write
    const column = table.column(key)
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
    return (
      rows.length === 1 || !hasNewRows(this.write) || !/\bselect\b/i.test(db.dialect.sqlToQuery(sql`${expression}`).sql)
    )
  }

  private addValues(key: string, values: unknown[], isRead: boolean): Sent {
    const { parameters } = this
    const { db, table } = this.write
    const column = table.column(key)
    const [first] = values
    if (isExpression(first) && this.isShared(first, values)) return parameters.expression(first)
    // An update of many rows gives them all one value.
    if (values.length > 1 && !hasNewRows(this.write) && values.every((value) => value === first))
      return this.addValues(key, [first], isRead)
    // A lone value takes its type from the column, unless the driver gives it one. Bun would encode JSON a second time.
    const needsCast = typesParameters(db.dialect) || (isJson(column) && !isCustom(column))
    if (values.length === 1 && !isRead && !(first instanceof Evaluated) && !needsCast) {
      const mapped = first === null ? null : column.mapToDriverValue(first)
      return isCustom(column) && isExpression(mapped) ? parameters.expression(mapped) : parameters.value(mapped)
    }
    const cells = values.map((value) =>
      value instanceof Evaluated ? value.text : toTextOrSql(db.dialect, column, value ?? null),
    )
    if (cells.some(isExpression))
      return cells.length > 1 ? parameters.cells(cells) : parameters.expression(cells[0] as SQL)
    // Only what fields read may turn into a constant, or a table's statements would have too many shapes.
    return isRead || cells.length === 1 ? parameters.texts(cells as Text[]) : parameters.array(cells as Text[])
  }

  private allocationInput({
    allocation: { unique, decisions, fills },
    shape,
    inputs,
    send,
  }: Allocator): AllocationInput {
    const { parameters } = this
    const { rows, mode } = this.write
    parameters.note(unique.name)
    parameters.note(shape)
    if (mode === 'write') send?.(parameters)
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
