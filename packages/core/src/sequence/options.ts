import type { Callback, ColumnKey, ColumnKeys, CommonOptions, Row, Rule } from '../config/rule'
import type { BaseSpec, HistoryTable, SideTable } from '../storage'

export type Reset = 'year' | 'month' | 'week' | 'day' | { every: 'year'; startMonth: number; startDay?: number }

/** A scope may also count on for good, in a field that resets. */
export type ScopeReset = Reset | 'never'

export interface SequenceOptions<R = Row> extends CommonOptions {
  /** One counter for each value of these columns. */
  scope?: ColumnKeys<R>
  /** A counter's first number. Default: 1. */
  startAt?: number | Callback<[row: R], number>
  /** Default: 1. */
  step?: number
  /** Leave the number null where this returns true. */
  skip?: Callback<[row: R], boolean>
  /** With `'manual'`, drafts have no number until `fields.<key>.assign`. Default: `'create'`. */
  assign?: 'create' | 'manual'
  /**
   * Adds the text column `<key>Label`, which becomes the parameter.
   * Tokens: `{n}`, `{n:4}`, `{prefix}`, `{YYYY}`, `{YY}`, `{MM}`, `{M}`, `{WW}`, `{DD}`, `{D}` and `{columnKey}`.
   * For a fiscal year, `{YY:end}` is the year in which it ends, and `{YY:calendar}` that of the date. Both have a `YYYY` form.
   */
  format?: string
  /** What `{prefix}` shows until a scope sets its own. */
  prefix?: string
  /**
   * Once a row has its number, refuse any update of its number, label, scope, period or date. With `'enforced'`, a trigger
   * refuses plain SQL too. Install that with `friendly sql`. Default: false.
   */
  immutable?: boolean | 'enforced'
  /** Refuse a number to a row that is dated before the last numbered one, or after today. It needs `date`. Default: false. */
  chronological?: boolean
  /** The key of the label's column, to adopt one that holds labels already. `friendly backfill` reads their numbers. */
  label?: string
  /** A column that is set on deleted rows, which finders then skip. Under `label`, such a row may have had a live row's label. */
  softDelete?: ColumnKey<R>
  /** Lets `configure` set a scope's own `format` and `timeZone`, and with `{ reset: true }` its `reset` too. Default: false. */
  configurable?: boolean | { reset?: boolean }
  /** Start again in each period. Adds the column `<key>Period`. */
  reset?: Reset
  /** The column that dates the document. Default: now. */
  date?: ColumnKey<R>
  /** The IANA zone in which the date is read. Default: `'UTC'`. */
  timeZone?: string
  /** Fields with the same counter name share one series, across tables. */
  counter?: string
  /** After a move to another scope, the old scope and number still resolve. Default: false. */
  history?: boolean
  /** Number plain inserts too, from a BEFORE INSERT trigger. Install it with `friendly sql`. Default: false. */
  trigger?: boolean
  /** Whether `resolve` finds a label despite its letter case. Default: true. */
  forgive?: boolean
  /** A `'bigint'` column is read as a number, and so ends at 2^53 - 1. Default: `'integer'`. */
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
 * A gapless number within each scope. A scope's writers queue until they commit.
 *
 * @example
 * invoices: { number: sequence({ scope: 'accountId', format: 'INV-{YYYY}-{n:4}', reset: 'year', date: 'issuedAt' }) }
 */
export function sequence<R = Row, Db = unknown>(options: SequenceOptions<NoInfer<R>> = {}): Rule<R, Db> {
  return { kind: 'sequence', options }
}
