import { configError, FriendlyError, type Row, show } from '@drizzle-friendly/core'
import { type Column, type Table as DrizzleTable, getTableColumns, type SQL, sql } from 'drizzle-orm'
import { columnName, type Dialect, decoder, identityOf } from '../db/adapter'
import { isExpression, toText, typed } from '../db/column-text'
import { allOf, ident, type Text } from '../db/fragments'
import { type Output, output } from '../db/outputs'
import { SIGNED } from '../db/row-security'
import { type AnyQuery, StatementCache } from '../db/statement'
import { forTenant } from '../db/tenant'
import type { Field, FieldFactory } from './field'
import { Scope } from './scope'

export interface TableSpec {
  /** The table's key in the config. */
  name: string
  primaryKey: string[]
  /** The key of the field that is the URL parameter. */
  param: string
  softDelete?: string[]
  prepare?: boolean | undefined
  /** Set where the table's counters and history have our policies. */
  rowSecurity?: boolean
  /** The key of the tenant's column, by which Citus distributes the table. */
  distributedBy?: string | undefined
  /** With it, `distributedFinders`. */
  finders?: object | undefined
  /** `fitsRareType`, where a key or a scope has such a type. */
  fits?: ((column: Column, text: string) => boolean | undefined) | undefined
  fields: Record<string, FieldFactory>
}

/** Some columns of a row, on their way out of the database. */
export interface Selection {
  readonly keys: string[]
  /** For a select list: the table's own columns, or what `from` gives for each. */
  outputs(from?: (key: string) => SQL): Output[]
  /** Reads a row that was selected as `outputs`, from the start of a result. */
  decode(raw: unknown[]): Row
}

/**
 * What belongs to one database. Its dialect stands for it, and holds its casing and its driver's conversions. As a
 * selection, it is the whole row.
 */
export interface Layout extends Selection {
  statements: StatementCache
  name(key: string): SQL
  only(keys: string[]): Selection
}

/** A user's table and its fields. */
export class Table {
  readonly name: string
  readonly spec: TableSpec
  readonly source: DrizzleTable
  readonly columns: Record<string, Column>
  readonly keys: string[]
  readonly entries: [key: string, column: Column][]
  /** The keys of the columns that fields fill. */
  readonly owned: Set<string>
  /** The keys of the columns that the fields' unique indexes hold, other than scopes. */
  readonly indexed: string[]
  /** The keys of the columns of the fields' scopes. */
  readonly scoped: string[]
  /** The keys of the primary key, and of the columns that fields fill or depend on. */
  readonly used: string[]
  /** Whether a field has a function of the config. */
  readonly callsBack: boolean
  /** The keys of the columns that fields must see to decide. A function of the config may look at any. */
  readonly seen: string[]
  readonly primaryKey: Scope
  /** In the order in which they allocate. */
  readonly fields: Field[]
  readonly param: Field
  private readonly layouts = new WeakMap<object, Layout>()
  private readonly statementNames = new Set<string>()

  constructor(source: object, spec: TableSpec) {
    this.name = spec.name
    this.spec = spec
    this.source = source as DrizzleTable
    this.columns = getTableColumns(this.source)
    this.keys = Object.keys(this.columns)
    this.entries = Object.entries(this.columns)
    this.primaryKey = this.scope(spec.primaryKey)
    this.fields = Object.entries(spec.fields).map(([key, make]) => make(this, key))
    this.fields.sort(({ writer: a }, { writer: b }) => Number(a.order > b.order) - Number(a.order < b.order))
    this.owned = new Set(this.fields.flatMap((field) => field.owns))
    for (const key of this.owned) this.column(key)
    this.indexed = this.fields.flatMap((field) => field.uniques.flatMap((unique) => unique.keys))
    this.scoped = [...new Set(this.fields.flatMap((field) => field.scope.keys))]
    const reads = this.fields.flatMap(({ writer }) => writer.reads ?? [])
    const used = new Set([...spec.primaryKey, ...this.owned, ...this.indexed, ...this.scoped, ...reads])
    this.used = this.keys.filter((key) => used.has(key))
    this.callsBack = this.fields.some(({ writer }) => writer.callsBack)
    this.seen = this.callsBack ? this.keys : this.used
    this.param = this.field(spec.param) as Field
  }

  column(key: string): Column {
    const column = Object.hasOwn(this.columns, key) ? this.columns[key] : undefined
    if (column) return column
    const remedy = `Spread ...${this.name}Columns() into the table, and run \`friendly generate\`.`
    throw configError({ table: this.name }, `the table has no column "${key}". ${remedy}`)
  }

  /** A condition for every statement that writes history, where policies ask for it. */
  get signature(): SQL | undefined {
    return this.spec.rowSecurity ? SIGNED : undefined
  }

  keyOf(column: Column): string | undefined {
    return this.keys.find((key) => this.columns[key] === column)
  }

  field(key: string): Field | undefined {
    return this.fields.find((field) => field.key === key)
  }

  scope(keys: string[]): Scope {
    const columns = keys.map((key) => this.column(key))
    return new Scope(keys, columns, keys.indexOf(this.spec.distributedBy as string))
  }

  layout(dialect: Dialect): Layout {
    let layout = this.layouts.get(identityOf(dialect))
    if (!layout) {
      const decoders = new Map(this.entries.map(([key, column]) => [key, decoder(dialect, column)]))
      const only = (keys: string[]): Selection => ({
        keys,
        outputs: (from) =>
          keys.map((key) => output(dialect, this.column(key), from?.(key) ?? sql`${this.column(key)}`)),
        decode(raw) {
          const row: Row = {}
          let i = 0
          for (const key of keys) row[key] = decoders.get(key)?.(raw[i++])
          return row
        },
      })
      layout = {
        ...only(this.keys),
        only,
        statements: new StatementCache(this.statementNames),
        name: (key) => ident(columnName(dialect, this.column(key))),
      }
      this.layouts.set(identityOf(dialect), layout)
    }
    return layout
  }

  /** A helper's `primaryKey` argument as texts, or undefined where no row could have it. */
  keyTexts(primaryKey: unknown): Text[] | undefined {
    const { keys, columns } = this.primaryKey
    const [first = ''] = keys
    const keyed = typeof primaryKey === 'object' && primaryKey !== null && first in primaryKey
    const values = keyed ? keys.map((key) => (primaryKey as Row)[key]) : [primaryKey]
    if (
      values.length < keys.length ||
      values.some((value) => value === undefined || value === null || isExpression(value))
    ) {
      const wanted = keys.length > 1 ? `{ ${keys.join(', ')} }` : `the row's ${first}`
      throw new FriendlyError('INVALID_VALUE', `${show(primaryKey)} is not a primary key. Pass ${wanted}.`, {
        table: this.name,
      })
    }
    const texts = columns.map((column, i) => toText(column, values[i]))
    return this.primaryKey.admits(texts) ? texts : undefined
  }

  /** The condition for the row with this primary key. */
  hasKey(texts: readonly (SQL | Text)[]): SQL {
    return this.keyIs(this.primaryKey.typed(texts))
  }

  /** Like `hasKey`, for values that have their types already. */
  keyIs(values: SQL[]): SQL {
    const { primaryKey } = this
    return sql`${allOf(primaryKey.columns.map((column, i) => sql`${column} = ${values[i]}`))}${primaryKey.ofTenant()}`
  }

  /** The statement for the tenant with this text alone. It stays as it is where there is none. */
  forTenant<Query extends AnyQuery>(tenant: SQL | Text | undefined, query: Query): Query {
    const column = this.primaryKey.tenantIn(this.primaryKey.columns)
    return forTenant(column && tenant !== undefined ? typed(column, sql`${tenant}`) : undefined, query)
  }

  /** Whether an update with these values could change a key that must stay as it is. */
  setsFixedKey(values: Row): boolean {
    return this.spec.distributedBy !== undefined && this.primaryKey.keys.some((key) => key in values)
  }
}

/** The key under which `friendly.<table>` holds its table. */
export const TABLE: unique symbol = /* @__PURE__ */ Symbol.for('drizzle-friendly.table')

export const tableOf = (helpers: object): Table => (helpers as Record<symbol, Table>)[TABLE] as Table
