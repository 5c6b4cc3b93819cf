// The next number of a new row, from a counter that no row is ahead of.

import { type SQL, sql } from 'drizzle-orm'
import { isOutOfOrder } from '../../../dialects/postgres/sequence/order'
import { type OwnSettings, seriesOf } from '../../../dialects/postgres/sequence/series'
import { fromAll, integer, list, slot, where } from '../../../dialects/postgres/sql/fragments'
import { newValues } from '../../../dialects/postgres/sql/scope'
import type { NumberAllocation, NumberChange } from '../../../fields/sequence/allocation'
import type { SequenceField } from '../../../fields/sequence/field'
import { numberedBy } from '../sequence/allocation'
import { notSentWhole, seenIn, UNLESS_CHANGED, VERSION } from '../sequence/counters'
import type { LeanKind, LeanStatement } from './part'

const takesNext = ({ given, label, period, claimed, advance }: NumberChange): boolean =>
  (given ?? label ?? period ?? claimed ?? advance) === undefined

/**
 * The upsert locks the counter until commit, and reads its latest value. The proposed row is the counter as it would be
 * if new. Where a row is ahead of the stored counter, the upsert gives nothing, and the full statement catches up.
 */
function moveCounter(field: SequenceField, statement: LeanStatement, start: SQL): SQL {
  const { spec, key } = field
  const series = seriesOf(field)
  const step = integer(series.step)
  const inputs = series.inputs(newValues(series.reads, statement))
  const [{ scope }, period] = [inputs, series.period(inputs)]
  const highest = series.quickTop(scope, period)
  const values = [...scope, period, start, sql`greatest(${start}, ${highest} + ${step})`]
  // A counter may be older than `startAt`, and below it. The proposed `last` then says nothing of the rows.
  const mayBeBelowStart = spec.startAt !== undefined && spec.startAt !== 1
  const isBehind = mayBeBelowStart ? sql`excluded.skipped_from > _c.last` : sql`excluded.last > _c.last + ${step}`
  // The look at the last row's date is out of date if another has written the counter since.
  const seen = spec.chronological && seenIn(series, scope, period, VERSION)
  const inOrder = spec.chronological && sql`not ${isOutOfOrder(series, inputs, period)}`
  const returned = ['last', ...(spec.period ? ['period'] : []), ...(spec.label ? series.settings : [])]
  return statement.add(
    `${key}_counter`,
    sql`insert into ${series.counters} (${series.counterColumns}${mayBeBelowStart ? sql`, skipped_from` : undefined}${seen ? sql`, skipped_to` : undefined})
  select ${list([...values, ...(mayBeBelowStart ? [highest] : []), ...(seen ? [seen] : [])])}${fromAll(statement.sources)}${where(notSentWhole(series), inOrder)}
  on conflict (${series.counterKey}) do update set last = _c.last + ${step}${seen ? sql`${UNLESS_CHANGED} and` : sql` where`} (${isBehind}) is not true
  returning ${sql.raw(returned.join(', '))}`,
  )
}

function labelOf(field: SequenceField, statement: LeanStatement, counter: SQL): SQL {
  const series = seriesOf(field)
  const own: OwnSettings = { prefix: sql`${counter}.prefix`, pad: sql`${counter}.pad` }
  const label = series.label(series.inputs(newValues(series.reads, statement)), sql`${counter}.last`, own)
  if (!field.spec.reset) return label
  // It looks up the scope's settings, and Citus gets an INSERT with look-ups wrong where it has a serial.
  const query = sql`select ${label} as _text${fromAll(statement.sources)} offset 0`
  return sql`${statement.add(`${field.key}_label`, query)}._text`
}

export const leanNumber: LeanKind<NumberAllocation> = ({ field, decisions: [change] }, row, values) => {
  const { spec, key } = field
  if (!change || !row.isNew || !takesNext(change) || field.readsLabels || spec.configurable) return undefined
  const ownStart = change.start === undefined ? values.nothing() : values.constant(String(change.start))
  return {
    allocate(statement) {
      const start = ownStart ? sql`${slot(ownStart.place)}::bigint` : seriesOf(field).fixedStart
      const counter = moveCounter(field, statement, start)
      return {
        [key]: sql`${counter}.last`,
        ...(spec.period && { [spec.period]: sql`${counter}.period` }),
        ...(spec.label && { [spec.label.key]: labelOf(field, statement, counter) }),
      }
    },
    unchanged: (each) => numberedBy(field, each),
  }
}
