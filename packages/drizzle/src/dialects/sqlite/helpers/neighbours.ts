// The rows beside a number, for `chronological`.
import type { Task } from '@drizzle-friendly/core'
import type { Member, SequenceField } from '../../../fields/sequence/field'
import type { Dated, Neighbours, Position } from '../../../fields/sequence/storage'
import type { Write } from '../../../storage/write'
import { guardWith, refuseAfterWriteTo } from '../drivers/lists'
import { viewOf } from '../drivers/view'
import { counterIn, rowsWithin } from '../sql/series'
import { tableSql } from '../sql/table'
import { q, type Sql } from '../sql/text'
import { Draft, lookUp } from '../steps/draft'

export function* readNeighbours(
  { db }: Write,
  field: SequenceField,
  member: Member,
  positions: Position[],
): Task<Neighbours[]> {
  refuseAfterWriteTo(db, member)
  const rows = tableSql(db, member.source)
  const { date, name } = member.dated as NonNullable<Member['dated']>
  const number = rows.column('_o', member.number)
  // A draft gathers the guards of its looks.
  const draft = new Draft()
  const found = yield* lookUp<Position, [Dated | null, Dated | null]>(viewOf(db, { draft }), positions, (list) => {
    const { scope, period } = counterIn(list, field)
    const nearest = (side: string, order: string): Sql =>
      q`json((select json_array(${number}, ${rows.text('_o', name)}, ${rows.text('_o', date)}) from ${rowsWithin(db, member, scope, period)}
      and ${rows.column('_o', date)} is not null and ${number} ${side} ${list.cell((each) => each.number)} order by ${number} ${order} limit 1))`
    return { values: [nearest('<', 'desc'), nearest('>', 'asc')] }
  })
  guardWith(db, draft.guards)
  const now = new Date()
  return found.map((each) => ({ before: each?.[0] ?? null, after: each?.[1] ?? null, now }))
}
