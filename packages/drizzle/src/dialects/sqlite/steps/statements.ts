import { wait } from '@drizzle-friendly/core'
import type { Statements } from '../../../storage/steps/statements'
import { carryRows } from '../trees/rows'
import { codeStatements } from './codes'
import { draftOf } from './draft'
import { historyStatements } from './history'
import { numberStatements } from './numbers'
import { rowStatements } from './rows'
import { slugStatements } from './slugs'

export const sqliteStatements: Statements = {
  rows: rowStatements,
  history: historyStatements,
  slugs: slugStatements,
  numbers: numberStatements,
  codes: codeStatements,
  // The reads of a tree have left guards.
  trees: {
    carry({ db }, carried) {
      draftOf(db).add(carryRows(db, carried))
      return wait(true)
    },
    advance: () => wait(true),
  },
}
