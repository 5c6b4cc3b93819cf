// What a row shows of its number.

import { formatLabel } from '@drizzle-friendly/core'
import type { Member, SequenceField } from '../../../fields/sequence/field'
import type { StoredSettings } from '../../../fields/sequence/settings'
import type { Text } from '../../../table/column-text'
import type { Counter } from '../statements'
import type { NumberRow } from './rows'

export interface NumberedRow extends NumberRow {
  /** Its counter, as that ends. */
  state: Counter
  number: number
  /** Null for a field with no format. */
  label: Text
}

/** The period's own counter has the settings that are fresh after a wait for its lock. The scope's stand behind those. */
export function labelOfRow(
  field: SequenceField,
  row: Pick<NumberRow, 'settings' | 'day' | 'columns'>,
  own: StoredSettings,
  number: number,
  parts = field.parts,
): Text {
  if (parts.length === 0) return null
  const { settings, day, columns } = row
  const reset = field.resetIn(settings)
  const behind = reset && settings
  const format = own.format ?? behind?.format ?? null
  const values = {
    reset,
    day,
    columns,
    prefix: own.prefix ?? behind?.prefix ?? field.spec.prefix ?? null,
    pad: own.pad ?? behind?.pad ?? null,
  }
  return formatLabel(format === null ? parts : field.partsOf(format), number, values)
}

/** What a URL shows of a number with no label, as history keeps it. */
const bareLinkOf = ({ spec }: SequenceField, { period, number }: NumberedRow): string =>
  spec.period ? `${period}-${number}` : String(number)

export const linkOfRow = (field: SequenceField, row: NumberedRow): string => row.label ?? bareLinkOf(field, row)

/** What another table's URL would show of the number, where that can be told. */
export function linkInMember(field: SequenceField, { parts }: Member, row: NumberedRow): string | undefined {
  if (parts.length === 0) return bareLinkOf(field, row)
  // Only the scope's columns are the same on the other table's row.
  const isUnknown = parts.some((part) => part.type === 'column' && !field.scope.keys.includes(part.key))
  if (isUnknown || row.period !== row.periodOfDate) return undefined
  return labelOfRow(field, row, row.state, row.number, parts) as string
}
