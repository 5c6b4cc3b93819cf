// The helper `relabel`: a scope's labels, written again as they would be today.
import {
  type Day,
  type FormatPart,
  formatLabel,
  periodOfDay,
  type Row,
  type ScopeReset,
  type Task,
} from '@drizzle-friendly/core'
import type { Text } from '../../table/column-text'
import type { Db } from '../../table/drizzle'
import type { RowWrite } from '../../table/row-write'
import { updateScope } from '../../write/update-scope'
import type { FriendlyTable } from '../friendly-table'
import { dayOfMoment, momentOf } from './dates'
import type { SequenceField } from './field'
import { dayIn, isFixed } from './gaps'
import { resetOfPeriod } from './periods'

function refuseRelabel(field: SequenceField, discard: unknown): void {
  const { label, immutable } = field.spec
  if (!label) throw field.invalid('the field has no labels. Give it a format in the config first.')
  if (immutable)
    throw field.invalid(
      'the field is immutable, so its labels stay as they were issued. `configure` changes those to come.',
    )
  if (!field.history && discard !== true)
    throw field.invalid(
      'the old labels would stop finding their rows. Set history: true on the field, or pass { discard: true }.',
    )
}

/** The row's date, where that is in its number's period. Otherwise the period must tell all that the label shows. */
function dayOfRow(
  { spec, table }: SequenceField,
  row: RowWrite,
  parts: FormatPart[],
  zone: string,
  [period, reset]: [Text, ScopeReset | undefined],
): Day | undefined {
  const date = spec.date && row.storedText(spec.date)
  const day = date ? dayOfMoment(momentOf(table.column(spec.date as string), date), zone) : undefined
  if (day && (!spec.reset || (reset && periodOfDay(reset, day) === period))) return day
  return parts.every((part) => part.type !== 'date' || isFixed(part.token, reset)) ? dayIn(period, reset) : undefined
}

/** Gives the number of labels that it has changed. */
export function* relabelScope(
  db: Db,
  table: FriendlyTable,
  field: SequenceField,
  scope: Row,
  texts: Text[],
  discard: unknown,
): Task<number> {
  refuseRelabel(field, discard)
  const { key, spec } = field
  const own = yield* (yield* table.storage(db)).numbers.settings(db, field, texts)
  const parts = own?.format ? field.partsOf(own.format) : field.parts
  const settings = { prefix: own?.prefix ?? spec.prefix ?? null, pad: own?.pad ?? null }
  function labelOf(row: RowWrite): string | undefined {
    if (row.storedText(key) === null) return undefined
    const period = spec.period ? row.storedText(spec.period) : null
    const reset = resetOfPeriod(field, period, field.resetIn(own))
    const day = dayOfRow(field, row, parts, own?.timeZone ?? spec.timeZone ?? 'UTC', [period, reset])
    if (!day && parts.some(({ type }) => type === 'date')) return undefined
    const columns = Object.fromEntries(field.reads.keys.map((each) => [each, row.storedText(each)]))
    const label = formatLabel(parts, Number(row.storedText(key)), {
      ...settings,
      reset: reset ?? spec.reset,
      day,
      columns,
    })
    return label === row.storedText(spec.label?.key as string) ? undefined : label
  }
  const request = { field: key, action: 'relabel', labelOf } as const
  return yield* updateScope(db, table, spec.scope, scope, {}, request)
}
