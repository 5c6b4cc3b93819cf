// What a write means for a row's number. It is pure.
import type { Text } from '../../table/column-text'
import type { Request } from '../request'

export interface NumberRules {
  assign: 'create' | 'manual' | undefined
  /** Whether a column dates the document. Without one, a new number of the caller's stays in the row's period. */
  isDated: boolean
  /** Whether a label that comes with no number is read for one, as under the option `label`. */
  readsLabels?: boolean | undefined
  hasPeriods?: boolean | undefined
  /** Checks a number that the caller passed. */
  whole(value: unknown): number
  invalid(message: string): Error
  key: string
}

/** What a label holds. */
export interface LabelReading {
  number: number
  period: string | undefined
}

export interface Situation {
  isNew: boolean
  stored: number | undefined
  /** The stored period. Undefined for a field with no `reset`. */
  period?: Text | undefined
  /** Whether the row has a number but no label, though the field has a format. */
  lacksLabel?: boolean | undefined
  passed: unknown
  /** The label and the period in the values, unless they are the stored ones. */
  passedLabel?: string | undefined
  passedPeriod?: string | undefined
  /** The stored label, and the one that `relabel` or `renameScope` gives the row. */
  label?: string | undefined
  newLabel?: string | undefined
  /** The label of a stored row that has no number, which may be blank. */
  loneLabel?: string | undefined
  /** The null or the blank that an update puts in its place. */
  blank?: Text | undefined
  /** What it holds, where the row gives it up. */
  loneReading?: LabelReading | undefined
  /** What `labelToRead` came to, where it fits the format. */
  reading?: LabelReading | undefined
  /** Set where the row's new date is in another period, whose counter has issued its number to no row. */
  isReissued?: boolean | undefined
  action: Request['action'] | undefined
  moved?: boolean | undefined
  /** What `skip` says of the row before the write, and after it. */
  wasSkipped(): boolean
  isSkipped(): boolean
}

/** With no `given`, the row takes the next number. */
export interface Numbering {
  /** The caller's own number, or the stored one where only its label or period is missing. */
  given?: number
  /** Whether the row holds `given` already. */
  holds?: boolean
  /** The number's period, where that is not the date's. */
  period?: Text | undefined
  /** A period that the caller passed, and that the date must be in. */
  claimed?: string | undefined
  /** The caller's own label. */
  label?: string | undefined
}

/** The row gets a label that does not fit the format, and no number. */
export interface OneOff {
  oneOff: Text
}

const isNewNumber = ({ passed, stored, isReissued }: Situation): boolean =>
  passed !== undefined && passed !== null && (Number(passed) !== stored || isReissued === true)

const keepsNumber = ({ action }: Situation): boolean => action === 'relabel' || action === 'rescope'

/** The row keeps its number, or its lack of one, even in a new scope. */
function withNewLabel({
  stored,
  period,
  moved,
  label,
  newLabel,
  loneLabel,
}: Situation): Numbering | OneOff | undefined {
  if (!moved && newLabel === undefined) return undefined
  if (stored === undefined) return loneLabel?.trim() ? { oneOff: newLabel ?? loneLabel } : undefined
  return { given: stored, holds: !moved, period, label: newLabel ?? label }
}

/** The label that `decideNumber` needs the reading of. */
export function labelToRead(rules: NumberRules, situation: Situation): string | undefined {
  if (!rules.readsLabels || keepsNumber(situation)) return undefined
  if (isNewNumber(situation))
    return rules.hasPeriods && !situation.passedPeriod ? (situation.passedLabel ?? situation.loneLabel) : undefined
  return situation.passedLabel ?? (situation.action ? situation.loneLabel : undefined)
}

function withOwnLabel(situation: Situation, label: string): Numbering | OneOff {
  const { stored, reading, moved, period } = situation
  const isSame =
    !moved && stored !== undefined && (!reading || (reading.number === stored && reading.period === period))
  // An issued number stays with its row, whatever that is called.
  if (isSame) return { given: stored, holds: true, period, label }
  if (reading) return { given: reading.number, period: reading.period, label }
  return stored === undefined ? { oneOff: label } : { label }
}

/** A number that is only in a label is issued all the same. */
const asBackfilled = (situation: Situation, { number, period }: LabelReading): Situation => ({
  ...situation,
  stored: number,
  period,
  passed: undefined,
  loneLabel: undefined,
  loneReading: undefined,
  blank: undefined,
})

/** Undefined where the number stays as it is. */
export function decideNumber(rules: NumberRules, situation: Situation): Numbering | OneOff | undefined {
  const { isNew, stored, passed, passedLabel, passedPeriod, loneLabel, reading, action, moved } = situation
  const period = moved ? undefined : situation.period
  if (keepsNumber(situation)) return withNewLabel(situation)
  if (isNewNumber(situation)) {
    const own = { given: rules.whole(passed), label: passedLabel ?? (loneLabel?.trim() ? loneLabel : undefined) }
    if (reading?.number === own.given) return { ...own, period: reading.period }
    return rules.isDated
      ? { ...own, period: passedPeriod, claimed: passedPeriod }
      : { ...own, period: passedPeriod ?? period }
  }
  if (situation.loneReading) return decideNumber(rules, asBackfilled(situation, situation.loneReading))
  if (rules.readsLabels && passedLabel !== undefined) return withOwnLabel(situation, passedLabel)
  if (stored !== undefined && passedLabel !== undefined)
    return moved ? { given: stored, label: passedLabel } : { given: stored, holds: true, period, label: passedLabel }
  if (situation.blank !== undefined) return { oneOff: situation.blank }
  if (moved && loneLabel?.trim()) return { oneOff: loneLabel }
  // No stored label changes. Only `assign` fills a blank one.
  if (loneLabel !== undefined && (action !== 'assign' || loneLabel.trim() !== ''))
    return reading && { given: reading.number, holds: true, period: reading.period }
  if (stored === undefined) {
    if (action === 'assign') return {}
    const isDue = isNew || action !== undefined || situation.wasSkipped()
    return isDue && rules.assign !== 'manual' && !situation.isSkipped() ? {} : undefined
  }
  if (passed === null)
    throw rules.invalid(`the number ${stored} is issued, and cannot be taken back. Leave ${rules.key} out.`)
  if (moved) return {}
  return action && (situation.lacksLabel || period === null) ? { given: stored, holds: true, period } : undefined
}

/** A row's number, and how far it moves its counter. */
export interface Placed {
  number: number
  advance: number
}

/** Numbers the rows of one counter in their order, where some bring their own. The others step around those. */
export function numberInOrder(rows: Numbering[], last: number, step: number): Placed[] {
  const given = new Set(rows.map((row) => row.given))
  let reached = last
  return rows.map((row) => {
    let number = row.given ?? reached + step
    while (row.given === undefined && given.has(number)) number += step
    const advance = Math.max(number - reached, 0)
    reached += advance
    return { number, advance }
  })
}
