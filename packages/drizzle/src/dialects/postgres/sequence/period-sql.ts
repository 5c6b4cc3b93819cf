import { sql } from 'drizzle-orm'
import { tableOf } from '../../../fields/friendly-table'
import type { SequenceField } from '../../../fields/sequence/field'
import type { FieldColumns } from '../../../table/field-columns'
import { coalesce, literal } from '../sql/fragments'
import { offlineCompiler } from '../sql/offline'
import { typedValues } from '../sql/scope'
import { seriesOf } from './series'

/** The SQL for the period that the config's reset gives a date, in a scope's own zone. Both are SQL too. With no date, it is the present period. */
export function periodSql(helpers: object, key: string, date = 'null', ownZone?: string): string {
  const series = seriesOf(tableOf(helpers).field(key) as FieldColumns as SequenceField)
  const { spec } = series
  const values = typedValues(
    series.reads,
    series.reads.keys.map((each) => sql.raw(each === spec.date ? date : 'null')),
  )
  const zone = coalesce(ownZone !== undefined && sql.raw(ownZone), literal(spec.timeZone ?? 'UTC'))
  return offlineCompiler().sqlToQuery(series.period({ ...series.inputs(values, { zone }), reset: spec.reset })).sql
}
