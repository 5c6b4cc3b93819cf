// What `decideNumber` must know of a row.

import { isStorable, show } from '@drizzle-friendly/core'
import type { Text } from '../../table/column-text'
import type { RowWrite } from '../../table/row-write'
import type { Call } from '../writer'
import type { Situation } from './decide'
import type { SequenceField } from './field'
import type { Answer } from './storage'

/** A text in the values. A blank, and the stored text of a row that is passed back whole, ask for nothing. */
function passedText(field: SequenceField, row: RowWrite, key: string | undefined): string | undefined {
  const value = key === undefined ? undefined : (row.passed(key) ?? undefined)
  if (value === undefined || value === row.stored?.row[key as string]) return undefined
  if (typeof value === 'string' && isStorable(value)) return value.trim() === '' ? undefined : value
  throw field.invalid(`${key} is ${show(value)}. Pass text, or leave it out.`)
}

export function situationOf(field: SequenceField, row: RowWrite, { request }: Call): Situation {
  const { key, spec, scope } = field
  const before = row.stored?.row
  const stored = (before?.[key] ?? null) === null ? undefined : Number(before?.[key])
  const label = spec.label && (before?.[spec.label.key] as Text | undefined)
  const passed = row.passed(key)
  const hasNumber = passed !== undefined && passed !== null
  const loneLabel = (spec.label?.isRead && stored === undefined ? label : undefined) ?? undefined
  const inPlace = loneLabel?.trim() ? row.passed(spec.label?.key as string) : undefined
  return {
    isNew: row.isNew,
    stored,
    period: spec.period ? (before?.[spec.period] as Text | undefined) : undefined,
    lacksLabel: label === null,
    passed,
    passedLabel: hasNumber || spec.label?.isRead ? passedText(field, row, spec.label?.key) : undefined,
    label: label ?? undefined,
    newLabel: request?.labelOf?.(row, key),
    passedPeriod: hasNumber ? passedText(field, row, spec.period) : undefined,
    loneLabel,
    blank: inPlace === null || (typeof inPlace === 'string' && inPlace.trim() === '') ? inPlace : undefined,
    action: request?.action,
    moved: before && (row.foundFor(field).moved || row.isMovedByField(scope)),
    wasSkipped: () => Boolean(before && spec.skip?.(before)),
    isSkipped: () => Boolean(spec.skip?.(row.whole())),
  }
}

/** Whether the row's own number is passed beside a date that may be in another period than the number's. */
export function mayBeRedated({ spec }: SequenceField, row: RowWrite, { stored, passed, moved }: Situation): boolean {
  const { date, reset } = spec
  if (!date || !reset || moved || stored === undefined || Number(passed ?? Number.NaN) !== stored) return false
  // Where the date was put right earlier, only the stored period tells, and a row passed back whole has that too.
  if (!spec.period || row.given[spec.period] === undefined) return true
  return changesDate(row, date)
}

export const changesDate = (row: RowWrite, date: string): boolean =>
  row.writes(date) && String(row.get(date)?.valueOf()) !== String(row.stored?.row[date]?.valueOf())

/** The label that a row with no number gives up, by a move or for another. */
export function labelLeftBehind({ loneLabel, moved, passedLabel, blank }: Situation): string | undefined {
  return loneLabel?.trim() && (moved || passedLabel !== undefined || blank !== undefined) ? loneLabel : undefined
}

/** Adds the answers to the situations. Where two stored labels hold one number, only the first to be read gets it. */
export function addAnswers(situations: Situation[], answers: Answer[]): void {
  const seen = new Set<string>()
  for (const [i, { isReissued, label, former, group }] of answers.entries()) {
    const situation = situations[i] as Situation
    situation.isReissued = isReissued
    if (former && !former.isInUse) situation.loneReading = former
    if (!label) continue
    const place = `${group} ${label.period} ${label.number}`
    const isRepeat = seen.has(place)
    seen.add(place)
    if (situation.passedLabel !== undefined || !(label.isInUse || isRepeat)) situation.reading = label
  }
}
