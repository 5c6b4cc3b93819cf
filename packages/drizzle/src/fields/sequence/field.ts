import {
  type DateToken,
  dateTokensBeside,
  type FormatPart,
  FriendlyError,
  type HistoryTable,
  hasOwnResets,
  type Place,
  parseFormat,
  type Row,
  readReset,
  type ScopeReset,
  type SequenceSpec,
  type SeriesMember,
  show,
  toList,
} from '@drizzle-friendly/core'
import { type Column, type Table as DrizzleTable, getTableColumns } from 'drizzle-orm'
import { toText } from '../../table/column-text'
import type { FieldColumns, Unique } from '../../table/field-columns'
import { Evaluated } from '../../table/row-write'
import { Scope } from '../../table/scope'
import type { Table } from '../../table/table'

/** A table that draws on the series. */
export interface Member {
  source: DrizzleTable
  scope: Scope
  number: Column
  period: Column | undefined
  columns: Record<string, Column>
  parts: FormatPart[]
  /** Set where a row can have a label and no number. */
  label: Column | undefined
  /** Set where the label's index leaves out deleted rows: the column that marks those. */
  deleted: Column | undefined
  /** The label's column, where the format is known. */
  shown: Column | undefined
  history: HistoryTable | undefined
  /** Set under `chronological`: its date, and the column by which an error names a row. */
  dated: { date: Column; name: Column } | undefined
}

/** A sequence field apart from what it does. index.ts adds that. */
export class SequenceField implements FieldColumns {
  readonly kind = 'sequence'
  readonly key: string
  readonly scope: Scope
  readonly owns: string[]
  readonly uniques: [Unique, ...Unique[]]
  readonly dependsOn: string[]
  readonly callsBack: boolean
  readonly table: Table
  readonly spec: SequenceSpec
  readonly place: Place
  readonly history: HistoryTable | undefined
  readonly step: number
  readonly dateTokens: readonly DateToken[]
  readonly parts: FormatPart[]
  readonly members: [own: Member, ...others: Member[]]
  /** Whether a row of the series can have a label and no number. */
  readonly readsLabels: boolean
  /** Whether a scope can have a reset of its own. */
  readonly hasOwnResets: boolean
  /** The columns that a number depends on: scope, date, then the format's. */
  readonly reads: Scope

  constructor(table: Table, key: string, spec: SequenceSpec) {
    const { format, period, label, history } = spec
    this.table = table
    this.key = key
    this.spec = spec
    this.place = { table: table.name, field: key }
    this.scope = table.scope(spec.scope)
    this.history = history
    this.hasOwnResets = hasOwnResets(spec)
    this.step = spec.step ?? 1
    this.dateTokens = dateTokensBeside(getTableColumns(table.source))
    this.parts = this.partsOf(format ?? '')
    const tokens = this.parts.flatMap((part) => (part.type === 'column' ? [part.key] : []))
    this.reads = table.scope([...new Set([...spec.scope, ...toList(spec.date), ...tokens])])
    this.owns = [key, ...(period ? [period] : []), ...(label ? [label.key] : [])]
    this.uniques = [
      { name: spec.index, keys: period ? [period, key] : [key], aliases: history ? [history.unique] : [] },
      ...(label
        ? [{ name: label.index, keys: [label.key], unlessBlank: label.isRead, unlessDeleted: label.unlessDeleted }]
        : []),
    ]
    this.dependsOn = [...this.reads.keys, ...this.owns]
    this.callsBack = spec.skip !== undefined || typeof spec.startAt === 'function'
    const adopted = label?.isRead ? label.key : undefined
    const own = { table: table.source, scope: spec.scope, number: key, period, format, label: adopted, history }
    const dated = spec.chronological && { dated: { date: spec.date as string, label: label?.key } }
    this.members = [
      this.memberOf({ ...own, unlessDeleted: label?.unlessDeleted, ...dated }),
      ...(spec.sharedWith ?? []).map((member) => this.memberOf(member)),
    ]
    this.readsLabels = this.members.some((member) => member.label)
  }

  private memberOf({
    table,
    scope,
    number,
    period,
    format,
    label,
    unlessDeleted,
    history,
    dated,
  }: SeriesMember): Member {
    const columns: Record<string, Column> = getTableColumns(table as DrizzleTable)
    const scopeColumns = scope.map((each) => columns[each] as Column)
    return {
      source: table as DrizzleTable,
      scope: new Scope(scope, scopeColumns, this.scope.tenantPlace),
      number: columns[number] as Column,
      period: period ? columns[period] : undefined,
      columns,
      parts: parseFormat(format ?? '', this.place, dateTokensBeside(columns)),
      label: label ? columns[label] : undefined,
      deleted: unlessDeleted ? columns[unlessDeleted] : undefined,
      shown: format ? columns[label ?? `${number}Label`] : undefined,
      history,
      dated: dated && { date: columns[dated.date] as Column, name: columns[dated.label ?? number] as Column },
    }
  }

  /** The parts of the config's format, or of a scope's own. */
  partsOf(format: string): FormatPart[] {
    return parseFormat(format, this.place, this.dateTokens)
  }

  /** A scope's own reset, or else the config's. */
  resetIn(settings: { reset?: string | null | undefined } | undefined): ScopeReset | undefined {
    return settings?.reset ? readReset(settings.reset) : this.spec.reset
  }

  /**
   * The labels that a counter goes past: adopted ones, and at the closest look any of a scope with its own reset. A write
   * that began before that reset was set may have taken a label from the old period's counter.
   */
  labelsToPass({ label, shown }: Member, scansAll: boolean): Column | undefined {
    return label ?? (scansAll && this.hasOwnResets ? shown : undefined)
  }

  /** A field helper's `scope` argument, checked, as a value for each of `reads`. */
  valuesOf(scope: Row | undefined): Row {
    if (!this.scope.admits(this.scope.required(scope, this.place, true))) {
      throw this.invalid(`no row could be in this scope. Check the values of ${this.scope.keys.join(', ')}.`)
    }
    if (this.spec.date) this.checkDate(scope?.[this.spec.date])
    // As text, so that a date column takes a string too.
    const asText = (column: Column, value: unknown): Evaluated => new Evaluated(value, toText(column, value))
    return Object.fromEntries(this.reads.keys.map((key) => [key, asText(this.table.column(key), scope?.[key])]))
  }

  /** A period and a label have four digits for the year. */
  checkDate(value: unknown): void {
    const year = value instanceof Date ? value.getUTCFullYear() : 1
    const isOutside = typeof value === 'string' && /infinity|\bBC\s*$|^\s*([+-]\d|\d{5,}-|0000-)/i.test(value)
    if (isOutside || !(year >= 1 && year <= 9999)) throw this.badDate(value)
  }

  /** With no value, it is one that only the database has seen. */
  badDate(value: unknown, cause?: unknown): FriendlyError {
    const isReal = value instanceof Date && !Number.isNaN(value.getTime())
    const what = isReal ? value.toISOString() : typeof value === 'string' ? show(value) : 'infinite, or an invalid date'
    const message = `${this.spec.date} is ${what}. Use a real date in the years 1 to 9999.`
    return new FriendlyError('INVALID_VALUE', message, { ...this.place, cause })
  }

  /** What `startAt` gives for a row, where it is a function. */
  ownStart(row: () => Row): number | undefined {
    const { startAt } = this.spec
    return typeof startAt === 'function' ? this.whole(startAt(row()), 'startAt returned') : undefined
  }

  /** Checks a number that came from the caller. */
  whole(value: unknown, what: string): number {
    const number = typeof value === 'bigint' ? Number(value) : value
    if (Number.isSafeInteger(number) && (number as number) >= 0 && (number as number) <= this.spec.limit.max)
      return number as number
    throw this.invalid(`${what} ${show(value)}. Use a whole number from 0 to ${this.spec.limit.max}.`)
  }

  invalid(message: string): FriendlyError {
    return new FriendlyError('INVALID_VALUE', message, this.place)
  }

  taken(number: number, cause?: unknown): FriendlyError {
    return new FriendlyError('NUMBER_TAKEN', `the number ${number} is in use. Leave it out to get the next one.`, {
      ...this.place,
      cause,
    })
  }

  labelTaken(label: string, cause?: unknown): FriendlyError {
    const message = `the label ${show(label)}, or its number, is in use. Leave both out to get the next.`
    return new FriendlyError('NUMBER_TAKEN', message, { ...this.place, cause })
  }

  exhausted(cause?: unknown): FriendlyError {
    const remedy =
      this.spec.limit.max < Number.MAX_SAFE_INTEGER
        ? "Set type: 'bigint', then generate and push."
        : 'Start a new scope.'
    return new FriendlyError('EXHAUSTED', `the counter has reached ${this.spec.limit.max}. ${remedy}`, {
      ...this.place,
      cause,
    })
  }
}
