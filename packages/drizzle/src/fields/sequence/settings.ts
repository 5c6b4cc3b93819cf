// A scope's own settings. They come from a tenant's users, so each is checked and bounded.

import {
  checkFormat,
  doubtOver,
  FriendlyError,
  isReset,
  isStorable,
  isTimeZone,
  MAX_PAD,
  parseFormat,
  RESETS,
  resetText,
  type ScopeReset,
  show,
  unseen,
} from '@drizzle-friendly/core'
import type { Column } from 'drizzle-orm'
import { sqlType } from '../../table/column-types'
import { enumOf } from '../../table/drizzle'
import type { SequenceField } from './field'

const MAX_LENGTH = 200

export interface Settings {
  /**
   * What `{prefix}` shows in new labels. Null goes back to the config's.
   *
   * @example
   * await friendly.invoices.fields.number.configure(db, { accountId: 7 }, { prefix: 'ACME' })
   */
  prefix?: string | null
  /**
   * The least number of digits. Null goes back to the format's.
   *
   * @example
   * await friendly.invoices.fields.number.configure(db, { accountId: 7 }, { pad: 6 }) // 42 shows as 000042
   */
  pad?: number | null
  /**
   * The next number to issue, in one period. The numbers that it jumps over are a gap. One that was issued already
   * throws `NUMBER_TAKEN`.
   *
   * @example
   * await friendly.invoices.fields.number.configure(db, { accountId: 7 }, { next: 2005 })
   */
  next?: number
  /**
   * Lets `next` go back, to just above the highest number on a row or in history. It can reissue a deleted or reserved
   * one.
   *
   * @example
   * await friendly.invoices.fields.number.configure(db, { accountId: 7 }, { next: 3, rewind: true })
   */
  rewind?: boolean
  /**
   * Under `configurable`, the scope's own format for new labels. A user may type it: a bad one throws `INVALID_VALUE`.
   * Null goes back to the config's.
   *
   * @example
   * await friendly.invoices.fields.number.configure(db, { accountId: 7 }, { format: 'R{YY}/{n:3}' })
   */
  format?: string | null
  /**
   * Under `configurable`, the scope's own IANA time zone. Null goes back to the config's.
   *
   * @example
   * await friendly.invoices.fields.number.configure(db, { accountId: 7 }, { timeZone: 'Europe/Berlin' })
   */
  timeZone?: string | null
  /**
   * Under `configurable: { reset: true }`, the scope's own reset from now on. Its format must show the period. Null
   * goes back to the config's.
   *
   * @example
   * await friendly.invoices.fields.number.configure(db, { accountId: 7 }, { reset: 'month', format: '{YY}{MM}-{n}' })
   */
  reset?: ScopeReset | null
}

/** Checked settings, with the reset as a counter keeps it. */
export type Changes = Omit<Settings, 'reset'> & { reset?: string | null }

/** What a scope's counters keep of them. */
export type StoredSettings = Required<Omit<Changes, 'next' | 'rewind'>>

/** A scope's own settings, each null where it has none. The last three are there where they are `configurable`. */
export interface ScopeSettings {
  prefix: string | null
  pad: number | null
  /** The number that comes next. */
  next: number
  format?: string | null
  timeZone?: string | null
  reset?: ScopeReset | null
}

const NAMES = ['prefix', 'pad', 'next', 'rewind', 'format', 'timeZone', 'reset']

/** Whether a column's values could run into a number beside them. */
export const isLoose = (column: Column): boolean =>
  enumOf(column) ? (column.enumValues?.some((value) => /^\d|\d$/.test(value)) ?? true) : sqlType(column) !== 'uuid'

function checkText(field: SequenceField, name: string, text: unknown): asserts text is string {
  if (typeof text !== 'string' || text.length > MAX_LENGTH || !isStorable(text))
    throw field.invalid(`the ${name} is ${show(text)}. Pass text of up to ${MAX_LENGTH} characters.`)
}

/** What is a config error in the config is an invalid value here. */
function asInvalid<T>(field: SequenceField, check: () => T): T {
  try {
    return check()
  } catch (error) {
    throw error instanceof FriendlyError ? field.invalid(error.message) : error
  }
}

function checkOwnFormat(field: SequenceField, format: unknown): void {
  const { spec, table } = field
  checkText(field, 'format', format)
  if (!spec.label) throw field.invalid('the field has no labels. Give it a format in the config first.')
  if (spec.sharedWith)
    throw field.invalid("the tables of a shared series each have their own format. Set the scope's prefix instead.")
  const parts = asInvalid(field, () => parseFormat(format, {}, field.dateTokens))
  const allowed = field.parts.flatMap((part) => (part.type === 'column' ? part.key : []))
  for (const part of parts) {
    if (part.type !== 'column' || allowed.includes(part.key)) continue
    const tokens = ['n', 'prefix', 'YYYY', 'YY', 'MM', 'DD', ...allowed].map((token) => `{${token}}`).join(', ')
    throw field.invalid(`the format has the unknown token ${show(`{${part.key}}`)}. Use tokens such as ${tokens}.`)
  }
  asInvalid(field, () => checkFormat(format, field.hasOwnResets ? undefined : spec.reset, {}))
  const doubt = spec.label.isRead && doubtOver(parts, (key) => isLoose(table.column(key)))
  if (doubt) throw field.invalid(`the format ${show(format)} cannot be used: ${doubt}`)
}

export function checkSettings(field: SequenceField, settings: Settings): void {
  const { spec, parts } = field
  const unknown = Object.keys(settings ?? { settings }).find((key) => !NAMES.includes(key))
  if (unknown) throw field.invalid(`${show(unknown)} is not a setting. Pass { ${NAMES.join(', ')} }, or some of them.`)
  const { prefix = null, pad = null, next, rewind = false, format, timeZone, reset } = settings
  if (prefix !== null) checkText(field, 'prefix', prefix)
  if (pad !== null && !(Number.isInteger(pad) && pad >= 0 && pad <= MAX_PAD)) {
    throw field.invalid(`pad is ${show(pad)}. Pass a whole number from 0 to ${MAX_PAD}.`)
  }
  if (prefix && !spec.sharedWith && !spec.configurable && !parts.some((part) => part.type === 'prefix')) {
    throw field.invalid("no label would show the prefix. Add {prefix} to the field's format.")
  }
  if (next !== undefined) field.whole(next, 'next is')
  if (typeof rewind !== 'boolean' || (rewind && next === undefined))
    throw field.invalid('rewind goes with the number to go back to. Pass { next, rewind: true }.')
  if (rewind && spec.immutable)
    throw field.invalid(
      'a rewind could issue a number again, and the field is immutable. Go on from the counter, and note the gap.',
    )
  if ((format !== undefined || timeZone !== undefined) && !spec.configurable)
    throw field.invalid("a scope's own format and time zone need configurable: true on the field.")
  if (format !== undefined && format !== null) checkOwnFormat(field, format)
  if (timeZone !== undefined && timeZone !== null && !isTimeZone(timeZone)) throw unknownZone(field, timeZone)
  if (reset !== undefined && !field.hasOwnResets)
    throw field.invalid("a scope's own reset needs configurable: { reset: true } on the field.")
  if (reset !== undefined && reset !== null && reset !== 'never' && !isReset(reset))
    throw field.invalid(`the reset is ${show(reset)}. Pass "never" or ${RESETS}.`)
}

/** A scope's format must tell the periods of its reset apart. The two are stored together, so that racing calls cannot mix pairs. */
export function changesOf(field: SequenceField, given: Settings, own: StoredSettings | undefined): Changes {
  const { reset: wanted, ...rest } = given
  if (!field.hasOwnResets || (wanted === undefined && given.format === undefined)) return rest
  const reset = wanted === undefined ? (own?.reset ?? null) : wanted && resetText(wanted)
  const format = given.format === undefined ? (own?.format ?? null) : given.format
  const formats = [format ?? field.spec.format, ...(field.spec.sharedWith ?? []).map((member) => member.format)]
  for (const each of formats) if (each) asInvalid(field, () => checkFormat(each, field.resetIn({ reset }), {}))
  return { ...rest, format, reset }
}

export const unknownZone = (field: SequenceField, zone: unknown): FriendlyError =>
  field.invalid(`the time zone ${show(zone)} is not known. Pass 'UTC' or an IANA zone such as 'Europe/Paris'.`)

/** `next` would reissue `issued`. */
export function nextIsIssued(field: SequenceField, { next, rewind }: Changes, issued: number): FriendlyError {
  const remedy = `Pass ${issued + field.step} or more.`
  const orRewind = field.spec.immutable ? '' : ' To take back numbers that are on no row, add rewind: true.'
  const message = rewind
    ? `the number ${issued} is on a row or in history, so next cannot be ${next}. ${remedy}`
    : `numbers up to ${issued} are issued, so next cannot be ${next}. ${remedy}${orRewind}`
  return Object.assign(new FriendlyError('NUMBER_TAKEN', message, field.place), { details: unseen(issued) })
}

export const labelIsTooLong = (field: SequenceField, label: string, room: number | string): FriendlyError =>
  field.invalid(`the label ${show(label)} is over its column's ${room} characters. Choose a shorter form.`)

/** The settings would come to a label that holds this number. */
export function labelWouldRepeat(field: SequenceField, label: string, number: number, period: string): FriendlyError {
  const next = `next: ${number + field.step}${period && ` for the period ${period}`}`
  const message = `these settings would come to ${show(label)}, which the scope has already. Nothing was changed. Choose others, or first configure ${next}.`
  return Object.assign(new FriendlyError('NUMBER_TAKEN', message, field.place), { details: unseen(label) })
}
