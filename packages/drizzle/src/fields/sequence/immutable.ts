// The option `immutable`: what an update may not do to a row that has its number.
import { show } from '@drizzle-friendly/core'
import type { RowWrite } from '../../table/row-write'
import type { Numbering, OneOff, Situation } from './decide'
import type { SequenceField } from './field'
import { changesDate } from './situation'

/** What the update would change, in words. */
function changeIn(
  { spec }: SequenceField,
  row: RowWrite,
  situation: Situation,
  decided: Numbering | OneOff | undefined,
): string | undefined {
  if (situation.moved) return `its scope (${spec.scope.join(', ')})`
  if (decided && ('oneOff' in decided || !decided.holds)) return 'its number'
  if (decided?.label !== undefined) return 'its label'
  if (situation.passedPeriod !== undefined) return 'its period'
  return spec.date && changesDate(row, spec.date) ? `its date (${spec.date})` : undefined
}

export function refuseChange(
  field: SequenceField,
  row: RowWrite,
  situation: Situation,
  decided: Numbering | OneOff | undefined,
): void {
  const { stored } = row
  // A number that is only in an adopted label is issued too.
  if (!stored || (situation.stored === undefined && !situation.loneLabel?.trim())) return
  const change = changeIn(field, row, situation, decided)
  if (!change) return
  const { spec } = field
  const name = show((spec.label && stored.row[spec.label.key]) ?? situation.stored)
  throw field.invalid(
    `${row.description} is issued as ${name}, and the field is immutable, so ${change} cannot change. Nothing was written. ` +
      'Correct it with a new row, such as a credit note.',
  )
}
