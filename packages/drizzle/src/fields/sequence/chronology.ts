// The option `chronological`: within a counter, a higher number never has an earlier day, and no day is after today.
import { type Day, FriendlyError, midnightOf, periodOfDay, show, type Task, wallDay } from '@drizzle-friendly/core'
import type { Column } from 'drizzle-orm'
import { Setback } from '../../storage/setback'
import { groupedBy } from '../../table/collections'
import type { Text } from '../../table/column-text'
import type { RowWrite } from '../../table/row-write'
import type { Call } from '../writer'
import { type NumberChange, numberAllocation } from './allocation'
import { dayOfMoment, type Moment, momentOf } from './dates'
import type { Member, SequenceField } from './field'
import { changesDate } from './situation'
import type { Dated, Position } from './storage'

type Changes = (NumberChange | undefined)[]

/** A row that takes the next number, or that has one and gets another date. */
interface Claim extends Position {
  row: RowWrite
  zone: string
  day: Day
}

const readMoment = (column: Column, text: string): Moment => momentOf(column, text) ?? new Date(text)

/** A null date means now. */
function momentOfRow({ spec, table }: SequenceField, row: RowWrite): Moment {
  const text = row.text(spec.date as string)
  return text === null ? new Date() : readMoment(table.column(spec.date as string), text)
}

const timeOf = (moment: Moment): number => (moment instanceof Date ? moment.getTime() : midnightOf(moment))
const shown = (day: Day): string => periodOfDay('day', day)

/** Has a batch numbered in the order of its dates. Rows of one moment keep their order. */
function rankByDate(field: SequenceField, rows: RowWrite[], changes: Changes): void {
  const date = field.spec.date as string
  const all = rows.flatMap((row, i) => (changes[i] ? { row, change: changes[i] } : []))
  // One default is the same for all, and need not be worked out.
  if (all.length < 2 || all.every(({ row }) => row.isNew && !row.writes(date))) return
  const timed = all.map(({ row, change }) => ({ change, time: timeOf(momentOfRow(field, row)) }))
  const sorted = timed.toSorted((a, b) => a.time - b.time)
  if (sorted.some((each, i) => each !== timed[i])) for (const [rank, { change }] of sorted.entries()) change.rank = rank
}

function isRedated({ key, spec }: SequenceField, row: RowWrite, change: NumberChange | undefined): boolean {
  const keepsNumber = !row.isNew && row.storedText(key) !== null && (!change || change.holds === true)
  const hasPeriod = (): boolean => !spec.period || row.storedText(spec.period) !== null
  return keepsNumber && hasPeriod() && changesDate(row, spec.date as string) && row.get(spec.date as string) !== null
}

const storedPeriod = ({ spec }: SequenceField, row: RowWrite): string =>
  spec.period ? (row.storedText(spec.period) as string) : ''

export type Chronology = typeof inDateOrder

/** Throws where the write would break the order. What it finds holds until the write, by a lock or by a guard. */
export function* inDateOrder(
  field: SequenceField,
  rows: RowWrite[],
  changes: Changes,
  call: Call,
): Task<Setback | undefined> {
  rankByDate(field, rows, changes)
  const redated = rows.filter((row, i) => isRedated(field, row, changes[i]))
  const issuing = rows.filter((_, i) => changes[i] && changes[i].given === undefined)
  if (redated.length + issuing.length === 0) return undefined
  const { storage, dialect, db } = call
  if (redated.length === 0 && storage.keepsOrder && call.isFirstWrite) return undefined
  if (call.canLockFirst) return new Setback('lockFirst')
  if (redated.length > 0 && storage.keepsOrder && !dialect.hasTransactions(db)) throw needsTransaction(field)

  // A new date locks its counter too, which a row that is being numbered then notices.
  const isHeld = new Set(redated)
  const locked = rows.map((row, i) =>
    isHeld.has(row)
      ? { period: storedPeriod(field, row), advance: 0, start: field.ownStart(() => row.whole()) }
      : changes[i],
  )
  const setback = yield* call.lock(numberAllocation(field, locked))
  if (setback) return setback
  const claims = yield* claimsOf(field, [...redated, ...issuing], isHeld, call)
  for (const member of field.members) yield* checkAgainst(field, member, claims, call)
  return undefined
}

const NEXT = Number.MAX_SAFE_INTEGER
const idOf = ({ scope, period, number }: Position): string => JSON.stringify([scope, period, number])

function* claimsOf(field: SequenceField, rows: RowWrite[], redated: Set<RowWrite>, call: Call): Task<Claim[]> {
  const { spec } = field
  const scopeOf = (row: RowWrite): Text[] => field.scope.keys.map((key) => row.text(key))
  const claims: Claim[] = []
  for (const same of groupedBy(rows, (row) => JSON.stringify(scopeOf(row))).values()) {
    const scope = scopeOf(same[0] as RowWrite)
    const own = spec.configurable ? yield* call.storage.numbers.settings(call.db, field, scope) : undefined
    const zone = own?.timeZone ?? spec.timeZone ?? 'UTC'
    const reset = field.resetIn(own)
    for (const row of same) {
      const moment = momentOfRow(field, row)
      if (Number.isNaN(timeOf(moment))) throw field.badDate(row.text(spec.date as string))
      const day = dayOfMoment(moment, zone) as Day
      const place = redated.has(row)
        ? { period: storedPeriod(field, row), number: Number(row.storedText(field.key)) }
        : { period: reset ? periodOfDay(reset, day) : '', number: NEXT }
      claims.push({ row, scope, zone, day, ...place })
    }
  }
  return claims
}

function* checkAgainst(field: SequenceField, member: Member, claims: Claim[], call: Call): Task<void> {
  const groups = [...groupedBy(claims, idOf).values()]
  const positions = groups.map(([first]) => first as Claim)
  const found = yield* call.storage.numbers.neighbours(call.write, field, member, positions)
  // A neighbour may be getting a new date in this same write.
  const newDays = new Map(member === field.members[0] ? claims.map((claim) => [idOf(claim), claim.day]) : [])
  for (const [i, { before, after, now }] of found.entries()) {
    const position = positions[i] as Claim
    const { zone } = position
    const dayOf = ([number, , date]: Dated): Day =>
      newDays.get(idOf({ ...position, number })) ??
      (dayOfMoment(readMoment(member.dated?.date as Column, date), zone) as Day)
    const [earliest, latest, today] = [before && dayOf(before), after && dayOf(after), wallDay(now, zone)]
    const nameOf = ([number, name]: Dated, day: Day): string => `${show(name ?? String(number))} of ${shown(day)}`
    for (const claim of groups[i] as Claim[]) {
      const time = midnightOf(claim.day)
      if (time > midnightOf(today)) throw outOfOrder(field, claim, `after today, ${shown(today)}`, 'or earlier')
      if (before && earliest && time < midnightOf(earliest))
        throw outOfOrder(field, claim, `before ${nameOf(before, earliest)}`, 'or later')
      if (after && latest && time > midnightOf(latest))
        throw outOfOrder(field, claim, `after ${nameOf(after, latest)}`, 'or earlier')
    }
  }
}

function outOfOrder(field: SequenceField, { row, day }: Claim, fault: string, side: string): FriendlyError {
  return field.invalid(
    `${row.description} would be dated ${shown(day)}, which is ${fault}, and the field is chronological. ` +
      `Nothing was written. Date it on that day ${side}.`,
  )
}

function needsTransaction({ spec, place }: SequenceField): FriendlyError {
  const message =
    `a change of ${spec.date} on a numbered row must lock its counter, as the field is chronological, and the driver has no transactions. ` +
    'Use a driver that has them.'
  return new FriendlyError('INVALID_CONFIG', message, place)
}
