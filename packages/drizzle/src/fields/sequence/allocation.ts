// What a sequence wants of a write, as data.

import { show } from '@drizzle-friendly/core'
import type { Allocation } from '../../storage/write'
import type { Text } from '../../table/column-text'
import type { LabelReading, Numbering } from './decide'
import type { SequenceField } from './field'

/**
 * Which labels are read for their numbers.
 * - `once`: those of rows with no number, unless the counter has issued one, and so started above them.
 * - `unnumbered`: those in any case.
 * - `all`: those of numbered rows too, as somebody may have edited one. It reads the whole scope.
 */
export type LabelScan = 'once' | 'unnumbered' | 'all'

export interface NumberChange extends Numbering {
  /** Set where the number is read from the stored label, and another table's row may be reading the same. */
  adopts?: boolean
  /** Where a new counter starts, if a function of the config says. */
  start?: number | undefined
  /** How far the row moves its counter, where that is not one step for the next number and none for its own. */
  advance?: number
  /** Its place in the order of numbering, where that is not the order of the rows. */
  rank?: number
  /** The number that it must get, where that was worked out from an earlier look at the counter. */
  expected?: number
  /** What a stored row gives up: where its counter starts, its link, and a number that was only in its label. */
  old?: { start: number | undefined; param: string | undefined; reading: LabelReading | undefined }
}

export interface NumberAllocation extends Allocation<NumberChange> {
  readonly kind: 'number'
  readonly field: SequenceField
  /** Whether any row takes the next number. */
  readonly issues: boolean
  /** Whether any row brings a number that it does not hold yet. */
  readonly bringsOwn: boolean
  /** Set where the one row stands for every number that its `advance` covers. A peek then lists those. */
  readonly reserves: boolean
  readonly scan: LabelScan
}

/** What a peek at the allocation gives for a row. */
export interface NumberPeek {
  number: number
  label: Text
  /** Rows share it where they share a counter. */
  group: string
  /** Where that counter would end. */
  last: number
  /** Under `reserves`, the scan that gets the counter past a row which has the label. */
  scan: LabelScan | undefined
}

export function numberAllocation(
  field: SequenceField,
  decisions: (NumberChange | undefined)[],
  { reserves = false, scan = 'once' }: { reserves?: boolean; scan?: LabelScan } = {},
): NumberAllocation {
  const { spec } = field
  const issues = decisions.some((each) => each && each.given === undefined)
  const bringsOwn = decisions.some((each) => each?.given !== undefined && !each.holds)
  return {
    kind: 'number',
    field,
    decisions,
    unique: field.uniques[0],
    reads: field.reads.keys,
    fills: field.owns,
    gapless: true,
    issues,
    bringsOwn,
    reserves,
    scan: field.readsLabels || (field.hasOwnResets && scan === 'all') ? scan : 'once',
    isChosen: !issues && bringsOwn,
    taken: ({ given, label }, cause) =>
      label === undefined ? field.taken(given as number, cause) : field.labelTaken(label, cause),
    invalid: ({ claimed }) =>
      field.invalid(
        `${spec.period} is ${show(claimed)}, and ${spec.date} is in another period. For a copy, leave out the number, its label and its period.`,
      ),
  }
}

/** Whether a row's own number may be in a place that no index guards: another table, or an old link. */
export const isUnguarded = ({ field, bringsOwn }: NumberAllocation): boolean =>
  bringsOwn && (field.members.length > 1 || field.history !== undefined)

/** Whether rows take their numbers only in the order of their dates. */
export const isChronological = ({ field, issues, reserves }: NumberAllocation): boolean =>
  field.spec.chronological === true && issues && !reserves

/** The rows in the order of their numbering. */
export const inRankOrder = <Each extends { change: NumberChange }>(rows: Each[]): Each[] =>
  rows.toSorted((a, b) => (a.change.rank ?? 0) - (b.change.rank ?? 0))

export interface LabelChange {
  label: string | undefined
  /** The label that the row gives up. */
  old: string | undefined
}

/** A label with no number takes no counter. Under `history` it must still keep off old links, and leave its own. */
export interface LabelAllocation extends Allocation<LabelChange> {
  readonly kind: 'label'
  readonly field: SequenceField
}

export const labelAllocation = (field: SequenceField, decisions: (LabelChange | undefined)[]): LabelAllocation => ({
  kind: 'label',
  field,
  decisions,
  unique: field.uniques[1] ?? field.uniques[0],
  reads: field.scope.keys,
  fills: [],
  isChosen: true,
  taken: ({ label = '' }, cause) => field.labelTaken(label, cause),
})

/** A passed number is locked by a row in the counters' table. A counter has at most this many, as numbers this far apart share one. */
export const NUMBER_LOCKS = 1000

/** Old code may write INV-3 where the format gives INV-0003. A label is looked for with each padding up to this. */
export const PADDINGS = 10
