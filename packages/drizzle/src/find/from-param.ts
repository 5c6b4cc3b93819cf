// A scope that a label shows, wholly or in part.
import { FriendlyError, type Row } from '@drizzle-friendly/core'
import type { Field } from '../fields/field'
import type { FriendlyTable } from '../fields/friendly-table'
import { admitted } from './admitted'

/** The texts of the scope's columns that the caller passed. Undefined where no row has them. */
export function besideParam(
  table: FriendlyTable,
  field: Field | undefined,
  scope: Row,
): Record<string, string> | undefined {
  const place = { table: table.name, field: field?.key }
  const invalid = (message: string): Error => new FriendlyError('INVALID_VALUE', message, place)
  const keys = Object.keys(scope).filter((key) => scope[key] !== undefined)
  const shown = field?.finder.shows
  if (!field || !shown || !field.scope.keys.every((key) => keys.includes(key) || shown.includes(key)))
    throw invalid(
      'fromParam needs a sequence whose format shows every column of its scope, but for those that you pass. Pass the scope, or name such a field in `by`.',
    )
  // Left out in silence, it would widen the search.
  const unfit = keys.find((key) => scope[key] === null || !field.scope.keys.includes(key))
  if (unfit)
    throw invalid(
      `beside fromParam, ${unfit} must be in the field's scope, and not null. Put that condition in \`where\`.`,
    )
  const given = table.scope(keys)
  const texts = admitted(table, given, () => given.required(scope, place))
  return texts && Object.fromEntries(keys.map((key, i) => [key, texts[i] as string]))
}
