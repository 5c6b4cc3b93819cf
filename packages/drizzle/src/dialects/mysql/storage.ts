// The steps on MySQL. They lock, look and write in turn, within a transaction.

import { type Row, type Task, wait } from '@drizzle-friendly/core'
import { type Failure, SQLSTATE } from '../../storage/failure'
import type { Setback } from '../../storage/setback'
import { ask } from '../../storage/steps/series/ask'
import { Settling } from '../../storage/steps/settling'
import { stepsOn } from '../../storage/steps/storage'
import type { Reads, Storage } from '../../storage/storage'
import type { Write } from '../../storage/write'
import type { Db } from '../../table/drizzle'
import type { Unique } from '../../table/field-columns'
import type { Table } from '../../table/table'
import { linkStorage } from '../portable/find/links'
import { numberHelpers } from '../portable/helpers/numbers'
import { slugStorage } from '../portable/helpers/slugs'
import { unindexedIn, uniqueOn, uniquesOf } from '../portable/rows/unique'
import { freeAmong } from '../portable/steps/codes'
import { neighboursOf } from '../portable/steps/numbers'
import { keysOfFailed } from './catalog'
import { asOne } from './drivers/transactions'
import { seeingLatest } from './drivers/view'
import { evaluate, selectStorage } from './read/evaluate'
import { readPages, readRows } from './read/rows'
import { upsertStorage } from './read/upserts'
import { seeingSeries } from './steps/counters'
import { scopeStorage } from './steps/scope-moves'
import { mysqlStatements } from './steps/statements'
import { treeStorage } from './steps/trees'

/** The field's index that an error is of. An index of the user's own on the same columns counts too. */
function* uniqueOf(db: Db, table: Table, failure: Failure): Task<Unique | undefined> {
  if (failure.state !== SQLSTATE.unique) return undefined
  const named = uniquesOf(table).find(({ name }) => name === failure.constraint)
  if (named) return named
  const failed = yield* keysOfFailed(db, table, failure)
  return uniqueOn(table, (keys) => failed === keys.sort().join())
}

const reads: Reads = {
  read: readRows,
  readPages,
  isUnsteady: () => false,
  tenants: () => wait(new Map()),
  evaluate,
  uniqueOf,
  // After a collision the looks lock, and so see past any snapshot.
  failIfSnapshotIsFixed: () => wait(undefined),
  locksAsItWrites: true,
  upserts: upsertStorage,
  selects: selectStorage,
  slugs: {
    ...slugStorage,
    takenAmong: (db, ...rest) => slugStorage.takenAmong(seeingLatest(db, false), ...rest),
    lookAlikes: (db, ...rest) => slugStorage.lookAlikes(seeingLatest(db, false), ...rest),
  },
  trees: treeStorage,
  links: linkStorage,
  scopes: scopeStorage,
  numbers: {
    ...numberHelpers,
    *ask(write, field, questions) {
      yield* evaluate(write, field.reads.keys)
      return yield* ask(new Settling(write, 'peek', reads, mysqlStatements), field, questions)
    },
    neighbours: ({ db }, field, ...rest) => neighboursOf(seeingSeries(db, field), field, ...rest),
  },
  codes: { freeAmong: (db, ...rest) => freeAmong(seeingLatest(db, false), ...rest) },
}

const steps = /* @__PURE__ */ stepsOn(reads, mysqlStatements)

/** A row is found again by its key, and a value that no index guards is locked by its text. So both must be known first. */
const earlyKeys = (write: Write): string[] => [
  ...write.table.primaryKey.keys,
  ...unindexedIn(write).flatMap(({ keys }) => keys),
]

function* writeRows(write: Write): Task<Row[] | Setback> {
  yield* evaluate(write, earlyKeys(write))
  return yield* steps.write(write)
}

export const mysqlStorage: Storage = {
  ...steps,
  // With no memory, no slug is tried without a look. One that failed would lock the gap before it.
  write: (write) => asOne(write.db, (db) => writeRows({ ...write, db, memory: undefined })),
  take: (write) => asOne(write.db, (db) => steps.take({ ...write, db })),
  isAtomic: () => true,
}
