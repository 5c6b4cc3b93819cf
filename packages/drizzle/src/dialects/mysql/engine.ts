// What the portable SQL needs of MySQL.

import { SQLSTATE } from '../../storage/failure'
import { Setback } from '../../storage/setback'
import { allRows, type Engine } from '../portable/engine'
import { q } from '../portable/sql/text'
import { viewOf } from '../portable/view'
import { mysqlCatalog } from './catalog'
import { failureOf } from './drivers/failure'
import { perform, selectEach } from './drivers/send'
import { atomically } from './drivers/transactions'
import { inTransaction, seeingLatest } from './drivers/view'
import { forEach } from './sql/list'
import { mysqlSyntax } from './sql/syntax'
import { mysqlLedger } from './steps/counters'
import { addMissing, changeEach } from './steps/history'
import { lookUp } from './steps/looks'
import { mysqlStatements } from './steps/statements'

export const mysqlEngine: Engine = {
  syntax: mysqlSyntax,
  forEach,
  statements: mysqlStatements,
  ledger: mysqlLedger,
  selectEach,
  lookUp,
  *together(db, work) {
    try {
      const outcome = yield* atomically(db, (tx) => work(viewOf(seeingLatest(tx), { changesCounters: true })))
      return outcome instanceof Setback ? outcome : undefined
    } catch (cause) {
      if (failureOf(cause)?.state !== SQLSTATE.serialization || inTransaction(db)) throw cause
      return new Setback('deadlock', { cause })
    }
  },
  *write(db, statements) {
    yield* perform(db, ...statements)
  },
  addMissing,
  // A DELETE cannot have both a limit and a subquery on its own table. Each is checked again as it is locked.
  *remove(db, side, condition, limit) {
    const key = `${side.alias}.scope, ${side.alias}.${side.key}`
    const raws = yield* allRows<[string, string]>(
      db,
      q`select ${key} from ${side.from} where ${condition} limit ${limit}`,
    )
    const keys = raws.map(([scope, value]) => ({ scope, value }))
    return keys.length > 0 ? yield* atomically(db, (tx) => changeEach(tx, side, keys, undefined, condition)) : 0
  },
  gate: () => ({ runs: ['execute'], letsReadsPass: false }),
  catalog: mysqlCatalog,
}
