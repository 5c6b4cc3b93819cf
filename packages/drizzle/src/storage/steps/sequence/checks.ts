// Why a row cannot have its number or its label. The counters or the numbers are locked by now, so what is read is fresh.

import type { Task } from '@drizzle-friendly/core'
import { type NumberAllocation, PADDINGS } from '../../../fields/sequence/allocation'
import type { SequenceField } from '../../../fields/sequence/field'
import { groupedBy } from '../../../table/collections'
import type { Text } from '../../../table/column-text'
import { Setback } from '../../setback'
import type { Settling } from '../settling'
import type { Value } from '../statements'
import { labelOfRow, linkInMember, linkOfRow, type NumberedRow } from './labels'

interface Placed {
  place: number
  scope: Text[]
}

/** The places of the rows for which a statement says yes. It is not asked about a row that has no value. */
function* placesWhere<Each extends Placed>(
  settling: Settling,
  rows: Each[],
  valueIn: (row: Each) => string | undefined,
  ask: (values: Value[]) => Task<unknown[]>,
): Task<number[]> {
  const asked = rows.flatMap((row) => {
    const { place, scope } = row
    const value = valueIn(row)
    return value === undefined ? [] : { place, scope, value, except: settling.keyOf(place) }
  })
  const answers = yield* ask(asked)
  return asked.flatMap(({ place }, i) => (answers[i] ? place : []))
}

/** A row that still has the label counts, though its index would tell: it may be giving it up to history just now. */
export function* withTakenLabel<Each extends Placed>(
  settling: Settling,
  field: SequenceField,
  rows: Each[],
  labelOf: (row: Each) => string | undefined,
): Task<number[]> {
  const { numbers } = settling.statements
  const onRows = yield* placesWhere(settling, rows, labelOf, (labels) => numbers.areLabels(settling, field, labels))
  if (!field.history) return onRows
  return onRows.concat(
    yield* placesWhere(settling, rows, labelOf, (links) => numbers.areLinks(settling, field, 0, links)),
  )
}

function* withNumberInUse(settling: Settling, field: SequenceField, rows: NumberedRow[]): Task<number[]> {
  const answers = rows.length > 0 ? yield* settling.statements.numbers.areInUse(settling, field, rows) : []
  return rows.flatMap(({ place }, i) => (answers[i] ? place : []))
}

/** The rows whose number is an old link, in any table of the series. */
function* withOldLink(settling: Settling, field: SequenceField, rows: NumberedRow[]): Task<number[]> {
  let places: number[] = []
  for (const [i, member] of field.members.entries()) {
    if (!member.history) continue
    const linkOf = (row: NumberedRow): string | undefined =>
      i === 0 ? linkOfRow(field, row) : linkInMember(field, member, row)
    const ask = (links: Value[]): Task<boolean[]> => settling.statements.numbers.areLinks(settling, field, i, links)
    places = places.concat(yield* placesWhere(settling, rows, linkOf, ask))
  }
  return places
}

/** The rows whose number is in the label of another that has none yet. A row that is being written gives its label up. */
function* withNumberInLabel(
  settling: Settling,
  field: SequenceField,
  rows: NumberedRow[],
  all: NumberedRow[],
): Task<number[]> {
  const written = new Set(all.map(({ place }) => JSON.stringify(settling.keyOf(place) ?? null)))
  let places: number[] = []
  for (const same of groupedBy(rows, ({ group }) => group).values()) {
    const wanted = same.map(({ number }) => number)
    const holders = yield* settling.statements.numbers.inLabels(settling, field, same[0]?.scope ?? [], wanted)
    const others = holders.filter(({ key }) => !key || !written.has(JSON.stringify(key)))
    const held = new Set(others.map(({ period, number }) => `${period} ${number}`))
    places = places.concat(same.flatMap(({ place, period, number }) => (held.has(`${period} ${number}`) ? place : [])))
  }
  return places
}

/** The rows whose own number or label is another's: on a row, earlier in the batch, or as an old link. */
function* withTaken(settling: Settling, field: SequenceField, rows: NumberedRow[]): Task<number[]> {
  if (rows.every(({ change }) => (change.given ?? change.label) === undefined)) return []
  const given = rows.filter(({ change }) => change.given !== undefined)
  const brought = given.filter(({ change }) => !change.holds)
  const seen = new Set<string>()
  const repeats = given.filter(({ counter, number }) => seen.size === seen.add(`${counter} ${number}`).size)
  return [
    ...repeats.map(({ place }) => place),
    ...(yield* withNumberInUse(settling, field, brought)),
    ...(yield* withOldLink(settling, field, brought)),
    ...(yield* withTakenLabel(settling, field, rows, ({ change }) => change.label)),
    ...(field.readsLabels ? yield* withNumberInLabel(settling, field, brought, rows) : []),
  ]
}

export function* checkNumbers(
  settling: Settling,
  { field, unique, scan }: NumberAllocation,
  rows: NumberedRow[],
): Task<Setback | undefined> {
  const { date } = field.spec
  const isUnexpected = rows.some(({ number, change: { expected = number } }) => number !== expected)
  // Another table's row may have read the same number out of its label.
  const adopted = rows.filter(({ change }) => change.adopts)
  if (isUnexpected || (yield* withNumberInUse(settling, field, adopted)).length > 0) return new Setback('changed')

  const misdated = rows.find(
    ({ change: { claimed }, columns, periodOfDate }) =>
      claimed !== undefined && date !== undefined && columns[date] !== null && claimed !== periodOfDate,
  )
  if (misdated) return new Setback('invalid', { unique, place: misdated.place })
  const taken = yield* withTaken(settling, field, rows)
  if (taken.length > 0) return new Setback('taken', { unique, place: taken.reduce((a, b) => Math.min(a, b)) })

  if (!field.spec.label || scan !== 'once' || !field.readsLabels) return undefined
  const issued = rows.filter(({ change }) => change.given === undefined)
  return (yield* areInAdoptedLabels(settling, field, issued)) ? new Setback('collided', { unique }) : undefined
}

/** No index keeps a label from those of the series' other tables, or from the same with another padding. */
function* areInAdoptedLabels(settling: Settling, field: SequenceField, rows: NumberedRow[]): Task<boolean> {
  function paddings(row: NumberedRow): Value[] {
    const padded = (_: unknown, i: number): Text => labelOfRow(field, row, { ...row.state, pad: i + 1 }, row.number)
    const labels = new Set([row.label, ...Array.from({ length: PADDINGS }, padded)])
    return Array.from(labels, (label) => ({ scope: row.scope, value: label as string }))
  }
  const scans = yield* settling.statements.numbers.scansToPass(settling, field, rows.flatMap(paddings))
  return scans.includes('unnumbered')
}
