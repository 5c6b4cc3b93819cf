import { fromTypeId, toTypeId, type UuidSpec, uuids } from '@drizzle-friendly/core'
import { type Field, type FieldFactory, put, requestFor } from '../field'
import { columnProbes } from '../find/key-param'

export interface UuidField extends Field {
  index: string
}

/** A `uuid()` field. Generated code calls this. */
export function uuidField({ version, prefix, findById, index }: UuidSpec): FieldFactory {
  const next = uuids(version)
  return (table, key): Field => {
    const field: UuidField = {
      kind: 'uuid',
      key,
      scope: table.scope([]),
      findById,
      owns: [key],
      // UUIDs do not collide, so a duplicate is the caller's own, and its error passes through.
      uniques: [],
      index,
      order: `1 ${key}`,
      prefix: prefix && `${prefix}_`,
      helpers: {},
      toParam(row) {
        const uuid = row[key] as string | null | undefined
        return uuid ? (prefix ? toTypeId(uuid, prefix) : uuid) : undefined
      },
      probes(param) {
        const typed = param.trim().toLowerCase()
        const uuid = prefix ? fromTypeId(typed, prefix) : typed
        return uuid ? columnProbes(table, [key], [uuid]) : []
      },
      prepare(change) {
        if ((change.row[key] ?? null) === null && (!change.before || requestFor(change, field)))
          put(change, key, next())
      },
    }
    return field
  }
}
