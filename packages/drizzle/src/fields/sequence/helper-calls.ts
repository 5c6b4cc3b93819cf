// What each of a sequence's helpers does, under its name.
import { isStorable, type Row, readReset, show, type Task } from '@drizzle-friendly/core'
import type { SQL } from 'drizzle-orm'
import type { Storage } from '../../storage/storage'
import type { Text } from '../../table/column-text'
import type { Db } from '../../table/drizzle'
import type { ExplainedGap } from '../../table/finding'
import type { Evaluated } from '../../table/row-write'
import { update } from '../../write/update'
import { loadEngine } from '../../write/with-engine'
import type { FriendlyTable } from '../friendly-table'
import type { SequenceField } from './field'
import { examplePeriod, resetOfPeriod } from './periods'
import { relabelScope } from './relabel'
import { type Numbered, peekNext, reserve } from './reserve'
import { changesOf, checkSettings, type ScopeSettings, type Settings } from './settings'

export { peekNext as peek, reserve }

export function* next(db: Db, table: FriendlyTable, field: SequenceField, scope?: Row): Task<Numbered | undefined> {
  return (yield* reserve(db, table, field, scope, 1))[0]
}

export const relabel = (
  db: Db,
  table: FriendlyTable,
  field: SequenceField,
  scope?: Row,
  options?: { discard?: boolean },
): Task<number> => relabelScope(db, table, field, scope ?? {}, scopeIn(field, scope), options?.discard)

export function* release(
  db: Db,
  table: FriendlyTable,
  field: SequenceField,
  scope: Row | undefined,
  link: unknown,
): Task<boolean> {
  const texts = scopeIn(field, scope)
  if (typeof link !== 'string')
    throw field.invalid(`the link is ${show(link)}. Pass the scope, and then the old parameter as text.`)
  if (!field.history || !isStorable(link)) return false
  return yield* (yield* table.storage(db)).links.forget(db, field, texts, link)
}

interface AssignOptions {
  set?: Row | undefined
  where?: SQL | undefined
}

export function assign(
  db: Db,
  table: FriendlyTable,
  field: SequenceField,
  primaryKey: unknown,
  options: AssignOptions = {},
): Task<Row | undefined> {
  const { set, where, ...rest } = options
  const [unknown] = Object.keys(rest)
  if (unknown)
    throw field.invalid(
      `${show(unknown)} is not an option of assign. Pass the row's values as { set: { ${unknown} } }.`,
    )
  const { key, spec } = field
  // An adopted label that has no number is issued all the same.
  const isIssued = (row: Row): boolean =>
    row[key] !== null || Boolean(spec.label?.isRead && (row[spec.label.key] as Text)?.trim())
  return update(db, table, primaryKey, set ?? {}, {
    request: { field: key, action: 'assign' },
    clauses: where && { where },
    unless: set && isIssued,
  })
}

export function* settings(
  db: Db,
  table: FriendlyTable,
  field: SequenceField,
  scope: Row | undefined,
): Task<ScopeSettings> {
  const { number: next } = yield* peekNext(db, table, field, scope)
  const { numbers } = yield* table.storage(db)
  const own = yield* numbers.settings(db, field, scopeIn(field, scope))
  const { prefix = null, pad = null, format = null, timeZone = null, reset = null } = own ?? {}
  return {
    prefix,
    pad,
    next,
    ...(field.spec.configurable && { format, timeZone }),
    ...(field.hasOwnResets && { reset: reset === null ? null : readReset(reset) }),
  }
}

/** A helper's `scope` argument, checked, as a text for each of the field's `reads`. */
function textsIn(field: SequenceField, scope: Row | undefined): Text[] {
  const values = field.valuesOf(scope)
  return field.reads.keys.map((key) => (values[key] as Evaluated).text)
}

const scopeIn = (field: SequenceField, scope: Row | undefined): Text[] =>
  textsIn(field, scope).slice(0, field.scope.keys.length)

export function* configure(
  db: Db,
  table: FriendlyTable,
  field: SequenceField,
  scope: Row | undefined,
  given: Settings,
): Task<void> {
  const texts = textsIn(field, scope)
  if (texts.some((text) => text !== null && !isStorable(text)))
    throw field.invalid('the scope has a character that the database cannot store. Remove it.')
  checkSettings(field, given)
  const start = field.ownStart(() => scope ?? {})
  const { retrying } = yield* loadEngine()
  // A refusal must not abort a `begin` that the driver hides, and opening a transaction looks for one.
  const opens = table.dialect.hasTransactions(db)
  function* store(tx: Db, { numbers, scopes }: Storage): Task<unknown> {
    const at = scopeIn(field, scope)
    const needsStored = field.hasOwnResets && (given.format === undefined) !== (given.reset === undefined)
    if (needsStored) yield* scopes.lockCounters(tx, field, { from: at, to: at })
    const own = needsStored ? yield* numbers.settings(tx, field, at) : undefined
    return yield* numbers.configure(tx, field, texts, start, changesOf(field, given, own))
  }
  yield* retrying(db, table, (attempt) => attempt.undoable(db, (tx) => store(tx, attempt.storage), opens))
}

export function* gaps(
  db: Db,
  table: FriendlyTable,
  field: SequenceField,
  given: Row | undefined,
  options?: { period?: string },
): Task<ExplainedGap[]> {
  const period = options?.period
  const { reset } = field.spec
  const texts = textsIn(field, given)
  if (period !== undefined && !resetOfPeriod(field, period)) {
    const remedy = reset ? `Pass one such as "${examplePeriod(reset)}".` : 'The field has no reset, so leave it out.'
    throw field.invalid(`the period is ${show(period)}. ${remedy}`)
  }
  const { numbers } = yield* table.storage(db)
  const scope = Object.fromEntries(field.scope.keys.map((key) => [key, given?.[key]]))
  return (yield* numbers.gaps(db, field, texts, period)).map((gap) => ({ ...gap, scope }))
}
