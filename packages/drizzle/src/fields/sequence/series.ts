import {
  type FormatPart,
  FriendlyError,
  type HistoryTable,
  type Place,
  parseFormat,
  type Row,
  type SequenceSpec,
  show,
} from '@drizzle-friendly/core'
import { type Column, type Table as DrizzleTable, getTableColumns, type SQL, type SQLChunk, sql } from 'drizzle-orm'
import { sqlType, toText } from '../../db/column-text'
import { allOf, coalesce, found, integer, list, literal, sideTable } from '../../db/fragments'
import { Evaluated } from '../../table/row-write'
import { Scope } from '../../table/scope'
import type { Table } from '../../table/table'
import { dateToken, joined, type Pieces, periodOf } from './label'

/** What a number depends on, as SQL: from a statement's row, or from a trigger's. */
export interface Inputs {
  scope: SQL[]
  /** The document's date and time on the wall in the field's zone. */
  local: SQL
  tokens: Record<string, SQL>
  /** The period, where the row brings its own. */
  period?: SQL | undefined
  /** Picks the parts that no value is known for, and that a label shows as "?". */
  isUnknown?(part: FormatPart): boolean
}

/** A scope's own settings, as a counter has them. Only a configurable field's has a format. */
export interface OwnSettings {
  prefix: SQL
  pad: SQL
  _format?: SQL | undefined
}

/** A table that draws on the series. */
export interface Member {
  source: SQLChunk
  scope: Scope
  number: Column
  period: Column | undefined
  columns: Record<string, Column>
  parts: FormatPart[]
  /** Set where a row can have a label and no number. */
  label: Column | undefined
  /** The label's column, where the format is known. */
  shown: Column | undefined
  history: HistoryTable | undefined
}

/**
 * The SQL of one sequence field. Helpers and triggers build their statements from these same pieces.
 * Statements call the counters "_c".
 */
export class Series {
  readonly table: Table
  readonly spec: SequenceSpec
  readonly place: Place
  readonly scope: Scope
  readonly step: number
  readonly parts: FormatPart[]
  readonly members: [own: Member, ...others: Member[]]
  /** The counters' columns that a label depends on. */
  readonly settings: (keyof OwnSettings)[]
  /** The columns that a number depends on: scope, date, then the format's. `inputs` takes them in this order. */
  readonly reads: Scope
  readonly countersTable: SQL
  readonly counters: SQL
  /** The columns that name a counter, those that a new one needs, and its unique index. */
  readonly counterNames: SQL
  readonly counterColumns: SQL
  readonly counterKey: SQL
  /** Where a new counter starts, unless `startAt` is a function. */
  readonly fixedStart: SQL

  constructor(table: Table, key: string, spec: SequenceSpec) {
    this.table = table
    this.spec = spec
    this.place = { table: table.name, field: key }
    const scope = table.scope(spec.scope)
    this.scope = scope
    this.step = spec.step ?? 1
    this.parts = spec.format ? parseFormat(spec.format, this.place) : []
    const tokens = this.parts.flatMap((part) => (part.type === 'column' ? [part.key] : []))
    this.reads = table.scope([...new Set([...spec.scope, ...(spec.date ? [spec.date] : []), ...tokens])])
    const { format, period, history } = spec
    const label = spec.label?.isRead ? spec.label.key : undefined
    const own = { table: table.source, scope: spec.scope, number: key, period, format, label, history }
    this.members = [own, ...(spec.sharedWith ?? [])].map((member) => {
      const columns: Record<string, Column> = getTableColumns(member.table as DrizzleTable)
      return {
        source: member.table as DrizzleTable,
        scope: new Scope(
          member.scope,
          member.scope.map((each) => columns[each] as Column),
          scope.tenantPlace,
        ),
        number: columns[member.number] as Column,
        period: member.period ? columns[member.period] : undefined,
        columns,
        parts: parseFormat(member.format ?? '', this.place),
        label: member.label ? columns[member.label] : undefined,
        shown: member.format ? columns[member.label ?? `${member.number}Label`] : undefined,
        history: member.history,
      }
    }) as Series['members']
    this.settings = spec.configurable ? ['prefix', 'pad', '_format'] : ['prefix', 'pad']
    this.countersTable = sideTable(spec.counters)
    this.counters = sql`${this.countersTable} as _c`
    this.counterNames = list([...scope.in(spec.counters), sql`period`])
    this.counterColumns = list([...scope.in(spec.counters), sql`period, first, last`])
    this.counterKey = list([...scope.indexed(scope.in(spec.counters)), sql`period`])
    this.fixedStart = sql`${integer(typeof spec.startAt === 'number' ? spec.startAt : 1)}::bigint`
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

  /** One of a scope's own settings. The scope is named apart, as the counters' columns would hide those of a row. */
  setting(scope: SQL[], name: keyof OwnSettings | '_time_zone'): SQL {
    const names = scope.map((_, i) => sql.raw(`_own_${i + 1}`))
    const beside = scope.length > 0 ? sql`(select ${list(scope)}) as _own(${list(names)}), ` : undefined
    return sql`(select _c.${sql.raw(name)} from ${beside}${this.counters} where ${this.at(names, sql`''`)})`
  }

  /** All that a label needs of them, for a statement that has no counter at hand. */
  settingsIn(scope: SQL[]): OwnSettings {
    const _format = this.spec.configurable ? this.setting(scope, '_format') : undefined
    return { prefix: this.setting(scope, 'prefix'), pad: this.setting(scope, 'pad'), _format }
  }

  zone(scope: SQL[]): SQL {
    return coalesce(this.spec.configurable && this.setting(scope, '_time_zone'), literal(this.spec.timeZone ?? 'UTC'))
  }

  inputs(values: SQL[], zone = this.zone(values.slice(0, this.scope.keys.length))): Inputs {
    const tokens = Object.fromEntries(this.reads.keys.map((key, i) => [key, values[i] as SQL]))
    let local = sql`(now() at time zone ${zone})`
    if (this.spec.date) {
      const [date, type] = [tokens[this.spec.date], sqlType(this.table.column(this.spec.date))]
      // A date is a day on the wall already, and Drizzle stores a plain timestamp in UTC.
      const instant = type === 'timestamp' ? sql`${date} at time zone 'UTC'` : date
      local = sql`coalesce(${type === 'date' ? sql`${date}::timestamp` : sql`${instant} at time zone ${zone}`}, ${local})`
    }
    return { scope: values.slice(0, this.scope.keys.length), local, tokens }
  }

  /** The text of the document's period, and '' for a series that never resets. */
  period(inputs: Inputs): SQL {
    const { reset } = this.spec
    return reset ? coalesce(inputs.period, periodOf(reset, inputs.local)) : sql`''`
  }

  /** The condition for a counter. A scope's prefix and padding are on its counter with the period '', and copied to those that it had then. */
  at(scope: readonly SQLChunk[], period: SQLChunk, alias?: SQL): SQL {
    return allOf([
      ...this.scope.equal(this.scope.in(this.spec.counters, alias ?? '_c'), scope),
      sql`${alias ?? sql`_c`}.period = ${period}`,
    ])
  }

  /** `own` has the settings of the period's own counter, which are fresh even after a wait for its lock. */
  label(inputs: Inputs, number: SQL, own: OwnSettings, parts = this.parts): SQL {
    const { reset, configurable } = this.spec
    const setting = (name: keyof OwnSettings): SQL => {
      const stored = sql`(select _c.${sql.raw(name)} from ${this.counters} where ${this.at(inputs.scope, sql`''`)})`
      return coalesce(own[name], reset && stored)
    }
    const pieces: Pieces = {
      text: literal,
      storedText: (text) => text,
      // lpad cuts what is too long, so the width is never less than the digits.
      number: (pad) =>
        sql`lpad(${number}::text, greatest(coalesce(${setting('pad')}, ${pad}), length(${number}::text)), '0')`,
      token(part) {
        if (inputs.isUnknown?.(part)) return sql`'?'::text`
        if (part.type === 'prefix') return setting('prefix')
        return part.type === 'date' ? dateToken(part.token, reset, inputs.local) : (inputs.tokens[part.key] as SQL)
      },
    }
    return parts.length > 0 ? joined(parts, pieces, configurable ? setting('_format') : undefined) : sql`null::text`
  }

  /** Whether a row of the series can have a label and no number. */
  get readsLabels(): boolean {
    return this.members.some(({ label }) => label)
  }

  /** The highest number that the counter "_c" has issued, or null. A jump by `configure` issues none. */
  get issued(): SQL {
    return sql`greatest(_c.skipped_from, case when _c.last >= _c.first and _c.last is distinct from _c.skipped_to then _c.last end)`
  }

  /**
   * For a trigger's ON CONFLICT: the condition that `highest` is no longer so, as a rewind has taken the counter "_c" back since the
   * statement began.
   */
  isRewoundFrom(highest: SQL): SQL {
    const same = this.at(this.scope.in(this.spec.counters, '_c'), sql`_c.period`, sql`_seen`)
    return sql`(${highest} > _c.last and exists (select from ${this.countersTable} as _seen where ${same} and _seen.last > _c.last))`
  }

  /** The condition for a member's rows in one scope and period. */
  within(member: Member, scope: readonly SQLChunk[], period: SQLChunk): SQL {
    return allOf([...member.scope.holds(scope), member.period && sql`${member.period} = ${period}`])
  }

  /**
   * The highest number on a row, by index look-ups. It is how a counter catches up. A number from before `reset` was
   * added has no period until a backfill, and so counts in all of them while `issuing` new numbers.
   */
  top(scope: readonly SQLChunk[], period: SQLChunk, { end = 'max', issuing = true } = {}): SQL {
    const tops = this.members.flatMap((member) => {
      const undated =
        member.period && issuing ? [allOf([...member.scope.holds(scope), sql`${member.period} is null`])] : []
      return [this.within(member, scope, period), ...undated].map(
        (rows) => sql`(select ${sql.raw(end)}(${member.number}) from ${member.source} where ${rows})`,
      )
    })
    return sql`${sql.raw(end === 'max' ? 'greatest' : 'least')}(${list(tops)})::bigint`
  }

  /** The rows of a member that have this number, as what follows FROM. */
  withNumber(member: Member, scope: readonly SQLChunk[], period: SQLChunk, number: SQLChunk): SQL {
    return sql`${member.source} where ${this.within(member, scope, period)} and ${member.number} = ${number}`
  }

  /** A member's old links in one scope as "_h", as what follows FROM. Undefined where it keeps none. */
  linksIn({ scope: own, history }: Member, scope: SQL[]): SQL | undefined {
    return history && sql`${sideTable(history)} as _h where ${allOf(own.equal(own.in(history, '_h'), scope))}`
  }

  isInUse(scope: readonly SQLChunk[], period: SQLChunk, number: SQLChunk): SQL {
    return found(...this.members.map((member) => this.withNumber(member, scope, period, number)))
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
