// The rows beside a number, for `chronological`.

import type { Task } from '@drizzle-friendly/core'
import type { Member, SequenceField } from '../../../fields/sequence/field'
import type { Neighbours, Position } from '../../../fields/sequence/storage'
import type { Write } from '../../../storage/write'
import { neighboursOf } from '../../portable/steps/numbers'
import { viewOf } from '../../portable/view'
import { guardWith, refuseAfterWriteTo } from '../drivers/lists'
import { Draft } from '../steps/draft'

export function* readNeighbours(
  { db }: Write,
  field: SequenceField,
  member: Member,
  positions: Position[],
): Task<Neighbours[]> {
  refuseAfterWriteTo(db, member)
  // A draft gathers the guards of its looks.
  const draft = new Draft()
  const found = yield* neighboursOf(viewOf(db, { draft }), field, member, positions)
  guardWith(db, draft.guards)
  return found
}
