import type { Row } from '@drizzle-friendly/core'
import type { Text } from './column-text'
import type { Db } from './drizzle'
import type { Scope } from './scope'

export interface Gap {
  scope: Row
  /** Null for a series that never resets. */
  period: string | null
  from: number
  to: number
}

/** A range of missing numbers, for an auditor. */
export interface ExplainedGap extends Gap {
  /** The labels at its ends, by today's format. A part that only the missing row could tell, such as its month, is "?". */
  fromLabel: string
  toLabel: string
  /** `'jump'` where `configure` went past them. The others were on a deleted or moved row, or were never put on one. */
  reason: 'jump' | 'deleted-or-unused'
}

/** The labels that are on rows with no number, as they do not fit the format or repeat a number. */
export interface OneOffs {
  count: number
  /** The first thousand. */
  labels: { scope: Row; label: string }[]
}

export interface Finding {
  table: string
  field: string
  check:
    | 'missing-table'
    | 'missing-column'
    | 'missing-index'
    | 'engine'
    | 'collation'
    | 'trigger'
    | 'changed-expression'
    | 'empty-values'
    | 'duplicates'
    | 'paths'
    | 'gaps'
    | 'one-off-labels'
    | 'counter-behind'
    | 'unrecorded-codes'
    | 'near-capacity'
    | 'row-security'
    | 'distribution'
    | 'left-behind'
    | 'stale-files'
  /** Gaps are warnings, since a delete leaves one. */
  severity: 'error' | 'warning'
  expected: string
  actual: string
  remedy: string
  /** Every missing range, where the check is `gaps`. */
  gaps?: Gap[]
  /** Where the check is `one-off-labels`. */
  labels?: OneOffs['labels']
  /** Set where `fix` has mended it. */
  fixed?: boolean
}

export interface Problem extends Pick<Finding, 'check' | 'expected' | 'actual' | 'remedy' | 'gaps' | 'labels'> {
  /** Set where all works as it is. Advice never changes an exit code. */
  isAdvice?: boolean
  /** Present only where mending loses nothing and changes no issued identifier. */
  fix?(db: Db): unknown
}

export const FIX = 'Run `friendly doctor --fix`.'
/** The share of a field's values in use from which it is reported. */
export const NEAR_CAPACITY = 0.8

export function describeScope(scope: Scope, texts: readonly Text[], period?: string | null): string {
  const parts = [...scope.keys.map((key, i) => `${key}=${texts[i]}`), ...(period ? [`period ${period}`] : [])]
  return parts.join(', ') || 'the whole table'
}

/** The first few of a list that may be long. */
export function sample(items: string[], limit = 10): string {
  return [...items.slice(0, limit), ...(items.length > limit ? ['and more'] : [])].join('; ')
}
