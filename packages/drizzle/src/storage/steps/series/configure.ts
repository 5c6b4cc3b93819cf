// `configure`: it reads a scope's counters, changes them in the process, and stores those that differ.
import { type Day, periodOfDay, type Task } from '@drizzle-friendly/core'
import { dayOfMoment, momentOf } from '../../../fields/sequence/dates'
import type { SequenceField } from '../../../fields/sequence/field'
import { type Changes, labelIsTooLong, labelWouldRepeat, nextIsIssued } from '../../../fields/sequence/settings'
import type { Text } from '../../../table/column-text'
import { isTooLong, maxLengthOf } from '../../../table/column-types'
import { highestOf, issuedBy, NO_SETTINGS, startOf } from '../sequence/counters'
import { labelOfRow } from '../sequence/labels'
import type { Site, Statements } from '../statements'
import { type NumberInLabel, readBySettings, type Scan, scanLabels, topsOfLabels } from './labels'
import { isJump, jumpIn, type Ledger, type StoredCounter } from './ledger'
import { scopeColumns, topOfLinks } from './old-links'

export interface Books {
  site: Site
  statements: Statements
  ledger: Ledger
}

type Calendar = Pick<Changes, 'timeZone' | 'reset'> | undefined

/** The day of a helper's `scope` argument, which has a text for each of the field's `reads`. */
function* dayIn({ site, statements }: Books, field: SequenceField, texts: Text[], own: Calendar): Task<Day> {
  const { date, timeZone = 'UTC' } = field.spec
  const text = date === undefined ? null : (texts[field.reads.keys.indexOf(date)] ?? null)
  const moment = text === null ? yield* statements.rows.now(site) : momentOf(site.table.column(date as string), text)
  const day = dayOfMoment(moment, own?.timeZone ?? timeZone)
  if (!day) throw field.badDate(text)
  return day
}

export function* periodIn(books: Books, field: SequenceField, texts: Text[], own: Calendar): Task<string> {
  const reset = field.resetIn(own)
  return reset ? periodOfDay(reset, yield* dayIn(books, field, texts, own)) : ''
}

/** One scope's counters, while they are being changed. */
class Configuring {
  readonly counters: Map<string, StoredCounter>
  private readonly books: Books
  private readonly field: SequenceField
  private readonly scope: Text[]
  private readonly start: number

  constructor(books: Books, field: SequenceField, scope: Text[], start: number, stored: StoredCounter[]) {
    this.books = books
    this.field = field
    this.scope = scope
    this.start = start
    this.counters = new Map(stored.map((counter) => [counter.period, { ...counter }]))
  }

  /** A jump is remembered until a number is issued after it, so that a mistyped `next` can still be lowered. */
  *setNext(period: string, settings: Changes): Task<void> {
    const { field } = this
    const { ledger, site } = this.books
    const next = Number(settings.next)
    const last = next - field.step
    const counter = this.counter(period)
    const held = highestOf([
      yield* this.held(period),
      settings.rewind ? yield* topOfLinks(ledger, site.db, field, counter, this.counters.get('')) : null,
    ])
    const issued = highestOf([issuedBy(counter), held])
    const inTheWay = settings.rewind ? held : issued
    if (inTheWay !== null && inTheWay > last) throw nextIsIssued(field, settings, inTheWay)
    if (issued === null) Object.assign(counter, { last, first: next })
    else if (issued <= last) Object.assign(counter, { last, skippedFrom: issued, skippedTo: last })
    else Object.assign(counter, { last, first: Math.min(counter.first, next), skippedFrom: held, skippedTo: null })
    this.recordJump(period, issued === null ? null : Math.min(issued, last), last)
  }

  /** Every period gets them. The counter with no period keeps them for those to come. */
  setLabel({ prefix, pad, format, timeZone, reset }: Changes): void {
    const changes = Object.entries({ prefix, pad, format, timeZone, reset }).filter(([, value]) => value !== undefined)
    if (changes.length > 0) this.counter('')
    for (const counter of this.counters.values())
      if (!isJump(counter)) Object.assign(counter, Object.fromEntries(changes))
  }

  /** After a new reset, each period that a row's label shows goes on from that row's counter, and the present one from the last. */
  *carryOver(before: string, present: string): Task<void> {
    const { field, counters } = this
    const { ledger, site } = this.books
    const lasts = new Map<string, number>()
    function follow(period: string, old: string): void {
      const last = period === old ? undefined : counters.get(old)?.last
      if (last !== undefined) lasts.set(period, Math.max(last, lasts.get(period) ?? last))
    }
    follow(present, before)
    const scan = { ...this.scan('numbered'), members: field.members.filter(({ shown }) => shown) }
    yield* scanLabels(ledger, site.db, field, scan, ({ period }, row) => follow(period, row.period))
    for (const [period, last] of lasts) {
      const reached = highestOf([counters.get(period)?.last ?? this.start - field.step, yield* this.held(period)])
      if (last > (reached as number)) yield* this.setNext(period, { next: last + field.step })
    }
  }

  /** Adopted labels that had no number may fit now. A counter that has issued none reads them when it first does. */
  *passAdopted(): Task<void> {
    const { ledger, site } = this.books
    for (const [period, top] of yield* topsOfLabels(ledger, site.db, this.field, this.scan('unnumbered'))) {
      const counter = this.counters.get(period)
      if (counter && issuedBy(counter) !== null) counter.last = Math.max(counter.last, top)
    }
  }

  /** Throws where the settings, as they are by now, would come to a label that a row or an old link has. */
  *refuseRepeats(onlyPeriod: string | undefined): Task<void> {
    const { field, scope } = this
    const { ledger, site } = this.books
    const highest = new Map<string, NumberInLabel & { label: string }>()
    const keep = (reading: NumberInLabel | undefined, label: string): void => {
      if (
        reading &&
        (onlyPeriod ?? reading.period) === reading.period &&
        reading.number > (highest.get(reading.period)?.number ?? -1)
      )
        highest.set(reading.period, { ...reading, label })
    }
    for (const member of field.members.filter(({ shown }) => shown)) {
      // An adopted label with no number is not in the way: the counter goes past it.
      const scan = { ...this.scan(member.label ? 'numbered' : 'all'), members: [member], isExact: true }
      yield* scanLabels(ledger, site.db, field, scan, (reading, { label }) => keep(reading, label))
      const options = { parts: member.parts, isExact: true }
      for (const { value } of member.history ? yield* ledger.links(site.db, member, scope) : [])
        keep(readBySettings(field, value, this.counters.get(''), scopeColumns(member, scope), options), value)
    }
    const all = [...highest.values()].sort((a, b) => b.number - a.number)
    const tops = yield* this.topsOfRows(all.map(({ period }) => period))
    const isAhead = ({ number, period }: NumberInLabel, i: number): boolean =>
      number > (this.counters.get(period)?.last ?? this.start - 1) && number > (tops[i] ?? -1)
    const repeat = all.find(isAhead)
    if (repeat) throw labelWouldRepeat(field, repeat.label, repeat.number, repeat.period)
  }

  /** Throws where the period's next label, by the settings as they are by now, would not fit its column. */
  *refuseTooLong(period: string, texts: Text[]): Task<void> {
    const { field, counters } = this
    const { shown } = field.members[0]
    if (!shown || !Number.isFinite(maxLengthOf(shown))) return
    const settings = counters.get('')
    const columns = Object.fromEntries(field.reads.keys.map((key, i) => [key, texts[i] ?? null]))
    const row = { settings, columns, day: yield* dayIn(this.books, field, texts, settings) }
    const next = (counters.get(period)?.last ?? this.start - field.step) + field.step
    const label = labelOfRow(field, row, settings ?? NO_SETTINGS, next) ?? ''
    if (isTooLong(shown, label)) throw labelIsTooLong(field, label, maxLengthOf(shown))
  }

  /** Takes back the jumps above `issued`, and keeps one from there up to `last`. */
  private recordJump(period: string, issued: number | null, last: number): void {
    const { counters, field } = this
    const keep = (from: number, to: number): unknown =>
      Object.assign(this.counter(`${period}~${from}~${to}`), { first: 1, last: 0 })
    for (const counter of [...counters.values()].filter(isJump)) {
      const { period: own, from, to } = jumpIn(counter)
      if (own !== period || to <= (issued ?? -1)) continue
      counters.delete(counter.period)
      if (issued !== null && from <= issued) keep(from, issued)
    }
    if (issued !== null && issued + field.step <= last) keep(issued + field.step, last)
  }

  private counter(period: string): StoredCounter {
    const { scope, start, counters } = this
    const counter = counters.get(period) ?? {
      ...NO_SETTINGS,
      scope,
      period,
      first: start,
      last: start - this.field.step,
    }
    counters.set(period, counter)
    return counter
  }

  /** The highest number of the period that is on a row, or in an adopted label. */
  private *held(period: string): Task<number | null> {
    const { ledger, site } = this.books
    const inLabels = yield* topsOfLabels(ledger, site.db, this.field, this.scan('unnumbered'))
    return highestOf([...(yield* this.topsOfRows([period])), inLabels.get(period)])
  }

  private scan(rows: Scan['rows']): Scan {
    return { scope: this.scope, rows, settingsOf: () => this.counters.get('') }
  }

  private topsOfRows(periods: string[]): Task<(number | null)[]> {
    const { site, statements } = this.books
    return statements.numbers.highestOnRows(
      site,
      this.field,
      periods.map((period) => ({ scope: this.scope, period })),
      true,
    )
  }
}

export function* configure(
  books: Books,
  field: SequenceField,
  texts: Text[],
  start: number | undefined,
  settings: Changes,
): Task<void> {
  const { ledger, site } = books
  const { next, format, prefix, pad, timeZone, reset } = settings
  const scope = texts.slice(0, field.scope.keys.length)
  const stored = yield* ledger.counters(site.db, field, scope)
  const own = new Configuring(books, field, scope, startOf(field, start), stored)
  const old = stored.find(({ period }) => period === '')
  const calendar = {
    timeZone: timeZone === undefined ? old?.timeZone : timeZone,
    reset: reset === undefined ? old?.reset : reset,
  }
  const period = yield* periodIn(books, field, texts, calendar)
  const was = own.counters.get(period)?.last ?? Number.NEGATIVE_INFINITY
  const changesLabels = [format, prefix, pad].some((each) => each !== undefined)
  if (reset !== undefined && reset !== (old?.reset ?? null)) {
    own.setLabel(settings)
    yield* own.carryOver(yield* periodIn(books, field, texts, old), period)
  }
  if (next !== undefined) yield* own.setNext(period, settings)
  own.setLabel(settings)
  if (changesLabels) yield* own.passAdopted()
  if (changesLabels || next !== undefined) yield* own.refuseTooLong(period, texts)
  // A lower `next` may come to labels that the counter was past.
  const isLowered = next !== undefined && was > Number(next) - field.step
  if (field.spec.configurable && (changesLabels || isLowered))
    yield* own.refuseRepeats(changesLabels ? undefined : period)
  const before = new Set(stored.map((counter) => JSON.stringify(counter)))
  const changed = [...own.counters.values()].filter((counter) => !before.has(JSON.stringify(counter)))
  yield* ledger.store(
    site.db,
    field,
    changed,
    stored.filter((counter) => !own.counters.has(counter.period)),
  )
}
