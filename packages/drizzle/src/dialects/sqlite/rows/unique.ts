import type { Write } from '../../../storage/write'
import { hasTwin, unindexedIn } from '../../portable/rows/unique'
import { q, type Sql } from '../../portable/sql/text'
import { failIf, takenIn } from '../sql/guards'
import { forEach } from '../sql/list'
import { writtenKey } from './keys'

/** Each fails the list where a written row breaks a rule that no index keeps. */
export function uniqueGuards(write: Write): Sql[] {
  const { db, table, rows } = write
  return unindexedIn(write).flatMap((rule) =>
    forEach(rule.places, (list) => {
      const isTwin = hasTwin(db, table, rule, writtenKey(db, list, rows, (place) => place).values)
      return failIf(q`exists (select 1 from ${list.from} where ${isTwin})`, takenIn(table, rule.unique))
    }),
  )
}
