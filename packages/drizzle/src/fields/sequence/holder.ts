// Who has a number or a label, for `error.details`.

import type { Row, Task } from '@drizzle-friendly/core'
import { unseen } from '@drizzle-friendly/core'
import { holderOf, holderSearch } from '../../find/holder'
import { columnProbes } from '../../find/key-param'
import { Setback } from '../../storage/setback'
import type { Write } from '../../storage/write'
import { toText } from '../../table/column-text'
import { knownTexts, type RowWrite } from '../../table/row-write'
import type { FieldFinder } from '../field'
import type { FriendlyTable } from '../friendly-table'
import type { Holder } from '../writer'
import type { NumberChange } from './allocation'
import type { SequenceField } from './field'

/** The row's number, period and label, as the write would have stored them. */
function* wantedBy(write: Write, field: SequenceField, place: number): Task<Row> {
  const storage = yield* (write.table as FriendlyTable).storage(write.db)
  const row = write.rows[place] as RowWrite
  const keys = field.owns.filter((key) => key in row.allocated)
  const peeked = keys.length > 0 ? yield* storage.peekAtColumns(write, keys) : []
  const own = peeked instanceof Setback ? undefined : peeked[place]
  return Object.fromEntries(field.owns.map((key) => [key, keys.includes(key) ? own?.[key]?.value : row.get(key)]))
}

export function* holderOfNumber(write: Write, field: SequenceField, finder: FieldFinder, place: number): Task<Holder> {
  const { key, spec, scope, table } = field
  const decisions = write.allocations.map(({ unique, decisions }) => field.uniques.includes(unique) && decisions[place])
  const { given, label } = (decisions.find(Boolean) ?? {}) as NumberChange
  const wanted = yield* wantedBy(write, field, place)
  const param = finder.toParam(wanted, undefined) ?? label
  const details = unseen(label ?? given ?? param ?? '')
  const texts = knownTexts(write.rows[place] as RowWrite, scope.keys)
  if (!texts) return { place, details }

  const keys = spec.period ? [spec.period, key] : [key]
  const number = keys.map((each) => toText(table.column(each), wanted[each]))
  const probes = [
    ...(number.includes(null) ? [] : columnProbes(table, keys, number as string[])),
    ...(param === undefined ? [] : finder.probes(param, {})),
  ]
  const holder = yield* holderOf(write.db, (table as FriendlyTable).dialect, holderSearch(table, scope, texts), probes)
  return { place, details: { ...details, ...holder } }
}
