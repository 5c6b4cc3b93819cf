// The SQL of `chronological`.
import { type Column, type SQL, sql } from 'drizzle-orm'
import type { Member, SequenceField } from '../../../fields/sequence/field'
import type { Neighbours, Position } from '../../../fields/sequence/storage'
import type { Write } from '../../../storage/write'
import { greatest } from '../sql/fragments'
import { scopeIn, selectForEach } from '../statements/lists'
import { type Series, seriesOf, wallTime, type ZonedInputs } from './series'

type Dated = NonNullable<Member['dated']>

/** A counter's rows that have a number and a date, as what follows FROM. */
const datedRows = (series: Series, member: Member, scope: SQL[], period: SQL): SQL =>
  sql`${member.source} where ${series.within(member, scope, period)} and ${member.number} is not null and ${member.dated?.date} is not null`

/** The twin of fields/sequence/chronology.ts, for a row that takes the next number. It spares that a round trip. */
export function isOutOfOrder(series: Series, { scope, local, zone }: ZonedInputs, period: SQL): SQL {
  const lasts = series.members.map((member) => {
    const date = member.dated?.date as Column
    const last = sql`(select ${date} from ${datedRows(series, member, scope, period)} order by ${member.number} desc limit 1)`
    return sql`(${wallTime(date, last, zone)})::date`
  })
  return sql`(((${local})::date not between ${greatest(...lasts)} and (clock_timestamp() at time zone ${zone})::date) is true)`
}

export async function readNeighbours(
  { db, table, rows }: Write,
  field: SequenceField,
  member: Member,
  positions: Position[],
): Promise<Neighbours[]> {
  const { number } = member
  const { date, name } = member.dated as Dated
  const width = field.scope.keys.length
  const cells = positions.map((each) => [...each.scope, each.period, String(each.number)])
  const site = { db, table, tenant: rows[0]?.tenant }
  const found = await selectForEach(
    site,
    `neighbours\0${field.key}\0${field.members.indexOf(member)}`,
    cells,
    (cell) => {
      const from = datedRows(seriesOf(field), member, scopeIn(field.scope, cell), cell(width))
      const nearest = (side: SQL, order: SQL): SQL =>
        sql`select json_build_array(${number}, ${name}::text, ${date}) from ${from}
      and ${number} ${side} ${cell(width + 1, 'bigint')} order by ${number} ${order} limit 1`
      return [nearest(sql`<`, sql`desc`), nearest(sql`>`, sql`asc`), sql`extract(epoch from clock_timestamp()) * 1000`]
    },
  )
  return found.map(([before, after, now]) => ({
    before: JSON.parse(before ?? 'null'),
    after: JSON.parse(after ?? 'null'),
    now: new Date(Number(now)),
  }))
}
