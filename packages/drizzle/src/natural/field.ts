import { FriendlyError, type NaturalSpec, reservedTest, show } from '@drizzle-friendly/core'
import { toParamText } from '../db/column-text'
import type { Field, FieldFactory } from '../field'
import { columnProbes } from '../find/key-param'

/** A `natural()` field. Generated code calls this. */
export function naturalField(spec: NaturalSpec): FieldFactory {
  return (table, key): Field => {
    const place = { table: table.name, field: key }
    const column = table.column(key)
    const unique = { name: spec.index, keys: [key], ignoreCase: spec.caseInsensitive }
    const isReserved = reservedTest(spec.reserved ?? [])
    return {
      kind: 'natural',
      key,
      scope: table.scope(spec.scope),
      findById: spec.findById,
      owns: [],
      uniques: [unique],
      order: `1 ${key}`,
      helpers: {},
      toParam: (row) => toParamText(column, row[key]) || undefined,
      probes: (param) =>
        columnProbes(table, [key], [param]).map((probe) => ({ ...probe, ignoreCase: spec.caseInsensitive ?? false })),
      inputs: () => (spec.reserved ? [key] : []),
      // A row that holds a reserved value from before may keep it, and only the stored row can tell.
      affectedBy: (set) =>
        spec.reserved !== undefined && key in set && (typeof set[key] !== 'string' || isReserved(set[key])),
      prepare({ set, before }) {
        const value = set[key]
        if (typeof value !== 'string' || value === before?.[key] || !isReserved(value)) return
        throw new FriendlyError('SLUG_RESERVED', `${show(value)} is reserved. Choose another value.`, place)
      },
      draft: () => ({ shape: 'natural', values: [], unique }),
      explain: ({ error }, hit) =>
        hit &&
        new FriendlyError('SLUG_TAKEN', 'another row has this value. Choose another.', { ...place, cause: error }),
    }
  }
}
