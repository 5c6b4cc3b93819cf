import type { RowWrite } from '../../../table/row-write'
import type { List } from '../../portable/sql/list'
import type { Part, Sql } from '../../portable/sql/text'

/** One allocation's share of the quick list. */
export interface QuickPart {
  /** The statements before the rows' own, and after it. */
  before: Sql[]
  after: Sql[]
  /** Set where it takes a value for free, with no look. */
  isGuess?: true
  /** The SQL for the columns that it fills. */
  fills(list: List<RowWrite>): [key: string, value: Part][]
}
