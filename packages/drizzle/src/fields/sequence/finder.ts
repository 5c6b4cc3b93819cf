import { isStorable, type SequenceSpec } from '@drizzle-friendly/core'
import { columnProbes } from '../../find/key-param'
import type { FieldFinder, Probe } from '../../table/field'
import type { Table } from '../../table/table'

export function sequenceFinder(
  table: Table,
  key: string,
  { label, period, history, findById }: SequenceSpec,
): FieldFinder {
  function currentProbes(param: string, named: boolean | undefined): Probe[] {
    const byNumber = period ? [] : columnProbes(table, [key], [param])
    if (label) {
      const byLabel = [...new Set([param, param.trim()])].flatMap((text) => columnProbes(table, [label.key], [text]))
      return named ? [...byLabel, ...byNumber] : byLabel
    }
    const split = param.lastIndexOf('-')
    return period && split > 0
      ? columnProbes(table, [period, key], [param.slice(0, split), param.slice(split + 1)])
      : byNumber
  }

  return {
    findById,
    // With periods and no label, the number alone would name several rows.
    toParam(row) {
      const parts = label ? [row[label.key]] : period ? [row[period], row[key]] : [row[key]]
      return parts.some((part) => part === null || part === undefined) ? undefined : parts.join('-')
    },
    probes(param, { named }) {
      if (!isStorable(param)) return []
      const current = currentProbes(param, named)
      return history ? [...current, { via: 'history', keys: [], values: [param], history }] : current
    },
  }
}
