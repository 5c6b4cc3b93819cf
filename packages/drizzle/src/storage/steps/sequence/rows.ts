// What a number depends on, for each row: its scope, its day and its period.

import { type Day, periodOfDay, type Task } from '@drizzle-friendly/core'
import type { NumberAllocation, NumberChange } from '../../../fields/sequence/allocation'
import { dayOfMoment, momentOf } from '../../../fields/sequence/dates'
import type { SequenceField } from '../../../fields/sequence/field'
import { fits, type Text } from '../../../table/column-text'
import { Setback } from '../../setback'
import { decidedRows, type Scoped, type Settling } from '../settling'
import type { Counter, CounterKey } from '../statements'

/** A row whose number changes. */
export interface NumberRow extends Scoped, CounterKey {
  place: number
  change: NumberChange
  /** The scope that a stored row is in. */
  before: Scoped | undefined
  /** Rows share it where they share a counter. */
  counter: string
  /** The counter with the period '', which has the scope's settings, where a label or a period may need those. */
  settings: Counter | undefined
  /** The text of each column that the field reads. */
  columns: Record<string, Text>
  day: Day | undefined
  /** The period of that day, which a number of the caller's may not be in. */
  periodOfDate: string | undefined
  /** The period that a date with this text would give the row. */
  periodAt(date: Text): string | undefined
}

export const counterName = (group: number, period: string): string => `${group} ${period}`

/** The texts of the columns that the field reads, as they will be stored. */
function* columnsOfRows(settling: Settling, field: SequenceField): Task<Record<string, Text>[] | Setback> {
  const { table, write } = settling
  const { keys } = field.reads
  const all = write.rows.map((_, place) => Object.fromEntries(keys.map((key) => [key, settling.text(place, key)])))
  const isShown = (key: string): boolean => field.parts.some((part) => part.type === 'column' && part.key === key)
  const isSure = (key: string, text: Text | undefined): boolean =>
    text === null ||
    text === undefined ||
    (key === field.spec.date
      ? momentOf(table.column(key), text) !== undefined
      : !isShown(key) || fits(table.column(key), text) === true)
  const unsure = keys.filter((key) => !all.every((columns) => isSure(key, columns[key])))
  const stored = unsure.length > 0 ? yield* settling.statements.rows.asStored(write, unsure) : []
  if (stored instanceof Setback) return stored
  for (const [place, values] of stored.entries())
    for (const key of unsure) Object.assign(all[place] as object, { [key]: values[key]?.text ?? null })
  return all
}

/** Each scope's settings, by its group. Where the series never resets, they come with the lock of its one counter. */
function* settingsOf(
  settling: Settling,
  field: SequenceField,
  scopes: Scoped[],
): Task<Map<number, Counter | undefined>> {
  const { reset, configurable } = field.spec
  if (!configurable && !(reset && field.members.some(({ parts }) => parts.length > 0))) return new Map()
  const distinct = [...new Map(scopes.map(({ group, scope }) => [group, { scope, period: '' }]))]
  const counters = yield* settling.statements.numbers.read(
    settling,
    field,
    distinct.map(([, key]) => key),
  )
  return new Map(distinct.map(([group], i) => [group, counters[i]]))
}

export function* numberRows(settling: Settling, allocation: NumberAllocation): Task<NumberRow[] | Setback> {
  const { field } = allocation
  const { date, reset, configurable, timeZone = 'UTC' } = field.spec
  const decided = decidedRows(allocation)
  const columns = yield* columnsOfRows(settling, field)
  if (columns instanceof Setback) return columns
  const scopes = yield* settling.scopesOf(
    field.scope,
    decided.map(({ place }) => place),
  )
  const settings = yield* settingsOf(
    settling,
    field,
    scopes.map(({ now }) => now),
  )
  const dateOf = (place: number): Text => (date === undefined ? null : (columns[place]?.[date] ?? null))
  const showsDate =
    reset || configurable || field.members.some(({ parts }) => parts.some(({ type }) => type === 'date'))
  const needsNow = showsDate && decided.some(({ place }) => dateOf(place) === null)
  const today = needsNow ? yield* settling.statements.rows.now(settling) : undefined

  return scopes.map(({ now: { scope, group }, before }, i) => {
    const { place, change } = decided[i] as (typeof decided)[number]
    const own = settings.get(group)
    const dayAt = (text: Text): Day | undefined =>
      dayOfMoment(
        text === null ? today : momentOf(settling.table.column(date as string), text),
        own?.timeZone ?? timeZone,
      )
    const every = field.resetIn(own)
    const periodIn = (day: Day | undefined): string | undefined => (every ? day && periodOfDay(every, day) : '')
    const day = showsDate ? dayAt(dateOf(place)) : undefined
    const periodOfDate = periodIn(day)
    const period = reset ? (change.period ?? periodOfDate) : ''
    if (period === undefined) throw field.badDate(undefined)
    const counter = counterName(group, period)
    const periodAt = (text: Text): string | undefined => periodIn(dayAt(text))
    return {
      place,
      change,
      scope,
      group,
      before,
      period,
      counter,
      settings: own,
      columns: columns[place] ?? {},
      day,
      periodOfDate,
      periodAt,
    }
  })
}
