import type { Task } from '@drizzle-friendly/core'
import type { SequenceField } from '../../../fields/sequence/field'
import type { CodeStatements, Site, Statements } from '../../../storage/steps/statements'
import type { Side } from '../../portable/sql/sides'
import { codesOf } from '../../portable/steps/codes'
import { numberLooks } from '../../portable/steps/numbers'
import { duplicateOn } from '../drivers/failure'
import { perform } from '../drivers/send'
import { callOf } from '../drivers/view'
import { rowStatements } from '../rows/write'
import { insertOf } from '../sql/list'
import { keyOfRow } from '../sql/sides'
import { counterStatements, seeingSeries } from './counters'
import { historyStatements } from './history'
import { lockFor } from './lock-names'
import { lock } from './locks'
import { slugStatements } from './slugs'
import { treeStatements } from './trees'

const codeStatements: CodeStatements = {
  *takeTurn({ db }, { history, table }) {
    if (history) yield* lock(db, history, [lockFor('counter', history.name, table.name)])
  },
  *record({ db }, field, all) {
    const codes = codesOf(db, field) as Side
    const rows = all.map((code) => keyOfRow(codes, field.table, '[]', code))
    const { affected } = yield* perform(
      db,
      ...insertOf(codes.table, codes.keyColumns, rows, ' on duplicate key update turn = turn + 1'),
    )
    if (affected === all.length) return
    callOf(db).hasCollided = true
    throw duplicateOn(field.uniques[0])
  },
}

type Look = (site: Site, field: SequenceField, ...rest: unknown[]) => Task<unknown>

/** Each sees what others have written under the counters that the write has locked. */
const looks = /* @__PURE__ */ Object.entries(numberLooks).map(([name, look]): [string, Look] => [
  name,
  ({ db, table, tenant }, field, ...rest) =>
    (look as Look)({ db: seeingSeries(db, field), table, tenant }, field, ...rest),
])

export const mysqlStatements: Statements = {
  rows: rowStatements,
  history: historyStatements,
  slugs: slugStatements,
  numbers: {
    ...(Object.fromEntries(looks) as unknown as typeof numberLooks),
    // It reads counters that the write has not locked, and must wait for none.
    read: numberLooks.read,
    ...counterStatements,
  },
  codes: codeStatements,
  trees: treeStatements,
}
