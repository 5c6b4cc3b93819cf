// What a write means for a row's number. It is pure.
import type { Text } from '../../db/fragments'
import type { Request } from '../../table/writer'

export interface NumberRules {
  assign: 'create' | 'manual' | undefined
  /** Whether a column dates the document. Without one, a new number of the caller's stays in the row's period. */
  isDated: boolean
  /** Checks a number that the caller passed. */
  whole(value: unknown): number
  invalid(message: string): Error
  key: string
}

export interface Situation {
  isNew: boolean
  stored: number | undefined
  /** The stored period. Undefined for a field with no `reset`. */
  period?: Text | undefined
  /** Whether the row has a number but no label, though the field has a format. */
  lacksLabel?: boolean | undefined
  passed: unknown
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
  /** A stored period that the number stays in. */
  period?: Text | undefined
}

/** Undefined where the number stays as it is. */
export function decide(rules: NumberRules, situation: Situation): Numbering | undefined {
  const { isNew, stored, passed, action, moved } = situation
  const period = moved ? undefined : situation.period
  if (passed !== undefined && passed !== null && (stored === undefined || Number(passed) !== stored)) {
    return { given: rules.whole(passed), period: rules.isDated ? undefined : period }
  }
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
