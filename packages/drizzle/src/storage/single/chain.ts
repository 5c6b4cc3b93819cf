// The middle of a statement: a chain of CTEs, in which each allocation adds its columns to the input relation.
// Each CTE reads the one before it, so locks are taken in the order of the fields.

import { type SQL, sql } from 'drizzle-orm'
import type { AnyQuery } from '../../dialects/postgres/drivers/statement'
import { rounded } from '../../dialects/postgres/sql/casts'
import { allOf, anyOf, type Condition, list, when, where } from '../../dialects/postgres/sql/fragments'
import { Names, wordOf } from '../../dialects/postgres/statements/names'
import { hasTransactions } from '../../dialects/postgres/transactions/transaction'
import { sqlType } from '../../table/column-types'
import { hasNewRows, hasStoredRows } from '../write'
import type { AllocationSql, Allocator, ChainWrite, ExtendOptions, WriteStatement } from './allocator'
import { type AllocationInput, Input } from './input'
import { InputRelation } from './input-relation'
import { oneRow, onlyRowOf, severalRows } from './row-sets'
import type { UndoCase } from './undo'

// PostgreSQL plans a named statement once, as if for ten rows. A larger batch is worth a plan of its own.
const MAX_ROWS_PREPARED = 100

/** An allocation with its SQL. `label` ends with its place among the write's allocations. */
export interface Part extends AllocationSql {
  allocation: Allocator['allocation']
  label: string
  /** The condition for the rows that it allocates for, where that is not all of them. */
  applies: SQL | undefined
}

interface CteOptions {
  materialized?: boolean | undefined
  columns?: SQL[] | undefined
}

export class Chain {
  readonly write: ChainWrite
  readonly input: Input
  readonly relation: InputRelation
  readonly parts: Part[] = []
  /** What the parts refuse, as conditions on a row of `rows`. */
  readonly refusals: UndoCase[] = []
  /** The latest CTE. */
  rows: SQL = sql`_input`
  private readonly ctes: SQL[] = []
  private readonly cteNames: Names
  private readonly allocated = new Map<string, SQL>()

  constructor(write: ChainWrite, input: Input) {
    this.write = write
    this.input = input
    this.relation = new InputRelation(write, input)
    this.cteNames = new Names(write.db.dialect, write.table)
    // Each allocator adds its CTEs here, ahead of the INSERT or UPDATE. Its `record` adds the rest after that.
    for (const [i, allocator] of write.allocators.entries()) this.allocate(allocator, i)
  }

  /** A column's value as it will be written. */
  column(key: string): SQL {
    const value = this.allocated.get(key) ?? this.relation.columns.get(key)
    return rounded(this.write.table.column(key), value as SQL)
  }

  /** The columns to write, with their values. */
  assignments(to: 'inserted' | 'updated'): [key: string, value: SQL][] {
    const { relation, allocated } = this
    const keys = this.write.table.keys.filter((key) => allocated.has(key) || relation[to].has(key))
    return keys.map((key) => [key, (allocated.get(key) ?? relation.columns.get(key)) as SQL])
  }

  /** Adds a CTE, and gives its name. `columns` names the first of its columns. */
  with(label: string, query: SQL, { materialized, columns }: CteOptions = {}): SQL {
    const name = this.cteNames.next(label)
    const how = materialized === undefined ? undefined : sql.raw(materialized ? 'materialized ' : 'not materialized ')
    this.ctes.push(sql`${name}${columns && sql` (${list(columns)})`} as ${how}(\n  ${query})`)
    return name
  }

  /**
   * Adds a last CTE, which checks the condition and works out the allocated values. The INSERT or UPDATE then only copies
   * those. Citus lets an UPDATE call few functions, and gets an INSERT with look-ups wrong where it has a serial.
   * It gives the name of the column that holds `more`.
   */
  settle(condition: Condition, more?: SQL): SQL | undefined {
    if (!condition && !more && this.parts.every(({ columns, arePlain }) => !columns || arePlain)) return undefined
    const selection = [sql`${this.rows}.*`]
    const select = (label: string, value: SQL): SQL => {
      const name = this.relation.names.next(label)
      selection.push(sql`${value} as ${name}`)
      return name
    }
    for (const [key, value] of this.allocated) this.allocated.set(key, select(`new_${key}`, value))
    const name = more && select('more', more)
    const query = sql`select ${list(selection)}\n  from ${this.rows}${where(condition)}`
    this.rows = this.with('settled', query, { materialized: true })
    return name
  }

  /** The whole statement. */
  endingWith(query: SQL, readsInput = true): SQL {
    // Rather than wait while it holds other rows, an update of several gives way, and comes back to lock first.
    const skipsLocked = this.input.version !== undefined && hasTransactions(this.write.db)
    const { with: callers, comment } = this.input.clauses
    const ctes = [...(callers ? [callers] : []), ...(readsInput ? this.relation.ctes(skipsLocked) : []), ...this.ctes]
    return sql`with ${sql.join(ctes, sql`,\n`)}\n${query}${comment && sql` ${comment}`}`
  }

  private extend(
    word: string,
    label: string,
    columns: Record<string, SQL>,
    { join, once }: ExtendOptions,
  ): Record<string, SQL> {
    const names = Object.keys(columns).map((name) => [name, this.relation.names.next(`${word}_${name}`)] as const)
    const selection = list([sql`${this.rows}.*`, ...names.map(([name, as]) => sql`${columns[name]} as ${as}`)])
    // For one row, reading a counter a second time costs less than keeping a copy of it.
    const materialized = once || (join && this.write.rows.length === 1 ? false : undefined)
    const query = sql`select ${selection}\n  from ${this.rows}${join && sql` ${join}`}`
    this.rows = this.with(`${word}_${label}`, query, { materialized })
    return Object.fromEntries(names)
  }

  private statementFor(word: string, inputs: Record<string, SQL>, applies: SQL | undefined): WriteStatement {
    const { mode, rows, allocators } = this.write
    const { relation } = this
    const latest = (): SQL => this.rows
    return {
      mode,
      applies,
      position: relation.position,
      many: rows.length > 1,
      updates: hasStoredRows(this.write),
      inserts: hasNewRows(this.write),
      get rows() {
        return latest()
      },
      input: (name) => inputs[name],
      column: (key) => this.column(key),
      stored: (key) => relation.stored(key),
      sets: (key) => relation.updated.has(key) || allocators.some(({ allocation }) => allocation.fills.includes(key)),
      with: (label, query) => this.with(`${word}_${label}`, query),
      extend: (label, columns, options = {}) => this.extend(word, label, columns, options) as never,
      first: (label, query) => {
        const name = this.with(`${word}_${label}`, query)
        const join =
          rows.length > 1
            ? sql`cross join (select count(*) from ${name}) as _done`
            : sql`left join ${onlyRowOf(name)} on true`
        this.extend(word, `after_${label}`, {}, { join })
      },
      ...(rows.length > 1 ? severalRows(latest, relation.position) : oneRow(latest)),
    }
  }

  private allocate(allocator: Allocator, index: number): void {
    const { allocation } = allocator
    const { relation } = this
    const sent = this.input.allocations[index] as AllocationInput
    const word = wordOf(allocation.fills[0] ?? (allocation.unique.keys.join('_') || allocation.unique.name))
    const inputs: Record<string, SQL> = {}
    for (const [name, value] of sent.inputs)
      inputs[name] = relation.value(`${word}_${name}`, allocator.inputTypes[name] ?? 'text', value)
    const applies = sent.applies && relation.value(`${word}_applies`, 'boolean', sent.applies)
    const part = {
      ...allocator.sql(this.statementFor(word, inputs, applies)),
      allocation,
      applies,
      label: `${word}_${index}`,
    }
    this.parts.push(part)

    for (const [key, value] of Object.entries(part.columns ?? {})) {
      const otherwise =
        relation.columns.get(key) ?? (applies && hasStoredRows(this.write) ? relation.stored(key) : undefined)
      this.allocated.set(key, when(applies, value, otherwise))
    }
    const unexpected = sent.expected.map(([key, text]) => {
      const expected = relation.value(`${key}_expected`, sqlType(this.write.table.column(key)), text)
      return sql`(${expected} is not null and ${part.columns?.[key]} is distinct from ${expected})`
    })
    const { changed, taken, invalid, collided } = part.refusals ?? {}
    const reasons: Record<string, Condition> = { changed: anyOf([changed, ...unexpected]), invalid, taken, collided }
    for (const [reason, condition] of Object.entries(reasons)) {
      if (condition) this.refusals.push({ part: part.label, reason, when: allOf([applies, condition]) })
    }
  }
}

/** Sends a write. `shape` names what the last part, which `build` gives, depends on beyond the write itself. */
export function sendChain(write: ChainWrite, shape: string, build: (chain: Chain) => AnyQuery): Promise<unknown[][]> {
  const { db, table, rows, mode } = write
  const input = new Input(write)
  const isReused = rows.length <= (hasStoredRows(write) ? 1 : MAX_ROWS_PREPARED)
  const written = [table.source, ...write.allocators.flatMap(({ alsoWrites }) => alsoWrites ?? [])]
  const options = { writes: mode === 'write' ? written : undefined }
  return input.parameters.send(db, table, isReused ? shape : undefined, () => build(new Chain(write, input)), options)
}
