// A label with no number takes no counter. Under `history` it must still keep off old links, and leave its own.
import { sql } from 'drizzle-orm'
import type { Allocation } from '../../table/allocation'
import type { History } from '../../table/history'
import type { SequenceField } from './field'
import { recordOwnLinks } from './own-links'
import { isLabelTaken } from './taken'

export interface OneOffLink {
  label: string | undefined
  /** The label that the row gives up. */
  old: string | undefined
}

export function oneOffLinks(
  field: SequenceField,
  history: History,
  decisions: (OneOffLink | undefined)[],
): Allocation<OneOffLink> {
  const { series, uniques } = field
  return {
    unique: uniques[1] ?? uniques[0],
    decisions,
    inputs: ({ label, old }) => ({ label, old }),
    inputTypes: {},
    reads: series.scope.keys,
    fills: [],
    shape: 'one-off',
    isChosen: true,
    sql(statement) {
      const [label, old] = [statement.input('label'), statement.input('old')]
      if (old && statement.mode === 'write') history.retire(statement, old, [sql`${old} is not null`])
      const record =
        label &&
        statement.mode === 'write' &&
        recordOwnLinks(history, statement, { link: label, old, onlyIf: undefined })
      return { refusals: { taken: label && isLabelTaken(field, statement, label) }, ...(record && { record }) }
    },
    taken: ({ label = '' }, cause) => series.labelTaken(label, cause),
  }
}
