import { FriendlyError, type NaturalSpec, reservedTest, show, toList } from '@drizzle-friendly/core'
import { columnProbes } from '../../find/key-param'
import type { Probe } from '../../storage/finder'
import { toParamText } from '../../table/column-text'
import type { RowWrite } from '../../table/row-write'
import type { Field } from '../field'
import type { FieldFactory } from '../friendly-table'
import { holderOfValue } from './holder'

const foldedCase = (text: string): string => text.toLowerCase()

/** A `natural()` field. Generated code calls this. */
export function naturalField(spec: NaturalSpec): FieldFactory {
  return (table, key): Field => {
    const { folded, reserved } = spec
    const place = { table: table.name, field: key }
    const column = table.column(key)
    const isReserved = reservedTest(reserved ?? [])

    function probes(param: string): Probe[] {
      const exact = columnProbes(table, [key], [param])
      // Until its backfill, a row has no folded value.
      if (folded) return [...exact, ...columnProbes(table, [folded], [foldedCase(param)])]
      return exact.map((probe) => ({ ...probe, ignoreCase: spec.caseInsensitive ?? false }))
    }

    function refuseReserved(row: RowWrite): void {
      const value = row.writes(key) ? row.get(key) : undefined
      if (typeof value !== 'string' || value === row.stored?.row[key] || !isReserved(value)) return
      throw new FriendlyError('SLUG_RESERVED', `${show(value)} is reserved. Choose another value.`, place)
    }

    function fold(row: RowWrite, into: string): void {
      const value = row.get(key)
      const wanted = typeof value === 'string' ? foldedCase(value) : null
      if (wanted === (row.stored?.row[into] ?? null)) row.leave(into)
      else row.set(into, wanted)
    }

    return {
      kind: 'natural',
      key,
      scope: table.scope(spec.scope),
      owns: toList(folded),
      dependsOn: reserved || folded ? [key] : [],
      uniques: [{ name: spec.index, keys: [folded ?? key], ignoreCase: spec.caseInsensitive && !folded }],
      finder: {
        findById: spec.findById,
        forgives: spec.forgive,
        toParam: (row) => toParamText(column, row[key]) || undefined,
        probes,
      },
      writer: {
        order: `1 ${key}`,
        // A row that holds a reserved value from before may keep it, and only the stored row can tell.
        needsRead: (values) =>
          folded
            ? key in values || folded in values
            : reserved !== undefined && key in values && (typeof values[key] !== 'string' || isReserved(values[key])),
        decide(rows) {
          for (const row of reserved ? rows : []) refuseReserved(row)
          if (folded) for (const row of rows) fold(row, folded)
          return []
        },
        whoHas: (write) => holderOfValue(write, table.field(key) as Field, spec.caseInsensitive === true),
        explain: ({ error }, unique) =>
          unique &&
          new FriendlyError('SLUG_TAKEN', 'another row has this value. Choose another.', { ...place, cause: error }),
      },
    }
  }
}
