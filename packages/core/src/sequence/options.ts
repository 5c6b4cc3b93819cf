import type { Callback, ColumnKey, ColumnKeys, CommonOptions, Row, Rule } from '../config/rule'
import type { BaseSpec, HistoryTable, SideTable } from '../storage'

interface FiscalYear {
  /**
   * Only a year can have a start of its own.
   *
   * @example
   * sequence({ reset: { every: 'year', startMonth: 4 } })
   */
  every: 'year'
  /**
   * The month in which the fiscal year starts, where January is 1.
   *
   * @example
   * sequence({ reset: { every: 'year', startMonth: 7 }, format: '{YY}-{YY:end}/{n:3}' }) // 24-25/001
   */
  startMonth: number
  /**
   * The day of that month on which it starts. Default: 1.
   *
   * @example
   * sequence({ reset: { every: 'year', startMonth: 4, startDay: 6 } })
   */
  startDay?: number
}

export type Reset = 'year' | 'month' | 'week' | 'day' | FiscalYear

/** A scope may also count on for good, in a field that resets. */
export type ScopeReset = Reset | 'never'

export interface SequenceOptions<R = Row> extends CommonOptions {
  /**
   * One counter for each value of these columns. A row that moves to another scope is renumbered, and leaves a gap.
   * Default: one counter for the table.
   *
   * @example
   * sequence({ scope: 'accountId' }) // each account counts 1, 2, 3
   */
  scope?: ColumnKeys<R>
  /**
   * A counter's first number. To move a counter that is in use, call `configure`. Default: 1.
   *
   * @example
   * sequence({ startAt: 1000 })
   * sequence({ scope: 'region', startAt: (row) => (row.region === 'eu' ? 5000 : 1) })
   */
  startAt?: number | Callback<[row: R], number>
  /**
   * What each number adds to the last. Default: 1.
   *
   * @example
   * sequence({ startAt: 10, step: 10 }) // 10, 20, 30
   */
  step?: number
  /**
   * Leaves the number null while this returns true. The update that makes it false takes a number. It does not go with
   * `notNull` or `trigger`.
   *
   * @example
   * sequence({ skip: (row) => row.status === 'draft' })
   */
  skip?: Callback<[row: R], boolean>
  /**
   * With `'manual'`, a row has no number until you call `friendly.<table>.fields.<key>.assign`. That does not go with
   * `notNull` or `trigger`. Default: `'create'`.
   *
   * @example
   * sequence({ assign: 'manual' })
   */
  assign?: 'create' | 'manual'
  /**
   * Adds the text column `<key>Label`, which finders search. A label is written once, so a new format leaves the old
   * ones alone.
   * Tokens: `{n}`, `{n:4}`, `{prefix}`, `{YYYY}`, `{YY}`, `{MM}`, `{M}`, `{WW}`, `{DD}`, `{D}` and `{columnKey}`.
   * For a fiscal year, `{YY:end}` is the year in which it ends, and `{YY:calendar}` that of the date. Both have a
   * `YYYY` form.
   *
   * @example
   * sequence({ format: 'INV-{YYYY}-{n:4}', reset: 'year' }) // INV-2026-0042
   * sequence({ scope: 'projectKey', format: '{projectKey}-{n}' }) // WEB-3
   */
  format?: string
  /**
   * What `{prefix}` shows until a scope sets its own with `configure`.
   *
   * @example
   * sequence({ scope: 'accountId', format: '{prefix}-{n}', prefix: 'INV' }) // INV-1
   */
  prefix?: string
  /**
   * Once a row has its number, refuses any update of its number, label, scope, period or date. It can still be deleted.
   * With `'enforced'`, on PostgreSQL only, a trigger refuses plain SQL too. Install that with `friendly sql --apply`.
   * Default: false.
   *
   * @example
   * sequence({ date: 'issuedAt', immutable: true })
   */
  immutable?: boolean | 'enforced'
  /**
   * Refuses a number to a row that is dated before the last numbered one of its period, or after today. Numbers that
   * you pass are not checked. It needs `date`, and does not go with `trigger`. Default: false.
   *
   * @example
   * sequence({ date: 'issuedAt', chronological: true })
   */
  chronological?: boolean
  /**
   * The key of a column that holds labels already, to adopt in place of `<key>Label`. `friendly backfill` reads their
   * numbers by `format`. One that does not fit stays, and has no number.
   *
   * @example
   * sequence({ label: 'invoiceNumber', format: 'INV-{n:4}' }) // after INV-0041 comes INV-0042
   */
  label?: string
  /**
   * A column that is set on deleted rows, which finders then skip. Their numbers are not issued again. Under `label`,
   * such a row may have had a live row's label.
   *
   * @example
   * sequence({ softDelete: 'deletedAt' })
   */
  softDelete?: ColumnKey<R>
  /**
   * Lets `configure` set a scope's own `format` and `timeZone`. It can add columns to the counters, so generate and
   * push first. Default: false.
   *
   * @example
   * sequence({ scope: 'accountId', format: 'INV-{n:4}', configurable: true })
   */
  configurable?:
    | boolean
    | {
        /**
         * Lets `configure` set a scope's own `reset` too. The field must have a `reset`.
         *
         * @example
         * sequence({ scope: 'accountId', format: '{YYYY}-{n}', reset: 'year', configurable: { reset: true } })
         */
        reset?: boolean
      }
  /**
   * Starts again in each period, and adds the column `<key>Period`. A `format` must show the period. Weeks are those of
   * ISO 8601.
   *
   * @example
   * sequence({ reset: 'month', format: '{YYYY}{MM}-{n}' }) // 202603-1, then 202604-1
   */
  reset?: Reset
  /**
   * The column whose date decides the period, and shows in the label. A later change of it never renumbers the row.
   * Default: now, as where it is null.
   *
   * @example
   * sequence({ reset: 'year', date: 'issuedAt' })
   */
  date?: ColumnKey<R>
  /**
   * The IANA zone in which the date is read, and so in which a period ends. Default: `'UTC'`.
   *
   * @example
   * sequence({ reset: 'year', timeZone: 'Europe/Paris' })
   */
  timeZone?: string
  /**
   * Fields with the same name here share one series, across tables. Each table alone then has gaps.
   *
   * @example
   * sequence({ counter: 'billing', format: 'INV-{n:4}' }) // invoices: INV-0001
   * sequence({ counter: 'billing', format: 'CN-{n:4}' }) // credit notes: CN-0002
   */
  counter?: string
  /**
   * After a move to another scope, the old scope and number still find the row. Default: false.
   *
   * @example
   * sequence({ scope: 'projectKey', format: '{projectKey}-{n}', history: true }) // WEB-3 redirects to OPS-8
   */
  history?: boolean
  /**
   * On PostgreSQL only, numbers the inserts of plain SQL too. Install it with `friendly sql --apply`. A plain insert
   * that `ON CONFLICT` skips can use up a number. Default: false.
   *
   * @example
   * sequence({ scope: 'accountId', trigger: true })
   */
  trigger?: boolean
  /**
   * Whether `resolve` finds a label despite its letter case. Default: true.
   *
   * @example
   * sequence({ format: 'OPS-{n}', forgive: false }) // ops-1 no longer redirects to OPS-1
   */
  forgive?: boolean
  /**
   * The column's type. A `'bigint'` is read as a number, and so ends at 2^53 - 1. Past its limit, a write throws
   * `EXHAUSTED`. On SQLite it has no effect. Default: `'integer'`.
   *
   * @example
   * sequence({ type: 'bigint', startAt: 10_000_000_000 })
   */
  type?: 'integer' | 'bigint'
}

export const hasOwnResets = ({ configurable }: Pick<SequenceOptions, 'configurable'>): boolean =>
  typeof configurable === 'object' && configurable.reset === true

/** A table that draws on a series, with the keys of its columns. */
export interface SeriesMember {
  table: object
  scope: string[]
  number: string
  period?: string
  format?: string
  /** Set under the option `label`, with which a row can have a label and no number. */
  label?: string
  unlessDeleted?: string
  history?: HistoryTable
  /** Set under `chronological`: the keys of its date, and of its label if it has one. */
  dated?: { date: string; label?: string }
}

export interface SequenceSpec
  extends BaseSpec,
    Pick<
      SequenceOptions,
      | 'startAt'
      | 'step'
      | 'skip'
      | 'assign'
      | 'format'
      | 'reset'
      | 'date'
      | 'timeZone'
      | 'forgive'
      | 'configurable'
      | 'prefix'
      | 'immutable'
      | 'chronological'
    > {
  index: string
  /** `isRead` is set under the option `label`. The index then leaves out blanks, and the rows that `unlessDeleted` marks. */
  label?: { key: string; index: string; isRead?: boolean; unlessDeleted?: string }
  period?: string
  /** The highest number, and the check on the counters that enforces it. */
  limit: { max: number; check: string }
  counters: SideTable
  history?: HistoryTable
  /** The SQL names of the trigger, which its function shares, and of the function that gives the next label. */
  trigger?: { name: string; next: string }
  /** Set with `chronological`. Generated code hands the rule over, so that other apps do not bundle it. */
  inDateOrder?: unknown
  /** The SQL name of the trigger that enforces `immutable`. */
  guard?: { name: string }
  sharedWith?: SeriesMember[]
  /** Set where no table of a shared series has a trigger, which would lock the counter for every row. */
  hasNoTriggers?: boolean
  /** Set where a table of the series declares the column itself, which may so have had numbers before it had counters. */
  adopted?: boolean
}

/**
 * A gapless number within each scope. A scope's writers queue until they commit, so keep those transactions short.
 * Deleting a numbered row leaves a gap.
 *
 * @example
 * defineConfig({
 *   tables: { invoices: { number: sequence({ scope: 'accountId', format: 'INV-{YYYY}-{n:4}', reset: 'year' }) } },
 * })
 */
export function sequence<R = Row, Db = unknown>(options: SequenceOptions<NoInfer<R>> = {}): Rule<R, Db> {
  return { kind: 'sequence', options }
}
