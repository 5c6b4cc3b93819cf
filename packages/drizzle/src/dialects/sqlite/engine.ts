// What the portable SQL needs of SQLite.

import { wait } from '@drizzle-friendly/core'
import { Setback } from '../../storage/setback'
import type { Engine } from '../portable/engine'
import { givingRows, q } from '../portable/sql/text'
import { sqliteCatalog } from './catalog'
import { sendsBatches } from './drivers/drivers'
import { sendList } from './drivers/lists'
import { selectEach } from './drivers/send'
import { forEach } from './sql/list'
import { sqliteSyntax } from './sql/syntax'
import { drafted, draftOf, isGuessing, lookUp } from './steps/draft'
import { addMissingEntries } from './steps/history'
import { sqliteLedger } from './steps/numbers'
import { sqliteStatements } from './steps/statements'

export const sqliteEngine: Engine = {
  syntax: sqliteSyntax,
  forEach,
  statements: sqliteStatements,
  ledger: sqliteLedger,
  selectEach,
  lookUp,
  isGuessing,
  *together(db, work) {
    const sent = yield* drafted(db, work)
    return sent instanceof Setback ? sent : undefined
  },
  write: (db, statements) => wait(draftOf(db).add(statements)),
  addMissing: (db, ...rest) => wait(draftOf(db).add(addMissingEntries(db, ...rest))),
  *remove(db, { table, alias, from }, condition, limit) {
    const rowIds = q`select ${alias}.rowid from ${from} where ${condition} limit ${limit}`
    const [removed] = yield* sendList(db, [
      givingRows(q`delete from ${table} where rowid in (${rowIds}) returning 1 as _0`),
    ])
    return (removed as unknown[]).length
  },
  gate: (db) => ({ runs: ['run', 'all', 'get', 'values'], letsReadsPass: sendsBatches(db) }),
  catalog: sqliteCatalog,
}
