import {
  type FormatPart,
  FriendlyError,
  type Place,
  parseFormat,
  type Row,
  type SequenceSpec,
  show,
} from '@drizzle-friendly/core'
import { type Column, type Table as DrizzleTable, getTableColumns, type SQL, type SQLChunk, sql } from 'drizzle-orm'
import { offlineDialect } from '../db/adapter'
import { isExpression, sqlType, toText, typed } from '../db/column-text'
import { allOf, integer, list, literal, sideTable, type Text } from '../db/fragments'
import { Scope } from '../scope'
import type { Table } from '../table'

/** What a number depends on, as SQL: from placeholders, from cells of a batch, or from a trigger's row. */
export interface Inputs {
  scope: SQL[]
  /** The document's date and time on the wall in the field's zone. */
  local: SQL
  tokens: Record<string, SQL>
  /** The period, where the row brings its own. */
  period?: SQL | undefined
}

/** Remembers a number of the caller's own, so that `configure` cannot take a jump back to below it. */
export const noteIssued = (number: SQL): SQL => sql`skipped_from = greatest(_c.skipped_from, ${number})`

/** A table that draws on the series. */
export interface Member {
  source: SQLChunk
  scope: Scope
  number: Column
  period: Column | undefined
}

/**
 * The SQL of one sequence field. Helpers and triggers build their statements from these same pieces, and periods and
 * labels are worked out only here, in the database, so they cannot disagree. Statements call the counters "_c".
 */
export class Series {
  readonly table: Table
  readonly spec: SequenceSpec
  readonly place: Place
  readonly scope: Scope
  readonly step: number
  readonly parts: FormatPart[]
  readonly members: Member[]
  /** The columns that a number depends on: scope, date, then the format's. `inputs` takes them in this order. */
  readonly reads: Scope
  readonly counters: SQL
  readonly counterColumns: SQL
  readonly counterKey: SQL
  /** Whether the date column's own default is the transaction's time, which SQL can read without being told. */
  readonly datedNow: boolean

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
    const own = { table: table.source, scope: spec.scope, number: key, period: spec.period }
    this.members = [own, ...(spec.sharedWith ?? [])].map((member) => {
      const columns: Record<string, Column> = getTableColumns(member.table as DrizzleTable)
      return {
        source: member.table as DrizzleTable,
        scope: new Scope(
          member.scope,
          member.scope.map((each) => columns[each] as Column),
        ),
        number: columns[member.number] as Column,
        period: member.period ? columns[member.period] : undefined,
      }
    })
    this.counters = sql`${sideTable(spec.counters)} as _c`
    this.counterColumns = list([...scope.in(spec.counters), sql`period, first, last`])
    this.counterKey = list([...scope.indexed(scope.in(spec.counters)), sql`period`])
    const fallback = spec.date && table.column(spec.date).default
    this.datedNow =
      isExpression(fallback) && /^(now\(\)|current_timestamp)$/i.test(offlineDialect().sqlToQuery(sql`${fallback}`).sql)
  }

  /** A row's values for `inputs`. A date left to its default of now is the text 'now', which PostgreSQL reads as that. */
  texts(row: Row): Text[] {
    return this.reads.columns.map((column, i) => {
      const key = this.reads.keys[i] as string
      const value = row[key]
      if (value instanceof Date && Number.isNaN(value.getTime()))
        throw this.invalid(`${key} is an invalid date. Pass a real one.`)
      return value === undefined && key === this.spec.date && this.datedNow ? 'now' : toText(column, value)
    })
  }

  inputsFromTexts(texts: readonly (SQLChunk | Text)[]): Inputs {
    return this.inputs(this.reads.columns.map((column, i) => typed(column, texts[i] as SQLChunk)))
  }

  inputs(values: SQL[]): Inputs {
    const tokens = Object.fromEntries(this.reads.keys.map((key, i) => [key, values[i] as SQL]))
    const zone = literal(this.spec.timeZone ?? 'UTC')
    let local = sql`(now() at time zone ${zone})`
    if (this.spec.date) {
      const [date, type] = [tokens[this.spec.date], sqlType(this.table.column(this.spec.date))]
      // A date is a day on the wall already, and Drizzle stores a plain timestamp in UTC.
      const instant = type === 'timestamp' ? sql`${date} at time zone 'UTC'` : date
      local = sql`coalesce(${type === 'date' ? sql`${date}::timestamp` : sql`${instant} at time zone ${zone}`}, ${local})`
    }
    return { scope: values.slice(0, this.scope.keys.length), local, tokens }
  }

  private yearStart({ local }: Inputs): SQL {
    const { reset } = this.spec
    return typeof reset === 'object' ? sql`${local} - interval '${integer(reset.startMonth - 1)} months'` : local
  }

  /** '2026', '2026-03' or '2026-03-31', and '' for a series that never resets. */
  period(inputs: Inputs): SQL {
    const { reset } = this.spec
    if (!reset) return sql`''`
    const pattern = reset === 'day' ? 'YYYY-MM-DD' : reset === 'month' ? 'YYYY-MM' : 'YYYY'
    const dated = sql`to_char(${this.yearStart(inputs)}, ${literal(pattern)})`
    return inputs.period ? sql`coalesce(${inputs.period}, ${dated})` : dated
  }

  /** The condition for a counter. A scope's prefix and padding are on its counter with the period '', and copied to those that it had then. */
  at(scope: readonly SQLChunk[], period: SQLChunk): SQL {
    return allOf([...this.scope.equal(this.scope.in(this.spec.counters, '_c'), scope), sql`_c.period = ${period}`])
  }

  /** `counter` names a relation with the period's own counter, whose settings are fresh even after a wait for its lock. */
  label(inputs: Inputs, number: SQL, counter?: SQL): SQL {
    const setting = (name: SQL): SQL => {
      const stored = sql`(select _c.${name} from ${this.counters} where ${this.at(inputs.scope, sql`''`)})`
      if (!counter) return stored
      return this.spec.reset ? sql`coalesce(${counter}.${name}, ${stored})` : sql`${counter}.${name}`
    }
    const pieces = this.parts.map((part): SQL => {
      if (part.type === 'text') return literal(part.text)
      if (part.type === 'prefix') return setting(sql`prefix`)
      if (part.type === 'date')
        return sql`to_char(${part.token.startsWith('Y') ? this.yearStart(inputs) : inputs.local}, ${literal(part.token)})`
      if (part.type === 'column') return inputs.tokens[part.key] as SQL
      // lpad cuts what is too long, so the width is never less than the digits.
      return sql`lpad(${number}::text, greatest(coalesce(${setting(sql`pad`)}, ${integer(part.pad)}), length(${number}::text)), '0')`
    })
    return pieces.length > 0 ? sql`concat(${list(pieces)})` : sql`null::text`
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

  inUse(scope: readonly SQLChunk[], period: SQLChunk, number: SQLChunk, members = this.members): SQL {
    const checks = members.map(
      (member) =>
        sql`exists (select from ${member.source} where ${this.within(member, scope, period)} and ${member.number} = ${number})`,
    )
    return sql`(${sql.join(checks, sql` or `)})`
  }

  /**
   * Two CTEs that move a counter on by `count` numbers, or up to the number `past`. The second is called `name`.
   * The upsert locks this one counter until commit and always reads its latest value, so writers of a scope queue,
   * and a rollback takes the step back.
   */
  advance(name: SQL, inputs: Inputs, start: SQL, move: { count: SQL } | { past: SQL }, gate: SQL = sql`true`): SQL[] {
    const step = integer(this.step)
    const top = sql`(select number from ${name}_top)`
    const from = (last: SQL): SQL =>
      'count' in move
        ? sql`greatest(${last}, ${top}) + ${move.count} * ${step}::bigint`
        : sql`greatest(${last}, ${top}, ${move.past})`
    const period = this.period(inputs)
    return [
      sql`${name}_top as (select ${this.top(inputs.scope, period, { issuing: 'count' in move })} as number)`,
      sql`${name} as (
    insert into ${this.counters} (${this.counterColumns})
    select ${list([...inputs.scope, period, start])}, ${from(sql`${start} - ${step}`)} where ${gate}
    on conflict (${this.counterKey}) do update set last = ${from(sql`_c.last`)}${'past' in move ? sql`, ${noteIssued(move.past)}` : sql``}
    returning last, period, prefix, pad)`,
    ]
  }

  startAt(row: Row): number {
    const { startAt = 1 } = this.spec
    return typeof startAt === 'function' ? this.whole(startAt(row), 'startAt returned') : startAt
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
