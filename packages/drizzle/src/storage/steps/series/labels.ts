// The numbers that are only in labels, as those of an adopted column are until its backfill.
import { type FormatPart, readLabel, type Task, wait } from '@drizzle-friendly/core'
import type { LabelScan } from '../../../fields/sequence/allocation'
import type { Member, SequenceField } from '../../../fields/sequence/field'
import type { Text } from '../../../table/column-text'
import type { Db } from '../../../table/drizzle'
import type { Counter } from '../statements'
import type { Labelled, LabelQuery, Ledger } from './ledger'

export interface NumberInLabel {
  number: number
  period: string
}

export interface ReadOptions {
  parts?: FormatPart[]
  anyPrefix?: boolean
  /** Set where the label must be padded as it would be written today. */
  isExact?: boolean
}

/** Reads a label by a scope's settings. A column that `columns` lacks may hold anything. */
export function readBySettings(
  field: SequenceField,
  label: string,
  settings: Counter | undefined,
  columns: Record<string, Text | undefined>,
  { parts = field.parts, anyPrefix, isExact }: ReadOptions = {},
): NumberInLabel | undefined {
  return readLabel(settings?.format ? field.partsOf(settings.format) : parts, label, {
    reset: field.resetIn(settings),
    max: field.spec.limit.max,
    padding: isExact ? (pad) => settings?.pad ?? pad : undefined,
    known(part) {
      if (part.type === 'prefix') return anyPrefix ? undefined : (settings?.prefix ?? field.spec.prefix ?? '')
      return columns[part.key] === null ? '' : (columns[part.key] as string | undefined)
    },
  })
}

export type SettingsOf = (scope: Text[]) => Counter | undefined

/** The settings of one scope, or of each. */
export function* settingsIn(ledger: Ledger, db: Db, field: SequenceField, scope?: Text[]): Task<SettingsOf> {
  const all = (yield* ledger.counters(db, field, scope)).filter(({ period }) => period === '')
  const byScope = new Map(all.map((counter) => [JSON.stringify(counter.scope), counter]))
  return (texts) => (scope ? all[0] : byScope.get(JSON.stringify(texts)))
}

export interface Scan extends LabelQuery {
  settingsOf: SettingsOf
  /** Default: those that have adopted labels. */
  members?: Member[]
  isExact?: boolean
}

/** Visits each row whose label fits. */
export function* scanLabels(
  ledger: Ledger,
  db: Db,
  field: SequenceField,
  scan: Scan,
  visit: (reading: NumberInLabel, row: Labelled, member: Member) => void,
): Task<void> {
  const { settingsOf, isExact = false, members = field.members.filter(({ label }) => label) } = scan
  for (const member of members) {
    yield* ledger.labels(db, member, scan, (page) => {
      for (const row of page) {
        const reading = readBySettings(field, row.label, settingsOf(row.scope), row.columns, {
          parts: member.parts,
          isExact,
        })
        if (reading) visit(reading, row, member)
      }
      return wait(undefined)
    })
  }
}

/** The highest number in a scope's labels, by period. */
export function* topsOfLabels(ledger: Ledger, db: Db, field: SequenceField, scan: Scan): Task<Map<string, number>> {
  const tops = new Map<string, number>()
  yield* scanLabels(ledger, db, field, scan, ({ number, period }) =>
    tops.set(period, Math.max(number, tops.get(period) ?? 0)),
  )
  return tops
}

export function* highestInLabels(
  ledger: Ledger,
  db: Db,
  field: SequenceField,
  scope: Text[],
  scan: LabelScan,
): Task<Map<string, number>> {
  const settingsOf = yield* settingsIn(ledger, db, field, scope)
  const members = field.members.filter((member) => field.labelsToPass(member, scan === 'all'))
  return yield* topsOfLabels(ledger, db, field, {
    scope,
    settingsOf,
    members,
    rows: scan === 'all' ? 'all' : 'unnumbered',
  })
}

/** See `NumberStatements.inLabels`. */
export function* inLabels(
  ledger: Ledger,
  db: Db,
  field: SequenceField,
  scope: Text[],
  numbers: number[],
): Task<(NumberInLabel & { key: Text[] | undefined })[]> {
  const wanted = new Set(numbers)
  const found: (NumberInLabel & { key: Text[] | undefined })[] = []
  const scan: Scan = { scope, rows: 'unnumbered', settingsOf: yield* settingsIn(ledger, db, field, scope) }
  yield* scanLabels(ledger, db, field, scan, (reading, { key }, member) => {
    if (wanted.has(reading.number)) found.push({ ...reading, key: member === field.members[0] ? key : undefined })
  })
  return found
}
